//go:build linux

package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/number/lists"
)

// huge64 are constants at the edges of machine words.
var huge64 = []string{
	"2147483647", "4294967296", "998244353", "1000000007", "4611686018427387904", "9223372036854775807",
	"18446744073709551617", "13835058055282163711",
}

// A hunter draws short inputs of every kind.
type hunter struct {
	*rand.Rand
	constants []string // from which the large ones are drawn
}

// A quarry is an input, with the questions that apply to it.
type quarry struct {
	format, text string
	questions    [][]string
}

func (h hunter) one(choices ...string) string { return choices[h.IntN(len(choices))] }

func (h hunter) large() string { return h.one(h.constants...) }

// coefficient is mostly small.
func (h hunter) coefficient() string {
	if h.IntN(5) == 0 {
		return h.large()
	}
	return strconv.Itoa(1 + h.IntN(9))
}

// sum has two or three of some variables.
func (h hunter) sum(names []string) string {
	var z strings.Builder
	for k, i := range h.Perm(len(names))[:min(2+h.IntN(2), len(names))] {
		if k > 0 {
			z.WriteString(h.one(" + ", " + ", " - "))
		}
		z.WriteString(h.coefficient() + "*" + names[i])
	}
	return z.String()
}

func (h hunter) atom(names []string) string {
	switch x := h.one(names...); h.IntN(8) {
	case 0:
		return fmt.Sprintf("(%s) mod %s %s 1", h.sum(names), h.large(), h.one("=", "!=", "<="))
	case 1:
		return fmt.Sprintf("%s %s floor((%s)/%s)", x, h.one("=", "<=", ">="), h.sum(names), h.large())
	case 2:
		return fmt.Sprintf("abs(%s) <= %s", h.sum(names), h.large())
	case 3:
		return fmt.Sprintf("(%sexists q : 0 <= q <= %s and %s = %s*q)", h.one("", "not "), h.large(), x, h.coefficient())
	}
	return fmt.Sprintf("%s %s %s", h.sum(names), h.one("<=", "<=", ">=", "!="), h.large())
}

// formula is a few conditions on a box of two to four variables.
func (h hunter) formula() quarry {
	names := []string{"x", "y", "z", "w"}[:2+h.IntN(3)]
	conjuncts := lists.Map(names, func(name string) string { return "0 <= " + name + " <= " + h.one("20", h.large()) })
	for range 1 + h.IntN(3) {
		conjuncts = append(conjuncts, h.one(h.atom(names), h.atom(names), "("+h.atom(names)+" or "+h.atom(names)+")"))
	}
	return quarry{"isl", "{ [" + strings.Join(names, ", ") + "] : " + strings.Join(conjuncts, " and ") + " }", [][]string{
		{"hull", "--onto", "x,y"}, {"sat"}, {"maximize", "2x - 3y"}, {"affine"}, {"count"}, {"list", "--first", "10"},
	}}
}

// wedge is an unbounded set in the plane.
func (h hunter) wedge() quarry {
	condition := h.atom([]string{"x", "y"})
	text := fmt.Sprintf("{ [x, y] : x, y >= 0 and %s*x <= %s*y + 5 and %s }", h.large(), h.large(), condition)
	return quarry{"isl", text, [][]string{{"hull"}, {"maximize", "--limit", "x/(y + 1)"}, {"count"}, {"formula"}}}
}

// program pays a fixed charge for each product that it makes, with a loose bound on the amount.
func (h hunter) program() quarry {
	var costs, rows, amounts, flags []string
	bound := h.large()
	for i := range 5 + h.IntN(10) {
		x, y := fmt.Sprint("x", i), fmt.Sprint("y", i)
		costs = append(costs, fmt.Sprintf("%d %s + %d %s", 1+h.IntN(9), x, 50+h.IntN(500), y))
		rows = append(rows, fmt.Sprintf("%s - %s %s <= 0", x, bound, y))
		amounts, flags = append(amounts, x), append(flags, y)
	}
	for range 4 + h.IntN(8) {
		some := lists.Pick(amounts, h.Perm(len(amounts))[:3])
		rows = append(rows, fmt.Sprintf("%s >= %d", strings.Join(some, " + "), 10+h.IntN(200)))
	}
	text := "min\n" + strings.Join(costs, " + ") + "\nst\n" + strings.Join(rows, "\n") +
		"\nbinary\n" + strings.Join(flags, " ") + "\nend\n"
	return quarry{"lp", text, [][]string{{"minimize"}, {"sat"}, {"affine"}}}
}

// polytope is a few fractional points in a small box.
func (h hunter) polytope() quarry {
	dim := 2 + h.IntN(5)
	text := fmt.Sprintf("V-representation\nbegin\n%d %d rational\n", dim+3, dim+1)
	for range dim + 3 {
		denominator := 2 + h.IntN(10000)
		text += "1"
		for range dim {
			text += fmt.Sprintf(" %d/%d", h.IntN(6*denominator), denominator)
		}
		text += "\n"
	}
	return quarry{"ine", text + "end\n", [][]string{{"hull"}, {"count"}, {"hull", "--real", "--to", "ext"}}}
}

// model counts in steps of any size, for a few turns.
func (h hunter) model() quarry {
	step := h.large()
	text := fmt.Sprintf(`model m { var x, y; states p;
		transition a := { from := p; to := p; guard := y < %d; action := x' = x + %s, y' = y + 1; };
		transition b := { from := p; to := p; guard := x >= %s; action := x' = x - %[3]s; }; }
		strategy s { Region init := { state = p && x = 0 && y = 0 }; Region bad := { state = p && x < 0 }; }`,
		2+h.IntN(30), step, h.one(step, h.large()))
	return quarry{"fast", text, [][]string{{"reach"}}}
}

