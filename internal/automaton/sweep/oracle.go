// Package sweep answers one question about an automaton, at the cost of a few
// passes over its edges: which member goes furthest in a direction c?
//
// In the integer part, reading a row d turns y = c·x into r·y + c·d. That map is
// increasing, so the best y at each state is all that matters: Bellman and Ford's
// algorithm finds them, or a loop that gains. In the fraction the best value is
// that of a discounted game for one player, which policy iteration solves. The
// answer is the best sum over the states where the fraction begins.
//
// Acceptance plays no part. Every state starts an accepting run, so every
// infinite path is a limit of members, and the hull is closed.
package sweep

import (
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Oracle answers for one graph. It is safe for concurrent use.
type Oracle struct {
	g       *automaton.Graph
	entries []automaton.State // where the fraction can begin
	exits   []automaton.State // the states before those
	scales  exact.Vec         // by letter: the factor on what was read before it
	words   bool              // try machine words first
	vectors bool              // use the processor's vector instructions

	ceilings *ceilings // of the latest batch

	mutex   sync.Mutex
	spare   []*passes                   // the working memory of finished questions
	forests map[automaton.State]*forest // by the start of their component, once needed
}

// New returns the oracle of a graph of positive dimension.
func New(g *automaton.Graph) *Oracle {
	o := &Oracle{g: g, words: true, vectors: hasVectors, forests: map[automaton.State]*forest{}}
	for _, l := range g.Letters {
		scale := 1
		if l.BeginsRow() {
			scale = g.Base
		}
		o.scales = append(o.scales, exact.NewInt(scale))
	}
	if g.IsEmpty() {
		return o
	}
	seen := make([]bool, g.Len()-int(g.Fraction))
	for q := range g.Fraction {
		for _, e := range g.Out(q) {
			if e.To < g.Fraction {
				continue
			}
			o.exits = append(o.exits, q)
			if !seen[e.To-g.Fraction] {
				seen[e.To-g.Fraction], o.entries = true, append(o.entries, e.To)
			}
		}
	}
	return o
}

// borrow returns working memory, to be given back by release.
func (o *Oracle) borrow() *passes {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if last := len(o.spare) - 1; last >= 0 {
		p := o.spare[last]
		o.spare = o.spare[:last]
		return p
	}
	return &passes{Oracle: o}
}

func (o *Oracle) release(p *passes) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.spare = append(o.spare, p)
}

func (o *Oracle) forest(m *limit.Meter, c automaton.Component) *forest {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.forests[c.Start] == nil {
		o.forests[c.Start] = newForest(m, o.g, c)
	}
	return o.forests[c.Start]
}

// A Solution is the answer for one direction, with its proof.
type Solution struct {
	// Generator is a ray along which c·x grows, or else a point where it is greatest.
	Generator exact.Vec
	// Path gives the letters of a path from an initial state. For a point, Loop then
	// follows for ever. For a ray it follows once, and the ray is what it adds.
	Path, Loop []int32

	integers  *passes
	fractions *policy.Game[exact.Rat]
	best      exact.Rat
}

// Solve calls use with the solution for direction c, which is valid during that
// call only. The graph must not be empty.
func (o *Oracle) Solve(m *limit.Meter, c exact.Vec, use func(*Solution)) {
	o.solve(m, o.goal(c, nil), use)
}

// A goal is a question, in the terms of the graph.
type goal struct {
	direction exact.Vec
	weights   exact.Vec // by letter
	cutoff    int64     // paths whose integer part is worth no more may be skipped
	ceiling   ceiling   // the same for each state on the way
}

func (o *Oracle) goal(c exact.Vec, cutoff *exact.Rat) goal {
	z := goal{direction: c, weights: letterWeights(o.g, c), cutoff: math.MinInt64}
	if cutoff != nil && o.g.Integral {
		if v, fits := cutoff.Floor().Int64(); fits {
			z.cutoff = v
		}
	}
	return z
}

