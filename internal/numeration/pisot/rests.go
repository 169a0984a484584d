package pisot

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A word that comes down a tight path to a node of the front is worth the height there, plus the discrepancy
// of that path: the sum of its rests. A node is rigid if all the tight paths to it have the same discrepancy.
//
// For a rational c every node is: all the tight paths to it have the same leads, and the rests are the
// conjugates of those.

// A discrepancy has a value for the lowest few turns at which its node may stand. Those decide the others.
type discrepancy []number

// conjugates returns the length of a discrepancy. It is 0 but in a system of a degree above 1, which is then alone.
func (q *question) conjugates() int {
	if q.summands == nil {
		return 0
	}
	return q.summands[0].Degree() - 1
}

// after returns the discrepancy of a path with one more edge.
func (q *question) after(d discrepancy, id int32) discrepancy {
	if len(d) == 0 {
		return d
	}
	e, p := q.edges[id], q.summands[0]
	q.meter.Spend(len(d) * cost(d[0]))
	z := slices.Clone(d)
	if q.endsTurn(e) {
		z = append(z[1:], algebraic.Dot(p.Decay, d).Neg())
	}
	for turn := range z {
		z[turn] = z[turn].Add(p.gains[e.row].Mul(p.Rest(q.Level[e.to] + turn*q.Period)))
	}
	return z
}

// discrepancyOf returns the discrepancy of a path that ends so many digits above the end.
func (q *question) discrepancyOf(path []int32, digits int) (sum number) {
	for i := 0; i < len(path) && q.conjugates() > 0; i++ {
		q.meter.Spend(limit.AtomCost + limit.NumberCost(digits))
		p := q.summands[0]
		sum = sum.Add(p.gains[q.edges[path[i]].row].Mul(p.Rest(digits + len(path) - 1 - i)))
	}
	return sum
}

// rigid returns the rigid nodes, by propagating constants.
func (q *question) rigid() []bool {
	isRigid, discrepancies := slices.Repeat([]bool{true}, q.Len()), map[node]discrepancy{}
	queue := q.tightStarts()
	for _, start := range queue {
		discrepancies[start] = make(discrepancy, q.conjugates())
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, id := range q.tightOut(queue[0]) {
			to := q.edges[id].to
			if !isRigid[to] {
				continue
			}
			d := q.after(discrepancies[queue[0]], id)
			known, isKnown := discrepancies[to]
			discrepancies[to] = d
			isRigid[to] = isRigid[queue[0]] && (!isKnown || slices.EqualFunc(d, known, number.Equal))
			if !isKnown || !isRigid[to] {
				queue = append(queue, to)
			}
		}
	}
	return isRigid
}

// enclose returns the bound of a term that play has found to have one, and the sweep as climb left it. A bound
// that is not exact is narrowed until that is enough, and is Undecided.
func (q *question) enclose(isLimit bool, isEnough func(algebraic.Real) bool) (Bound, *sweep) {
	t := q.top(isLimit)
	switch {
	case q.IsEmpty() || isLimit && q.IsFinite():
		return Bound{Status: Empty}, nil
	case isLimit && !slices.Contains(t.has, true):
		return Bound{Status: Diverges}, nil
	}
	s := q.newSweep()
	s.climb(t, isLimit)
	isRigid := q.rigid()
	if q.conjugates() == 1 && !s.isAll(isRigid) {
		return s.playRests(t, isLimit), s
	}
	further := *s
	further.front = maps.Clone(s.front)
	return further.narrow(t, isRigid, isLimit, isEnough), s
}

