package synth

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/smt/symbolic"
	"github.com/autohull/autohull/internal/synth/learn"
	"github.com/autohull/autohull/internal/synth/peel"
	"github.com/autohull/autohull/internal/synth/refute"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

var guessing = limit.Phase{Name: "looking for a formula"}

const (
	// mostLines is how many are tried.
	mostLines = 300
	// learningSteps, and so many more for each state, are those after which the learner is no reason to go on.
	learningSteps, learningStepsPerState = 1 << 30, 1 << 13
)

// A recovery is the methods at work on one automaton. The learner has the writer's builder, and each other its own.
type recovery struct {
	*writer
	members  *dfa.DFA
	schedule *task.Schedule

	teacher  *learn.AutomatonTeacher
	learner  *learn.Learner
	learning *task.Task
	others   []*task.Task

	peeled      *formula.Set
	refutations [2]*Refutation // by a line, and else
}

// recover returns the verdict on an automaton. It never gives up in one variable, nor in two if it must decide.
func (w *writer) recover(members *dfa.DFA, mustDecide bool) *Verdict {
	if members.IsEmpty() || dfa.Not(members).IsEmpty() {
		return w.verdict(w.Bool(!members.IsEmpty()))
	}
	r := &recovery{writer: w, members: members, teacher: learn.NewAutomatonTeacher(w.Simplifier, w.vars, members)}
	r.learner = learn.New(w.Builder, w.vars, r.teacher)
	if w.isWhole() && len(w.vars) == 1 {
		period, line := refute.New(w.Builder, w.vars, members).Period()
		if line != nil {
			w.Meter.As(string(plan.Lines), func(m *limit.Meter) { m.Log().Credit() })
			return &Verdict{Refutation: &Refutation{Names: w.names, Line: line}}
		}
		r.learner.Hint(w.Multiple(w.vars[0].Term(), period))
	}
	if refutation := r.run(w.isWhole() && (len(w.vars) == 1 || len(w.vars) == 2 && mustDecide)); refutation != nil {
		return &Verdict{Refutation: refutation}
	}
	if r.peeled != nil {
		r.learner.Offer(w.Import(r.peeled, formula.Terms(w.vars)))
	}
	// The longer the formula, the more there is to gain.
	gain := min(r.learner.Best.Length().Comparisons/2, 3)
	w.improve(r.learner, max(int(r.schedule.Now()/8), gain*shorteningSteps))
	found := w.verdict(symbolic.Prune(w.Simplifier, r.learner.Best))
	if !dfa.Equal(w.Meter, r.teacher.Compile(found.Formula.Formula), members) {
		panic(&limit.Fault{Message: "the formula that was found is not equal to the set"})
	}
	return found
}

// run returns a refutation, or nil once there is a formula.
func (r *recovery) run(isComplete bool) *Refutation {
	m := r.Meter
	defer func() { r.Meter = m }()
	r.schedule = task.New(m)
	defer r.schedule.Close()
	r.start(isComplete)
	for {
		r.schedule.Round()
		for _, t := range append(r.others, r.learning) {
			if t.Failure != nil {
				m.Stop(t.Failure)
			}
		}
		refutation := cmp.Or(r.refutations[:]...)
		if r.learner.Best != nil && r.peeled == nil {
			r.learning.Credit()
		}
		if refutation != nil || r.learner.Best != nil || r.peeled != nil {
			return refutation
		}
		isLearning := !r.learning.IsDone() && r.schedule.Now() < int64(learningSteps+learningStepsPerState*r.members.Len())
		if !isComplete && !isLearning && !slices.ContainsFunc(r.others, func(t *task.Task) bool { return !t.IsDone() }) {
			m.Stop(&limit.Error{
				Reason: "no formula was found", Phase: "searching within a fixed budget",
				Advice: "the set may have none, but that is not proved",
			})
		}
		// While the guesses are short, the learner is by far the likeliest to end.
		for i := 0; i < len(r.others) && !r.learner.IsPromising(); i++ {
			r.others[i].SetStride(1)
		}
	}
}

// start adds the methods that apply. None ends the schedule by itself, as the learner goes on from where it then is.
func (r *recovery) start(isComplete bool) {
	r.learning = r.schedule.Add(plan.Recover.Task(plan.Learning, func(t *task.Task) bool {
		r.Meter = t.Meter()
		r.learn(isComplete)
		return false
	}))
	add := func(method plan.Method, work func(w *writer) (isFound bool)) {
		r.others = append(r.others, r.schedule.Add(plan.Recover.Task(method, func(t *task.Task) bool {
			if work(newWriter(t.Meter(), r.names, r.sorts)) {
				t.Credit()
			}
			return false
		})))
	}
	if r.isWhole() {
		add(plan.Peeling, r.peel)
	}
	if !r.isWhole() || len(r.vars) > 1 {
		add(plan.Lines, r.tryLines)
	}
	if !r.isWhole() {
		add(plan.Accumulation, r.tryAccumulation)
	}
	if isComplete && len(r.vars) == 2 {
		add(plan.Muchnik, r.tryMuchnik)
	}
}

func (r *recovery) learn(persists bool) {
	for r.learner.Best == nil && (persists || !r.learner.IsOver()) {
		if r.learner.IsOver() {
			r.learner.Persist()
		}
		r.Meter.Enter(&guessing)
		r.learner.Round()
	}
}

func (r *recovery) peel(w *writer) bool {
	if f := peel.Formula(w.Builder, w.vars, r.members); f != nil {
		r.peeled = formula.NewSet(w.names, w.vars, f)
	}
	return r.peeled != nil
}

// tryLines looks along lines of integer points. Those of a set that has a formula have one too.
func (r *recovery) tryLines(w *writer) bool {
	vars, points := refute.IntegerPoints(w.Simplifier, w.vars, r.members)
	if points.IsEmpty() || dfa.Not(points).IsEmpty() {
		return false
	}
	refuter := refute.New(w.Builder, vars, points)
	for range mostLines {
		line, hasTried := refuter.Next()
		if line != nil {
			r.refutations[0] = &Refutation{Names: w.names, Line: line}
		}
		if line != nil || !hasTried {
			break
		}
	}
	return r.refutations[0] != nil
}

func (r *recovery) tryAccumulation(w *writer) bool {
	if point, axis := refute.Accumulation(w.Simplifier, w.vars, r.members); point != nil {
		r.refutations[1] = &Refutation{Names: w.names, Point: point, Axis: axis}
	}
	return r.refutations[1] != nil
}

func (r *recovery) tryMuchnik(w *writer) bool {
	if line, quadrant := refute.New(w.Builder, w.vars, r.members).Muchnik(); line != nil || quadrant != nil {
		r.refutations[1] = &Refutation{Names: w.names, Line: line, Quadrant: quadrant}
	}
	return r.refutations[1] != nil
}