// solve does not call use if the goal lets it skip every path.
func (o *Oracle) solve(m *limit.Meter, goal goal, use func(*Solution)) {
	s := &Solution{integers: o.borrow()}
	defer o.release(s.integers)
	value := func(stem, loop []int32) []exact.Rat { return o.value(goal.direction, stem, loop) }
	s.Path, s.Loop = s.integers.run(m, goal)
	if s.Loop != nil {
		before, after := value(s.Path, nil), value(slices.Concat(s.Path, s.Loop), nil)
		ray := exact.Integral(after).Minus(exact.NewInt(1), exact.Integral(before))
		s.Generator = ray.With(exact.Int{}).Primitive()
		use(s)
		return
	}
	s.fractions = solveFractions(m, o.g, goal.weights)
	entry := automaton.State(none)
	for _, q := range o.entries {
		if s.integers.latest[q] == unreached {
			continue
		}
		if total := s.total(q); entry == none || total.Cmp(s.best) > 0 {
			entry, s.best = q, total
		}
	}
	if entry == none {
		return
	}
	stem, loop := s.fractions.Lasso(entry)
	s.Path, s.Loop = append(s.integers.path(s.integers.latest[entry]), stem...), loop
	s.Generator = exact.Homogeneous(value(s.Path, s.Loop))
	use(s)
}

// value returns that of the word of a lasso whose digits are worth most under c.
func (o *Oracle) value(c exact.Vec, stem, loop []int32) []exact.Rat {
	return automaton.Word{Stem: o.g.Symbols(stem, c), Loop: o.g.Symbols(loop, c)}.Value(o.g.Base, o.g.Dim)
}

// solveFractions returns the game of the fraction, solved. The end of a row divides what follows by the base.
func solveFractions(m *limit.Meter, g *automaton.Graph, weights exact.Vec) *policy.Game[exact.Rat] {
	game := &policy.Game[exact.Rat]{
		Meter: m, Cost: func(x exact.Rat) int { return limit.NodeCost + x.Den().BitLen() },
		Start: g.Fraction, End: automaton.State(g.Len()), Moves: g.Out,
		Base: exact.NewRat(g.Base), Discount: exact.NewInt(1).Over(exact.NewInt(g.Base)),
	}
	if g.Integral { // every value is 0
		game.Solve()
		return game
	}
	game.Payoffs = make([]policy.Payoff[exact.Rat], len(weights))
	for id, l := range g.Letters {
		game.Payoffs[id] = policy.Payoff[exact.Rat]{Gain: weights[id].Rat(), IsDiscounted: g.EndsRow(l)}
	}
	first := sort.Search(len(g.Components), func(i int) bool { return g.Components[i].Start >= g.Fraction })
	game.Solve(g.Components[first:]...)
	return game
}

// total returns the best value of the words whose fraction begins at q.
func (s *Solution) total(q automaton.State) exact.Rat {
	return s.integers.values.at(q).Rat().Add(s.Bound(q).Quo(exact.NewRat(s.integers.g.Base)))
}

// Bound returns, when the generator is a point, the greatest value of c·x over
// the paths into q if q comes before the fraction. Otherwise it is the greatest
// over the paths from q, with the row that q reads counted as units.
func (s *Solution) Bound(q automaton.State) exact.Rat {
	if q < s.integers.g.Fraction {
		return s.integers.values.at(q).Rat()
	}
	return s.fractions.Value(q)
}

// Furthest implements query.Oracle.
func (o *Oracle) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) (generator exact.Vec) {
	if !o.g.IsEmpty() {
		o.solve(m, o.goal(c, cutoff), func(s *Solution) { generator = s.Generator })
	}
	return generator
}

// Attain returns a member at which c·x is greatest, as a generator, or nil if
// there is none. c·x must be bounded above. A fraction attains its bound exactly
// if it takes best edges only, so such a member is an accepting run on those.
func (o *Oracle) Attain(m *limit.Meter, c exact.Vec) (member exact.Vec) {
	g := o.g
	switch {
	case g.IsEmpty() || g.Integral:
		return o.Furthest(m, c, nil)
	case g.Muller != nil:
		return New(g.Buchi(m)).Attain(m, c)
	}
	o.Solve(m, c, func(s *Solution) {
		for _, entry := range o.entries {
			if s.total(entry).Cmp(s.best) < 0 {
				continue
			}
			if tight := g.Subgraph(m, []automaton.State{entry}, s.fractions.IsBest); !tight.IsEmpty() {
				stem, loop := tight.Lasso(m, tight.Initial...)
				stem = append(s.integers.path(s.integers.latest[entry]), stem...)
				member = exact.Homogeneous(o.value(c, stem, loop))
				return
			}
		}
	})
	return member
}

// letterWeights returns, for each letter, the most that its digits are worth under c.
func letterWeights(g *automaton.Graph, c exact.Vec) exact.Vec {
	weights := make(exact.Vec, len(g.Letters))
	for id, l := range g.Letters {
		for i := range l.Digits {
			digit := l.Worth(l.Best(i, c[l.Track+i].Sign()))
			weights[id] = weights[id].Add(c[l.Track+i].Mul(exact.NewInt(digit)))
		}
	}
	return weights
}
