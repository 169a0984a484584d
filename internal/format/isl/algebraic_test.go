package isl

import (
	"errors"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var irrationalTerms = map[string]string{
	"x - y":                   "",
	"x - phi*y":               "1, -phi, 0",
	"-φ y + x/β + 1":          "phi - 1, -phi, 1",
	"2phi^2 x":                "2*phi + 2, 0, 0",
	"-phi^-1(x - 0.5y)":       "-phi + 1, (phi - 1)/2, 0",
	"sqrt(20)x/2 - √5 y + √4": "2*phi - 1, -2*phi + 1, 2",
	"phi x y":                 ":1:7: a product of variables",
	"phi / x":                 ":1:5: a ratio needs rational",
	"x / (phi - beta)":        ":1:3: division by zero",
	"sqrt(2) x":               ":1:1: sqrt(2) does not apply",
	"sqrt(-5) x":              ":1:1: a square root needs",
	"phi^x":                   ":1:1: a power needs",
	"phi^9999999999":          ":1:1: the limit of",
	"phi * abs(x)":            ":1:7: an objective with an irrational constant may have only",
	"x - 2floor(phi y)":       "1, 0, 0, -2, 0, phi, 0",
	"⌈phi y + 1/2⌉":           "0, 0, 0, -1, 0, -phi, -1/2",
	"[phi y] + ⌊phi^2 y⌋":     "0, 1, 0, 2, 0, phi, 0",
	"ceil(phi) x":             "2, 0, 0",
	"[phi x] - [phi y]":       ":1:11: an objective with an irrational constant may round only one",
	"[phi [phi x]]":           ":1:1: an objective with an irrational constant may round only one",
	"x [phi y]":               ":1:3: a product of variables",
	"phi * z":                 `:1:7: unknown name "z"`,
	"(phi":                    ":1:5: expected",
}

func TestIrrationalTerms(t *testing.T) {
	for text, want := range irrationalTerms {
		term, err := ReadAlgebraic(newBuilder(), "", text, []string{"x", "y"}, numeration.Known("fib").Beta)
		var row []algebraic.Number
		if term != nil {
			row = term.Row
		}
		if term != nil && term.Floored != nil {
			row = append(append(row, term.Factor), term.Floored...)
		}
		var entries []string
		for _, v := range row {
			entries = append(entries, v.Expression())
		}
		if err != nil && (want == "" || !strings.HasPrefix(err.Error(), want)) || err == nil && strings.Join(entries, ", ") != want {
			t.Errorf("%s: got %q and %v, want %s", text, entries, err, want)
		}
	}
}

func FuzzReadAlgebraic(f *testing.F) {
	for text := range irrationalTerms {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		m := settest.Meter(t)
		_, err := limit.Do(m, func() (*formula.AlgebraicTerm, error) {
			return ReadAlgebraic(formula.NewBuilder(m), "", text, []string{"x", "y"}, numeration.Known("pell").Beta)
		})
		if err != nil && !errors.As(err, new(*source.Error)) && !errors.Is(err, limit.ErrReached) {
			t.Errorf("%v has no position", err)
		}
	})
}
