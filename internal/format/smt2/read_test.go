package smt2

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func newBuilder() *formula.Builder { return formula.NewBuilder(limit.None()) }

func scanner(text string) source.Scanner { return source.Scanner{Meter: limit.None(), Text: text} }

// parse reads an ordinary script.
func parse(b *formula.Builder, text string) (*source.Script, error) {
	return source.Catch("", func() *source.Script { return readScript(b, scanner(text), source.Options{}).Script })
}

// responses returns the verdicts and the other responses of a script, at the members that a function finds.
func responses(text string, find func(*formula.Set) [][]exact.Rat) string {
	var lines strings.Builder
	var answer source.Answer
	for _, step := range readScript(newBuilder(), scanner(text), source.Options{}).Steps {
		switch {
		case step.Check != nil:
			all := find(step.Check.Models(limit.None()).Set)
			if answer = (source.Answer{IsUnsat: len(all) == 0}); !answer.IsUnsat {
				answer.Model = source.Values{}
				for i, x := range all[0] {
					answer.Model[step.Check.Vars[i]] = x
				}
			}
			fmt.Fprintln(&lines, !answer.IsUnsat, step.Check.Names, step.Check.Asks)
		case step.Inquiry != nil:
			fmt.Fprintln(&lines, step.Inquiry.Respond(answer))
		default:
			fmt.Fprintln(&lines, step.Text)
		}
	}
	return lines.String()
}

func read(t *testing.T, text string) *source.Script {
	t.Helper()
	s, err := parse(newBuilder(), text)
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return s
}

// A point gives variables their values. Its quantifiers range over a grid: the
// integers from -4 to 4, and for a real variable also the halves between them.
type point map[*formula.Var]exact.Rat

func (p point) value(v *formula.Var) exact.Rat { return p[v] }

