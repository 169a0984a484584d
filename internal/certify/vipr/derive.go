package vipr

import (
	"fmt"
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/certify"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/proof"
)

// A translation turns steps into rows. A literal is a row with the form of its atom, and a clause is a false row that
// rests on the assumption of each literal's negation. But VIPR has cases only on whole forms, and no strict row. So a
// literal on any other form is the head of its clause, which then is that row. The solvers of programs make no clause
// with two such literals, and never resolve on one.
type translation struct {
	log     *proof.Log
	clauses map[proof.Step]clause
	facts   map[clausal.Lit]int // rows
	assumed map[clausal.Lit]int
}

type clause struct {
	row  int
	head clausal.Lit // or False
}

// prove writes derivations, of which the last is the goal.
func (w *writer) prove(goal formula.Constraint) {
	lit := w.lit(goal)
	log, ends := certify.Steps(w.meter, w.problem, lit)
	w.translation = translation{log, map[proof.Step]clause{}, map[clausal.Lit]int{}, map[clausal.Lit]int{}}
	var reason []entry
	if lit != clausal.True {
		for _, s := range log.Needed(ends...) {
			w.translate(s)
		}
		reason = []entry{{w.clauses[ends[0]].row, one}}
	}
	if row, isFact := w.facts[lit]; isFact {
		reason = []entry{{row, signOf(lit).Quo(scaleOf(goal))}}
	}
	w.derive(w.row(goal), "lin "+vector(reason))
}

func signOf(l clausal.Lit) exact.Rat { return exact.NewRat(l / l.Symbol()) }

// derive writes a row with its reason, and returns its index.
func (w *writer) derive(row, reason string) int {
	w.meter.Spend(len(row) + len(reason))
	fmt.Fprintf(&w.derivations, "d%d %s { %s } -1\n", w.rows, row, reason)
	w.rows++
	return w.rows - 1
}

// rowOf returns the text of a literal.
func (w *writer) rowOf(l clausal.Lit) string {
	if l == clausal.False {
		return "L -1 0"
	}
	return w.bounding(l, w.log.Meaning(l).Bound)
}

// bounding returns that of a literal with another bound on the form times its sign.
func (w *writer) bounding(l clausal.Lit, bound exact.Rat) string {
	sense := "L"
	if l < 0 {
		sense = "G"
	}
	form := lists.Map(w.log.Meaning(l).Form, func(t clausal.Term) entry { return entry{t.Column, t.Coef.Rat()} })
	return fmt.Sprintf("%s %v %s", sense, bound.Mul(signOf(l)), vector(form))
}

func (w *writer) assume(l clausal.Lit) int {
	if _, isKnown := w.assumed[l]; !isKnown {
		w.assumed[l] = w.derive(w.rowOf(l), "asm")
	}
	return w.assumed[l]
}

func (w *writer) translate(s proof.Step) {
	e := w.log.Entry(s)
	var c clause
	switch e.Rule {
	case clausal.Given:
		c = w.given(e.Lits[0])
	case clausal.Sum:
		c = w.sum(e)
	case clausal.Chain:
		c = w.chain(e)
	default: // that True holds
		return
	}
	if _, isDenied := w.facts[-c.head]; isDenied {
		reason := []entry{{c.row, signOf(c.head)}, {w.facts[-c.head], signOf(-c.head)}}
		c = clause{w.derive(w.rowOf(clausal.False), "lin "+vector(reason)), clausal.False}
	}
	if w.clauses[s] = c; len(e.Clause) == 1 && w.log.Fact(e.Clause[0]) == s {
		if l := e.Clause[0]; c.head != l {
			c = w.either(l, clause{w.assume(l), l}, c)
		}
		w.facts[e.Clause[0]] = c.row
	}
}

// given scales a row of the program, and rounds it.
func (w *writer) given(l clausal.Lit) clause {
	from := w.sources[l]
	if l == clausal.False {
		return clause{from.index, l}
	}
	scale := scaleOf(from.Constraint)
	bound := from.Bound.Mul(scale)
	row := w.derive(w.bounding(l, bound), "lin "+vector([]entry{{from.index, scale.Mul(signOf(l))}}))
	if bound.Cmp(w.log.Meaning(l).Bound) != 0 {
		row = w.derive(w.rowOf(l), "rnd "+vector([]entry{{row, one}}))
	}
	return clause{row, l}
}

func (w *writer) sum(e *proof.Entry) clause {
	var reason []entry
	head, scale := clausal.False, exact.Rat{}
	for i, l := range e.Lits {
		weight := e.Weights[i].Rat().Mul(signOf(l))
		switch row, isFact := w.facts[l]; {
		case isFact:
			reason = append(reason, entry{row, weight})
		case w.log.Symbols[l.Symbol()].IsWhole:
			reason = append(reason, entry{w.assume(l), weight})
		default:
			head, scale = -l, scale.Sub(weight)
		}
	}
	for i := 0; i < len(reason) && head != clausal.False; i++ {
		reason[i].value = reason[i].value.Quo(scale)
	}
	return clause{w.derive(w.rowOf(head), "lin "+vector(reason)), head}
}

// either joins a clause that may assume a literal to one that may assume its negation.
func (w *writer) either(l clausal.Lit, ifSo, ifNot clause) clause {
	head := ifSo.head
	if head == clausal.False {
		head = ifNot.head
	}
	reason := fmt.Sprintf("uns %d %d %d %d", ifSo.row, w.assume(l), ifNot.row, w.assume(-l))
	return clause{w.derive(w.rowOf(head), reason), head}
}

// chain follows the hints forwards, and then resolves from the last to the first.
func (w *writer) chain(e *proof.Entry) clause {
	isTrue := lists.Set(clausal.Negated(e.Clause))
	var reasons []clause
	var implied []clausal.Lit
	var used []proof.Step
	for _, hint := range e.Hints {
		open := lists.Filter(w.log.Entry(hint).Clause, func(l clausal.Lit) bool {
			_, isDenied := w.facts[-l]
			return !isDenied && !isTrue[-l]
		})
		if len(open) > 1 || len(open) == 1 && isTrue[open[0]] {
			continue
		}
		if reasons, used = append(reasons, w.settled(hint)), append(used, hint); len(open) == 0 {
			break
		}
		isTrue[open[0]], implied = true, append(implied, open[0])
	}
	c := reasons[len(implied)]
	has := lists.Set(w.log.Entry(used[len(implied)]).Clause)
	for i, l := range slices.Backward(implied) {
		if has[-l] {
			c = w.either(l, c, reasons[i])
			maps.Copy(has, lists.Set(w.log.Entry(used[i]).Clause))
		}
	}
	return c
}

// settled returns the clause of a step without the assumptions that have become facts since.
func (w *writer) settled(s proof.Step) clause {
	c := w.clauses[s]
	for _, l := range w.log.Entry(s).Clause {
		if row, isDenied := w.facts[-l]; isDenied && l != c.head {
			reason := []entry{{row, signOf(-l)}, {w.assume(l), signOf(l)}}
			c = w.either(-l, c, clause{w.derive(w.rowOf(clausal.False), "lin "+vector(reason)), clausal.False})
		}
	}
	return c
}
