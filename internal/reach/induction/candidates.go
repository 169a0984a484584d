package induction

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton/compile"
	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/task/limit"
)

// A piece is one disjunct of an invariant: a cell of a location, with the candidates that are left for its states.
type piece struct {
	cell        cell.Cell // of inequalities
	isEmpty     bool      // the candidate that it has no state
	bounds      []bound   // by direction, the strongest first
	congruences []affine.Congruence

	isHullEmpty bool // its whole location was guessed to have no state
	losesHull   bool // a constraint of the hull of its location has been dropped
}

type bound struct {
	row    exact.Vec
	isHull bool
	raised int // how often it has been weakened to let a state in
}

// A partition says which predicates cut the states of a location into cells, for as long as those are few.
type partition uint8

const (
	noCells     partition = iota
	byGuards              // and then by the tests for bad states
	byBadStates           // and then by the guards
)

const (
	mostCells      = 12  // of a location, as a transition is tried between each two
	mostPredicates = 100 // as each takes two linear programs in each cell
	// Up to so many variables, their differences get bounds, and their sums. Each direction takes a sweep.
	differencesUpTo, sumsUpTo = 16, 6
)

var one = exact.NewInt(1)

// opposite returns the inequality that holds on the integers where one fails.
func opposite(row exact.Vec) exact.Vec { return row.Linear().Neg().With(one.Sub(row.Last())) }

// through returns the bound in a direction on which a whole point lies.
func through(direction, point exact.Vec) exact.Vec {
	return direction.With(polyhedron.Height(direction, point).Num().Neg())
}

// guess returns the pieces that the states of a location suggest.
func (v *Invariant) guess(m *limit.Meter, location int, states *dfa.DFA, cut partition) (pieces []*piece) {
	whole := v.candidates(m, location, states, false)
	if v.hulls != nil {
		var facets []bound
		for _, row := range v.hulls[location].Constraints() {
			facets = append(facets, bound{row: row, isHull: true})
		}
		whole.bounds = append(facets, whole.bounds...)
	}
	whole.tidy()
	whole.isHullEmpty = whole.isEmpty
	if cut == noCells {
		return []*piece{whole}
	}
	for _, c := range v.cells(m, location, cut) {
		b := formula.NewBuilder(m)
		vars := b.NewIntegers(c.Dim)
		within := compile.Restrict(m, states, vars, b.InCell(c, formula.Terms(vars)).Parts(formula.And)...)
		p := v.candidates(m, location, within, v.hulls != nil)
		p.cell = *c
		p.bounds = slices.Concat(whole.bounds, p.bounds)
		p.congruences = slices.Concat(whole.congruences, p.congruences)
		p.isHullEmpty = whole.isEmpty
		p.tidy()
		pieces = append(pieces, p)
	}
	return pieces
}

// predicates returns the first few inequalities on the state alone that the transitions from a location have, and
// then those that the transitions after them have on variables that are kept.
func (v *Invariant) predicates(m *limit.Meter, location int, order partition) (rows []exact.Vec) {
	seen := map[string]bool{}
	add := func(t *transition.Transition, isKept func(i int) bool) {
		for _, row := range t.Halves() {
			m.Spend(len(row))
			own, isOwn := make(exact.Vec, v.system.Dim(location)).With(row.Last()), true
			for i, a := range row.Linear() {
				if i < t.Parameters && isKept(i) {
					own[i] = a
				} else {
					isOwn = isOwn && a.IsZero()
				}
			}
			if isOwn && !seen[own.Key()] && len(rows) < mostPredicates {
				rows = append(rows, own)
				seen[own.Key()], seen[opposite(own).Key()] = true, true
			}
		}
	}
	from := func(location int) []*transition.Transition {
		all := slices.Collect(transition.Leaving(location, v.system.Transitions))
		bad := slices.DeleteFunc(slices.Clone(all), func(t *transition.Transition) bool { return t.To != model.Outside })
		others := slices.DeleteFunc(all, func(t *transition.Transition) bool { return t.To == model.Outside })
		if order == byBadStates {
			return append(bad, others...)
		}
		return append(others, bad...)
	}
	followed := map[int]bool{location: true, model.Outside: true}
	for _, t := range from(location) {
		add(t, func(int) bool { return true })
	}
	for _, t := range from(location) {
		if !followed[t.To] {
			followed[t.To] = true
			for _, next := range from(t.To) {
				add(next, t.Keeps)
			}
		}
	}
	return rows
}

// cells returns a partition of the states of a location.
func (v *Invariant) cells(m *limit.Meter, location int, order partition) []*cell.Cell {
	cells := []*cell.Cell{{Dim: v.system.Dim(location)}}
	for _, row := range v.predicates(m, location, order) {
		var finer []*cell.Cell
		for _, c := range cells {
			inside, outside := c.Clone(), c.Clone()
			inside.Append(row, cell.LessEq)
			outside.Append(opposite(row), cell.LessEq)
			if transition.IsFeasible(m, inside) && transition.IsFeasible(m, outside) {
				finer = append(finer, inside, outside)
			} else {
				finer = append(finer, c)
			}
		}
		if len(finer) <= mostCells {
			cells = finer
		}
	}
	return cells
}

