package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// An attempt is the engine of search or of automata. It has its own copy of the formula.
type attempt struct {
	set *Set
	by  plan.Method

	*simplify.Simplifier // once it has begun
	task                 *task.Task
	problem              simplify.Problem

	sums   [][]simplify.Part // its pieces, once needed
	oracle union             // of those, once needed
	graphs map[*formula.Formula]compiled
	edges  int // of those
}

func (x *Set) newAttempt(method plan.Method) *attempt {
	return &attempt{set: x, by: method, graphs: map[*formula.Formula]compiled{}}
}

func (a *attempt) method() plan.Method { return a.by }

func (a *attempt) searches() bool { return a.by == plan.Search }

func (a *attempt) resume(t *task.Task) bool {
	a.task = t
	switch {
	case a.Simplifier != nil:
		a.Meter = t.Meter()
	case a.searches():
		a.begin(t.Meter(), asItIs(a.set))
		var isSearchable bool
		if a.problem.Formula, isSearchable = a.Searchable(a.problem.Formula); !isSearchable {
			return false
		}
	default:
		t.SetStride(automatonStride(a.set.Formula)) // until it has been simplified
		a.begin(t.Meter(), asItIs(a.set))
		t.SetStride(automatonStride(a.problem.Formula))
	}
	if a.searches() {
		a.Budget()
	}
	return true
}

// begin simplifies the formula, on variables that are real where isReal says so.
func (a *attempt) begin(m *limit.Meter, isReal func(i int) bool) {
	m.Enter(&simplify.Phase)
	effort := simplify.ForAutomata
	if a.searches() {
		effort = simplify.ForSearch
	}
	a.Simplifier = simplify.New(formula.NewBuilder(m), simplify.AllRules&^a.set.Options.Without, effort)
	for i := range a.set.Vars {
		a.problem.Outputs = append(a.problem.Outputs, a.NewVar(isReal(i)).Term())
	}
	f := a.Import(a.set.Set, a.problem.Outputs)
	if a.searches() {
		f = a.Lower(withoutPowers(a.Simplifier, a.set.Base(), f))
		a.Budget()
	} else {
		f = a.Unfolded(a.Lower(f))
	}
	a.problem.Formula = a.Formula(f)
}

// pieces returns those of the whole problem. The largest part of any is what an automaton has to build.
func (a *attempt) pieces() [][]simplify.Part {
	if a.sums != nil {
		return a.sums
	}
	a.sums = a.cut(a.problem)
	if !a.searches() {
		stride := int64(1)
		for _, p := range slices.Concat(a.sums...) {
			stride = max(stride, automatonStride(p.Formula))
		}
		a.task.SetStride(stride)
	}
	return a.sums
}

// cut returns a problem as a union of pieces, each a sum of reduced parts, of which the
// one with the most variables comes last. One that has generators is just those: see listed.
func (a *attempt) cut(p simplify.Problem) (sums [][]simplify.Part) {
	p = a.Reduce(p)
	if disjuncts := p.Formula.Parts(formula.Or); len(disjuncts) != 1 {
		for _, f := range disjuncts {
			sums = append(sums, a.cut(simplify.Problem{Formula: f, Outputs: p.Outputs})...)
		}
		return sums
	}
	parts := a.Split(p)
	if f := a.expandGenerators(parts); f != nil {
		return a.cut(simplify.Problem{Formula: f, Outputs: p.Outputs})
	}
	slices.SortStableFunc(parts, func(x, y simplify.Part) int { return len(x.Formula.Free()) - len(y.Formula.Free()) })
	return append(sums, parts)
}

// region returns the oracle of the whole problem.
func (a *attempt) region() union {
	if a.oracle == nil {
		a.oracle = a.union(a.pieces(), len(a.problem.Outputs))
	}
	if a.searches() {
		a.Meter.Enter(&searching)
	}
	return a.oracle
}

// note records an automaton in the log.
func note(m *limit.Meter, states, edges int) {
	m.Log().Note("states", states)
	m.Log().Note("edges", edges)
}