// term is a sum in SMT-LIB, at times with a quotient, a remainder or a choice.
func (h hunter) term(names []string) string {
	x, y := h.one(names...), h.one(names...)
	sum := fmt.Sprintf("(%s (* %s %s) (* %s %s))", h.one("+", "-"), h.coefficient(), x, h.coefficient(), y)
	return h.one(sum, sum, fmt.Sprintf("(%s %s %s)", h.one("div", "mod"), sum, h.large()),
		fmt.Sprintf("(ite (< %s %s) %s %[2]s)", x, y, sum))
}

// script asserts a few clauses, and checks after each.
func (h hunter) script() quarry {
	names := []string{"x", "y", "z", "w"}[:2+h.IntN(3)]
	text := "(declare-const p Bool)"
	for _, name := range names {
		text += fmt.Sprintf("(declare-const %s Int)(assert (<= 0 %[1]s %s))", name, h.one("20", h.large()))
	}
	atom := func() string {
		return fmt.Sprintf("(%s %s %s)", h.one("<=", ">", "distinct"), h.term(names), h.large())
	}
	for range 1 + h.IntN(3) {
		text += fmt.Sprintf("(assert (or %s %s))(check-sat)", atom(), h.one("p", "(not p)", "false", atom()))
	}
	return quarry{"smt2", text, [][]string{{"sat"}, {"valid"}, {"hull", "--onto", "x,y"}, {"minimize", "x - y"}}}
}

// clauses are a loop that keeps two counters in step.
func (h hunter) clauses() quarry {
	const rule = "(assert (forall ((x Int) (y Int)) (=> (and (P x y) %s) %s)))"
	step := h.coefficient()
	text := "(set-logic HORN)(declare-fun P (Int Int) Bool)(assert (P 0 0))" +
		fmt.Sprintf(rule, "(< x "+h.large()+")", "(P (+ x 1) (+ y "+step+"))") +
		fmt.Sprintf(rule, fmt.Sprintf("(> y (* %s x))", h.one(step, h.coefficient())), "false") + "(check-sat)"
	return quarry{"smt2", text, [][]string{{"sat"}, {"reach"}, {"maximize", "x1 - x2", "--at", "P", "--names", "x1,x2"}}}
}

// automaton is a random one in Walnut's format, in a base or in another number system.
func (h hunter) automaton() quarry {
	system, states := h.one("msd_2", "lsd_2", "msd_3", "msd_fib", "lsd_fib", "msd_trib"), 2+h.IntN(12)
	digits := 2 + strings.Count(system, "3")
	text := system + " " + system + "\n"
	for q := range states {
		text += fmt.Sprintf("\n%d %d\n", q, h.IntN(2))
		for letter := range digits * digits {
			switch {
			case letter == 0 && q == 0: // zeros in front change nothing
				text += "0 0 -> 0\n"
			case h.IntN(2) == 0:
				text += fmt.Sprintf("%d %d -> %d\n", letter/digits, letter%digits, h.IntN(states))
			}
		}
	}
	bound := "x1 + x2 <= " + h.large()
	return quarry{"walnut", text, [][]string{
		{"sat"}, {"maximize", "2x1 - 3x2"}, {"affine"}, {"count", "--where", bound}, {"list", "--first", "10"},
		{"maximize", "--limit", "x2/(x1 + 1)"}, {"hull", "--where", bound},
	}}
}

// table is a few points.
func (h hunter) table() quarry {
	text := "x,y,z\n"
	for range 3 + h.IntN(30) {
		text += h.coefficient() + "," + h.coefficient() + "," + h.coefficient() + "\n"
	}
	return quarry{"csv", text, [][]string{
		{"hull"}, {"affine"}, {"count"}, {"formula"}, {"plot", "--to", "svg"}, {"contains", "--point", "1,2,3"}, {"build"},
	}}
}

// hunt asks every question that applies about seeded short inputs, with everyday constants and with those of 64 bits.
func (b *bench) hunt() {
	b.begin(fmt.Sprintf("Random short inputs of seed %d. These are the runs that take over a second.", b.seed),
		"command", "input", "autohull", "memory")
	h, runs := hunter{Rand: rand.New(rand.NewPCG(b.seed, 0))}, 0
	kinds := []func(hunter) quarry{
		hunter.formula, hunter.formula, hunter.wedge, hunter.program, hunter.polytope, hunter.model,
		hunter.script, hunter.clauses, hunter.automaton, hunter.table,
	}
	for draw := 0; runs < b.draws; draw++ {
		h.constants = [][]string{everyday, huge64}[draw/len(kinds)%2]
		q := kinds[draw%len(kinds)](h)
		for _, question := range q.questions {
			t := trialOf(cliff+cliff/10, nil, slices.Concat(question, []string{"--from", q.format, "-"})...).single(1)
			t.stdin = q.text
			runs++
			if ours := b.ours(t); ours.seconds() > cliff.Seconds() {
				b.add(ours, nil, []string{strings.Join(question, " "), strings.Join(strings.Fields(q.text), " ")}, ours.cells())
			}
		}
	}
	b.aim(1000*len(b.table) <= runs, "999 of 1,000 runs within a second", "%d of %d are not", len(b.table), runs)
}
