package reach

import (
	"cmp"
	"math"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/reach/closure"
	"github.com/autohull/autohull/internal/reach/explore"
	"github.com/autohull/autohull/internal/reach/induction"
	"github.com/autohull/autohull/internal/reach/probe"
	"github.com/autohull/autohull/internal/reach/transition"
	"github.com/autohull/autohull/internal/reach/visit"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

const (
	// An attempt at an invariant may take guessFactor times the steps before it. Then one with more states begins.
	guessFactor = 3
	// Once a model is unsafe, or has its verdict and its hull, the sets get as many steps again as they have had,
	// and lastSteps more: they are then an extra.
	lastSteps = Budget / 4
	// Where acceleration has made so many pieces, the loops of single transitions seldom come to an end.
	piecesPerLocation = 32
)

// An analysis is the methods at work on one model. The first three answer every question if they end.
// The others start from the states of the exploration between two rounds, and may settle the verdict or the hull.
type analysis struct {
	*Result
	schedule  *task.Schedule
	seemsSafe bool // to some method

	explorer    *explore.Explorer
	exploration *task.Task

	visited *visit.Result
	visit   *task.Task

	accelerated  *closure.Result
	acceleration *task.Task

	latest    *induction.Attempt // from the states when it began
	induction *task.Task

	slice       *explore.Explorer // of the sliced system, if there is one
	isSliceSafe bool
	slicing     *task.Task

	probed  []transition.Firing // a run to a bad state
	probing *task.Task

	searches
	reals
}

// explore works until the goal is reached.
func (r *Result) explore(m *limit.Meter) error {
	a := &analysis{Result: r, schedule: task.New(m)}
	defer a.schedule.Close()
	a.begin(m)
	budget := r.options.budget
	if r.options.IsUnbounded {
		budget = math.MaxInt64
	}
	for a.schedule.Now() < budget {
		isOpen := a.round(m)
		if r.isEnough() || a.fault != nil {
			return a.fault
		}
		if r.HasVerdict() && r.options.OnVerdict != nil {
			r.options.OnVerdict(r)
			r.options.OnVerdict = nil
		}
		isSettled := r.Trace != nil || !r.needsVerdict() && (r.HasExactHull || r.IsSafe && r.system == nil)
		if isSettled && (r.Trace != nil || r.options.Goal == Everything) {
			budget = min(budget, 2*a.schedule.Now()+lastSteps)
		}
		switch {
		case a.exploration == nil && a.splitting != nil && a.splitting.IsDone() && a.split != nil:
			a.startSets(a.split)
		case a.exploration == nil && !isOpen:
			m.Stop(&limit.Error{Reason: "the reachable sets cannot be computed, as " + a.obstacle})
		case a.exploration != nil && r.options.Goal != Sets:
			a.startOthers()
		}
	}
	if r.options.IsUnbounded || budget < r.options.budget {
		m.Stop(&limit.Error{Reason: "the sets were given up, with the question settled", Phase: explore.Phase.Name})
	}
	m.Stop(outOfBudget(explore.Phase.Name))
	return nil
}

// startSets starts the methods that find the exact sets.
func (a *analysis) startSets(system *transition.System) {
	a.system, a.explorer = system, explore.New(system)
	a.exploration = a.start(plan.Exploration, func(m *limit.Meter) bool {
		return a.explorer.Run(m, a.options.Goal == Verdict)
	})
	a.visit = a.start(plan.Visit, func(m *limit.Meter) bool {
		a.visited = visit.Run(m, system)
		return a.visited != nil
	})
	a.acceleration = a.start(plan.Acceleration, func(m *limit.Meter) bool {
		a.accelerated = a.closed(m, system.WithLoops(), piecesPerLocation*(1+len(a.Locations)))
		return a.accelerated != nil
	})
}

func (a *analysis) start(method plan.Method, work func(*limit.Meter) (isAnswer bool)) *task.Task {
	return a.schedule.Add(plan.Reach.Task(method, func(t *task.Task) bool { return work(t.Meter()) }))
}

// round runs one, and records what has been proved, even if a limit stops that. It reports whether a task is left.
func (a *analysis) round(m *limit.Meter) (isOpen bool) {
	reached := m.Run(func() { isOpen = a.schedule.Round() })
	winner := a.schedule.Winner()
	if a.exploration != nil && !a.isSearch(winner) {
		a.takeExplored(m, reached)
	}
	a.takeReals(m, winner)
	if winner == nil || a.isSearch(winner) {
		a.takeSearched(m, winner)
	}
	if reached != nil && winner == nil {
		m.Stop(reached)
	}
	return isOpen
}

// takeExplored records what the methods on transitions have found, given the limit that has ended the round, or nil.
func (a *analysis) takeExplored(m *limit.Meter, reached *limit.Error) {
	violation, finder := a.explorer.Violation, a.exploration
	switch a.schedule.Winner() {
	case a.exploration:
		a.takeSets(a.explorer.Snapshot(), a.explorer.Used(), violation)
	case a.visit:
		violation = a.visited.Violation
		a.takeSets(a.visited.States, a.system.Transitions, violation)
	case a.acceleration:
		violation, a.formulas = a.accelerated.Violation, a.accelerated.Sets
		a.takeSets(nil, nil, violation)
	default:
		a.takeProofs()
		if violation == nil && a.probed != nil {
			violation, finder = a.probed, a.probing
		}
	}
	if !a.HasExactHull {
		a.states = a.explorer.Snapshot()
	}
	if !a.isSearching() {
		reached = cmp.Or(reached, a.exploration.Failure)
	}
	if reached != nil && a.schedule.Winner() == nil {
		m.Stop(reached)
	}
	if a.seemsSafe && !a.IsSafe {
		m.As("check", a.confirmSafety)
	}
	if violation != nil && a.Trace == nil {
		m.As("replay", func(m *limit.Meter) { a.Run, a.Trace = newTrace(m, a.Model, violation) })
		if a.schedule.Winner() == nil { // which has its credit
			finder.Credit()
		}
	}
}

// takeSets records the sets of a method that has ended. How far the others had come by then depends on timing.
func (a *analysis) takeSets(states []*dfa.DFA, used []*transition.Transition, violation []transition.Firing) {
	a.IsExact = true
	a.HasExactHull = true
	a.seemsSafe = violation == nil && a.canBeSafe()
	a.states, a.closure = states, used
	a.all, a.Hulls, a.Lattices = nil, nil, nil
}

// takeProofs records what the sliced system and the attempt at an invariant have shown.
func (a *analysis) takeProofs() {
	if a.slice != nil && a.needsVerdict() {
		a.sliced = a.slice.Snapshot()
		a.closure = a.slice.Used()
		a.seemsSafe = a.isSliceSafe && a.canBeSafe()
		if a.isSliceExact = a.seemsSafe; a.seemsSafe {
			a.slicing.Credit()
		}
	}
	if a.induction == nil {
		return
	}
	g := a.latest
	if g.Invariant.Proves() && !a.seemsSafe || g.ExactHulls != nil && !a.HasExactHull {
		a.induction.Credit()
	}
	a.seemsSafe = a.seemsSafe || g.Invariant.Proves()
	a.isInvariantNew = a.isInvariantNew || g.Invariant != a.invariant
	a.invariant = g.Invariant
	g.NeedsProof = g.NeedsProof && !a.seemsSafe
	if g.ExactHulls != nil {
		a.HasExactHull = true
		a.states, a.all = g.States, g.All
		a.Hulls, a.Lattices = g.ExactHulls, g.Lattices
	}
}

// startOthers keeps an attempt at an invariant going, and while a verdict is wanted, the two ways to just that.
func (a *analysis) startOthers() {
	if a.induction == nil || a.induction.IsDone() {
		a.latest = a.attempt()
		steps := int(guessFactor * a.schedule.Now())
		a.induction = a.start(plan.Induction, func(m *limit.Meter) bool {
			m.Try(steps, a.latest.Run)
			return false
		})
	}
	switch {
	case a.needsVerdict() && a.slicing == nil:
		a.slicing = a.start(plan.Slice, a.exploreSlice)
		a.probing = a.start(plan.Probe, a.probe)
	case !a.needsVerdict() && a.slicing != nil:
		a.slicing.Cancel()
		a.probing.Cancel()
	}
}

func (a *analysis) exploreSlice(m *limit.Meter) bool {
	if sliced := a.system.Sliced(); sliced != nil {
		a.slice = explore.New(sliced)
		a.isSliceSafe = a.slice.Run(m, true) && a.slice.Violation == nil
	}
	return false
}

func (a *analysis) probe(m *limit.Meter) bool {
	a.probed = probe.Run(m, a.system)
	return false
}
