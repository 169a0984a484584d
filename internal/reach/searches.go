package reach

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/explore"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/pdr"
	"github.com/autohull/autohull/internal/reach/step"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/reach/unroll"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// searches are the methods of an analysis that need no transitions, and the one that makes those.
type searches struct {
	row *plan.Question // that has their shares

	splitting *task.Task
	split     *transition.System
	obstacle  string // why there can be none

	engine                                  *pdr.Engine // once it has begun
	directed, unrolling, stepping, bounding *task.Task
	assumed                                 []*formula.Set // what k-induction is to assume, if it has not begun
	isInvariantNew                          bool           // to the engine
	offers                                  int

	findings map[*task.Task]*finding
	fault    error // of the outlook
}

// A finding is what one of them has ended with. At most one field is set.
type finding struct {
	run   []step.Firing
	proof []*formula.Set
	part  *formula.Set
	fault error
}

// Rules with more Booleans than fewBooleans are left to search at first. So are those whose cases take more than
// splitSteps, beside ruleSteps for each.
const fewBooleans, splitSteps, ruleSteps = 8, 1 << 20, 1 << 10

// begin starts the methods.
func (a *analysis) begin(m *limit.Meter) {
	split := func(m *limit.Meter) {
		m.Enter(&explore.Phase)
		system, err := transition.NewSystem(m, a.Model, a.options.Base)
		if a.split = system; err != nil {
			a.obstacle = err.Error()
		}
	}
	isWide := slices.ContainsFunc(a.Locations, func(l model.Location) bool {
		return lists.Count(l.Bools, func(isBool bool) bool { return isBool }) > fewBooleans
	})
	switch a.row = plan.Wide; {
	case a.HasReals():
		a.obstacle = "the model has real variables, and integers that are chosen freely"
		a.startReals()
	case isWide || !m.Try(splitSteps+ruleSteps*len(a.Rules), split):
		a.splitting = a.schedule.Add(plan.Wide.Task(plan.Splitting, func(t *task.Task) bool {
			split(t.Meter())
			return false
		}))
	case a.split != nil:
		a.row = plan.Reach
		a.startSets(a.split)
	}
	a.startSearches()
}

func (a *analysis) startSearches() {
	a.findings = map[*task.Task]*finding{}
	start := func(method plan.Method, work func(*limit.Meter) finding) *task.Task {
		found := new(finding)
		t := a.schedule.Add(a.row.Task(method, func(t *task.Task) bool {
			*found = work(t.Meter())
			goal := a.options.Goal
			return found.part != nil || found.fault != nil || goal == Verdict && found.run != nil ||
				(goal == Verdict || goal == Proof) && found.proof != nil && a.canBeSafe()
		}))
		a.findings[t] = found
		return t
	}
	if outlook := a.options.Outlook; outlook != nil {
		a.bounding = start(plan.Bounding, func(m *limit.Meter) (z finding) {
			if z.part, z.fault = outlook.survey(m, a.Model); errors.Is(z.fault, ErrNoOutlook) {
				return finding{}
			}
			return z
		})
	}
	if !a.needsVerdict() {
		return
	}
	a.directed = start(plan.Directed, func(m *limit.Meter) finding {
		a.engine = pdr.New(step.New(m, a.Model))
		return solved(a.engine)
	})
	a.unrolling = start(plan.Unrolling, func(m *limit.Meter) finding {
		return finding{run: unroll.Run(step.New(m, a.Model))}
	})
	a.stepping = start(plan.KInduction, func(m *limit.Meter) finding {
		return finding{proof: unroll.Induct(step.New(m, a.Model), a.assumed)}
	})
}

func solved(e *pdr.Engine) finding {
	if e.Solve(); e.Run != nil {
		return finding{run: e.Run}
	}
	return finding{proof: e.Invariant()}
}

func (a *analysis) searchTasks() []*task.Task {
	return lists.Filter([]*task.Task{a.bounding, a.directed, a.unrolling, a.stepping}, a.isSearch)
}

func (a *analysis) isSearch(t *task.Task) bool { return a.findings[t] != nil }

// isSearching reports whether some search may yet give an answer.
func (a *analysis) isSearching() bool {
	return slices.ContainsFunc(a.searchTasks(), func(t *task.Task) bool { return !t.IsDone() })
}

// takeSearched records what the winner of a round has found, or else any that has ended, and passes lemmas on.
func (a *analysis) takeSearched(m *limit.Meter, winner *task.Task) {
	for _, t := range a.searchTasks() {
		found := a.findings[t]
		switch {
		case winner != nil && t != winner || !t.IsDone():
			continue
		case t == a.bounding:
			a.Part, a.fault = found.part, found.fault
			continue
		case found.run != nil && a.Trace == nil:
			m.As("replay", func(m *limit.Meter) { a.Run, a.Trace = traceOfRules(m, a.Model, found.run) })
		case found.proof != nil && a.canBeSafe() && !a.IsSafe:
			a.lemmas, a.areProof, a.seemsSafe = found.proof, true, true
			m.As("check", a.confirmSafety)
		default:
			continue
		}
		if winner == nil {
			t.Credit()
		}
	}
	switch {
	case winner != nil || a.directed == nil:
	case !a.needsVerdict():
		a.directed.Cancel()
		a.unrolling.Cancel()
		a.stepping.Cancel()
	case a.engine != nil:
		a.exchange(m)
	}
}

// exchange gives k-induction the lemmas of the engine, and the engine the first few invariants of the automata.
func (a *analysis) exchange(m *limit.Meter) {
	const mostOffers, steps = 3, 1 << 20
	a.lemmas, a.assumed = a.engine.Known, a.engine.Known
	if a.isInvariantNew && a.offers < mostOffers {
		a.isInvariantNew = false
		a.offers++
		m.Try(steps, func(m *limit.Meter) {
			if d := a.Invariant(m); d != nil {
				a.engine.Offered = d.Sets
			}
		})
	}
}
