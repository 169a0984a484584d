package pieces

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/convex"
	"github.com/autohull/autohull/internal/reach/flow"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// A loop that ends within shortLoop turns is taken turn by turn, so that a cycle around it can be accelerated.
	shortLoop = 16
	// A piece has at most mostCounts, and is tried as the end of mostCycles, the shortest first.
	mostCounts, mostCycles = 6, 3
)

// accelerate looks for a cycle that ends with some states, with which a piece would begin. If it finds one, it adds
// what any number of turns lead to, and reports so.
func (e *Explorer) accelerate(p *Piece, entry *convex.Span) bool {
	body, tries := []flow.Jump{p.jump}, 0
	for start := p.before; start.before != nil && start.loop == nil && tries < mostCycles; start = start.before {
		e.meter.Spend(limit.ItemCost + len(body))
		legs := start.jump.Legs()
		if body = append(legs[1:], body...); start.jump == p.jump && start.Counts < mostCounts {
			if tries++; e.repeat(start, body, entry) {
				return true
			}
		}
		body = append(legs[:1:1], body...)
	}
	return false
}

// repeat adds what the turns of a cycle lead to from the beginning of a piece, given what one turn does.
func (e *Explorer) repeat(start *Piece, body []flow.Jump, turned *convex.Span) bool {
	m, counts := e.meter, start.Counts
	states := func(x *convex.Span) *convex.Span { return x.Onto(convex.Range(x.Length-1-start.Place.Dim, x.Length-1)) }
	loop := flow.NewLoop(m, body, states(start.entry).Joined(states(turned)).Set(m).Flat)
	if loop == nil {
		return false
	}
	p := &Piece{Counts: counts, Place: start.Place, before: start.before, jump: start.jump, loop: loop}
	if loop.IsCounted {
		p.Counts++
	}
	entry := loop.Carrying(counts).Post(m, start.entry.Set(m), e.within(p.Place, p.Counts))
	if entry == nil {
		return false
	}
	if loop.IsCounted {
		set, count := entry.Set(m), exact.Unit(entry.Length, counts)
		if (convex.Rows{Closed: []exact.Vec{count.Linear().With(exact.NewInt(-shortLoop))}}).Holds(m, entry) {
			return false
		}
		if set.Includes(m, entry.Swept(nil, []exact.Vec{count})) { // more turns can do the same, so any number will do
			entry = entry.Onto(slices.Delete(lists.Indices(set.Dim()), counts, counts+1))
			p.Counts--
		}
	}
	if e.isKnown(p, entry) {
		return false
	}
	e.add(p, entry)
	return true
}

// withFewerCounts returns some states without each count whose least whole value gives them all, as after a loop that
// has run to its end, and the number of those that are left.
func withFewerCounts(m *limit.Meter, x *convex.Span, counts int) (*convex.Span, int) {
	for i := counts - 1; i >= 0; i-- {
		count, others := exact.Unit(x.Length, i), slices.Delete(lists.Indices(x.Length-1), i, i+1)
		most, _, isBounded := x.Most(count.Neg(), false)
		if !isBounded {
			continue
		}
		least := x.Set(m).Cut(m, convex.Rows{Equal: []exact.Vec{count.Linear().With(most.Floor())}})
		if least != nil && least.Span().Onto(others).Set(m).Includes(m, x.Onto(others)) {
			x, counts = x.Onto(others), counts-1
		}
	}
	return x, counts
}

// A cover compares states with unions of pieces that count, by search.
type cover struct {
	simplifier *simplify.Simplifier
	vars       []*formula.Var
}

// covers reports whether some pieces, together have all of some states. It errs towards no if nothing counts.
func (c *cover) covers(m *limit.Meter, pieces []*Piece, x *convex.Span, counts int) bool {
	box := x.Box(m, x.Length-1-counts)
	m.Spend(len(pieces))
	pieces = lists.Filter(pieces, func(p *Piece) bool { return p.box.MayMeet(box) })
	if counts == 0 && !slices.ContainsFunc(pieces, func(p *Piece) bool { return p.loop != nil || p.Counts > 0 }) {
		return false
	}
	if c.simplifier == nil {
		c.simplifier = simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
	}
	s, dim := c.simplifier, x.Length-1-counts
	for len(c.vars) < dim {
		c.vars = append(c.vars, s.NewVar(true))
	}
	state := formula.Terms(c.vars[:dim])
	conjuncts := []*formula.Formula{x.Set(m).Rows().On(s.Builder, append(formula.Terms(s.NewIntegers(counts)), state...))}
	for _, p := range pieces {
		if p.members == nil {
			p.members = symbolic.Eliminate(s, s.Formula(p.On(s.Builder, state)))
		}
		conjuncts = append(conjuncts, s.Not(p.members))
	}
	return search.New(s, simplify.Problem{Formula: s.Formula(s.Lower(s.And(conjuncts...)))}).Satisfy(m) == nil
}
