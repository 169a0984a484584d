package flow

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Loop is some turns of a cycle, all of which add the same (after Boigelot and Herbreteau 2006). It joins only states
// that a run joins.
type Loop struct {
	Body []Jump
	// Relation leads to the number of turns and then the state, if the loop IsCounted, and otherwise to the state alone.
	// That number is its first input, and is whole.
	*convex.Relation
	IsCounted bool

	turn convex.Rows // on a state and what one turn adds to it
}

// Pairs returns the states that satisfy some equalities, each followed by one that a cycle leads to, or nil for none.
func Pairs(m *limit.Meter, body []Jump, equalities []exact.Vec) *convex.Set {
	at := body[len(body)-1].To
	start := convex.Whole(at.Dim).Cut(m, at.Invariant.And(convex.Rows{Equal: equalities}))
	pairs := start.Span().Image(m, convex.Selection(at.Dim, slices.Repeat(lists.Indices(at.Dim), 2))).Set(m)
	for _, leg := range body {
		image := leg.Carrying(at.Dim).Post(m, pairs, leg.To.Invariant.Inserted(0, at.Dim))
		if image == nil {
			return nil
		}
		pairs = image.Set(m)
	}
	return pairs
}

// NewLoop returns the loop of a cycle for the states that satisfy some equalities, or nil if it finds none.
//
// Mostly a turn can add any of a convex set D to any of a convex set of states, as long as it stays among them. Then k
// turns add any of kD, which is linear in k.
func NewLoop(m *limit.Meter, body []Jump, equalities []exact.Vec) *Loop {
	at := body[len(body)-1].To
	n, one := at.Dim, exact.NewInt(1)
	first, second := convex.Range(0, n), convex.Range(n, 2*n)
	pairs := Pairs(m, body, equalities)
	if pairs == nil {
		return nil
	}
	states := pairs.Span().Onto(first).Set(m).Cut(m, pairs.Span().Onto(second).Set(m).Rows())
	if states == nil {
		return nil
	}
	// From here on a pair is a state and what is added to it.
	sum := convex.Selection(2*n, slices.Concat(first, second))
	for i := range n {
		sum[n+i][i] = one
	}
	l := &Loop{Body: body, turn: pairs.Rows().Before(sum)}
	among := ends(states.Rows(), sum)
	turns := convex.Whole(2*n).Cut(m, l.turn.And(among))
	if turns == nil {
		return nil
	}
	steps := turns.Span().Onto(second).Set(m)
	if slices.ContainsFunc(at.Whole, func(i int) bool { return !isFixed(steps, i) }) {
		return nil
	}
	update := slices.Concat(sum[n:2*n], sum[2*n:])
	product := convex.Whole(2*n).Cut(m, among.And(steps.Rows().Inserted(0, n)))
	if l.IsCounted = l.turn.Holds(m, product.Span()); !l.IsCounted {
		return l.creeping(m, states, sum, update)
	}
	guard := among.Inserted(n, 1).And(steps.Rows().Map(func(row exact.Vec) exact.Vec {
		return slices.Concat(make(exact.Vec, n), exact.Vec{row.Last()}, row.Linear(), make(exact.Vec, 1))
	}))
	count := exact.Unit(2*n+2, n)
	guard.Require(count.Linear().With(one.Neg()), formula.GreaterEq)
	update = append(polyhedron.Map{count}, convex.Rows{Equal: update}.Inserted(n, 1).Equal...)
	l.Relation = &convex.Relation{From: n, Inputs: 1 + n, Guard: guard, Update: update}
	return l
}

// ends returns the rows that a state satisfies some, and does so again once something has been added.
func ends(rows convex.Rows, sum polyhedron.Map) convex.Rows {
	n := len(sum) / 2
	return rows.Inserted(n, n).And(rows.Inserted(0, n).Before(sum))
}

// isFixed reports whether a column has one value in a set, which is whole.
func isFixed(s *convex.Set, column int) bool {
	point := s.Rays[slices.IndexFunc(s.Rays, polyhedron.IsPoint)]
	value := point[column].Over(point.Last())
	row := exact.Unit(s.Dim(), column).With(value.Num().Neg())
	return value.IsInt() && convex.Rows{Equal: []exact.Vec{row}}.Holds(limit.None(), s.Span())
}

// creeping is for a cycle that may add nothing, and whose greatest step depends on the state, as on a parameter.
// Along a segment on which that step is never 0, enough small turns go all the way. It returns l with that relation,
// or nil.
func (l *Loop) creeping(m *limit.Meter, states *convex.Set, sum, update polyhedron.Map) *Loop {
	n := states.Dim()
	atRest := func(row exact.Vec) exact.Vec { return row[:n:n].With(row.Last()) }
	along := func(row exact.Vec) exact.Vec {
		return slices.Concat(make(exact.Vec, n), row[n:2*n], make(exact.Vec, 1))
	}
	if states = states.Cut(m, l.turn.Map(atRest)); states == nil {
		return nil
	}
	guard := ends(states.Rows(), sum).And(convex.Rows{Equal: lists.Map(l.turn.Equal, along)})
	segments := convex.Whole(2*n).Cut(m, guard).Span()
	for _, row := range l.turn.Closed {
		switch {
		case convex.Rows{Closed: []exact.Vec{row}}.Holds(m, segments):
		case convex.Rows{Equal: []exact.Vec{atRest(row)}}.Holds(m, states.Span()):
			guard = guard.And(convex.Rows{Closed: []exact.Vec{along(row)}})
		default:
			guard = guard.And(ends(convex.Rows{Strict: []exact.Vec{atRest(row)}}, sum))
		}
	}
	for _, i := range l.Body[len(l.Body)-1].To.Whole {
		guard = guard.And(convex.Rows{Equal: []exact.Vec{exact.Unit(2*n+1, n+i)}})
	}
	l.Relation = &convex.Relation{From: n, Inputs: n, Guard: guard, Update: update}
	return l
}

// fewTurns returns a number of equal turns in which a loop that creeps leads from one state to another.
func (l *Loop) fewTurns(m *limit.Meter, from, to []exact.Rat) exact.Int {
	for k := exact.NewInt(1); ; k = k.Add(k) {
		m.Spend(limit.RationalCost * len(from) * (1 + k.BitLen()/64))
		step, last := make([]exact.Rat, len(from)), make([]exact.Rat, len(from))
		for i := range from {
			step[i] = to[i].Sub(from[i]).Quo(k.Rat())
			last[i] = to[i].Sub(step[i])
		}
		turns := func(at []exact.Rat) bool { return l.turn.Hold(exact.Homogeneous(slices.Concat(at, step))) }
		if turns(from) && turns(last) {
			return k
		}
	}
}
