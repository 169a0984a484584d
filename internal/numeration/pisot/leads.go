package pisot

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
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
	c        []number // and the constant
	summands []summand
	scales   []*scale // the fastest first

	isTight     []bool // by edge
	isTightNode []bool // by node: it is endless, and if it is a start, every V is 0 there
}

// A summand is the terms of c·x on the tracks of one system.
type summand struct {
	*numeration.Ruler
	gains    []number // by row: the product of its digits with c
	mostGain number   // in size
}

// A scale is the summands that grow alike, with their game.
type scale struct {
	summands []summand
	growth   number
	game     *game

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
		i := slices.IndexFunc(q.summands, func(p summand) bool { return p.System == s })
		if i < 0 {
			i = len(q.summands)
			q.summands = append(q.summands, summand{Ruler: o.ruler(s), gains: make([]number, len(o.rows))})
		}
		o.meter.Spend(limit.RationalCost * len(o.rows))
		for id, row := range o.rows {
			q.summands[i].gains[id] = q.summands[i].gains[id].Add(c[track].Scale(exact.NewInt(row[track])))
		}
	}
	slices.SortStableFunc(q.summands, func(x, y summand) int { return y.Growth.Cmp(x.Growth) })
	for i := range q.summands {
		p := &q.summands[i]
		for _, gain := range p.gains {
			p.mostGain = algebraic.Max(p.mostGain, gain.Abs())
		}
		if i == 0 || !p.Growth.Equal(q.summands[i-1].Growth) {
			q.scales = append(q.scales, &scale{growth: p.Growth})
		}
		last := q.scales[len(q.scales)-1]
		last.summands = append(last.summands, *p)
	}
	return q
}

// play solves the games of the leads. It returns a lasso along which c·x grows without bound, or nil if there is none.
func (q *question) play() *lasso {
	q.isTightNode = slices.Clone(q.isEndless)
	q.isTight = lists.Map(q.edges, func(e edge) bool { return q.isEndless[e.to] })
	for _, s := range q.scales {
		if l := q.playScale(s); l != nil {
			return l
		}
	}
	return nil
}

// playScale is play for one scale, on the edges that are tight so far. The letter of a move is its edge.
func (q *question) playScale(s *scale) *lasso {
	discount := algebraic.Small(1).Quo(s.growth)
	moves, payoffs := make([][]automaton.Edge, q.Len()), make([]policy.Payoff[number], len(q.edges))
	type kind struct {
		row, level int
		endsTurn   bool
	}
	known := map[kind]number{}
	for id, e := range q.edges {
		if !q.isEndless[e.to] {
			continue
		}
		q.meter.Spend(limit.ItemCost)
		k := kind{int(e.row), q.Level[e.to], q.endsTurn(e)}
		gain, isKnown := known[k]
		if !isKnown {
			for _, p := range s.summands {
				gain = gain.Add(p.gains[e.row].Mul(p.Lead(k.level)))
			}
			if k.endsTurn {
				gain = gain.Mul(discount)
			}
			known[k] = gain
		}
		payoffs[id] = policy.Payoff[number]{Gain: gain, IsDiscounted: q.endsTurn(e)}
		if q.isTight[id] {
			moves[e.from] = append(moves[e.from], move(e.to, int32(id)))
		}
	}
	s.game = q.solveGame(s.growth, discount, moves, payoffs)
	var best node
	var most number
	for _, start := range q.Initial {
		if q.isTightNode[start] && s.value(start).Cmp(most) > 0 {
			best, most = start, s.value(start)
		}
	}
	if !most.IsZero() {
		stem, loop := s.game.Lasso(automaton.State(best))
		return &lasso{stem, loop}
	}
	for id, e := range q.edges {
		if q.isEndless[e.to] {
			s.note(&q.isTight[id], s.value(e.from).Sub(s.game.Worth(move(e.to, int32(id)))))
		}
	}
	for _, start := range q.Initial {
		if q.isEndless[start] {
			s.note(&q.isTightNode[start], s.value(start).Neg())
		}
	}
	return nil
}

func move(to node, letter int32) automaton.Edge {
	return automaton.Edge{To: automaton.State(to), Letter: letter}
}

func (s *scale) value(p node) number { return s.game.Value(automaton.State(p)) }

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
	*numeration.Tree[int32]
	has []bool // by node
}

// tightStarts returns those at which every V is 0.
func (q *question) tightStarts() []node {
	return slices.DeleteFunc(slices.Clone(q.Initial), func(p node) bool { return !q.isTightNode[p] })
}

// tightOut returns the tight edges that leave a node.
func (q *question) tightOut(p node) []int32 {
	return slices.DeleteFunc(slices.Clone(q.out[p]), func(e int32) bool { return !q.isTight[e] })
}

// top returns the top of all the tight paths, or of those that can be made as long as one likes.
func (q *question) top(isLimit bool) top {
	t, successors := top{has: make([]bool, q.Len())}, make([][]node, q.Len())
	t.Tree = numeration.ShortestPaths(q.Len(), q.tightStarts(), func(p node, add func(int32, node)) {
		t.has[p] = true
		for _, e := range q.tightOut(p) {
			successors[p] = append(successors[p], q.edges[e].to)
			add(e, q.edges[e].to)
		}
	})
	if isLimit {
		t.has = numeration.BelowCycles(successors)
	}
	return t
}

// entries returns the edges of a top that lead to a node.
func (q *question) entries(t top, p node) []int32 {
	return slices.DeleteFunc(slices.Clone(q.in[p]), func(e int32) bool { return !q.isTight[e] || !t.has[q.edges[e].from] })
}
