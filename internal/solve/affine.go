package solve

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Affine returns the affine hull, with the congruences of the integer variables.
func (x *Set) Affine(m *limit.Meter) (*affine.Hull, error) {
	return x.affine.get(func() (*affine.Hull, error) { return ask(m, x, engine.affine) })
}

// IsWhole reports whether a variable takes only whole values, by its sort or by its automaton.
func (x *Set) IsWhole(i int) bool { return !x.Vars[i].Real || x.Sorts[i] != automaton.Real }

// affine adds up the spans of the parts of each piece.
func (a *attempt) affine() (*affine.Hull, error) {
	whole := make([]bool, len(a.set.Vars))
	for i := range whole {
		whole[i] = a.set.IsWhole(i)
	}
	span := affine.NewSpan(whole)
	for _, parts := range a.pieces() {
		var samples []sample
		if a.searches() {
			samples = a.sampleAll(parts, whole)
		} else {
			samples = lists.Map(a.compile(parts), a.propagate)
		}
		origin := make([]exact.Rat, len(whole))
		for k, s := range samples {
			for _, d := range s.differences {
				wide := make([]exact.Rat, len(whole))
				for i, place := range parts[k].Places {
					wide[place] = d[i]
				}
				a.Meter.Spend(limit.NodeCost * len(whole))
				span.AddDifference(wide)
			}
			for i, place := range parts[k].Places {
				origin[place] = origin[place].Add(s.origin[i])
			}
		}
		if samples != nil {
			span.AddMember(origin)
		}
	}
	return span.Hull(a.Meter), nil
}

// A sample is a member of a part, and differences between members that span all the others.
type sample struct {
	origin      []exact.Rat
	differences [][]exact.Rat
}

func (a *attempt) propagate(g mapped) (s sample) {
	var point []exact.Rat
	if g.Dim > 0 {
		isKnown := map[string]bool{}
		point = affine.Propagate(a.Meter, g.Graph, func(d []exact.Rat) {
			if key := exact.Homogeneous(d).Key(); !isKnown[key] {
				isKnown[key], s.differences = true, append(s.differences, g.by.Shift(d))
			}
		})
	}
	s.origin = g.by.Apply(exact.Homogeneous(point)).Coordinates()
	return s
}

// sampleAll returns a sample of each part, or nil if one is empty.
func (a *attempt) sampleAll(parts []simplify.Part, whole []bool) (samples []sample) {
	for _, p := range parts {
		s := a.sample(p.Problem, lists.Pick(whole, p.Places))
		if s == nil {
			return nil
		}
		samples = append(samples, *s)
	}
	return samples
}

// sample adds members from outside the span until there are none. Each raises its dimension or divides the determinant
// of its lattice. It asks about one side of one equality at a time, so that a program stays one.
func (a *attempt) sample(p simplify.Problem, whole []bool) *sample {
	dim := len(p.Outputs)
	memberWhere := func(f *formula.Formula) []exact.Rat {
		a.Budget()
		sums := a.cut(simplify.Problem{Formula: a.And(p.Formula, f), Outputs: p.Outputs})
		return a.memberOf(a.union(sums, dim), dim)
	}
	s, span := &sample{origin: memberWhere(a.True)}, affine.NewSpan(whole)
	if s.origin == nil {
		return nil
	}
	span.AddMember(s.origin)
	isRefuted := map[*formula.Formula]bool{a.False: true}
	for isNew := true; isNew; {
		isNew = false
		for _, way := range waysOut(a.Builder, span.Hull(a.Meter).Atoms(a.Builder, p.Outputs)) {
			if isRefuted[way] {
				continue
			}
			member := memberWhere(way)
			if isNew = member != nil; isNew {
				span.AddMember(member)
				s.differences = append(s.differences, affine.Difference(member, s.origin))
				break
			}
			isRefuted[way] = true
		}
	}
	return s
}

// waysOut returns the negations of some equations and congruences, with each side of an equation apart.
func waysOut(b *formula.Builder, atoms []*formula.Formula) (ways []*formula.Formula) {
	for _, f := range atoms {
		if f.Kind == formula.Compare {
			ways = append(ways, b.Bounded(f.Form, formula.Greater, f.Bound), b.Bounded(f.Form, formula.Less, f.Bound))
		} else {
			ways = append(ways, b.Not(f))
		}
	}
	return ways
}