// directions returns those in which states get a bound, on some of their variables,
// and the rows that such a bound may be weakened to.
func (v *Invariant) directions(m *limit.Meter, location int, columns []int) (directions, thresholds []exact.Vec) {
	dim := len(columns)
	for i := range dim {
		directions = append(directions, exact.Unit(dim, i))
		for j := 0; j < i && dim <= differencesUpTo; j++ {
			directions = append(directions, exact.Unit(dim, i).Minus(one, exact.Unit(dim, j)))
			if dim <= sumsUpTo {
				directions = append(directions, exact.Unit(dim, i).Minus(one.Neg(), exact.Unit(dim, j)))
			}
		}
	}
	for _, predicate := range v.predicates(m, location, byGuards) {
		own := cell.Select(predicate, columns)
		if spread(own, columns, len(predicate)-1).Cmp(predicate) != 0 {
			continue
		}
		directions = append(directions, own.Linear())
		for _, row := range []exact.Vec{own, opposite(own)} {
			thresholds = append(thresholds, row, row.Linear().With(row.Last().Sub(one)))
		}
	}
	directions = append(directions, cell.Negated(directions)...)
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

// candidates returns a piece for some of the states of a location, with the facets of their hull if those are wanted.
// A variable that has no track is free, and is left out of the work.
func (v *Invariant) candidates(m *limit.Meter, location int, states *dfa.DFA, hasFacets bool) *piece {
	var columns []int
	for _, track := range states.Tracks() {
		columns = append(columns, track.ID)
	}
	if len(columns) == 0 {
		return &piece{isEmpty: states.IsEmpty()}
	}
	p, dim := new(piece), v.system.Dim(location)
	g := states.Graph(m, states.Tracks())
	lattice, oracle := transition.Lattice(m, g), sweep.New(g)
	for _, c := range lattice.Congruences {
		c.Coefficients = spread(c.Coefficients.With(exact.Int{}), columns, dim).Linear()
		p.congruences = append(p.congruences, c)
	}
	rows := slices.Concat(lattice.Equalities, cell.Negated(lattice.Equalities))
	directions, thresholds := v.directions(m, location, columns)
	for _, c := range directions {
		furthest := oracle.Furthest(m, c, nil)
		if !polyhedron.IsPoint(furthest) {
			continue
		}
		rows = append(rows, through(c, furthest))
		for _, row := range append(slices.Clip(thresholds), c.With(exact.Int{})) {
			if row.Linear().Cmp(c) == 0 && row.Dot(furthest).Sign() < 0 {
				rows = append(rows, row)
			}
		}
	}
	if hasFacets {
		rows = append(rows, query.Hull(m, g.Dim, oracle).Inequalities...)
	}
	for _, row := range rows {
		p.bounds = append(p.bounds, bound{row: spread(row, columns, dim)})
	}
	return p
}

// tidy sorts the bounds of p, and drops repeats.
func (p *piece) tidy() {
	slices.SortStableFunc(p.bounds, func(x, y bound) int {
		return cmp.Or(x.row.Linear().Cmp(y.row.Linear()), y.row.Last().Cmp(x.row.Last()))
	})
	p.bounds = slices.CompactFunc(p.bounds, func(x, y bound) bool { return x.row.Cmp(y.row) == 0 })
}

// isStrongest reports whether a bound is the first in its direction.
func (p *piece) isStrongest(i int) bool {
	return i == 0 || p.bounds[i].row.Linear().Cmp(p.bounds[i-1].row.Linear()) != 0
}

// rows returns those of the cell, and the strongest bounds but for those that the bounds on single variables imply.
func (p *piece) rows() (rows []exact.Vec) {
	for i, b := range p.bounds {
		if p.isStrongest(i) {
			rows = append(rows, b.row)
		}
	}
	box := cell.BoxOf(rows)
	return slices.Concat(p.cell.Inequalities, slices.DeleteFunc(rows, func(row exact.Vec) bool {
		most, isBounded := box.Highest(row)
		return isBounded && most.Sign() <= 0 && !cell.IsBound(row)
	}))
}

// on returns "these terms are a state of p".
func (p *piece) on(b *formula.Builder, terms []formula.Term) *formula.Formula {
	if p.isEmpty {
		return b.False
	}
	congruences := (&affine.Hull{Congruences: p.congruences}).Atoms(b, terms)
	return b.And(append(congruences, b.InCell(&cell.Cell{Dim: len(terms), Inequalities: p.rows()}, terms))...)
}
