package certify

import (
	"slices"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A stepper proves by search on the lowered formula.
type stepper struct {
	set     *solve.Set
	problem *clausal.Problem
	finder  *search.Lowered // once needed
	members []clausal.Member
	reached []exact.Vec // by those
}

func (p *stepper) find(m *limit.Meter) *search.Lowered {
	if p.finder == nil {
		p.finder = search.NewLowered(m, p.problem, nil)
	}
	return p.finder
}

// add takes a member if it is one, and returns its generator, or else nil.
func (p *stepper) add(m *limit.Meter, x *clausal.Member) exact.Vec {
	if x == nil {
		return nil
	}
	g, err := p.problem.Generator(m, *x, len(p.set.Vars))
	if err == nil {
		p.members, p.reached = append(p.members, *x), append(p.reached, g)
	}
	return g
}

// tryPoint adds a point if that is a member. Only hidden columns take a search.
func (p *stepper) tryPoint(m *limit.Meter, point []exact.Rat) exact.Vec {
	if len(point) == len(p.problem.IsReal) {
		return p.add(m, &clausal.Member{Point: clausal.Text(point)})
	}
	return p.add(m, p.find(m).At(m, point))
}

func must(g exact.Vec) exact.Vec {
	if g == nil {
		panic(errUnproved)
	}
	return g
}

func (p *stepper) admit(m *limit.Meter, point []exact.Rat) exact.Vec {
	return must(p.tryPoint(m, point))
}

func (p *stepper) beyond(m *limit.Meter, row exact.Vec) exact.Vec {
	if found := p.find(m).Beyond(m, row); found != nil {
		return must(p.add(m, found))
	}
	return nil
}

func (p *stepper) hull(m *limit.Meter) *polyhedron.Polyhedron {
	hull, _ := p.set.Hull(m) // as the set is in a base
	m.Enter(&phase)
	for _, g := range hull.Generators() {
		if polyhedron.IsPoint(g) {
			p.tryPoint(m, g.Coordinates())
		} else if len(p.members) > 0 {
			p.add(m, &clausal.Member{Point: p.members[0].Point, Ray: clausal.Text(g.Coordinates())})
		}
	}
	// The rest are limits, or rays that have hidden parts, or stand for whole faces. They may take other generators.
	if len(p.reached) < len(hull.Generators()) {
		query.Hull(m, hull.Dim, spanning{p, hull.Generators()})
	}
	return hull
}

// spanning is the oracle of a hull that is known, which searches only for what has yet to be reached.
type spanning struct {
	*stepper
	generators []exact.Vec
}

func (s spanning) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) exact.Vec {
	row := exact.Unit(len(c)+1, len(c))
	if cutoff != nil {
		row = polyhedron.AtMost(c, *cutoff)
	}
	violates := func(g exact.Vec) bool { return row.Dot(g).Sign() > 0 }
	m.Spend(len(row) * (len(s.generators) + len(s.reached)))
	if i := slices.IndexFunc(s.reached, violates); i >= 0 {
		return s.reached[i]
	}
	if !slices.ContainsFunc(s.generators, violates) {
		return nil
	}
	return must(s.beyond(m, row))
}

func (p *stepper) finish(m *limit.Meter, c check.Claim) check.Proof {
	z := check.Proof{Way: check.BySteps, Members: p.members}
	goals := lists.Map(c.Rows, func(row check.Row) clausal.Lit { return p.problem.Row(row.Vec, row.IsStrict) })
	if c.IsEmpty {
		goals = append(goals, clausal.False)
	}
	if len(goals) > 0 {
		log, ends := Steps(m, p.problem, goals...)
		z.Symbols, z.Steps = log.Write(ends...)
	}
	return z
}

// Steps returns a log in which some literals hold at every member, with the step of each.
func Steps(m *limit.Meter, problem *clausal.Problem, goals ...clausal.Lit) (*proof.Log, []proof.Step) {
	m.Enter(&phase)
	log := proof.NewLog(m, problem)
	var refuter *search.Lowered
	for i, goal := range goals {
		if m.Count(i); log.Shows(goal) != 0 {
			continue
		}
		if refuter == nil {
			refuter = search.NewLowered(m, problem, log)
		}
		if refuter.Prove(m, goal); log.Shows(goal) == 0 {
			panic(errUnproved)
		}
	}
	return log, lists.Map(goals, log.Shows)
}