// some reports whether test passes for some values of vars on the grid.
func (p point) some(vars []*formula.Var, test func() bool) bool {
	if len(vars) == 0 {
		return test()
	}
	for halves := -8; halves <= 8; halves++ {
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
func members(s *formula.Set) [][]exact.Rat {
	var found [][]exact.Rat
	p := point{}
	p.some(s.Vars, func() bool {
		if p.holds(s.Formula) {
			member := []exact.Rat{}
			for _, v := range s.Vars {
				member = append(member, p[v])
			}
			found = append(found, member)
		}
		return false
	})
	return found
}

const (
	integerX = "(declare-const x Int)\n"
	realX    = "(declare-fun |x| () Real)\n"
)

var scripts = map[string]string{
	integerX + "(assert (< -1 x 3))":                                                                               "[x] [[0] [1] [2]]",
	integerX + "(assert (= (- 7 x 1) (* 2 x 1) (+ x x)))":                                                          "[x] [[2]]",
	integerX + "(assert (= (div x (- 3)) 1))":                                                                      "[x] [[-3] [-2] [-1]]",
	integerX + "(assert (= (mod x -3) 2))":                                                                         "[x] [[-4] [-1] [2]]",
	integerX + "(assert (= (div x 2 2) (div -7 2 -4)))":                                                            "[x] [[4]]",
	integerX + "(assert (and ((_ divisible 2) x) (distinct (abs x) 0 4)))":                                         "[x] [[-2] [2]]",
	integerX + "(assert (xor (> x -4) (> x 0) (> x 3)))":                                                           "[x] [[-3] [-2] [-1] [0] [4]]",
	integerX + "(assert (not (=> (> x 0) (< x 4) (= x 2))))":                                                       "[x] [[1] [3]]",
	integerX + "(assert (= (* (ite (> x 0) 1 -2) x) 4))":                                                           "[x] [[-2] [4]]",
	integerX + "(assert (= (div 6 (ite (> x -4) 2 3)) 2))":                                                         "[x] [[-4]]",
	integerX + "(assert (ite (> x 0) (= x 1) (= (< x -3) true)))":                                                  "[x] [[-4] [1]]",
	integerX + "(assert (and (let ((x 1) (y x)) (> y x)) (< x 3)))":                                                "[x] [[2]]",
	integerX + "(assert (forall ((y Int) (b Bool)) (or b (<= y x))))":                                              "[x] [[4]]",
	integerX + "(assert (exists ((y Real)) (and (< 0 y 1) (= x (* 2 y)))))":                                        "[x] [[1]]",
	integerX + "(assert (! (> x 2) :named big))(assert (=> big (< x 4)))":                                          "[x] [[3]]",
	integerX + "(declare-const b Bool)(assert (ite b (= x 1) (= x 2)))":                                            "[x] [[1] [2]]",
	integerX + "(assert (= x 1))(exit)(assert false":                                                               "[x] [[1]]",
	integerX + "(assert false)(push)(reset-assertions)(assert (= x 0))":                                            "[x] [[0]]",
	integerX + "(assert false)(reset)(declare-const |a b| Int)(assert (= |a b| 0))":                                "[a b] [[0]]",
	integerX + "(push 3)(declare-const y Int)(assert false)(pop 2)(assert (> x 3))":                                "[x] [[4]]",
	realX + "(assert (and (= (to_int x) -1) (not (is_int x))))":                                                    "[x] [[-1/2]]",
	realX + "(assert (= (/ x 3 0.5) (to_real 1))) ; (":                                                             "[x] [[3/2]]",
	realX + `(set-info :source "a "" ) b")(define-sort R () Real)(define-const c R 1)(assert (= x c))`:             "[x] [[1]]",
	realX + "(define-fun f ((a Int) (b Real)) Real (+ x (* a b)))(assert (let ((x 1)) (= (f 2 x) (f -1 -2) 3)))":   "[x] [[1]]",
	"(set-option :global-declarations true)(push 1)(declare-const x Int)(assert false)(pop 1)(assert (= x (- 1)))": "[x] [[-1]]",
}

func TestSets(t *testing.T) {
	for text, want := range scripts {
		s := read(t, text).Set
		if got := fmt.Sprint(s.Names, members(s)); got != want {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}

const dialogue = `(declare-const b Bool)(declare-const |a b| Int)(declare-const r Real)
(assert (and b (= |a b| -2) (= (* 2 r) 1)))
(check-sat)(get-model)(get-value ((+ |a b|   r) (not b)))
(push 1)(get-model)(assert (> r 1))(check-sat)(get-value (r))(get-unsat-core)(pop 1)
(check-sat-assuming ((not b)))
(check-sat)`

func TestChecks(t *testing.T) {
	const want = `true [a b r] true
(
  (define-fun b () Bool true)
  (define-fun |a b| () Int (- 2))
  (define-fun r () Real (/ 1.0 2.0))
)
(((+ |a b| r) (- (/ 3.0 2.0)))
 ((not b) false))
(error "no model is available")
false [a b r] true
(error "no model is available")
()
false [a b r] false
true [a b r] false
`
	if got := responses(dialogue, members); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// Written as trees, both formulas would have 2¹⁰⁰ atoms.
func TestSharing(t *testing.T) {
	var functions, lets strings.Builder
	for i := range 100 {
		fmt.Fprintf(&functions, "(define-fun f%d ((y Int)) Bool (or (and (f%d y) (> y %[2]d)) (and (f%[2]d y) (< y 0))))", i+1, i)
		fmt.Fprintf(&lets, "(let ((a (xor a (> x %d))))", i)
	}
	for _, text := range []string{
		"(define-fun f0 ((y Int)) Bool (= y 7))" + functions.String() + "(assert (f100 x))",
		"(assert (let ((a true))" + lets.String() + "a" + strings.Repeat(")", 102),
	} {
		nodes := 0
		read(t, integerX+text).Set.Formula.Walk(func(*formula.Formula) bool {
			nodes++
			return true
		})
		if nodes < 100 || nodes > 1000 {
			t.Errorf("%.40s has %d nodes", text, nodes)
		}
	}
}

var faults = map[string]string{
	"(assert (> x 0)":       `:2:1: this "(" is never closed`,
	"(assert true))":        `:2:14: this ")" closes nothing`,
	"(assert |x)":           ":2:9: this quote is never closed",
	"(asert true)":          `:2:2: unknown command "asert"; did you mean "assert"?`,
	"(declare-const a int)": `:2:18: unknown sort "int"`,
	"(declare-sort U 0)(assert (exists ((u U)) true))":  ":2:39: the sort U is outside linear arithmetic",
	"(declare-fun f (Int) Int)(assert (= (f x) x))":     `:2:14: the uninterpreted function "f"`,
	"(declare-fun abs (Int) Int)(assert (= (abs x) x))": `:2:14: the uninterpreted function "abs"`,
	"(declare-const a (Array Int Int))(assert (= a a))": ":2:18: the sort (Array Int Int) is outside linear arithmetic",
	"(define-const c Int (* x x))(assert (= c 1))":      ":2:21: a product of variables",
	"(define-const c Int y)(assert (= c 1))":            `:2:21: unknown name "y"; did you mean "x"?`,
	"(define-fun-rec f ((a Int)) Int a)(assert (f x))":  `:2:17: the recursive function "f"`,
	"(define-sort Same (T) T)":                          ":2:14: define-sort with parameters",
	"(assert (= (as x Real) 1))":                        `:2:18: "x" is of sort Int, not Real`,
	"(declare-const x Real)":                            `:2:16: "x" is already declared`,
	"(assert (> y 0))":                                  `:2:12: unknown name "y"; did you mean "x"?`,
	"(assert (= (* x x) 4))":                            ":2:12: a product of variables is not linear",
	"(assert (= (mod 4 x) 0))":                          ":2:19: mod by a variable is not linear",
	"(assert (= (/ x 0) 0))":                            ":2:17: / by zero",
	"(assert (= (div 0.5 2) x))":                        ":2:17: expected a term of sort Int",
	"(assert (= (sin x) 0))":                            `:2:13: "sin" is neither an operator of linear arithmetic`,
	"(assert (= x #xff))":                               ":2:14: the bit-vector #xff",
	"(assert (= x true))":                               ":2:14: expected a term of sort Int, but this one is Bool",
	"(assert x)":                                        ":2:9: expected a term of sort Bool",
	"(assert (not true false))":                         ":2:9: too many arguments",
	"(push 1)(pop 2)":                                   ":2:9: this pops more levels",
	"(define-fun f ((y Int)) Bool (f y))(assert (f x))": `:2:31: "f" is neither`,
}

func TestErrors(t *testing.T) {
	for text, want := range faults {
		_, err := parse(newBuilder(), integerX+text)
		if err == nil || !strings.HasPrefix(err.Error(), want) || !strings.HasSuffix(err.Error(), "^") {
			t.Errorf("%s gives %v, want %s with a caret", text, err, want)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, text := range []string{
		strings.Repeat("(", limit.Nesting+1),
		"(assert (= x (^ 2 (^ 9 99))))",
		"(assert (= x (^ (^ 0.1 99999) -99999)))",
		"(assert (= 0 (div x" + strings.Repeat(" 2", limit.Nesting+1) + ")))",
		"(assert (let ((a 9))" + strings.Repeat("(let ((a (* a a)))", 64) + "true" + strings.Repeat(")", 66),
	} {
		if _, err := parse(newBuilder(), integerX+text); !errors.As(err, new(*limit.Error)) {
			t.Errorf("%.30s gives %v, want a limit", text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(dialogue)
	for text := range scripts {
		f.Add(text)
	}
	for _, texts := range []map[string]string{faults, z3Scripts, z3Faults, z3Dialogues, z3Objectives} {
		for text := range texts {
			f.Add(integerX + text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := parse(newBuilder(), text)
		if err != nil {
			if !errors.As(err, new(*source.Error)) {
				t.Fatalf("%v has no position", err)
			}
			return
		}
		responses(text, func(s *formula.Set) [][]exact.Rat { return [][]exact.Rat{make([]exact.Rat, len(s.Vars))} })
		for _, v := range s.Set.Formula.Free() {
			if v.Def == nil && !slices.Contains(s.Set.Vars, v) {
				t.Fatal("the formula has a free variable that the set has not")
			}
		}
		if written := new(strings.Builder); WriteSet(written, s.Set) == nil {
			read(t, written.String())
		}
	})
}

func BenchmarkRead(b *testing.B) {
	for _, size := range []int{2000, 20_000} {
		var lets, sum strings.Builder
		for i := range size {
			fmt.Fprintf(&lets, "(let ((a%d (or (and a%d (> x %[2]d)) (= (mod x 7) %d))))\n", i+1, i, i%7)
			fmt.Fprintf(&sum, " (div x %d)", i+2)
		}
		text := fmt.Sprintf("%s(assert (let ((a0 (= x (+%s)))) %s a%d%s", integerX, &sum, &lets, size, strings.Repeat(")", size+2))
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if _, err := parse(newBuilder(), text); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
