package pisot

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A word that comes down a tight path to a node of the front is worth the height there, plus the
// drift of that path: the sum of its rests. A node is rigid if all the tight paths to it have the same drift.
//
// For a rational c every node is: all the tight paths to it have the same leads, and the rests are the
// conjugates of those.

// A drift has a value for the lowest few turns at which its node may stand. Those decide the others.
type drift []number

// still returns the drift of the path with no edge.
func (q *question) still() drift {
	if q.parts == nil {
		return nil
	}
	return make(drift, q.parts[0].Degree()-1)
}

// after returns the drift of a path with one more edge. Only a system of a degree above 1 has one, and then no other takes part.
func (q *question) after(d drift, id int32) drift {
	if len(d) == 0 {
		return d
	}
	e, p := q.edges[id], q.parts[0]
	q.meter.Spend(len(d) * (limit.AtomCost + limit.NumberCost(d[0].BitLen())))
	z := slices.Clone(d)
	if q.endsTurn(e) {
		z = append(z[1:], algebraic.Dot(p.Decay, d).Neg())
	}
	for turn := range z {
		z[turn] = z[turn].Add(p.gains[e.row].Mul(p.Rest(q.Level[e.to] + turn*q.Period)))
	}
	return z
}

// driftOf returns the drift of a path that ends so many digits above the end.
func (q *question) driftOf(path []int32, digits int) (sum number) {
	for i, id := range path {
		if len(q.still()) > 0 {
			q.meter.Spend(limit.AtomCost + limit.NumberCost(digits))
			sum = sum.Add(q.parts[0].gains[q.edges[id].row].Mul(q.parts[0].Rest(digits + len(path) - 1 - i)))
		}
	}
	return sum
}

// rigid returns the rigid nodes, by propagating constants.
func (q *question) rigid() []bool {
	isRigid, drifts := slices.Repeat([]bool{true}, q.Len()), map[node]drift{}
	var queue []node
	for _, start := range q.Initial {
		if q.isTightNode[start] {
			queue, drifts[start] = append(queue, start), q.still()
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, id := range q.out[queue[0]] {
			to := q.edges[id].to
			if !q.isTight[id] || !isRigid[to] {
				continue
			}
			d := q.after(drifts[queue[0]], id)
			known, isKnown := drifts[to]
			drifts[to], isRigid[to] = d, isRigid[queue[0]] && (!isKnown || slices.EqualFunc(d, known, number.Equal))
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
	if len(q.still()) == 1 && slices.ContainsFunc(s.nodes(), func(p node) bool { return !isRigid[p] }) {
		return s.playRests(t, isLimit), s
	}
	further := *s
	further.front = maps.Clone(s.front)
	return further.narrow(t, isRigid, isLimit, isEnough), s
}

// narrow goes on sweeping up the top. A node whose drift is known leaves the front with an exact
// value, and one that cannot reach the floor leaves it with none. If all leave, the bound is exact.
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
			m, before := member{heights[p], s.pathTo(t, p), s.front[p]}, s.best
			switch {
			case isRigid[p]:
				m.value = m.value.Add(s.driftOf(m.path, s.digits))
			case isSettled(p):
				m.value = m.value.Add(s.endlessDrift(s.past(t, p)))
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
		floor, _ := s.floor(heights, t)
		tail := s.tail(s.digits)
		maps.DeleteFunc(s.front, func(p node, _ *suffix) bool { return heights[p].Add(tail).Cmp(floor) < 0 })
		switch most, _ := highest(heights, everyNode); {
		case len(s.front) == 0 && !isLimit:
			return Bound{Status: Attained, Value: algebraic.Exactly(floor), Witness: s.Value(s.word(s.best))}
		case len(s.front) == 0 && recurs:
			return Bound{Status: Attained, Value: algebraic.Exactly(floor), Family: family}
		case len(s.front) == 0:
			return s.limit(floor, family)
		case isEnough(algebraic.Real{Low: floor, High: most.Add(tail)}):
			return Bound{Status: Undecided, Value: algebraic.Real{Low: floor, High: most.Add(tail)}}
		}
	}
}

// limit returns a limit that is known exactly, with a family that tends to it. It is attained if infinitely many
// members solve c·x = value, which is one equation for each coordinate of the field.
func (q *question) limit(value number, family *Family) Bound {
	row := slices.Clone(q.c)
	row[len(row)-1] = row[len(row)-1].Sub(value)
	var equations []exact.Vec
	for i := range q.parts[0].Degree() {
		equations = append(equations, algebraic.Coordinates(row, i))
	}
	if equal := q.recurring(equations...); equal != nil {
		return Bound{Status: Attained, Value: algebraic.Exactly(value), Family: equal}
	}
	return Bound{Status: Approached, Value: algebraic.Exactly(value), Family: family}
}

// past returns a way back from a node in a top that has no start, as a lasso of edges against their direction.
func (q *question) past(t top, p node) lasso {
	stem, loop := walk(p, func(p node) (int32, node) {
		e := q.entries(t, p)[0]
		return e, q.edges[e].from
	})
	return lasso{stem, loop}
}

// hasOnePast reports whether there is no other way.
func (q *question) hasOnePast(t top, p node) bool {
	l := q.past(t, p)
	return !slices.ContainsFunc(slices.Concat(l.stem, l.loop), func(e int32) bool { return len(q.entries(t, q.edges[e].to)) > 1 })
}

// familyOf returns the members that come down a way back, and end in a suffix.
func (q *question) familyOf(t top, back lasso, end *suffix) *Family {
	stem, loop := reversed(back.stem), reversed(back.loop)
	return &Family{q.spell(q.pathTo(t, q.edges[loop[0]].from)), q.spell(loop), q.spell(slices.Concat(stem, end.path()))}
}

func reversed(path []int32) []int32 {
	z := slices.Clone(path)
	slices.Reverse(z)
	return z
}

// endlessDrift returns the drift of a way back from the front, taken for ever.
//
// The drifts dₙ of the rounds of its loop obey a polynomial f, so Σ fᵢ·(S - d₀ - … - dᵢ₋₁) = 0 for their sum S.
func (s *sweep) endlessDrift(back lasso) number {
	f := s.parts[0].Growth.Pow(len(back.loop) / s.Period).Polynomial()
	var partial, sum number
	for i, c := range f {
		sum = sum.Add(partial.Scale(c))
		partial = partial.Add(s.driftOf(reversed(back.loop), s.digits+len(back.stem)+i*len(back.loop)))
	}
	return s.driftOf(reversed(back.stem), s.digits).Add(sum.Quo(f.At(algebraic.Small(1))))
}
