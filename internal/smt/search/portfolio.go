package search

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/mip"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/lp/symmetry"
	"github.com/autohull/autohull/internal/lp/tableau"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

const (
	// narrow is the most dimensions in which lattice branching needs no help.
	narrow = 10
	// denseColumns is the most in which a dense tableau solves linear programs sooner than a sparse exact one.
	denseColumns = 100
	// favourite is the most steps that the likelier solver gets for one of the other. In few columns it gets fewer.
	favourite = 8
	// hardTurn is the steps of a turn from which a question is worth a look for symmetries, and a learner.
	hardTurn = 1 << 21
	// fewestSymmetries is the number of generators from which they save more than their dense rows cost.
	fewestSymmetries = 3
)

// A portfolio is a program with the solvers that suit it, each made when it first gets a turn.
// Lattice branching is for few dimensions, large numbers and unbounded bodies, and branch and cut for the rest.
type portfolio struct {
	*program.Program
	entrants []*entrant // the likelier first: at the start by the look of the program, and then the last to answer
	rounding *entrant   // goes before them, if an integer is unbounded
	sample   []simplex.Value

	hard *hardQuestion // the latest, until it is answered
}

// A hardQuestion is one that has got a long turn. Its solvers serve it alone.
type hardQuestion struct {
	objective []simplex.Term
	entrants  []*entrant
}

type entrant struct {
	program.Solver
	method     plan.Method
	cost       int  // of making it
	mayOverrun bool // a deadline by far, in one linear program, so that it must be stopped from outside
	start      func(m *limit.Meter) program.Solver
}

// isNarrow reports whether a program has few columns, and few of them are left by its equations.
func (p *portfolio) isNarrow() bool {
	dimensions := len(p.IsReal)
	for _, row := range p.Rows {
		if row.IsEquation() {
			dimensions--
		}
	}
	return dimensions <= narrow && len(p.IsReal) <= 2*narrow
}

// isDenseLinear reports whether a program has no integer, and suits a dense tableau: it has few columns, and a row has
// a quarter of them on average.
func (p *portfolio) isDenseLinear() bool {
	entries := 0
	for _, row := range p.Rows {
		entries += len(row.Form)
	}
	return len(p.IsReal) <= min(denseColumns, 4*entries/max(len(p.Rows), 1)) && !slices.Contains(p.IsReal, false)
}

func (p *portfolio) enter() {
	lattice := &entrant{method: plan.Branching, cost: tableau.Cost(p.Program)}
	lattice.start = func(m *limit.Meter) program.Solver { return tableau.New(m, p.Program) }
	cutting := &entrant{method: plan.Cutting}
	cutting.start = func(m *limit.Meter) program.Solver { return mip.New(m, p.Program) }
	isSmallLinear := p.isDenseLinear() && (len(p.IsReal) <= 2*narrow || !mip.Suits(p.Program))
	lattice.mayOverrun = !p.isNarrow() && !isSmallLinear
	if p.isNarrow() {
		p.entrants = []*entrant{lattice}
		return
	}
	sides := p.fewestBounds()
	switch {
	case !mip.Suits(p.Program):
		p.entrants = []*entrant{lattice}
	case sides == 0:
		p.entrants = []*entrant{lattice, cutting}
	default:
		p.entrants = []*entrant{cutting, lattice}
	}
	if sides < 2 && p.Log == nil {
		p.rounding = &entrant{method: plan.Rounding, mayOverrun: true}
		p.rounding.start = func(m *limit.Meter) program.Solver { return newCube(m, p.Program) }
	}
}

// fewestBounds returns the least number of bounds of its own that an integer column has.
func (p *portfolio) fewestBounds() int {
	counts, fewest := make([]int, len(p.IsReal)), 2
	for _, row := range p.Rows {
		for _, bound := range row.Bound {
			if bound != nil && len(row.Form) == 1 {
				counts[row.Form[0].Var]++
			}
		}
	}
	for j, isReal := range p.IsReal {
		if !isReal {
			fewest = min(fewest, counts[j])
		}
	}
	return fewest
}

