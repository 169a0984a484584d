package source

import (
	"errors"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

func TestErrorAt(t *testing.T) {
	const text = "first\né\t≤ x\n"
	for offset, want := range map[int]string{
		0:                        "f:1:1: bad\n  first\n  ^",
		5:                        "f:1:6: bad\n  first\n       ^",
		strings.Index(text, "x"): "f:2:5: bad\n  é ≤ x\n      ^",
		len(text):                "f:3:1: bad\n  \n  ^",
	} {
		err := ErrorAt(text, offset, "%s", "bad")
		err.File = "f"
		if err.Error() != want {
			t.Errorf("offset %d: got %q, want %q", offset, err, want)
		}
	}
}

func TestShowCutsLongLines(t *testing.T) {
	err := ErrorAt(strings.Repeat("a", 1000)+"!"+strings.Repeat("b", 1000), 1000, "bad")
	line, caret, _ := strings.Cut(err.Excerpt, "\n")
	if len(line) > 130 || strings.Index(line, "!") != strings.Index(caret, "^") {
		t.Errorf("got\n%s", err.Excerpt)
	}
}

func TestWrapKeepsTheLimit(t *testing.T) {
	cause := limit.Exceeded("states", 3)
	if err := Wrap(Position{2, 7}, cause); !errors.Is(err, cause) || err.Error() != ":2:7: "+cause.Error() {
		t.Errorf("got %v", err)
	}
}

func TestLocateCountsCharacters(t *testing.T) {
	s := Scanner{Text: strings.Repeat("≤\n", stride) + strings.Repeat("\xb0é", stride) + "x"}
	if got, want := s.Locate(Word{Offset: len(s.Text) - 1}), (Position{stride + 1, 2*stride + 1}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

// ErrorAt is the reference for [Scanner.Errorf]. It counts from the start of the text, and shows the whole line.
func ErrorAt(text string, offset int, format string, args ...any) *Error {
	line, _, _ := strings.Cut(text[strings.LastIndexByte(text[:offset], '\n')+1:], "\n")
	return Errorf(landmark{Position: Start}.advance(text, offset).Position, format, args...).Show(line)
}
