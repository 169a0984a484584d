package fast

import (
	"errors"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
)

// badRules returns the rules of the bad region, if there is one. The reachable sets do not
// depend on it, so a fault in it is left for whoever wants a verdict.
func (r *reader) badRules() (rules []model.Rule) {
	candidates := r.candidates(r.BadRegion, "bad")
	if candidates == nil {
		return nil
	}
	fault := source.Try(func() {
		g := r.only(candidates, "bad", "--bad")
		if g.fault != nil && errors.Is(g.fault, source.ErrProduct) {
			r.Warnf(g.name, "the region %.40q is skipped, since a product of variables is not linear; "+
				"safety is not checked", g.name.Text)
			r.model.HasUnreadBad = true
			return
		}
		r.model.HasBad = true
		rules = r.rules(g, r.space.Bad)
	})
	if fault != nil {
		r.model.HasBad, r.model.BadFault = true, fault
	}
	return rules
}

// rules returns a rule for each location at which g may hold.
func (r *reader) rules(g *region, rule func(string, int, *formula.Formula) model.Rule) (rules []model.Rule) {
	source.Fail(g.fault)
	tested := map[int]bool{}
	g.Truth.Walk(func(f *formula.Formula) bool {
		if f.IsLinear() && f.Form.AsVar() == r.state {
			i, _ := f.Bound.Num().Int64()
			tested[int(i)] = true
		}
		return true
	})
	elsewhere := r.restrict(g.Truth, len(r.locations.Names))
	for i, name := range r.locations.Names {
		f := elsewhere
		if tested[i] {
			f = r.restrict(g.Truth, i)
		}
		if !f.IsFalse() {
			rules = append(rules, rule(g.name.Text+"_"+name, i, f))
		}
	}
	if len(rules) == 1 && r.names[g.name.Text] == 0 {
		rules[0].Name = g.name.Text
	}
	for i := range rules {
		rules[i].Name = r.names.Unique(rules[i].Name)
	}
	return rules
}

// restrict returns what f says of the variables at a location.
func (r *reader) restrict(f *formula.Formula, location int) *formula.Formula {
	return r.b.Substitute(f, map[*formula.Var]formula.Term{r.state: formula.Constant(exact.NewRat(location))})
}
