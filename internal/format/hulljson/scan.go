package hulljson

import (
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A scanner reads JSON token by token. Unmarshal would give no positions, and would
// pass over a key that is repeated or in another case.
type scanner struct {
	source.Scanner
	tokens *json.Decoder
}

func newScanner(m *limit.Meter, text string) scanner {
	tokens := json.NewDecoder(strings.NewReader(text))
	tokens.UseNumber()
	return scanner{source.Scanner{Meter: m, Text: text}, tokens}
}

// next returns the next token, and the text that it is made of.
func (s *scanner) next() (json.Token, source.Word, error) {
	s.While(func(c rune) bool { return strings.ContainsRune(" \t\r\n,:", c) })
	token, err := s.tokens.Token()
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, source.Word{}, s.Expected(source.Word{Offset: len(s.Text)}, "more JSON")
	case err != nil:
		return nil, source.Word{}, s.Errorf(s.Take(0), "this is not JSON: %v", err)
	}
	return token, s.Take(int(s.tokens.InputOffset()) - s.Offset), nil
}

// scalar reads a string or a truth value.
func scalar[T string | bool](s *scanner, what string) (T, source.Word, error) {
	token, w, err := s.next()
	value, ok := token.(T)
	if err == nil && !ok {
		err = s.Expected(w, what)
	}
	return value, w, err
}

// number reads one, with or without quotes.
func (s *scanner) number() (exact.Rat, error) {
	token, w, err := s.next()
	if err != nil {
		return exact.Rat{}, err
	}
	if text, ok := token.(string); ok {
		w.Text = text
	}
	return s.Number(w)
}

// each reads a list or an object, by calling item for each of its entries. It returns the opening bracket.
func (s *scanner) each(bracket, what string, item func() error) (source.Word, error) {
	_, open, err := s.next()
	if err != nil {
		return open, err
	}
	if open.Text != bracket {
		return open, s.Expected(open, what)
	}
	for s.tokens.More() {
		if err := item(); err != nil {
			return open, err
		}
	}
	_, _, err = s.next()
	return open, err
}

// object reads one whose keys are distinct, by calling value for each. It returns its opening bracket and its keys.
func (s *scanner) object(what string, value func(key source.Word) error) (open source.Word, keys []string, err error) {
	open, err = s.each("{", what, func() error {
		key, w, err := scalar[string](s, "a key")
		if err != nil {
			return err
		}
		if slices.Contains(keys, key) {
			return s.Errorf(w, "the key %.40q comes a second time", key)
		}
		keys = append(keys, key)
		return value(source.Word{Text: key, Offset: w.Offset})
	})
	return open, keys, err
}
