package isl

import (
	"errors"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

var printedValues = map[string]int{
	"x": 1, "y": 2, "x[0,1]": 10, "x[0,1][2]": 20, "make(1)": 30, "make(10)": 40, "x.1": 50, "x!0": 60, "x#1": 70,
	"$t": 80, "max(1)": 90, "power(1)": 100, "or[1]": 110, "a/b": 120, "é(1)": 130, "x-big": 140, "route('A',_'B')": 150,
	"x-y": -7, "x-": -7, "abs(y)": -7, "2": -7, "1/2": -7, "2x": -7, "x,y": -7, "mod": -7,
}

// evaluatePrinted returns the value of an objective over the variables of printedValues.
func evaluatePrinted(text string) (exact.Rat, error) {
	b, at := newBuilder(), point{}
	var names []string
	var vars []*formula.Var
	for name, x := range printedValues {
		v := b.NewVar(false)
		names, vars, at[v] = append(names, name), append(vars, v), exact.NewRat(x)
	}
	num, _, err := Objective("", text, names)(b, vars)
	return num.At(at.value), err
}

var printedTerms = map[string]string{
	"x[0,1]": "10", "3x[0,1] - 2 x[0,1][2]": "-10", "2make(1)+make(10)": "100", "x.1 + x!0 + x#1": "180",
	"2$t": "160", "max(1) + max(1, 2)": "92", "power(1) - or[1]": "-10", "a/b/2": "60", "e\u0301(1)": "130",
	"x-big": "140", "route('A',_'B')": "150", "min(x[0,1],make(1))": "10", `"x[0,1]" + |make(1)|`: "40",
	"x[0,1] <= make(1) and or[1] > 0 ? 1 : 0": "1",
	// What is arithmetic on other names stays so.
	"x-y": "-1", "x- 1": "0", "abs(y)": "2", "2": "2", "1/2": "1/2", "2x": "2", "min(x,y)": "1", "y mod 2": "0", `"x-y"`: "-7",
}

func TestPrintedNames(t *testing.T) {
	for text, want := range printedTerms {
		got, err := evaluatePrinted(text)
		if err != nil || got.String() != want {
			t.Errorf("%s is %v, %v; want %s", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"make(2)": `:1:1: unknown name "make(2)"; did you mean "make(1)"?`,
		"x.12":    ":1:2: expected an operator",
		"x[0,2]":  ":1:2: expected an operator",
		"flor(x)": `:1:1: unknown function "flor"`,
	} {
		_, err := evaluatePrinted(text)
		wantError(t, err, want)
	}
}

func FuzzPrintedNames(f *testing.F) {
	for text := range printedTerms {
		f.Add(text, "x[0,1]")
	}
	f.Fuzz(func(t *testing.T, text, name string) {
		b := newBuilder()
		vars := []*formula.Var{b.NewVar(false), b.NewVar(false), b.NewVar(false)}
		_, err := Condition("", text, []string{"x", "make(1)", name})(b, vars)
		if err != nil && !errors.As(err, new(*source.Error)) {
			t.Fatalf("%v has no position", err)
		}
	})
}
