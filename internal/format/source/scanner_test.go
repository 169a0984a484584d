package source

import (
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

func TestScanner(t *testing.T) {
	s := Scanner{Meter: limit.None(), Text: " é\u00a0b c\n\td"}
	got := []Word{s.Word(), s.Word(), s.Line(), s.Line(), s.Word()}
	if want := []Word{{"é", 1}, {"b", 5}, {" c", 6}, {"\td", 9}, {"", 11}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDecimal(t *testing.T) {
	for text, want := range map[string]string{"2.5e-3x": "2.5e-3", "2ex": "2", "2e+": "2", "2e": "2", ".5E1+1": ".5E1"} {
		if got := text[:Decimal(text)]; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
