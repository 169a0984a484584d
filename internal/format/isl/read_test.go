package isl

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func newBuilder() *formula.Builder { return formula.NewBuilder(limit.None()) }

func read(t *testing.T, text string) *formula.Set {
	t.Helper()
	s, err := Parse(newBuilder(), text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

// A point gives variables their values. Its quantifiers range over a grid: the
// integers from -8 to 8, and for a real variable also the halves between them.
type point map[*formula.Var]exact.Rat

func (p point) value(v *formula.Var) exact.Rat { return p[v] }

// some reports whether test passes for some values of vars on the grid.
func (p point) some(vars []*formula.Var, test func() bool) bool {
	if len(vars) == 0 {
		return test()
	}
	for halves := -16; halves <= 16; halves++ {
		x := exact.NewInt(halves).Over(exact.NewInt(2))
		p[vars[0]] = x
		if (x.IsInt() || vars[0].Real) && p.some(vars[1:], test) {
			return true
		}
	}
	return false
}

func (p point) holds(f *formula.Formula) bool {
	switch f.Kind {
	case formula.And:
		return !slices.ContainsFunc(f.Args, func(g *formula.Formula) bool { return !p.holds(g) })
	case formula.Or:
		return slices.ContainsFunc(f.Args, p.holds)
	case formula.Exists:
		return p.some(f.Vars, func() bool { return p.holds(f.Args[0]) }) != f.Negated
	}
	return f.Holds(p.value)
}

// members lists those on the grid.
func members(s *formula.Set) string {
	var found []string
	p := point{}
	p.some(s.Vars, func() bool {
		if p.holds(s.Formula) {
			var coordinates []string
			for _, v := range s.Vars {
				coordinates = append(coordinates, p[v].String())
			}
			found = append(found, strings.Join(coordinates, ","))
		}
		return false
	})
	return strings.Join(found, " ")
}

var sets = []struct{ text, variables, members string }{
	{"{ [x] : 0 <= x < 3 }", "x", "0 1 2"},
	{"{ [x] : false };; # nothing", "x", ""},
	{"[n] -> { }", "n", ""},
	{"[n] -> { : 0 < n < 3 }", "n", "1 2"},
	{"[n = 1:2] -> { S[i] : 0 <= i < n; }", "n i", "1,0 2,0 2,1"},
	{"{ [i] -> [i] : 1 <= i <= 2 }", "i x2", "1,1 2,2"},
	{"{ [A[i] -> B[j]] -> C[i + j] : i, j = 1 }", "i j x3", "1,1,2"},
	{"{ [x2 = 1, 0] }", "x2 x2_", "1,0"},
	{"{ [0:1, 7:]; [a, :-8] : a = 3 }", "x1 x2", "0,7 0,8 1,7 1,8 3,-8"},
	{"{ [a = -1:1, a > 0 ? 5 : a] }", "a x2", "-1,-1 0,0 1,5"},
	{"{ [a = -1:1] -> [a - 1 : a > 0; -a : a < 0] }", "a x2", "-1,1 1,0"},
	{"{ [a = 0:2, (1 : a > 0; 2 : a > 1), 0] }", "a x2 x3", "1,1,0 2,3,0"},
	{"{ [x = 0:3, x/2] }", "x x2", "0,0 2,1"},
	{"{ [i = 0, *] : false; [1, 2] }", "i x2", "1,2"},
	{"{ [*] }", "x1", "-8 -7 -6 -5 -4 -3 -2 -1 0 1 2 3 4 5 6 7 8"},
	{"{ rat: A[[*] -> [x]] -> [*] : false }", "real x1 real x real x3", ""},
	{"{ [1/2] }", "real x1", "1/2"},
	{"{ [real x, 2x] : 0 < x <= 1 }", "real x real x2", "1/2,1 1,2"},
	{"{ [x] : 0 <= x <= 1; [real y] : 2 < y < 3 }", "real x", "0 1 5/2"},
	{"[n] -> { rat: [x] : 2n = 1 and exists a : x = 3a and a = n }", "real n real x", "1/2,3/2"},
	{"{ [real x] : integer(x + .5) and 0.25 < x < 2 }", "real x", "1/2 3/2"},
	{"{ [a, b] : 0 <= a, b <= 1 and a, b << 1, 1 }", "a b", "0,0 0,1 1,0"},
	{"{ [a, b] : 0 <= a, b <= 1 and a, b >>= 1, 0 }", "a b", "1,0 1,1"},
	{"{ [x] : not x > 0 and x > -2 or x = 5 }", "x", "-1 0 5"},
	{"{ [x = 0:3] : x > 0 implies x > 1 implies x == 3 }", "x", "0 1 3"},
	{"{ [x = 0:3] : x < 2 iff x mod 2 = 0 }", "x", "0 3"},
	{"{ [x] : x = 1 | x = 2 & x > 0 \\/ x = 3 /\\ !(x = 3) }", "x", "1 2"},
	{"{ [x] : Exists (a = [x/3] : x = 3a) AND x > 0 }", "x", "3 6"},
	{"{ [x] : (exists x : x = 7) and x = 1 }", "x", "1"},
	{"{ [n = 0:8] : forall a, b : a, b >= 0 implies 3a + 5b != n }", "n", "1 2 4 7"},
	{"{ [x = 0:3] : forall h = x // 2 : h = 1 }", "x", "2 3"},
	{"{ [n, real t] : n = 1 and exists real d : t = n + d and 0 <= d < 1 }", "n real t", "1,1 1,3/2"},
	{"{ [real, real power, digit] : real = 2power = digit = 1 }", "real real power digit", "1,1/2,1"},
	{"{ [forall, integer] : forall = integer = 1 and integer(integer) }", "forall integer", "1,1"},
	{`{ [|a.b|, "x?1"] : |a.b| = 2"x?1" and "a.b" = 2 }`, "a.b x?1", "2,1"},
	{"y = 1 and 3x' > y and x' < 2", "y x'", "1,1"},
	{"[x/2] = 1", "x", "2 3"},
	{"−1\u00a0≤ α ∧ ¬(α ≥ 3) ∧ α ≠ 0 ∧ ∃k. α = 2·k ∨ α = −1×1", "α", "-1 2"},
	{"{ [é = 0:4] : ∀y ∃z : y = e\u0301 ⇒ y = 2z }", "é", "0 2 4"},
}

func TestSets(t *testing.T) {
	for _, test := range sets {
		s := read(t, test.text)
		variables := slices.Clone(s.Names)
		for i, sort := range s.Sorts {
			if sort == automaton.Real {
				variables[i] = "real " + variables[i]
			}
		}
		if got := strings.Join(variables, " "); got != test.variables {
			t.Errorf("%s has the variables %s, want %s", test.text, got, test.variables)
		}
		if got := members(s); got != test.members {
			t.Errorf("%s has the members %s, want %s", test.text, got, test.members)
		}
	}
}

func TestObjectives(t *testing.T) {
	for text, want := range map[string]string{ // at x = 5 and y = 3
		"2x mod 3": "4", "2*x mod 3": "4", "x*2 mod 3": "1", "(2)*x % 3": "1", "x mod 4 mod 3": "1",
		"3x//2": "6", "x*3//2": "7", "5*(2x + y)//3": "20", "2(x//2)*3": "12",
		"-x mod 3": "-2", "-5 mod 3": "1", "x - 5 mod 3": "3", "-x//2": "-2", "-5//2": "-3", "x - 5//2": "3", "7 - 5//2": "5", "7 + -5//2": "4",
		"2(x + 1)": "12", "1/2 x": "5/2", "1/2*x": "5/2", "2 floor(x/2)": "4", "x - -y": "8", "x * -2": "-10",
		"ceil(x/2)": "3", "⌊x/2⌋ + ⌈y/2⌉": "4", "floord(-x, 2)": "-3", "ceild(-x, 2)": "-2",
		"min(x, y, 4)": "3", "MAX(x, y, 4)": "5", "abs(y - x)": "2", "x > y ? 1 : 0": "1",
		"2^40": "1099511627776", "2^3^2": "512", "-2^2": "-4", "10^-2 x": "1/20", "x + y + 1/2": "17/2",
		"x / y": "5 over 3", "(y+1)/x": "4 over 5", "2x/y": "10 over 3", "-x/(y+1)": "-5 over 4", "(1/x)": "1 over 5",
	} {
		b := newBuilder()
		x, y := b.NewVar(false), b.NewVar(false)
		num, den, err := Objective("", text, []string{"x", "y"})(b, []*formula.Var{x, y})
		at := point{x: exact.NewRat(5), y: exact.NewRat(3)}.value
		if got := strings.TrimSuffix(fmt.Sprint(num.At(at), " over ", den.At(at)), " over 1"); err != nil || got != want {
			t.Errorf("%s is %s, %v; want %s", text, got, err, want)
		}
	}
	b := newBuilder()
	_, _, err := Objective("", "1 + 2/x", []string{"x"})(b, []*formula.Var{b.NewVar(false)})
	wantError(t, err, ":1:7: an objective is a linear term or one ratio of two; bracket")
}

func TestCondition(t *testing.T) {
	b := newBuilder()
	names, vars := []string{"x?1", "u"}, []*formula.Var{b.NewVar(false), b.NewVar(false)}
	x, u := vars[0].Term(), vars[1].Term()
	f, err := Condition("", "power(u) or digit(|x?1|, u, 1)", names)(b, vars)
	if err != nil || f != b.Or(b.Power(u), b.Digit(x, u, exact.NewInt(1))) {
		t.Errorf("got %v, %v; want the two predicates", f, err)
	}
	_, err = Condition("", "v > 0", names)(b, vars)
	wantError(t, err, `:1:1: unknown name "v"; did you mean "u"?`)
}

func wantError(t *testing.T, err error, prefix string) {
	t.Helper()
	if err == nil || !strings.HasPrefix(err.Error(), prefix) || !strings.HasSuffix(err.Error(), "^") {
		t.Errorf("got %v, want %s with a caret", err, prefix)
	}
}

var faults = map[string]string{
	"":                            ":1:1: expected a term or a formula",
	"{ [x] :\n  (x <= 3 }":        `:2:11: expected ")" to close the "(" at 2:3`,
	"{ [x] : x > 0\n\n":           `:1:14: expected "}"`,
	"{ [x] } and x > 0":           ":1:9: expected nothing after the set",
	"{ [width] : widht > 0 }":     `:1:13: unknown name "widht"; did you mean "width"?`,
	"{ [x] : flor(x) > 0 }":       `:1:9: unknown function "flor"; did you mean "floor"?`,
	"{ [x, y] : x * y <= 3 }":     ":1:14: a product of variables is not linear",
	"{ [x] : x(x + 1) = 2 }":      ":1:10: expected an operator here",
	"{ [x] : 1/x = 2 }":           ":1:11: division by a variable is not linear",
	"{ [x] : x^2 = 2 }":           ":1:10: a power of a variable is not linear",
	"{ [x] : 2^x = 2 }":           ":1:10: a variable exponent is not linear",
	"{ [x] : x mod 0 = 0^-1 }":    ":1:15: division by zero",
	"{ [x] : x mod -2 = 0 }":      ":1:15: a modulus must be positive",
	"{ [x] : x/2*3 = 1 }":         ":1:12: isl takes this factor into the divisor",
	"{ [x] : x + 1 }":             ":1:9: expected a formula",
	"{ [x] : (x > 1) + 1 = 2 }":   ":1:9: expected a term",
	"{ [x] : (1 : x > 0) = x }":   ":1:9: a piecewise value",
	"{ [x] : x, 1 << 2 }":         ":1:14: a lexicographic comparison",
	"{ [x] : digit(x, 1, x) }":    ":1:21: the last argument of digit",
	"{ [x] : power(x, 2) }":       ":1:9: wrong number of arguments",
	"{ [x] : exists a, a : a=x }": ":1:19: this quantifier already binds",
	"{ [* + 1] }":                 `:1:6: expected "]"`,
	"{ [x, real x] }":             `:1:12: "x" is already declared`,
	"{ A[x]; B[x] -> [] }":        ":1:9: the pieces in one pair",
	"{ [x]; [x] -> [y] }":         ":1:8: the pieces in one pair",
	"α ≤ β @":                     `:1:7: expected an operator or the end of the input, found "@"`,
	"|x| <= 3":                    ":1:1: bars only quote",
	"|x - y| <= 3":                `:1:1: unknown name "x - y"; write abs`,
	"x <= 1e6":                    `:1:7: unknown name "e6"; write a power of ten`,
}

func TestErrors(t *testing.T) {
	for text, want := range faults {
		_, err := Parse(newBuilder(), text)
		wantError(t, err, want)
	}
}

func TestLimits(t *testing.T) {
	texts := []string{"x = 2^9^99", "x = 10^99999 * 10^99999", "{ [" + strings.Repeat("0,", limit.Dimension) + "0] }"}
	for _, opening := range []string{"(", "2*", "2^", "floor(", "exists a : ", "true ? 1 : "} {
		texts = append(texts, strings.Repeat(opening, limit.Nesting+1))
	}
	for _, text := range texts {
		if _, err := Parse(newBuilder(), text); !errors.As(err, new(*limit.Error)) {
			t.Errorf("%.30s gives %v, want a limit", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, test := range sets {
		f.Add(test.text)
	}
	for _, texts := range []map[string]string{faults, listings} {
		for text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse(newBuilder(), text)
		if err != nil {
			if !errors.As(err, new(*source.Error)) {
				t.Fatalf("%v has no position", err)
			}
			return
		}
		if len(slices.Compact(slices.Sorted(slices.Values(s.Names)))) != len(s.Vars) {
			t.Fatalf("the names %q are not distinct", s.Names)
		}
		for _, v := range s.Formula.Free() {
			if v.Def == nil && !slices.Contains(s.Vars, v) {
				t.Fatal("the formula has a free variable that the set has not")
			}
		}
		if written := new(strings.Builder); WriteSet(written, s) == nil {
			if _, err := Parse(newBuilder(), written.String()); err != nil && !errors.As(err, new(*limit.Error)) {
				t.Fatalf("%s: %v", written, err)
			}
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, pieces := range []int{1000, 10_000} {
		var text strings.Builder
		for i := range pieces {
			fmt.Fprintf(&text, "[x, y] : %d <= 3x - floor(y/7) < n and exists a : x = 2a + %[1]d;\n", i)
		}
		set := "[n] -> {" + text.String() + "}"
		b.Run(fmt.Sprint(pieces), func(b *testing.B) {
			b.SetBytes(int64(len(set)))
			for b.Loop() {
				if _, err := Parse(newBuilder(), set); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
