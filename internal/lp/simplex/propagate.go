package simplex

import (
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// longestPropagated is the length above which a row seldom implies a bound, and gives it a long reason.
const longestPropagated = 64

// A Listener hears of the bounds that rows imply.
type Listener interface {
	// Wants reports whether a bound on one side of v could be news.
	Wants(v Var, side Side) bool
	// Implied hears of a bound that is tighter than the one in force. It may call [Simplex.Because].
	Implied(bound *Implication)
}

// An Implication is a bound on one variable of a row that follows from those on the others.
type Implication struct {
	Var   Var
	Side  Side
	Value Value

	row   int32
	limit Side // the side to which the bounds of the others limit the sum of the row
}

// Propagate looks at the rows whose bounds have tightened since the last call. The values must be within their bounds.
func (s *Simplex[R]) Propagate(l Listener) {
	s.round++
	visit := func(r int32) {
		if s.visited[r] != s.round && len(s.rows[r].entries) <= longestPropagated {
			s.visited[r] = s.round
			s.propagate(r, l)
		}
	}
	for _, v := range s.tightened {
		if r := s.vars[v].row; r != nonbasic && !s.vars[v].isDetached {
			visit(r)
		}
		for _, c := range s.vars[v].column {
			visit(c.row)
		}
	}
	s.tightened = s.tightened[:0]
}

// propagate reads a row as Σ coef·Δx = 0, with the basic variable among the others. If all the terms but
// one can together rise by at most some room, that one can fall by at most as much; and the other way round.
func (s *Simplex[R]) propagate(r int32, l Listener) {
	entries := s.rows[r].entries
	basic := entry{coef: s.rows[r].den.Neg(), of: s.rows[r].basic}
	at := func(i int) *entry {
		if i == len(entries) {
			return &basic
		}
		return &entries[i]
	}
	s.Meter.Spend(limit.LookupCost + len(entries)/2)
	var open, openAt [2]int // by side: the terms with no bound there, and the last of them
	for i := len(entries); i >= 0 && min(open[Lower], open[Upper]) < 2; i-- {
		e := at(i)
		for side, b := range s.vars[e.of].bound {
			if b == noBound {
				side := Side(side).Times(e.coef)
				open[side], openAt[side] = open[side]+1, i
			}
		}
	}
	for _, side := range [...]Side{Lower, Upper} {
		first, last := 0, len(entries)
		if open[side] > 1 {
			continue
		}
		if open[side] == 1 {
			first, last = openAt[side], openAt[side]
		}
		var room *Value
		for i := first; i <= last; i++ {
			e := at(i)
			if bounded := side.Opposite().Times(e.coef); l.Wants(e.of, bounded) {
				if room == nil {
					room = s.room(r, side)
				}
				s.implication = Implication{Var: e.of, Side: bounded, row: r, limit: side}
				s.imply(e.coef, room, l)
			}
		}
	}
}

// room returns how far the terms of a row that have a bound on a side can take their sum to that side.
func (s *Simplex[R]) room(r int32, side Side) *Value {
	target := &s.rows[r]
	s.Meter.Spend(2 * len(target.entries))
	s.total = Value{}
	add := func(v Var, coef exact.Int) {
		if b := s.Bound(v, side.Times(coef)); b != nil && b.Cmp(&s.vars[v].value) != 0 {
			gap := b.minus(&s.vars[v].value)
			s.total.add(&gap, coef, one)
		}
	}
	add(target.basic, target.den.Neg())
	for i := range target.entries {
		add(target.entries[i].of, target.entries[i].coef)
	}
	return &s.total
}

// imply completes the implication for a term, and passes it on if it is news. The term's own
// share of the room is not the others', so the bound is measured from its opposite one, if it has that.
func (s *Simplex[R]) imply(coef exact.Int, room *Value, l Listener) {
	s.Meter.Spend(limit.ItemCost)
	news := &s.implication
	news.Value = s.vars[news.Var].value
	if own := s.Bound(news.Var, news.Side.Opposite()); own != nil {
		news.Value = *own
	}
	news.Value.add(room, one, coef.Neg())
	if old := s.Bound(news.Var, news.Side); old == nil || news.Value.Cmp(old) == -news.Side.Sign() {
		l.Implied(news)
	}
}

// Because returns the reasons of an implied bound, to be read before the next call.
func (s *Simplex[R]) Because(bound *Implication) []R {
	s.reasons = s.reasons[:0]
	if basic := s.rows[bound.row].basic; basic != bound.Var {
		s.reasons = append(s.reasons, s.Reason(basic, bound.limit.Opposite()))
	}
	s.explain(bound.row, bound.limit, bound.Var)
	return s.reasons
}

// Indivisible looks for a proof that the basic variable v cannot be whole together with the other
// integers of its row: their coefficients have a divisor that the pinned rest does not make up for.
// It returns the reasons that pin the rest.
func (s *Simplex[R]) Indivisible(v Var, isInteger func(Var) bool) (_ []R, found bool) {
	if s.vars[v].row == nonbasic {
		return nil, false
	}
	target := &s.rows[s.vars[v].row]
	s.Meter.Spend(limit.RationalCost * len(target.entries) * sizeCost(target.den, target.den))
	divisor, constant := target.den, s.vars[v].value.scaled(target.den, one)
	s.reasons, s.blocked = s.reasons[:0], blockage{row: s.vars[v].row}
	for _, e := range target.entries {
		switch {
		case s.IsPinned(e.of):
			s.reasons = append(s.reasons, s.Reason(e.of, Lower), s.Reason(e.of, Upper))
		case isInteger(e.of):
			divisor = exact.GCD(divisor, e.coef)
			constant.add(&s.vars[e.of].value, e.coef.Neg(), one)
		default:
			return nil, false
		}
	}
	quotient := constant.scaled(one, divisor)
	return s.reasons, !quotient.IsWhole()
}
