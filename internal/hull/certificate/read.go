package certificate

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format/source"
)

// ErrAmbiguous is in the chain of the error for a certificate that another reader of
// JSON may understand differently, and that therefore proves nothing.
var ErrAmbiguous = errors.New("the certificate is ambiguous")

// Read reads a certificate of any version. A fault in the file is a *source.Error.
func Read(r io.Reader) (*check.Certificate, error) {
	content, err := io.ReadAll(source.Decode(r))
	if err != nil {
		return nil, err
	}
	text := string(content)
	fault := func(offset int64, format string, args ...any) error {
		return source.ErrorAt(text, int(min(max(offset-1, 0), int64(len(text)))), format, args...)
	}
	c := new(check.Certificate)
	err = json.Unmarshal(content, c)
	syntax, malformed := errors.AsType[*json.SyntaxError](err)
	mismatch, mistyped := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case malformed:
		return nil, fault(syntax.Offset, "this is not a certificate, which is a JSON file: %v", err)
	case c.Format != check.Format:
		return nil, fault(0, "this is not a certificate; 'hull --certificate FILE' writes one")
	case c.Version > check.Version:
		return nil, fault(0, "the certificate has version %d, and this autohull reads version %d; use a later one", c.Version, check.Version)
	case mistyped:
		return nil, fault(mismatch.Offset, "%s cannot hold a JSON %s", mismatch.Field, mismatch.Value)
	case err != nil:
		return nil, err
	case c.Version != check.Version:
		return nil, fault(0, "the certificate has no known version; 'hull --certificate FILE' writes one that has")
	}
	keys := keyChecker{json.NewDecoder(strings.NewReader(text)), text}
	if err := keys.value(""); err != nil {
		return nil, err
	}
	return c, nil
}

// keysUnder gives the keys of each kind of object, by the key under which it stands.
var keysUnder = map[string][]string{
	"":             {"format", "version", "hull", "bounds", "paths"},
	"hull":         {"variables", "empty", "equalities", "inequalities", "vertices", "rays", "lines"},
	"equalities":   {"coefficients", "bound"},
	"inequalities": {"coefficients", "bound"},
	"paths":        {"stem", "loop"},
}

// A keyChecker refuses the keys that json.Unmarshal lets through. That function ignores
// their case, merges the values of a repeated one, and skips an unknown one, so it may
// fill in a hull that no other reader sees in the text.
type keyChecker struct {
	*json.Decoder
	text string // valid JSON
}

// value reads one value, which stands under a key, or in a list that does.
func (k keyChecker) value(under string) error {
	token, err := k.Token()
	if err != nil {
		return err
	}
	switch token {
	case json.Delim('{'):
		return k.object(keysUnder[under])
	case json.Delim('['):
		return k.list(under)
	}
	return nil
}

func (k keyChecker) list(under string) error {
	for k.More() {
		if err := k.value(under); err != nil {
			return err
		}
	}
	_, err := k.Token()
	return err
}

func (k keyChecker) object(known []string) error {
	var seen []string
	for k.More() {
		offset := int(k.InputOffset())
		token, err := k.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		switch {
		case !slices.Contains(known, key):
			return k.ambiguous(offset, fmt.Sprintf("the key %.40q is none of %s", key, strings.Join(known, ", ")))
		case slices.Contains(seen, key):
			return k.ambiguous(offset, fmt.Sprintf("the key %q is repeated", key))
		}
		seen = append(seen, key)
		if err := k.value(key); err != nil {
			return err
		}
	}
	_, err := k.Token()
	return err
}

// ambiguous returns an error at the first key after an offset.
func (k keyChecker) ambiguous(offset int, message string) error {
	at, _ := source.Locate(k.text, offset+strings.IndexByte(k.text[offset:], '"'))
	return &source.Error{Position: at, Message: message, Cause: ErrAmbiguous}
}
