package interop

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
)

// The files have no extension, so the format of each is told from its content.

func TestHullReadsBack(t *testing.T) {
	for _, s := range sets {
		formats := []string{"isl", "smt2", "lp"}
		if !s.real {
			formats = append(formats, "ine", "normaliz")
		}
		for _, format := range formats {
			t.Run(s.name+"/"+format, func(t *testing.T) {
				text := s.write(t, format)
				s.expect(t, hull(t, save(t, "hull", text)), text)
			})
		}
	}
}

// The command equal answers with status 0 only if the sets are equal.
func TestAutomatonReadsBack(t *testing.T) {
	digital := []set{
		{name: "powers", text: "{ [x, y] : power(x) and -x <= y < x }"},
		{name: "real powers", text: "{ [real u] : power(u) }", real: true},
	}
	for _, s := range append(digital, sets...) {
		formats := []string{"aut", "lash"}
		if !s.real {
			formats = append(formats, "walnut")
		}
		for _, format := range formats {
			for _, base := range []string{"2", "3"} {
				t.Run(s.name+"/"+format+"/"+base, func(t *testing.T) {
					path := save(t, "automaton", autohull(t, "build", "--to", format, "--base", base, "-e", s.text))
					names := automaton.DefaultNames(len(hull(t, "--base", base, path).Variables))
					autohull(t, "equal", "--base", base, "--names", "v"+strings.Join(names, ",v"), path, "-e", s.text)
				})
			}
		}
	}
}
