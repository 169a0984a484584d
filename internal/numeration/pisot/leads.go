package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
)

// The leads of a path through endless nodes telescope. With V the values of their game, and t the
// turns of the clock at each place, a path from a start s to a node q gains
//
//	Growthᵗ·V(s) - Σ Growthᵗ·slack(e) - Growthᵗ·V(q),
//
// and no slack is negative. So c·x is unbounded exactly if V is positive at a start. If it is not, a word that
// is to do well must start where V is 0, and high up take tight edges, which have no slack.
//
// Integer bases may differ among the tracks. Then there is a game for each, the fastest first, and the
// next is played on the edges that are still tight.

// A question is the search for the bound of one linear term.
type question struct {
	*Oracle
	c      []number // and the constant
	parts  []part
	scales []*scale // the fastest first

	isTight     []bool // by edge
	isTightNode []bool // by node: it is endless, and if it is a start, every V is 0 there
}

// A part is the tracks of one system.
type part struct {
	*numeration.Ruler
	gains    []number // by row: the product of its digits with c
	mostGain number   // in size
}

// A scale is the parts that grow alike, with their game.
type scale struct {
	parts  []part
	growth number
	values []number // by node

	// A slack is an edge's, or the negated value of a start. Among those that the faster scales leave at 0,
	// leastLoss is the least that is positive, if any is. Among the others, mostGain is the greatest size.
	leastLoss, mostGain number
}

func (o *Oracle) pose(c []number) *question {
	q := &question{Oracle: o, c: c}
	for track, s := range o.Systems {
		if c[track].IsZero() {
			continue
		}
		i := slices.IndexFunc(q.parts, func(p part) bool { return p.System == s })
		if i < 0 {
			i, q.parts = len(q.parts), append(q.parts, part{Ruler: o.ruler(s), gains: make([]number, len(o.rows))})
		}
		o.meter.Spend(limit.RationalCost * len(o.rows))
		for id, row := range o.rows {
			q.parts[i].gains[id] = q.parts[i].gains[id].Add(c[track].Scale(exact.NewInt(row[track])))
		}
	}
	slices.SortStableFunc(q.parts, func(x, y part) int { return y.Growth.Cmp(x.Growth) })
	for i := range q.parts {
		p := &q.parts[i]
		for _, gain := range p.gains {
			p.mostGain = algebraic.Max(p.mostGain, gain.Abs())
		}
		if i == 0 || !p.Growth.Equal(q.parts[i-1].Growth) {
			q.scales = append(q.scales, &scale{growth: p.Growth})
		}
		last := q.scales[len(q.scales)-1]
		last.parts = append(last.parts, *p)
	}
	return q
}

// play solves the games of the leads. It returns a lasso along which c·x grows without bound, or nil if there is none.
func (q *question) play() *lasso {
	q.isTightNode, q.isTight = slices.Clone(q.isEndless), make([]bool, len(q.edges))
	for id, e := range q.edges {
		q.isTight[id] = q.isEndless[e.to]
	}
	for _, s := range q.scales {
		g := &game{meter: q.meter, moves: make([][]move, q.Len()), discount: algebraic.Small(1).Quo(s.growth)}
		all := q.moves(s, g.discount)
		for _, m := range all {
			if from := q.edges[m.edge].from; q.isTight[m.edge] {
				g.moves[from] = append(g.moves[from], m)
			}
		}
		g.solve()
		s.values = g.values
		if start, ok := q.bestStart(s); ok {
			return q.follow(start, func(p node) int32 { return g.chosen(p).edge })
		}
		for _, m := range all {
			s.note(&q.isTight[m.edge], g.values[q.edges[m.edge].from].Sub(g.worth(m)))
		}
		for _, start := range q.Initial {
			if q.isEndless[start] {
				s.note(&q.isTightNode[start], g.values[start].Neg())
			}
		}
	}
	return nil
}

// moves returns a move for each edge between endless nodes.
func (q *question) moves(s *scale, discount number) (moves []move) {
	for id, e := range q.edges {
		if !q.isEndless[e.to] {
			continue
		}
		q.meter.Spend(limit.AtomCost)
		m := move{to: e.to, discounted: q.endsTurn(e), edge: int32(id)}
		for _, p := range s.parts {
			m.gain = m.gain.Add(p.gains[e.row].Mul(p.Lead(q.Level[e.to])))
		}
		if m.discounted {
			m.gain = m.gain.Mul(discount)
		}
		moves = append(moves, m)
	}
	return moves
}

// bestStart returns the start with the greatest value, among those that are tight so far, if that is positive.
func (q *question) bestStart(s *scale) (best node, isPositive bool) {
	var most number
	for _, start := range q.Initial {
		if q.isTightNode[start] && s.values[start].Cmp(most) > 0 {
			best, most = start, s.values[start]
		}
	}
	return best, !most.IsZero()
}

// note takes account of a slack, of something that may have been tight so far.
func (s *scale) note(isTight *bool, slack number) {
	switch {
	case !*isTight:
		s.mostGain = algebraic.Max(s.mostGain, slack.Abs())
	case !slack.IsZero():
		*isTight = false
		if s.leastLoss.IsZero() || slack.Cmp(s.leastLoss) < 0 {
			s.leastLoss = slack
		}
	}
}

// outweighs reports whether every slack that is not 0 loses more than an amount, which is not
// negative, at so many turns of the clock and at any more.
func (q *question) outweighs(amount number, turns int) bool {
	for _, s := range slices.Backward(q.scales) {
		unit := s.growth.Pow(turns)
		if !s.leastLoss.IsZero() && s.leastLoss.Mul(unit).Cmp(amount) <= 0 {
			return false
		}
		amount = amount.Add(s.mostGain.Mul(unit))
	}
	return true
}

// A top is the graph of the tight paths from the starts.
type top struct {
	has    []bool  // by node
	parent []int32 // by node: the last edge of a shortest path to it, or none at a start
}

const none = -1

// top returns the top of all the tight paths, or of those that can be made as long as one likes.
func (q *question) top(isLimit bool) top {
	t := top{make([]bool, q.Len()), slices.Repeat([]int32{none}, q.Len())}
	successors := func(p node) (next []node) {
		for _, e := range q.out[p] {
			if t.has[p] && q.isTight[e] {
				next = append(next, q.edges[e].to)
			}
		}
		return next
	}
	starts := slices.DeleteFunc(slices.Clone(q.Initial), func(p node) bool { return !q.isTightNode[p] })
	words.Reach(starts, func(p node) []node {
		t.has[p] = true
		for _, e := range q.out[p] {
			if to := q.edges[e].to; q.isTight[e] && t.parent[to] == none {
				t.parent[to] = e
			}
		}
		return successors(p)
	})
	if isLimit {
		t.has = words.BelowCycles(q.Len(), successors)
	}
	return t
}

// entries returns the edges of a top that lead to a node.
func (q *question) entries(t top, p node) []int32 {
	return slices.DeleteFunc(slices.Clone(q.in[p]), func(e int32) bool { return !q.isTight[e] || !t.has[q.edges[e].from] })
}

// pathTo returns a shortest tight path from a start.
func (q *question) pathTo(t top, p node) (path []int32) {
	for ; t.parent[p] != none; p = q.edges[t.parent[p]].from {
		path = append(path, t.parent[p])
	}
	slices.Reverse(path)
	return path
}
