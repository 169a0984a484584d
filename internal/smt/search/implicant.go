package search

import (
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An implicant is some true literals that imply the formula by themselves. It is as a rule
// much larger than the polyhedron of all the atoms that an assignment decides.
type implicant struct {
	bounds     []cdcl.Lit // atoms, in order
	quantified []cdcl.Lit // universal quantifiers, which nothing has checked yet
	has        []bool     // by column: it is plain, and a bound or the objective depends on it
	width      int        // the number of those
}

// implicant returns the implicant of the current assignment, in which the assumptions of a question hold too.
// Of a convex formula it returns the one implicant, whatever is assigned.
func (o *Oracle) implicant(q *question) *implicant {
	c := &implicant{has: make([]bool, len(o.columns))}
	isTaken := make([]bool, 2*len(o.atoms))
	var take func(l cdcl.Lit)
	takeOne := func(clause []cdcl.Lit) {
		o.sat.Meter.Spend(1 + len(clause))
		if !slices.ContainsFunc(clause, func(l cdcl.Lit) bool { return isTaken[l] }) {
			take(o.witness(clause))
		}
	}
	take = func(l cdcl.Lit) {
		if isTaken[l] || l == cdcl.True {
			return
		}
		isTaken[l] = true
		if v, _, _ := o.meaning(l); v != none {
			c.bounds = append(c.bounds, l)
			c.include(o.formOf(v))
			return
		}
		switch g := o.gates[l]; g.kind {
		case formula.And:
			for _, arg := range g.args {
				take(arg)
			}
		case formula.Or:
			takeOne(g.args)
		case formula.Exists:
			c.quantified = append(c.quantified, l)
		}
	}
	for _, l := range q.given {
		take(l)
	}
	for _, clause := range o.required {
		if len(clause) == 1 {
			take(clause[0])
		}
	}
	for _, clause := range o.required {
		takeOne(clause)
	}
	c.include(q.objective)
	slices.Sort(c.bounds)
	return c
}

// witness returns the true literal of a clause that restricts the columns least, as far as one can tell at a glance.
func (o *Oracle) witness(clause []cdcl.Lit) cdcl.Lit {
	const atom, gate, quantifier, unmet = 1, 2, 3, 4 // from the least restrictive
	best, least := clause[0], unmet
	for _, l := range clause {
		if !o.sat.IsTrue(l) {
			continue
		}
		weight := gate
		switch v, _, _ := o.meaning(l); {
		case l == cdcl.True || v != none && (o.columns[v].isAsleep || o.sat.IsFact(l)):
			return l
		case v != none:
			weight = atom
		case o.gates[l].kind == formula.Truth:
			return l
		case o.gates[l].kind == formula.Exists:
			weight = quantifier
		}
		if weight < least {
			best, least = l, weight
		}
	}
	return best
}

func (c *implicant) include(form []simplex.Term) {
	for _, t := range form {
		if !c.has[t.Var] {
			c.has[t.Var] = true
			c.width++
		}
	}
}

// formOf returns a column as a form of plain ones.
func (t *theory) formOf(v simplex.Var) []simplex.Term {
	if form := t.columns[v].form; form != nil {
		return form
	}
	return t.columns[v].self[:]
}

// A solution is a point whose members are those at each δ up to a step, and perhaps a ray from there.
type solution struct {
	point     []simplex.Value // by column, of the plain ones
	step      exact.Rat
	ray       simplex.Ray
	implicant *implicant
}

// fractional returns the integer columns of an implicant whose current values are not whole.
func (o *Oracle) fractional(c *implicant) (columns []simplex.Var) {
	o.sat.Meter.Spend(len(c.has))
	for v, has := range c.has {
		if has && o.columns[v].isInteger && !o.value(simplex.Var(v)).IsWhole() {
			columns = append(columns, simplex.Var(v))
		}
	}
	return columns
}

// point returns the current values. The integer columns that an implicant leaves free are rounded.
func (o *Oracle) point(c *implicant) []simplex.Value {
	o.sat.Meter.Spend(2 * len(c.has))
	point := make([]simplex.Value, len(c.has))
	for v, has := range c.has {
		switch x := o.value(simplex.Var(v)); {
		case o.columns[v].form != nil:
		case !has && o.columns[v].isInteger:
			point[v].Real = x.Floor().Rat()
		default:
			point[v] = *x
		}
	}
	return point
}

// solution returns that of a point in an implicant. Its step is the greatest power of 1/2 at which the bounds hold.
func (o *Oracle) solution(c *implicant, point []simplex.Value, ray simplex.Ray) *solution {
	s := &solution{point: point, ray: ray, implicant: c}
	if !slices.ContainsFunc(point, func(x simplex.Value) bool { return !x.Delta.IsZero() }) {
		return s
	}
	parts := exact.NewInt(2)
	for _, l := range c.bounds {
		v, side, bound := o.meaning(l)
		o.sat.Meter.Spend(limit.RationalCost * len(o.formOf(v)))
		x := program.At(o.formOf(v), point)
		if excess := x.Delta.Sub(bound.Delta); excess.Sign() == side.Sign() && x.Real.Cmp(bound.Real) != 0 {
			if least := excess.Quo(bound.Real.Sub(x.Real)).Ceil(); least.Cmp(parts) > 0 {
				parts = exact.NewInt(2).Pow(least.Sub(exact.NewInt(1)).BitLen())
			}
		}
	}
	s.step = exact.NewInt(1).Over(parts)
	return s
}

// limit returns the value of a column as δ tends to 0.
func (s *solution) limit(v simplex.Var) exact.Rat { return s.point[v].Real }

// member returns the value of a column when δ is the step.
func (s *solution) member(v simplex.Var) exact.Rat {
	if int(v) >= len(s.point) { // the column has been made since
		return exact.Rat{}
	}
	return s.point[v].Real.Add(s.point[v].Delta.Mul(s.step))
}

// directions returns the ray's entry for each column.
func (s *solution) directions() []exact.Rat {
	entries := make([]exact.Rat, len(s.point))
	for _, t := range s.ray {
		entries[t.Var] = t.Coef.Rat()
	}
	return entries
}
