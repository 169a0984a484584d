// Package certify makes the proofs that package check verifies.
//
// The answer is as a rule known by then, from whichever method found it first. So a prover only has to refute what
// lies beyond it, and to find the hidden values of its points. It does that by search on the formula as it was read
// (steps.go), and on the automaton if that has a universal quantifier or reads digits (sweeps.go).
package certify

import (
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/face"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A prover gathers the proof of one claim.
type prover interface {
	// admit adds a member, given its first coordinates, and returns it as a generator.
	admit(m *limit.Meter, point []exact.Rat) exact.Vec
	// beyond adds a generator that violates a row, out of finitely many, and returns it, or else nil.
	beyond(m *limit.Meter, row exact.Vec) exact.Vec
	// hull returns that of the set, and adds generators that span it.
	hull(m *limit.Meter) *polyhedron.Polyhedron
	// finish proves what a claim says of all members.
	finish(m *limit.Meter, c check.Claim) check.Proof
}

var phase = limit.Phase{
	Name: "proving the answer", Unit: "constraints",
	Advice: "with --via automaton the proof is on the automaton, whose construction verify then trusts",
}

// errUnproved is raised where a prover and the method that has answered disagree.
var errUnproved = &limit.Fault{Message: "the answer that was found cannot be proved"}

// with calls work with the prover that suits a set.
func with(m *limit.Meter, x *solve.Set, work func(*limit.Meter, prover) check.Claim) (z check.Proof, err error) {
	if err := x.InBase("a certificate"); err != nil {
		return z, err
	}
	plan.Certify.Race(m, x.Offer(plan.Offers{
		plan.Search: func(t *task.Task) bool {
			m := t.Meter()
			problem := clausal.Lower(m, x.Set)
			if problem != nil {
				p := &stepper{set: x, problem: problem}
				z = p.finish(m, work(m, p))
			}
			return problem != nil
		},
		plan.Automaton: func(t *task.Task) bool {
			m := t.Meter()
			a, _ := x.SomeAutomaton(m) // as the set is in a base
			p := newSweeper(a)
			z = p.finish(m, work(m, p))
			return true
		},
	}))
	return z, nil
}

// Inhabited proves that a member of a set starts with some coordinates, or for nil that there is none.
func Inhabited(m *limit.Meter, x *solve.Set, point []exact.Rat) (check.Proof, error) {
	if point != nil && isListed(m, x, check.Member(point)) {
		return check.Proof{Way: check.ByList}, nil
	}
	return with(m, x, func(m *limit.Meter, p prover) check.Claim {
		if point == nil {
			return check.Empty
		}
		p.admit(m, point)
		return check.Claim{}
	})
}

// isListed reports whether a set is a list that shows a claim by itself.
func isListed(m *limit.Meter, x *solve.Set, c check.Claim) bool {
	return x.Applies(plan.Search) && check.Verify(m, x.Set, nil, c, &check.Proof{Way: check.ByList}) == nil
}

// Hull returns that of a set, with its proof.
func Hull(m *limit.Meter, x *solve.Set) (hull *polyhedron.Polyhedron, z check.Proof, err error) {
	if x.Applies(plan.Search) && check.List(x.Set) != nil {
		hull, err = x.Hull(m)
		return hull, check.Proof{Way: check.ByList}, err
	}
	z, err = with(m, x, func(m *limit.Meter, p prover) check.Claim {
		hull = p.hull(m)
		return claimOf(hull)
	})
	return hull, z, err
}

// claimOf returns what a hull says of all members.
func claimOf(hull *polyhedron.Polyhedron) check.Claim {
	if hull.IsEmpty() {
		return check.Empty
	}
	return check.Claim{Rows: lists.Map(hull.Constraints(), func(row exact.Vec) check.Row { return check.Row{Vec: row} })}
}

// Faces answers a question about faces with the generators of a proof, and proves the claim that it returns.
func Faces(m *limit.Meter, x *solve.Set, question func(*limit.Meter, *face.Hull) check.Claim) (check.Proof, error) {
	return with(m, x, func(m *limit.Meter, p prover) check.Claim {
		return question(m, face.New(m, len(x.Vars), p.beyond))
	})
}

// Optimum proves one on a set that has members. If it is unbounded, it gets the direction and the pole of the proof.
func Optimum(m *limit.Meter, x *solve.Set, o *check.Optimum) (check.Proof, error) {
	if isListed(m, x, o.Claim()) {
		return check.Proof{Way: check.ByList}, nil
	}
	var err error
	start := o.Witness
	if len(start) < len(x.Vars) || start == nil {
		start, err = x.MemberWhere(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
			return b.At(formula.Terms(vars[:len(o.Witness)]), o.Witness), nil
		})
	}
	if err != nil {
		return check.Proof{}, err
	}
	return with(m, x, func(m *limit.Meter, p prover) check.Claim {
		approach(m, p, o, p.admit(m, start))
		return o.Claim()
	})
}

// approach is Dinkelbach's method from a member, until a generator has the value of an optimum, or shows it unbounded.
func approach(m *limit.Meter, p prover, o *check.Optimum, start exact.Vec) {
	g := start
	for !o.Den.Dot(g).IsZero() {
		ratio := o.Num.Dot(g).Over(o.Den.Dot(g))
		if o.Value != nil && ratio.Cmp(*o.Value) == 0 {
			return
		}
		g = must(p.beyond(m, exact.Combine(ratio.Den(), o.Num, ratio.Num().Neg(), o.Den)))
	}
	own := len(o.Direction)
	if o.Pole = nil; polyhedron.IsPoint(g) {
		o.Pole, g = g.Coordinates()[:own], exact.Combine(start.Last(), g, g.Last().Neg(), start)
	}
	o.Direction = g[:own].Primitive().With(exact.Int{}).Coordinates()
}