// narrow goes on sweeping up the top. A node whose discrepancy is known leaves the front with an exact
// value, and one that cannot reach the cutoff leaves it with none. If all leave, the bound is exact.
func (s *sweep) narrow(t top, isRigid []bool, isLimit bool, isEnough func(algebraic.Real) bool) Bound {
	var family *Family
	const checksPerDoubling = 16 // of the digits, as a check costs more than a step
	first, nextCheck := s.digits, s.digits
	recurs := false // the members of that family have the very value
	for ; ; s.step(func(p node) []int32 { return s.entries(t, p) }) {
		isSettled := func(p node) bool { return isRigid[p] || isLimit && s.hasOnePast(t, p) }
		if s.digits < nextCheck && !slices.ContainsFunc(s.nodes(), isSettled) {
			continue
		}
		nextCheck = s.digits + 1 + (s.digits-first)/checksPerDoubling
		heights := s.heights()
		for _, p := range s.nodes() {
			m, before := member{heights[p], t.PathTo(p), s.front[p]}, s.best
			switch {
			case isRigid[p]:
				m.value = m.value.Add(s.discrepancyOf(m.path, s.digits))
			case isSettled(p):
				m.value = m.value.Add(s.endlessDiscrepancy(s.past(t, p)))
			default:
				continue
			}
			s.offer(m)
			if isLimit && s.best != before {
				family, recurs = s.familyOf(t, s.past(t, p), m.suffix), isRigid[p]
			}
			delete(s.front, p)
			delete(heights, p)
		}
		cutoff, _ := s.cutoff(heights, t)
		tail := s.tail(s.digits)
		maps.DeleteFunc(s.front, func(p node, _ *suffix) bool { return heights[p].Add(tail).Cmp(cutoff) < 0 })
		switch most, _ := highest(heights, everyNode); {
		case len(s.front) == 0 && !isLimit:
			return s.attained(s.best)
		case len(s.front) == 0 && recurs:
			return Bound{Status: Attained, Value: algebraic.Exactly(cutoff), Family: family}
		case len(s.front) == 0:
			return s.limit(cutoff, family)
		case isEnough(algebraic.Real{Low: cutoff, High: most.Add(tail)}):
			return Bound{Status: Undecided, Value: algebraic.Real{Low: cutoff, High: most.Add(tail)}}
		}
	}
}

// limit returns a limit that is known exactly, with a family that tends to it. It is attained if infinitely many
// members solve c·x = value, which is one equation for each coordinate of the field.
func (q *question) limit(value number, family *Family) Bound {
	row := slices.Clone(q.c)
	row[len(row)-1] = row[len(row)-1].Sub(value)
	var equations []exact.Vec
	for i := range q.summands[0].Degree() {
		equations = append(equations, algebraic.Coordinates(row, i))
	}
	if equal := q.recurring(equations...); equal != nil {
		return Bound{Status: Attained, Value: algebraic.Exactly(value), Family: equal}
	}
	return Bound{Status: Approached, Value: algebraic.Exactly(value), Family: family}
}

// past returns a way back from a node in a top that has no start, as a lasso of edges against their direction.
func (q *question) past(t top, p node) lasso {
	stem, loop := policy.Lasso(p, func(p node) (int32, node) {
		e := q.entries(t, p)[0]
		return e, q.edges[e].from
	})
	return lasso{stem, loop}
}

// hasOnePast reports whether there is no other way.
func (q *question) hasOnePast(t top, p node) bool {
	l := q.past(t, p)
	hasRival := func(e int32) bool { return len(q.entries(t, q.edges[e].to)) > 1 }
	return !slices.ContainsFunc(slices.Concat(l.stem, l.loop), hasRival)
}

// familyOf returns the members that come down a way back, and end in a suffix.
func (q *question) familyOf(t top, back lasso, end *suffix) *Family {
	stem, loop := reversed(back.stem), reversed(back.loop)
	return &Family{q.wordOf(t.PathTo(q.edges[loop[0]].from)), q.wordOf(loop), q.wordOf(slices.Concat(stem, end.path()))}
}

func reversed(path []int32) []int32 {
	z := slices.Clone(path)
	slices.Reverse(z)
	return z
}

// endlessDiscrepancy returns the discrepancy of a way back from the front, taken for ever.
//
// Those of the rounds of its loop, dₙ, obey a polynomial f.
// So Σ fᵢ·(S - d₀ - … - dᵢ₋₁) = 0 for their sum S.
func (s *sweep) endlessDiscrepancy(back lasso) number {
	f := s.summands[0].Growth.Pow(len(back.loop) / s.Period).Polynomial()
	var partial, sum number
	for i, c := range f {
		sum = sum.Add(partial.Scale(c))
		partial = partial.Add(s.discrepancyOf(reversed(back.loop), s.digits+len(back.stem)+i*len(back.loop)))
	}
	return s.discrepancyOf(reversed(back.stem), s.digits).Add(sum.Quo(f.At(algebraic.Small(1))))
}
