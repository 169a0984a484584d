package solve

import (
	"maps"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// An engine is one method's form of a set, which answers the questions that need only oracles.
type engine interface {
	method() plan.Method
	// resume has it work for a task from now on, and reports false if the formula does not suit it.
	resume(t *task.Task) bool

	shape() (direct.Shape, error)
	member() ([]exact.Rat, error)
	affine() (*affine.Hull, error)
}

func (x *Set) newEngine(method plan.Method) engine {
	if method == plan.Words {
		return &wordsEngine{set: x}
	}
	return x.newAttempt(method)
}

// ask answers a question by the methods that apply to a set.
func ask[T any](m *limit.Meter, x *Set, question func(engine) (T, error)) (T, error) {
	type entrant struct {
		engine
		answer T
		err    error
	}
	row, entrants, offers := x.route(plan.Oracle, plan.Search), map[plan.Method]*entrant{}, plan.Offers{}
	for _, entry := range plan.Oracle.Entries {
		e := &entrant{engine: x.newEngine(entry.Method)}
		entrants[entry.Method] = e
		offers[entry.Method] = func(t *task.Task) bool {
			if !e.resume(t) {
				return false
			}
			e.answer, e.err = question(e.engine)
			return true
		}
	}
	if last := x.engine.Swap(nil); last != nil {
		entrants[(*last).method()].engine = *last
		if x.Options.Via == Auto && !x.Options.Fixpoint {
			row = row.Favouring((*last).method())
		}
	}
	winner := entrants[row.Race(m, x.Offer(offers))]
	x.engine.Store(&winner.engine)
	return winner.answer, winner.err
}

// route returns a row of the table as the options have it, given its method that searches.
func (x *Set) route(row *plan.Question, search plan.Method) *plan.Question {
	if x.Options.Via == Search {
		return row.InOrder(search)
	}
	return row
}

const (
	// An automaton grows exponentially with its tracks, so with more than fairTracks it seldom wins.
	fairTracks = 16
	// fairBits is the logarithm of the most states that are built within about a second.
	fairBits = 24
	// longestStride leaves an automaton some steps however large it looks, as it alone is sure to end.
	longestStride = 128
)

// automatonStride returns the share of the automaton of a formula, by how large that looks.
//
// A row has about as many states as the sum of its coefficients, and a congruence as its modulus. In n tracks, the n
// widest rows fix what the others have read, so their product is an estimate.
func automatonStride(f *formula.Formula) int64 {
	tracks := f.CountVars()
	if tracks > fairTracks {
		return int64(min(1+tracks/2, longestStride))
	}
	widths := map[*formula.Form]int{}
	f.Walk(func(g *formula.Formula) bool {
		if g.IsLinear() {
			var sum exact.Int
			for _, m := range g.Form.Monomials {
				sum = sum.Add(m.Coef.Num().Abs())
			}
			widths[g.Form] = max(widths[g.Form], sum.BitLen()-1, g.Modulus.BitLen())
		}
		return true
	})
	sorted, bits := slices.Sorted(maps.Values(widths)), 0
	for _, width := range sorted[max(len(sorted)-tracks, 0):] {
		bits += width
	}
	if bits <= fairBits {
		return 1
	}
	return int64(min(bits/4, fairTracks))
}