// Maximize implements [program.Solver]. Each solver starts from the cutoff that the one before has reached.
func (p *portfolio) Maximize(m *limit.Meter, q *program.Question) (best program.Answer) {
	if p.entrants == nil {
		p.enter()
	}
	turn, steps := *q, q.Deadline-m.Spent()
	take := func(e *entrant) {
		turn.Sample = p.sample
		answer := e.take(m, turn, steps)
		best.IsFinal, best.Unused, best.Proof = answer.IsFinal, answer.Unused, answer.Proof
		if answer.Point != nil { // which may have the sums of orbits at its end. Those are bounded, and in no ray
			p.sample = answer.Point[:len(p.IsReal)]
			best.Point, best.Ray = p.sample, answer.Ray
			turn.Cutoff = new(program.At(q.Objective, answer.Point).Real)
		}
	}
	if p.rounding != nil && p.rounding.canStart(steps) {
		take(p.rounding)
	}
	entrants := p.entrantsFor(m, q.Objective, steps)
	for i := 0; i < len(entrants) && !best.IsFinal; i++ {
		e := entrants[i]
		if !e.canStart(steps) {
			continue
		}
		take(e)
		if best.IsFinal {
			entrants[0], entrants[i] = e, entrants[0]
			p.hard = nil
		}
		share := min(len(p.IsReal)/narrow, favourite) + 1
		if i+1 < len(entrants) && entrants[i+1].method == plan.Conflicts && len(q.Objective) == 0 {
			share = 1 // as a relaxation then prunes little
		}
		steps /= int64(share)
	}
	return best
}

// entrantsFor returns the solvers for a turn of so many steps. A hard question on binary columns also gets a learner
// of conflicts, and if it has symmetries, both that and branch and cut get a program without those.
func (p *portfolio) entrantsFor(m *limit.Meter, objective []simplex.Term, steps int64) []*entrant {
	switch {
	case p.hard != nil && program.IsSameForm(p.hard.objective, objective):
		return p.hard.entrants
	case p.Log != nil: // neither symmetries nor the learner have proofs
		return p.entrants
	case steps < hardTurn || p.entrants[0].method != plan.Cutting || !slices.Contains(p.Binaries(), true):
		return p.entrants
	}
	var group symmetry.Group
	m.TryAs("symmetry", int(steps), func(m *limit.Meter) { group = symmetry.Find(m, p.Program, objective) })
	if len(group) < fewestSymmetries {
		group = nil
	}
	ordered, cutting := group.Ordered(p.Program), p.entrants[0]
	if group != nil {
		cutting = &entrant{method: plan.Cutting}
		cutting.start = func(m *limit.Meter) program.Solver { return mip.New(m, group.Summed(ordered)) }
	}
	learner := &entrant{method: plan.Conflicts}
	learner.start = func(m *limit.Meter) program.Solver { return mip.NewLearner(m, ordered) }
	p.hard = &hardQuestion{objective, slices.Concat([]*entrant{cutting, learner}, p.entrants[1:])}
	return p.hard.entrants
}

func (e *entrant) canStart(steps int64) bool { return e.Solver != nil || int64(e.cost) <= steps }

// take gives a solver a turn of so many steps.
func (e *entrant) take(m *limit.Meter, q program.Question, steps int64) (answer program.Answer) {
	work := func(m *limit.Meter) {
		q.Deadline = m.Spent() + steps
		if e.Solver == nil {
			e.Solver = e.start(m)
		}
		answer = e.Maximize(m, &q)
		if answer.IsFinal {
			m.Log().Credit()
		}
	}
	if !e.mayOverrun {
		m.As(string(e.method), work)
	} else if !m.TryAs(string(e.method), int(2*steps), work) {
		e.Solver, e.cost = nil, int(4*steps)
	}
	return answer
}
