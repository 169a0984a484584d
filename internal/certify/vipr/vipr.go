// Package vipr writes the proof of the optimum of a mixed-integer program in the format VIPR 1.0 (Cheung, Gleixner and
// Steffy 2017), for checkers that are not ours.
package vipr

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Program has rows over its variables, of which no other is free.
type Program struct {
	Names     []string
	Vars      []*formula.Var
	Rows      []formula.Constraint
	Objective formula.Term
	Maximize  bool
}

// Write proves that a solution is optimal, or for nil that there is none.
func Write(m *limit.Meter, to io.Writer, p Program, solution []exact.Rat) error {
	if !p.Objective.Const.IsZero() { // which the format leaves to a variable
		v := &formula.Var{ID: math.MaxInt, Real: true}
		p.Names, p.Vars = append(slices.Clip(p.Names), "constant"), append(slices.Clip(p.Vars), v)
		p.Rows = append(slices.Clip(p.Rows), formula.Constraint{Sum: v.Term(), Rel: formula.Equal, Bound: one})
		p.Objective = formula.Term{Monomials: p.Objective.Monomials}.Add(v.Term().Scale(p.Objective.Const))
		if solution != nil {
			solution = append(slices.Clip(solution), one)
		}
	}
	w := newWriter(m, p)
	fmt.Fprintf(&w.text, "VER 1.0\nVAR %d\n%s\n", len(p.Vars), strings.Join(lists.Map(p.Names, word), " "))
	integers := lists.Filter(lists.Indices(len(p.Vars)), func(j int) bool { return !p.Vars[j].Real })
	fmt.Fprintf(&w.text, "INT %d\n%s\n", len(integers), strings.Join(lists.Map(integers, strconv.Itoa), " "))
	goal, sense := formula.Constraint{Sum: p.Objective, Rel: formula.LessEq}, "max"
	if !p.Maximize {
		goal.Rel, sense = formula.GreaterEq, "min"
	}
	fmt.Fprintf(&w.text, "OBJ %s\n%s\n", sense, w.vector(p.Objective))
	w.state(p.Rows)
	if solution == nil {
		goal = formula.Constraint{Rel: formula.GreaterEq, Bound: one}
		w.text.WriteString("RTP infeas\nSOL 0\n")
	} else {
		point := formula.Term{}
		for j, x := range solution {
			goal.Bound = goal.Bound.Add(x.Mul(p.Objective.Coef(p.Vars[j])))
			point.Monomials = append(point.Monomials, formula.Monomial{Var: p.Vars[j], Coef: x})
		}
		fmt.Fprintf(&w.text, "RTP range %v %[1]v\nSOL 1\nbest %s\n", goal.Bound, w.vector(point))
	}
	w.prove(goal)
	_, err := fmt.Fprintf(to, "%sDER %d\n%s", &w.text, w.rows-len(p.Rows), &w.derivations)
	return err
}

var one = exact.NewRat(1)

// word returns a name with no white space, that starts no comment.
func word(name string) string {
	name = strings.Join(strings.Fields(name), "_")
	if name == "" || name[0] == '%' {
		return "_" + name
	}
	return name
}

type writer struct {
	meter             *limit.Meter
	columns           map[*formula.Var]int
	text, derivations bytes.Buffer
	rows              int // so far
	problem           *clausal.Problem
	sources           map[clausal.Lit]source
	translation
}

// A source is the row of the program that gives a literal.
type source struct {
	index int
	formula.Constraint
}

func newWriter(m *limit.Meter, p Program) *writer {
	w := &writer{meter: m, columns: map[*formula.Var]int{}, sources: map[clausal.Lit]source{}}
	for j, v := range p.Vars {
		w.columns[v] = j
	}
	w.problem = &clausal.Problem{Table: clausal.NewTable(lists.Map(p.Vars, func(v *formula.Var) bool { return v.Real }))}
	return w
}

func (w *writer) vector(t formula.Term) string {
	var entries []entry
	for _, m := range t.Monomials {
		entries = append(entries, entry{w.columns[m.Var], m.Coef})
	}
	return vector(entries)
}

// An entry is the coefficient of a column, or the weight of a row.
type entry struct {
	index int
	value exact.Rat
}

// vector returns the text of some entries, with those of one index added up.
func vector(entries []entry) string {
	slices.SortStableFunc(entries, func(x, y entry) int { return x.index - y.index })
	var text []byte
	count, sum := 0, exact.Rat{}
	for i, e := range entries {
		if sum = sum.Add(e.value); i+1 < len(entries) && entries[i+1].index == e.index || sum.IsZero() {
			continue
		}
		text = append(strconv.AppendInt(append(text, ' '), int64(e.index), 10), ' ')
		text, count, sum = append(text, sum.String()...), count+1, exact.Rat{}
	}
	return strconv.Itoa(count) + string(text)
}

var senses = map[formula.Relation]string{formula.LessEq: "L", formula.Equal: "E", formula.GreaterEq: "G"}

func (w *writer) row(c formula.Constraint) string {
	return fmt.Sprintf("%s %v %s", senses[c.Rel], c.Bound, w.vector(c.Sum))
}

// state writes the rows of the program, with the bounds of variables first, and makes them those of the problem.
func (w *writer) state(rows []formula.Constraint) {
	isBound := func(c formula.Constraint) bool { return c.Name == "" && c.Sum.AsVar() != nil }
	bounds := lists.Filter(rows, isBound)
	fmt.Fprintf(&w.text, "CON %d %d\n", len(rows), len(bounds))
	for i, c := range append(bounds, slices.DeleteFunc(slices.Clone(rows), isBound)...) {
		fmt.Fprintf(&w.text, "%s %s\n", word(cmp.Or(c.Name, fmt.Sprint("c", i))), w.row(c))
		for _, rel := range []formula.Relation{formula.LessEq, formula.GreaterEq} {
			if side := (formula.Constraint{Sum: c.Sum, Rel: rel, Bound: c.Bound}); c.Rel&^rel == 0 {
				w.sources[w.lit(side)] = source{i, side}
			}
		}
	}
	delete(w.sources, clausal.True)
	w.rows, w.problem.Given = len(rows), slices.Sorted(maps.Keys(w.sources))
}

// lit returns the literal of an inequality.
func (w *writer) lit(c formula.Constraint) clausal.Lit {
	w.meter.Spend(limit.AtomCost * (1 + len(c.Sum.Monomials)))
	scale := scaleOf(c)
	x := clausal.Inequality{Bound: c.Bound.Mul(scale)}
	for _, m := range c.Sum.Monomials {
		x.Form = append(x.Form, clausal.Term{Column: w.columns[m.Var], Coef: m.Coef.Mul(scale).Num()})
	}
	return w.problem.Atom(x)
}

// scaleOf returns the factor that makes an inequality an upper bound on a form with coprime coefficients.
func scaleOf(c formula.Constraint) exact.Rat {
	scale := one
	if !c.Sum.IsConstant() {
		scale = one.Quo(c.Sum.Content())
	}
	if c.Rel == formula.GreaterEq {
		return scale.Neg()
	}
	return scale
}
