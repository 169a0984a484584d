package solve

import (
	"cmp"
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// The bounds that the words of a set give: any in number systems, and limits in a base.

// A Family is infinitely many members, which have a word with one part repeated.
type Family struct {
	*pisot.Family
	Systems []*numeration.System // by coordinate
	First   []exact.Vec          // the first few members
}

const shownMembers = 3 // of a family

// Bound returns the supremum, the infimum or a limit of an objective.
func (x *Set) Bound(m *limit.Meter, goal formula.Goal) (b *Bound, err error) {
	if !goal.Limit && !x.Applies(plan.Words) {
		return x.Optimize(m, goal.Objective, goal.Maximize)
	}
	offers := plan.Offers{plan.Words: func(t *task.Task) bool {
		b, err = x.boundOfWords(t.Meter(), goal)
		return true
	}}
	var ofRays *Bound
	if x.Applies(plan.Rays) {
		offers[plan.Rays] = func(t *task.Task) bool {
			ofRays = x.limitOfRays(t.Meter(), goal)
			return ofRays != nil
		}
	}
	if x.route(plan.Limit, plan.Rays).Race(m, offers) == plan.Rays {
		return ofRays, nil
	}
	return b, err
}

func (x *Set) boundOfWords(m *limit.Meter, goal formula.Goal) (*Bound, error) {
	x, err := x.Integers(m)
	if err != nil {
		return nil, err
	}
	p, err := x.pose(m, goal)
	if err != nil {
		return nil, err
	}
	if p.rounding != nil {
		return p.boundRounded(m, goal)
	}
	mode := pisot.Mode{Limit: goal.Limit, Places: x.Options.DecimalPlaces()}
	b := p.pastThresholds(m, mode)
	if b == nil {
		g, found, err := p.solve(m, p.set, mode)
		if err != nil {
			return nil, err
		}
		if err := p.set.confirm(m, coordinates(found.Witness)); err != nil {
			return nil, err
		}
		b = p.bound(g, found)
	}
	if !goal.Maximize {
		b.Value = b.Value.Neg()
	}
	return b, nil
}

// A posed goal is the supremum of num/den on a set, whose first coordinates are the kept ones of the set asked about.
type posed struct {
	set   *Set
	kept  []int
	num   []algebraic.Number
	den   exact.Vec          // or nil for 1
	field *numeration.System // whose constants num is in, or nil

	rounding *rounding // of num, or nil
}

// pose gives a coordinate to each floor and each conditional term of an objective, and takes away
// those that it does not name and whose digits come in the other order.
func (x *Set) pose(m *limit.Meter, goal formula.Goal) (p posed, err error) {
	p.set, err = x.derive(m, asItIs(x), func(b *formula.Builder, z *formula.Set) (err error) {
		if goal.Algebraic != nil {
			err = p.readAlgebraic(b, z, goal, cmp.Or(x.System, numeration.Base(x.Base())))
		}
		if p.num == nil && err == nil {
			err = p.read(b, z, goal.Objective)
		}
		if err == nil {
			p.dropOtherOrder(b, z, len(x.Vars), !goal.Limit)
		}
		return err
	})
	if len(p.kept) == len(x.Vars) && len(p.set.Vars) == len(x.Vars) {
		p.set = x // which may have its graph
	}
	for i := 0; i < len(p.num) && !goal.Maximize; i++ {
		p.num[i] = p.num[i].Neg()
	}
	return p, err
}

// readAlgebraic reads an objective that has irrational constants, if it is one. They are those of the system
// of its variables, so it is tried in that of each.
func (p *posed) readAlgebraic(b *formula.Builder, z *formula.Set, goal formula.Goal, usual *numeration.System) error {
	systems := make([]*numeration.System, len(z.Vars))
	for i, v := range z.Vars {
		t, _ := trackOf(z.Formula, v)
		systems[i] = cmp.Or(t.System, usual)
	}
	var first error
	for _, system := range slices.Compact(append(slices.Clone(systems), usual)) {
		term, err := goal.Algebraic(b, system.Beta)
		if err == nil && term == nil {
			return nil
		} else if err != nil {
			first = cmp.Or(first, err)
			continue
		}
		p.num, p.rounding = unround(term)
		p.field = system
		if p.check(systems) == nil {
			return nil
		}
	}
	return first // if there is none, the check fails again
}

// trackOf returns the track of some automaton that carries a variable.
func trackOf(f *formula.Formula, v *formula.Var) (t numeration.Track, ok bool) {
	ok = f.Any(func(g *formula.Formula) bool {
		i := slices.Index(g.Vars, v)
		if g.Kind == formula.Numeral && i >= 0 {
			t = g.Numerals.Tracks[i]
		}
		return t.System != nil
	})
	return t, ok
}

func (p *posed) read(b *formula.Builder, z *formula.Set, objective formula.Objective) error {
	num, den, err := objective(b, z.Vars)
	if err != nil {
		return err
	}
	named := slices.Clone(z.Vars)
	for _, m := range slices.Concat(num.Monomials, den.Monomials) {
		if m.Var.Real {
			return errors.New("a conditional term must be whole in a number system, or with --limit")
		}
		if !slices.Contains(named, m.Var) {
			named = append(named, m.Var)
			addCoordinate(b, z, m.Var.Term())
		}
	}
	top, bottom := rows(num, den, named)
	p.num, p.den = algebraic.Numbers(top), bottom
	if den.IsConstant() && den.Const.Sign() > 0 {
		for i, v := range p.num {
			p.num[i] = v.Quo(algebraic.Whole(p.den.Last()))
		}
		p.den = nil
	}
	return nil
}

func (p *posed) names(i int) bool {
	return !p.num[i].IsZero() || p.den != nil && !p.den[i].IsZero() || p.rounding.names(i)
}

// dropOtherOrder keeps the coordinates whose digit order is that of the first one named. own is how many the
// set had. For a limit none may go, as members may leave every finite set through any of them.
func (p *posed) dropOtherOrder(b *formula.Builder, z *formula.Set, own int, mayDrop bool) {
	all, leader := z.Vars, 0
	for leader < own && !p.names(leader) {
		leader++
	}
	var kept []int
	for i, v := range all {
		t, isTrack := trackOf(z.Formula, v)
		first, _ := trackOf(z.Formula, all[leader%max(own, 1)])
		if !mayDrop || !isTrack || p.names(i) || t.LeastFirst == first.LeastFirst {
			kept = append(kept, i)
		}
	}
	keep(b, z, kept)
	p.num = pick(p.num, append(kept, len(all)))
	p.kept = slices.DeleteFunc(slices.Clone(kept), func(i int) bool { return i >= own })
	if p.den != nil {
		p.den = pick(p.den, append(kept, len(all)))
	}
}

// check returns an error if the tracks that the objective names are in systems that it cannot mix.
func (p *posed) check(systems []*numeration.System) error {
	var named []*numeration.System
	for i, s := range systems {
		if p.names(i) {
			named = append(named, s)
		}
	}
	isOther := func(s *numeration.System) bool { return !s.IsBase() }
	switch {
	case p.field != nil && slices.ContainsFunc(named, func(s *numeration.System) bool { return !s.Same(p.field) }):
		return errors.New("an objective with beta, phi or sqrt needs variables of one number system")
	case p.den != nil:
		return inOneSystem("a ratio", named)
	case slices.ContainsFunc(named, isOther):
		return inOneSystem("an objective that is not in integer bases", named)
	}
	return nil
}

// solve returns the bound on a set that has the coordinates of the posed one, and the graph of that.
func (p *posed) solve(m *limit.Meter, x *Set, mode pisot.Mode) (g *words.Graph, b pisot.Bound, err error) {
	g, err = p.graphOf(m, x)
	switch {
	case err != nil:
		return nil, b, err
	case p.den == nil:
		return g, pisot.New(m, g).Linear(p.num, mode), nil
	}
	num := make(exact.Vec, len(p.num))
	for i, v := range p.num {
		num[i] = v.Floor()
	}
	b, flaw := pisot.New(m, g).Ratio(num, p.den, mode)
	if flaw != nil {
		err = notPositive(p.set.Names[:len(p.kept)], coordinates(flaw), p.den.Dot(flaw.With(exact.NewInt(1))).Rat())
	}
	return g, b, err
}

func (p *posed) graphOf(m *limit.Meter, x *Set) (*words.Graph, error) {
	g, err := x.graphOfWords(m)
	if err != nil {
		return nil, err
	}
	return g, p.check(g.Systems)
}

// bound returns b without the coordinates that pose has added.
func (p *posed) bound(g *words.Graph, b pisot.Bound) *Bound {
	n := len(p.kept)
	z := &Bound{Status: b.Status, Value: b.Value, Columns: p.kept}
	if b.Witness != nil {
		z.Witness = coordinates(b.Witness[:n])
	}
	if b.Family != nil {
		z.Family = &Family{Family: b.Family, Systems: g.Systems[:n]}
		for k := range shownMembers {
			z.Family.First = append(z.Family.First, g.Value(b.Family.Word(k))[:n])
		}
	}
	return z
}
