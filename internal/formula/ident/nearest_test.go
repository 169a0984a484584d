package ident

import (
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	candidates := []string{"x", "y", "width", "height", "weight", "größe"}
	for word, want := range map[string]string{
		"z":                     "x",
		"Y":                     "y",
		"widht":                 "width",
		"wight":                 "weight",
		"HEIGHT":                "height",
		"grösse":                "größe",
		"depth":                 "",
		"ab":                    "",
		"":                      "",
		strings.Repeat("x", 99): "",
	} {
		if got, ok := Nearest(word, candidates); got != want || ok != (want != "") {
			t.Errorf("Nearest(%q) = %q, %v; want %q", word, got, ok, want)
		}
	}
}
