package simplex

import (
	"github.com/autohull/autohull/internal/number/exact"
)

// sparsePivots is how many pivots of one call are chosen to keep the rows sparse, or to make headway,
// before Bland's rule takes over, which is slower but cannot cycle.
const sparsePivots = 1000

// Check brings every value within its bounds, or reports false if that is impossible: see [Simplex.Conflict].
func (s *Simplex[R]) Check() bool {
	for pivots := 0; ; {
		v, found := s.suspects.least()
		if !found {
			return true
		}
		side, isOutside := s.violated(v)
		if r := s.vars[v].row; isOutside && r != nonbasic {
			at := s.entering(r, side.Opposite(), pivots > sparsePivots)
			if at < 0 {
				s.reasons = append(s.reasons[:0], s.Reason(v, side))
				s.explain(r, side.Opposite(), v)
				return false
			}
			s.repair(r, at, s.Bound(v, side))
			pivots++
			continue
		}
		s.suspects.dropLeast()
	}
}

// entering returns an entry whose variable can move the basic one of a row towards a side, or -1.
// It is the one in the fewest rows, or by Bland's rule the first variable.
func (s *Simplex[R]) entering(r int32, toward Side, isBland bool) int32 {
	entries := s.rows[r].entries
	s.Meter.Spend(len(entries))
	best, fewest := -1, 0
	for i := range entries {
		e := &entries[i]
		count := len(s.vars[e.of].column)
		if isBland {
			count = 0
		}
		isBetter := best < 0 || count < fewest || count == fewest && e.of < entries[best].of
		if isBetter && s.canMove(e.of, toward.Times(e.coef)) {
			best, fewest = i, count
		}
	}
	return int32(best)
}

// repair brings the basic variable of a row to a value by moving that of an entry, and exchanges the two.
func (s *Simplex[R]) repair(r, at int32, value *Value) {
	target := &s.rows[r]
	e := target.entries[at]
	gap := value.minus(&s.vars[target.basic].value)
	step := gap.scaled(target.den, e.coef)
	s.move(e.of, &step)
	s.pivot(r, at)
	s.suspects.add(e.of)
}

// explain adds the reasons of the bounds that keep the sum of a row from going to a side, but for one variable's.
func (s *Simplex[R]) explain(r int32, side Side, except Var) {
	s.blocked = blockage{r, side}
	for _, e := range s.rows[r].entries {
		if e.of != except {
			s.reasons = append(s.reasons, s.Reason(e.of, side.Times(e.coef)))
		}
	}
}

// A blockage is a row whose sum cannot go further to a side.
type blockage struct {
	row  int32 // or nonbasic
	side Side
}

// Balance returns terms that add up to 0 at any values, if [Simplex.KeepsFixed] is set. They are the row of the latest
// conflict, implication, maximum or indivisible variable, or nil for a conflict between the bounds of one variable.
// But for the last, the argument takes the upper bound of each positive term, and the lower of each negative one.
func (s *Simplex[R]) Balance() []Term {
	if s.blocked.row == nonbasic {
		return nil
	}
	r, sign := &s.rows[s.blocked.row], exact.NewInt(s.blocked.side.Sign())
	terms := append(make([]Term, 0, 1+len(r.entries)), Term{r.basic, r.den.Neg().Mul(sign)})
	for _, e := range r.entries {
		terms = append(terms, Term{e.of, e.coef.Mul(sign)})
	}
	return terms
}

// A Ray says how much each variable changes along a direction. It leaves out those that do not.
type Ray []Term

// Maximize moves from values within their bounds to such values at which v is greatest. v must have no
// upper bound of its own. If it can grow without end, Maximize returns a ray along which it does.
func (s *Simplex[R]) Maximize(v Var) Ray {
	s.goal = v
	if s.vars[v].isDetached {
		s.attach(v)
	}
	for pivots := 0; ; pivots++ {
		moving, side := v, Upper
		if r := s.vars[v].row; r != nonbasic {
			at := s.entering(r, Upper, pivots > sparsePivots)
			if at < 0 {
				s.blocked = blockage{r, Upper}
				return nil
			}
			e := s.rows[r].entries[at]
			moving, side = e.of, Upper.Times(e.coef)
		}
		if !s.advance(moving, side) {
			return s.ray(moving, side)
		}
	}
}

// advance moves a nonbasic variable towards a side until some variable meets a bound. If that one
// is basic the two change places. It reports false if none ever does.
func (s *Simplex[R]) advance(v Var, side Side) bool {
	var shortest Value
	blocker, blockedAt := Var(-1), occurrence{row: nonbasic}
	if own := s.Bound(v, side); own != nil {
		shortest, blocker = own.minus(&s.vars[v].value), v
	}
	s.Meter.Spend(2 * len(s.vars[v].column))
	for _, c := range s.vars[v].column {
		r := &s.rows[c.row]
		coef := r.entries[c.at].coef
		limit := s.Bound(r.basic, side.Times(coef))
		if limit == nil {
			continue
		}
		gap := limit.minus(&s.vars[r.basic].value)
		step := gap.scaled(r.den, coef)
		order := step.Cmp(&shortest)
		if blocker < 0 || order == -side.Sign() || order == 0 && blocker != v && r.basic < blocker {
			shortest = step
			blocker, blockedAt = r.basic, c
		}
	}
	if blocker < 0 {
		return false
	}
	s.move(v, &shortest)
	if blocker != v {
		s.pivot(blockedAt.row, blockedAt.at)
	}
	return true
}

func (s *Simplex[R]) ray(v Var, side Side) Ray {
	length := one
	for _, c := range s.vars[v].column {
		length = exact.LCM(length, s.rows[c.row].den)
	}
	length = length.Mul(exact.NewInt(side.Sign()))
	ray := Ray{{v, length}}
	for _, c := range s.vars[v].column {
		r := &s.rows[c.row]
		ray = append(ray, Term{r.basic, length.Div(r.den).Mul(r.entries[c.at].coef)})
	}
	return ray
}

// Loosely calls work with only the bounds that stay for good. The values must be within their bounds, and
// work may assert only such as they satisfy. Afterwards the bounds and the values are as they were.
func (s *Simplex[R]) Loosely(work func()) {
	s.Meter.Spend(2*len(s.vars) + len(s.bounds))
	s.saved = s.saved[:0]
	for v := range s.vars {
		s.saved = append(s.saved, variable{value: s.vars[v].value, bound: s.vars[v].bound, isDetached: s.vars[v].isDetached})
	}
	s.Push()
	s.lift(0)
	work()
	s.Pop(len(s.levels) - 1)
	for v := range s.saved {
		s.vars[v].value, s.vars[v].bound = s.saved[v].value, s.saved[v].bound
	}
	for v := range s.saved {
		switch x := &s.vars[v]; {
		case x.isDetached && x.bound != [2]int32{}:
			s.attach(Var(v))
		case s.saved[v].isDetached && !x.isDetached:
			s.evaluate(x)
		}
	}
}
