package reach

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An invariant is guessed from the states that are known to be reachable: whatever holds of those, among
// constraints of a few kinds, is a candidate.

// A region is a cell of a location, with the candidates that are left for the states in it.
type region struct {
	cell        []exact.Vec // inequalities
	isEmpty     bool        // the candidate that it has no state
	bounds      []bound     // by direction, the strongest first
	congruences []affine.Congruence

	isHullEmpty bool // its whole location was guessed to have no state
	losesHull   bool // a constraint of the hull of its location has been dropped
}

type bound struct {
	row    exact.Vec
	isHull bool
	raised int // how often it has been weakened to let a state in
}

const (
	pairsUpTo = 16 // variables, for bounds on their differences
	sumsUpTo  = 6  // and on their sums
)

func graphOf(m *limit.Meter, states *dfa.DFA, dim int) *automaton.Graph {
	if dim == 0 {
		return automaton.Constant(states.Base(), !states.IsEmpty())
	}
	tracks := make([]dfa.Track, dim)
	for i := range tracks {
		tracks[i].ID = i
	}
	g := states.Graph(m, tracks)
	g.Linear = true
	return g
}

func latticeOf(m *limit.Meter, g *automaton.Graph) *affine.Hull {
	span := affine.NewSpan(slices.Repeat([]bool{true}, g.Dim))
	switch {
	case g.IsEmpty():
	case g.Dim == 0:
		span.AddMember(nil)
	default:
		span.AddMember(affine.Propagate(m, g, span.AddDifference))
	}
	return span.Hull(m)
}

// directions returns the directions in which states get a bound, on some of their variables,
// and the rows that such a bound may be weakened to.
func (s *system) directions(m *limit.Meter, location int, columns []int) (directions, thresholds []exact.Vec) {
	dim := len(columns)
	for i := range dim {
		directions = append(directions, exact.Unit(dim, i))
		for j := 0; j < i && dim <= pairsUpTo; j++ {
			directions = append(directions, exact.Unit(dim, i).Minus(one, exact.Unit(dim, j)))
			if dim <= sumsUpTo {
				directions = append(directions, exact.Unit(dim, i).Minus(one.Neg(), exact.Unit(dim, j)))
			}
		}
	}
	for _, test := range s.tests(m, location, byGuards) {
		own := exact.Vec(mapped(columns, func(i int) exact.Int { return test[i] })).With(test.Last())
		if spread(own, columns, len(test)-1).Cmp(test) != 0 {
			continue
		}
		directions = append(directions, own.Linear())
		for _, row := range []exact.Vec{own, opposite(own)} {
			thresholds = append(thresholds, row, row.Linear().With(row.Last().Sub(one)))
		}
	}
	directions = append(directions, mapped(directions, exact.Vec.Neg)...)
	slices.SortFunc(directions, exact.Vec.Cmp)
	return slices.CompactFunc(directions, func(x, y exact.Vec) bool { return x.Cmp(y) == 0 }), thresholds
}

// spread returns a homogeneous row on some columns as one on so many.
func spread(row exact.Vec, columns []int, dim int) exact.Vec {
	z := make(exact.Vec, dim).With(row.Last())
	for i, column := range columns {
		z[column] = row[i]
	}
	return z
}

// candidates returns a region for some of the states of a location, with the facets of their hull if those are wanted.
// A variable that has no track is free, and is left out of the work.
func (s *system) candidates(m *limit.Meter, location int, states *dfa.DFA, hasFacets bool) *region {
	columns, dim := mapped(states.Tracks(), func(t dfa.Track) int { return t.ID }), s.Dim(location)
	if len(columns) == 0 {
		return &region{isEmpty: states.IsEmpty()}
	}
	g, r := states.Graph(m, states.Tracks()), new(region)
	lattice, oracle := latticeOf(m, g), sweep.New(g)
	for _, c := range lattice.Congruences {
		c.Coefficients = spread(c.Coefficients.With(exact.Int{}), columns, dim).Linear()
		r.congruences = append(r.congruences, c)
	}
	rows := slices.Concat(lattice.Equalities, mapped(lattice.Equalities, exact.Vec.Neg))
	directions, thresholds := s.directions(m, location, columns)
	for _, c := range directions {
		furthest := oracle.Furthest(m, c, nil)
		if !polyhedron.IsPoint(furthest) {
			continue
		}
		rows = append(rows, c.With(polyhedron.Height(c, furthest).Num().Neg()))
		for _, row := range append(slices.Clip(thresholds), c.With(exact.Int{})) {
			if row.Linear().Cmp(c) == 0 && row.Dot(furthest).Sign() < 0 {
				rows = append(rows, row)
			}
		}
	}
	if hasFacets {
		rows = append(rows, query.Hull(m, g.Dim, oracle).Inequalities...)
	}
	r.bounds = mapped(rows, func(row exact.Vec) bound { return bound{row: spread(row, columns, dim)} })
	return r
}

// tidy sorts the bounds of r, and drops repeats.
func (r *region) tidy() {
	slices.SortStableFunc(r.bounds, func(x, y bound) int {
		return cmp.Or(x.row.Linear().Cmp(y.row.Linear()), y.row.Last().Cmp(x.row.Last()))
	})
	r.bounds = slices.CompactFunc(r.bounds, func(x, y bound) bool { return x.row.Cmp(y.row) == 0 })
}

// within returns the states in a cell.
func within(m *limit.Meter, states *dfa.DFA, cell []exact.Vec, dim int) *dfa.DFA {
	b := formula.NewBuilder(m)
	vars := newVars(b, dim)
	return compile.Restrict(m, states, vars, (&guard{inequalities: cell}).on(b, formula.Terms(vars)).Parts(formula.And)...)
}

// strongest returns the first bound in each direction, but for those that the bounds on single variables imply.
func (r *region) strongest() (rows []exact.Vec) {
	type side struct{ variable, sign int }
	box := map[side]exact.Int{} // the most that a variable, times a sign, can be
	for i, b := range r.bounds {
		if i > 0 && b.row.Linear().Cmp(r.bounds[i-1].row.Linear()) == 0 {
			continue
		}
		rows = append(rows, b.row)
		if k := b.row.Leading(); b.row[k].Abs().IsOne() && b.row.Linear()[k+1:].IsZero() {
			box[side{k, b.row[k].Sign()}] = b.row.Last().Neg()
		}
	}
	return slices.DeleteFunc(rows, func(row exact.Vec) bool {
		most, terms := row.Last(), 0
		for k, a := range row.Linear() {
			end, isBounded := box[side{k, a.Sign()}]
			if !a.IsZero() && !isBounded {
				return false
			}
			most, terms = most.Add(a.Abs().Mul(end)), terms+a.Sign()*a.Sign()
		}
		return terms > 1 && most.Sign() <= 0
	})
}

// on returns "these terms are a state of r".
func (r *region) on(b *formula.Builder, terms []formula.Term) *formula.Formula {
	if r.isEmpty {
		return b.False
	}
	rows := guard{inequalities: slices.Concat(r.cell, r.strongest())}
	return b.And(append((&affine.Hull{Congruences: r.congruences}).Atoms(b, terms), rows.on(b, terms))...)
}
