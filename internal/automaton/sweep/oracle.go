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
	"sync"

	"github.com/autohull/autohull/internal/automaton"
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
	funnels map[automaton.State]*funnel // by the start of their component, once needed
}

// New returns the oracle of a graph of positive dimension.
func New(g *automaton.Graph) *Oracle {
	o := &Oracle{g: g, words: true, vectors: hasVectors, funnels: map[automaton.State]*funnel{}}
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

func (o *Oracle) funnel(m *limit.Meter, c automaton.Component) *funnel {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if o.funnels[c.Start] == nil {
		o.funnels[c.Start] = newFunnel(m, o.g, c)
	}
	return o.funnels[c.Start]
}

// A Solution is the answer for one direction, with its proof.
type Solution struct {
	// Generator is a ray along which c·x grows, or else a point where it is greatest.
	Generator exact.Vec
	// Path gives the letters of a path from an initial state. For a point, Loop then
	// follows for ever. For a ray it follows once, and the ray is what it adds.
	Path, Loop []int32

	integers  *passes
	fractions *policy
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
	floor     int64     // paths whose integer part is worth no more may be skipped
	ceiling   ceiling   // the same for each state on the way
}

func (o *Oracle) goal(c exact.Vec, floor *exact.Rat) goal {
	z := goal{direction: c, weights: letterWeights(o.g, c), floor: math.MinInt64}
	if floor != nil && o.g.Integral {
		if v, fits := floor.Floor().Int64(); fits {
			z.floor = v
		}
	}
	return z
}

// solve does not call use if the goal lets it skip every path.
func (o *Oracle) solve(m *limit.Meter, goal goal, use func(*Solution)) {
	g, c, weights := o.g, goal.direction, goal.weights
	s := &Solution{integers: o.borrow()}
	defer o.release(s.integers)
	value := func(stem, loop []int32) []exact.Rat {
		return automaton.Word{Stem: g.Symbols(stem, c), Loop: g.Symbols(loop, c)}.Value(g.Base, g.Dim)
	}
	s.Path, s.Loop = s.integers.run(m, goal)
	if s.Loop != nil {
		before, after := value(s.Path, nil), value(slices.Concat(s.Path, s.Loop), nil)
		s.Generator = exact.Integral(after).Minus(exact.NewInt(1), exact.Integral(before)).With(exact.Int{}).Primitive()
		use(s)
		return
	}
	s.fractions = solveFractions(m, g, weights)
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
	stem, loop := s.fractions.lasso(entry)
	s.Path, s.Loop = append(s.integers.path(s.integers.latest[entry]), stem...), loop
	s.Generator = exact.Homogeneous(value(s.Path, s.Loop))
	use(s)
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
	return s.fractions.values[q-s.integers.g.Fraction]
}

// Furthest implements query.Oracle.
func (o *Oracle) Furthest(m *limit.Meter, c exact.Vec, floor *exact.Rat) (generator exact.Vec) {
	if !o.g.IsEmpty() {
		o.solve(m, o.goal(c, floor), func(s *Solution) { generator = s.Generator })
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
			if tight := g.Subgraph(m, []automaton.State{entry}, s.fractions.isBest); !tight.IsEmpty() {
				stem, loop := tight.Lasso(m, tight.Initial...)
				stem = append(s.integers.path(s.integers.latest[entry]), stem...)
				member = exact.Homogeneous(automaton.Word{Stem: g.Symbols(stem, c), Loop: g.Symbols(loop, c)}.Value(g.Base, g.Dim))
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
