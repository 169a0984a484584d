package pisot

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
)

// A sweep finds the best way from each node to the end, in one more digit after another.
type sweep struct {
	*question
	digits int
	front  map[node]*suffix // of that many digits
	best   *member          // of those that have been met, or nil
}

// A suffix is a path to the end, with what it adds to the constant.
type suffix struct {
	value number
	edge  int32
	rest  *suffix // nil for the path with no edge
}

// A member is a path from a start, and then a suffix.
type member struct {
	value  number
	path   []int32
	suffix *suffix
}

func (s *suffix) path() (path []int32) {
	for ; s.rest != nil; s = s.rest {
		path = append(path, s.edge)
	}
	return path
}

func (q *question) newSweep() *sweep {
	s := &sweep{question: q, front: map[node]*suffix{}}
	for p, level := range q.Level {
		if level == 0 {
			s.front[node(p)] = &suffix{value: q.c[len(q.Systems)]}
		}
	}
	return s
}

// nodes returns the nodes of the front, in order.
func (s *sweep) nodes() []node { return slices.Sorted(maps.Keys(s.front)) }

// isAll reports whether the whole front has a property that is given by node.
func (s *sweep) isAll(has []bool) bool {
	for p := range s.front {
		if !has[p] {
			return false
		}
	}
	return true
}

// step lengthens the suffixes by the edges that entries gives for their nodes.
func (s *sweep) step(entries func(node) []int32) {
	next, gains := map[node]*suffix{}, map[int32]number{}
	for _, p := range s.nodes() {
		for _, id := range entries(p) {
			e := s.edges[id]
			gain, isKnown := gains[e.row]
			for i := 0; !isKnown && i < len(s.summands); i++ {
				gain = gain.Add(s.summands[i].gains[e.row].Scale(s.summands[i].Weight(s.digits)))
			}
			gains[e.row] = gain
			value := s.front[p].value.Add(gain)
			s.meter.Spend(cost(value))
			if known := next[e.from]; known == nil || value.Cmp(known.value) > 0 {
				next[e.from] = &suffix{value, id, s.front[p]}
			}
		}
	}
	s.front = next
	s.digits++
	s.meter.Count(s.digits)
}

func (s *sweep) stepAll() { s.step(func(p node) []int32 { return s.in[p] }) }

func (s *sweep) offer(m member) {
	if s.best == nil || m.value.Cmp(s.best.value) > 0 {
		s.best = &m
	}
}

// collect offers the members that the front has.
func (s *sweep) collect() {
	for _, p := range s.Initial {
		if x := s.front[p]; x != nil {
			s.offer(member{x.value, nil, x})
		}
	}
}

// attained returns the bound that a member attains.
func (s *sweep) attained(m *member) Bound {
	witness := s.Value(s.wordOf(slices.Concat(m.path, m.suffix.path())))
	return Bound{Status: Attained, Value: algebraic.Exactly(m.value), Witness: witness}
}

// heights returns, for each node of the front, the value of its suffix with the leads of a tight
// path from a start. The nodes must be endless.
func (s *sweep) heights() map[node]number {
	z := map[node]number{}
	for p, x := range s.front {
		z[p] = x.value
	}
	for _, scale := range s.scales {
		unit := scale.growth.Pow(s.Turns(s.digits))
		s.meter.Spend(len(z) * cost(unit))
		for p := range z {
			z[p] = z[p].Sub(scale.value(p).Mul(unit))
		}
	}
	return z
}

// tail returns a bound on the size of what the rests add from a periodic position up.
func (q *question) tail(position int) (sum number) {
	for _, p := range q.summands {
		if p.Degree() > 1 {
			sum = sum.Add(p.Tail(position).Mul(p.mostGain))
		}
	}
	return sum
}

// highest returns the greatest of the heights that pass a test, if any does.
func highest(heights map[node]number, test func(node) bool) (most number, ok bool) {
	for p, height := range heights {
		if test(p) && (!ok || height.Cmp(most) > 0) {
			most, ok = height, true
		}
	}
	return most, ok
}

func everyNode(node) bool { return true }

// cutoff returns a value that the bound is known to reach, given heights on which tight paths end, if it knows one.
func (s *sweep) cutoff(heights map[node]number, t top) (_ number, ok bool) {
	most, ok := highest(heights, func(p node) bool { return t.has[p] })
	if ok {
		most = most.Sub(s.tail(s.digits))
	}
	if s.best != nil && (!ok || s.best.value.Cmp(most) > 0) {
		return s.best.value, true
	}
	return most, ok
}

// climb sweeps until no word matters but the best member so far, and those that come down
// the top to the front. It ends, as heights are bounded above and a slack loses ever more.
func (s *sweep) climb(t top, isLimit bool) {
	for ; ; s.stepAll() {
		if !isLimit {
			s.collect()
		}
		if len(s.front) == 0 {
			return
		}
		if !s.isAll(s.isEndless) {
			continue
		}
		heights := s.heights()
		most, _ := highest(heights, everyNode)
		cutoff, ok := s.cutoff(heights, t)
		if ok && s.outweighs(algebraic.Max(most.Add(s.tail(s.digits)).Sub(cutoff), number{}), s.Turns(s.digits)) {
			maps.DeleteFunc(s.front, func(p node, _ *suffix) bool { return !t.has[p] })
			return
		}
		if ok && len(s.scales) == 1 { // then a slack only loses
			least := cutoff.Sub(s.tail(s.digits))
			maps.DeleteFunc(s.front, func(p node, _ *suffix) bool { return heights[p].Cmp(least) < 0 })
		}
	}
}

// firstPositive returns a member at which the objective is positive. There must be one.
func (q *question) firstPositive() exact.Vec {
	s := q.newSweep()
	for s.collect(); s.best == nil || s.best.value.Sign() <= 0; s.collect() {
		s.stepAll()
	}
	return s.attained(s.best).Witness
}
