// Package jsonfile reads the JSON that autohull writes: hulls, and certificates.
package jsonfile

import (
	"cmp"
	"errors"
	"reflect"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/autohull/autohull/internal/format/source"
)

// ErrAmbiguous is in the chain of the error for a key that is repeated or unknown. Another reader of JSON
// may merge the values of the one, or take the other for a known key in another case.
var ErrAmbiguous = errors.New("the file is ambiguous")

// Sniff reports whether the head of a text is JSON, be it a hull or not.
var Sniff = source.Matcher(`^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:`)

// kinds names what JSON has for a kind of Go value.
var kinds = map[reflect.Kind]string{
	reflect.Bool: "true or false", reflect.Int: "a whole number", reflect.String: "a string", reflect.Slice: "a list",
}

// decode returns the value in the text of s. What it should be, such as "a hull", is for the error.
func decode[T any](s *source.Scanner, what string, options ...json.Options) (value T) {
	err := json.UnmarshalRead(strings.NewReader(s.Text), &value, options...)
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		at := source.Word{Offset: int(syntax.ByteOffset)}
		if errors.Is(err, jsontext.ErrDuplicateName) {
			failAmbiguous(s.Errorf(at, "the key %.40q is repeated", syntax.JSONPointer.LastToken()))
		}
		s.Failf(at, "this is not %s, which is one JSON object: %v", what, syntax.Err)
	}
	if shape, ok := errors.AsType[*json.SemanticError](err); ok {
		at := source.Word{Offset: int(shape.ByteOffset)}
		if errors.Is(err, json.ErrUnknownName) {
			failAmbiguous(s.Errorf(at, "%s has no key %.40q; the only JSON that is read is what hull writes",
				what, shape.JSONPointer.LastToken()))
		}
		s.Failf(at, "this is not %s: expected %s here", what, cmp.Or(kinds[shape.GoType.Kind()], "an object"))
	}
	source.Must(err)
	return value
}

func failAmbiguous(fault *source.Error) {
	fault.Cause = ErrAmbiguous
	source.Fail(fault)
}

// locate returns the last character of the first token of the value at a pointer, such as /vertices/0.
func locate(text, pointer string) source.Word {
	tokens := jsontext.NewDecoder(strings.NewReader(text))
	for string(tokens.StackPointer()) != pointer {
		_, err := tokens.ReadToken()
		source.Must(err)
	}
	return source.Word{Offset: int(tokens.InputOffset()) - 1}
}
