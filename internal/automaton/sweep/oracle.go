// Package sweep answers one question about an automaton: does anything in its hull lie beyond a constraint?
//
// Take the constraint as a homogeneous row (c, -b). Along a path, a row of digits d turns y into r·y + c·d, the star
// before the fraction adds -b, and the fraction goes on as the integer part did. Then y is c·x - b of what has been
// read, times a power of r. So a loop that raises y is a ray of the hull along which c·x grows, or in the fraction a
// point beyond b. And if no loop does, the constraint holds. Each of those maps is increasing, so the best y at each
// state is all that matters, and one search in integers decides, for integers and reals alike (search.go).
//
// Acceptance plays no part. Every state starts an accepting run, so every infinite path is a limit of members.
//
// The rest only saves time. A ceiling is a value up to which a path into a state is of no use. A constant will do in
// a sparse graph (goal.go). In a dense one, a sweep finds one for each state, for many constraints at once
// (ceilings.go), and it is spent only on those that no guess can break (stages.go). Floats see where a path
// may end (tails.go), choose a loop that gains most (lead.go), and round a long one (round.go).
//
// It is exact: a generator is the value of a path, and a constraint is confirmed only by a search that has dropped
// nothing above its ceilings. And every path that is returned is no longer than a bound that depends on the graph
// alone. So the generators are finitely many, and whoever asks about one facet after another comes to an end.
package sweep

import (
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

type state = automaton.State

// An Oracle answers for one graph. It is safe for concurrent use, but for [Oracle.Settle].
type Oracle struct {
	// Record, unless it is nil, hears of each constraint that is confirmed, on any goroutine. Its proof is a bound
	// on y at each state, which no edge leads above. It may be read during the call.
	Record func(m *limit.Meter, row exact.Vec, bound func(state) exact.Int)

	g         *automaton.Graph
	digits    [2][]automaton.Span // by zone and track: the range of the digits, and 0
	isEndless []bool              // by state before the fraction: it leads to a loop there
	endless   int                 // those states, and the fraction's
	efforts   []effort            // of the stages before the last
	vectors   bool                // use the processor's vector instructions

	searches spares[search]
	sweeps   spares[ceilings]

	mutex   sync.Mutex
	known   [2]*tails // by end, once needed
	guessed int64     // the steps of guesses since the last sweep
}

// The zones of a word. The signs count as a part of the first.
const whole, fraction = 0, 1

func zoneOf(part automaton.Part) int { return int(part / automaton.FractionPart) }

// New returns the oracle of a graph of positive dimension.
func New(g *automaton.Graph) *Oracle {
	o := &Oracle{g: g, vectors: hasVectors, isEndless: make([]bool, g.Fraction), endless: g.Len() - int(g.Fraction)}
	o.digits = [2][]automaton.Span{make([]automaton.Span, g.Dim), make([]automaton.Span, g.Dim)}
	for _, l := range g.Letters {
		for i, s := range l.Digits {
			if l.Part == automaton.IntegerPart || l.Part == automaton.FractionPart && !g.Integral {
				all := &o.digits[zoneOf(l.Part)][l.Track+i]
				all.Low, all.High = min(all.Low, s.Low), max(all.High, s.High)
			}
		}
	}
	goesOn := func(e automaton.Edge) bool { return e.To < g.Fraction && o.isEndless[e.To] }
	for _, c := range slices.Backward(g.Components) {
		for q := c.End - 1; q >= c.Start && q < g.Fraction; q-- {
			if o.isEndless[q] = c.Cyclic || slices.ContainsFunc(g.Out(q), goesOn); o.isEndless[q] {
				o.endless++
			}
		}
	}
	o.efforts = o.firstEfforts()
	return o
}

// An Answer has a generator beyond a constraint, or none if that holds or is left open.
type Answer struct {
	Generator exact.Vec
	Run       Run // whose value it is
	IsOpen    bool

	isFurthest bool
}

// Furthest implements query.Oracle. It raises the cutoff to each point that lies beyond it.
func (o *Oracle) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) (best exact.Vec) {
	row := exact.Unit(len(c)+1, len(c)) // which every point violates
	if cutoff != nil {
		row = polyhedron.AtMost(c, *cutoff)
	}
	for !o.g.IsEmpty() {
		a := o.decide(m, row, ceiling{}, effort{width: unlimited})
		if a.IsOpen {
			a = o.prove(m, []exact.Vec{row}, true)[0]
		}
		if a.Generator == nil {
			break
		}
		best = a.Generator
		if !polyhedron.IsPoint(best) || c.IsZero() || a.isFurthest {
			break
		}
		row = polyhedron.AtMost(c, polyhedron.Height(c, best))
	}
	return best
}

// Attain returns a member at which c·x is greatest, as a generator, or nil if there is none. c·x must be bounded above.
//
// With that bound for b, a word attains it exactly if its y stays bounded, which is if it has the best at every state.
func (o *Oracle) Attain(m *limit.Meter, c exact.Vec) exact.Vec {
	g := o.g
	switch {
	case g.IsEmpty() || g.Integral:
		return o.Furthest(m, c, nil)
	case c.IsZero():
		return exact.Homogeneous(g.Member(m))
	case g.Muller != nil: // a part of the graph may meet a set's states, and not the set
		return New(g.Buchi(m)).Attain(m, c)
	}
	s := o.searches.take()
	defer o.searches.give(s)
	s.decide(m, o, polyhedron.AtMost(c, polyhedron.Height(c, o.Furthest(m, c, nil))), ceiling{}, keepingTies)
	tight := g.Subgraph(m, g.Initial, s.isTight)
	if tight.IsEmpty() {
		return nil
	}
	stem, loop := tight.Lasso(m, tight.Initial...)
	return exact.Homogeneous(automaton.Word{Stem: g.Symbols(stem, c), Loop: g.Symbols(loop, c)}.Value(g.Base, g.Dim))
}

func (o *Oracle) decide(m *limit.Meter, row exact.Vec, above ceiling, how effort) Answer {
	s := o.searches.take()
	defer o.searches.give(s)
	a := s.decide(m, o, row, above, how)
	if o.Record != nil && a.Generator == nil && !a.IsOpen {
		o.Record(m, row, s.bound)
	}
	return a
}

// spares are the working memory of questions that have ended.
type spares[T any] struct {
	mutex sync.Mutex
	free  []*T
}

func (p *spares[T]) take() *T {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	last := len(p.free) - 1
	if last < 0 {
		return new(T)
	}
	x := p.free[last]
	p.free = p.free[:last]
	return x
}

func (p *spares[T]) give(x *T) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.free = append(p.free, x)
}
