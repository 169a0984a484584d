package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/project"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

var optimizing = limit.Phase{Name: "optimizing by the parameters", Unit: "pieces"}

// A goal is a term to minimize, as a positive multiple of an unknown, plus a term of parameters.
type goal struct {
	v      *formula.Var
	factor exact.Rat
	rest   formula.Term
}

// An optimizer finds the least values of some goals, in lexicographic order.
type optimizer struct {
	Problem // whose formula has no quantifier, and defines the goals
	vars    scope
	goals   []goal
}

func (p Problem) newOptimizer(terms []formula.Term) *optimizer {
	p.Meter.Enter(&optimizing)
	o := &optimizer{Problem: p}
	unknowns, conjuncts := scope(nil).with(p.Unknowns...), []*formula.Formula{p.Formula}
	for _, t := range terms {
		own := unknowns.part(t)
		g := goal{v: own.AsVar(), factor: exact.NewRat(1), rest: t.Sub(own)}
		if g.v == nil || g.v.Def != nil {
			if !own.IsConstant() {
				g.factor = own.Content()
			}
			g.v = p.NewVar(own.HasReal())
			conjuncts = append(conjuncts, p.Compare(g.v.Term().Scale(g.factor), formula.Equal, own))
		}
		o.goals, o.vars = append(o.goals, g), o.vars.with(g.v)
	}
	made, matrix := symbolic.Opened(p.Simplifier, p.And(conjuncts...))
	o.vars, o.Formula = o.vars.with(made...).with(unknowns...), matrix
	return o
}

// finished returns pieces of the values of the goals' unknowns as short pieces of those of their terms.
func (o *optimizer) finished(pieces []quasi.Piece) []quasi.Piece {
	var plain []quasi.Piece
	for _, piece := range pieces {
		values := slices.Clone(piece.Values)
		for i, g := range o.goals[:len(values)] {
			values[i] = values[i].Scale(g.factor).Add(g.rest)
		}
		piece.Values = values
		plain = o.appendUnconditional(plain, piece)
	}
	return o.merged(plain)
}

// appendUnconditional appends a piece as some that have no conditional.
func (o *optimizer) appendUnconditional(z []quasi.Piece, piece quasi.Piece) []quasi.Piece {
	for _, t := range piece.Values {
		v := conditional(o.Sign(t, formula.Equal))
		if v == nil {
			continue
		}
		branch := func(condition *formula.Formula, value formula.Term) quasi.Piece {
			values := lists.Map(piece.Values, o.NewReplacer(map[*formula.Var]formula.Term{v: value}).Term)
			return quasi.Piece{Where: o.And(piece.Where, condition), Status: piece.Status, Values: values}
		}
		z = o.appendUnconditional(z, branch(v.Def.If, v.Def.Then))
		return o.appendUnconditional(z, branch(o.Not(v.Def.If), v.Def.Else))
	}
	piece.Where = o.plainly(o.unconditional(piece.Where))
	return append(z, piece)
}

// LeastByProjection returns the pieces of the least values of some terms, in lexicographic order.
func (p Problem) LeastByProjection(terms []formula.Term) []quasi.Piece {
	o := p.newOptimizer(terms)
	if len(terms) == 0 {
		return o.finished([]quasi.Piece{{Where: o.eliminated(o.vars, o.Formula), Status: quasi.Attained}})
	}
	return o.finished(o.descend(o.Formula, quasi.Piece{Where: p.True, Status: quasi.Attained}))
}

// descend extends a piece, under which a formula has fixed the earlier goals, by the others.
//
// A solution that no candidate so far is as good as gives a new one, by a projection. There are finitely many of
// those. When no such solution is left, the best candidate that applies is the optimum.
func (o *optimizer) descend(f *formula.Formula, known quasi.Piece) (z []quasi.Piece) {
	if known.Status != quasi.Attained || len(known.Values) == len(o.goals) {
		return []quasi.Piece{known}
	}
	y := o.goals[len(known.Values)].v
	oracle := search.New(o.Simplifier, simplify.Problem{Formula: o.And(f, known.Where)})
	var candidates [][]quasi.Piece
	var better []*formula.Formula
	for model := oracle.Satisfy(o.Meter); model != nil; model = oracle.Satisfy(o.Meter, better...) {
		d := project.Descend(o.Builder, o.vars, y, f, model)
		both := o.And(known.Where, o.plainly(d.Where))
		c := quasi.Piece{Where: both, Status: quasi.Attained, Values: []formula.Term{d.Value}}
		switch {
		case d.IsUnbounded:
			c.Status, c.Values = quasi.Unbounded, nil
		case d.IsApproached:
			c.Status = quasi.Approached
		case !y.Real:
			c.Values[0] = quasi.Floor(o.Builder, d.Value) // which is whole there, but may not look so
		}
		solution := quasi.Piece{Status: quasi.Attained, Values: []formula.Term{y.Term()}}
		candidates = append(candidates, []quasi.Piece{c})
		better = append(better, o.Or(o.Not(d.Where), o.precedes(solution, c, false)))
		o.Meter.Count(len(candidates))
	}
	for _, piece := range o.merged(o.best(candidates)) {
		rest := f
		if piece.Status == quasi.Attained {
			rest = o.And(f, o.Compare(y.Term(), formula.Equal, piece.Values[0]))
		}
		piece.Values = slices.Concat(known.Values, piece.Values)
		z = append(z, o.descend(rest, piece)...)
	}
	return z
}

// precedes returns "the values of x are less than those of y", and for a tie what it is told.
func (p Problem) precedes(x, y quasi.Piece, winsTie bool) *formula.Formula {
	// After its values, what is unbounded goes on below every value, and what is approached above.
	shared := min(len(x.Values), len(y.Values))
	next := func(piece quasi.Piece) int {
		if len(piece.Values) > shared {
			return 0
		}
		return map[quasi.Status]int{quasi.Unbounded: -1, quasi.Approached: 1}[piece.Status]
	}
	rel := formula.Less
	if next(x) < next(y) || next(x) == next(y) && winsTie {
		rel = formula.LessEq
	}
	return p.plainly(p.Precedes(x.Values[:shared], rel, y.Values[:shared]))
}

// best returns disjoint pieces of the least of some functions, each of which has disjoint pieces.
func (p Problem) best(functions [][]quasi.Piece) (z []quasi.Piece) {
	for i, own := range functions {
		for _, piece := range own {
			conjuncts, probe := []*formula.Formula{piece.Where}, p.newProbe()
			for k, others := range functions {
				for j := 0; j < len(others) && k != i; j++ {
					loses := p.And(others[j].Where, p.precedes(others[j], piece, k < i))
					if !probe.isEmpty(append(conjuncts, loses)...) {
						conjuncts = append(conjuncts, p.Not(loses))
					}
				}
			}
			piece.Where = p.And(conjuncts...)
			z = append(z, piece)
		}
	}
	return z
}
