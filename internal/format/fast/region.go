package fast

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
	"github.com/autohull/autohull/internal/model"
)

// A region is a set of states that the strategy names.
type region struct {
	name source.Word
	value
	fault    counter.Fault // why it has no value, or nil
	repeated bool          // it replaces one of the same name
}

// initialRules returns the rules of the initial region. The strategy is where an error points.
func (r *reader) initialRules(strategy source.Word) []model.Rule {
	g := r.choose(strategy, r.Init, "init")
	if g == nil {
		r.Fail(strategy, `no region has a name that starts with "init"; %s`, r.listRegions())
	}
	return r.rules(g, func(location int, f *formula.Formula) model.Rule {
		return model.Rule{From: model.Outside, To: location, Relation: r.space.Initial(f)}
	})
}

// badRules returns the rules of the bad region, if there is one.
func (r *reader) badRules(strategy source.Word) []model.Rule {
	g := r.choose(strategy, r.Bad, "bad")
	if g == nil {
		return nil
	}
	if g.fault != nil && errors.Is(g.fault(), errProduct) {
		r.warn(g.name, fmt.Sprintf("the region %.40q is skipped, since %v; safety is not checked", g.name.Text, errProduct))
		r.model.HasUnreadBad = true
		return nil
	}
	r.model.HasBad = true
	return r.rules(g, func(location int, f *formula.Formula) model.Rule {
		return model.Rule{From: location, To: model.Outside, Relation: r.space.Bad(f)}
	})
}

// choose returns the region that was asked for, or else the one with the usual name,
// or else the first whose name starts so, or nil.
func (r *reader) choose(strategy source.Word, asked, usual string) *region {
	if g := r.regions[cmp.Or(asked, usual)]; g != nil {
		return g
	}
	if asked != "" {
		r.Fail(strategy, "there is no region %.40q; %s", asked, r.listRegions())
	}
	if i := slices.IndexFunc(r.regionNames, func(name string) bool { return strings.HasPrefix(name, usual) }); i >= 0 {
		return r.regions[r.regionNames[i]]
	}
	return nil
}

func (r *reader) listRegions() string {
	if len(r.regionNames) == 0 {
		return "the strategy defines none"
	}
	return fmt.Sprintf("the regions are %.1000s", strings.Join(r.regionNames, ", "))
}

// rules returns a rule for each location at which g may hold.
func (r *reader) rules(g *region, rule func(location int, f *formula.Formula) model.Rule) (rules []model.Rule) {
	if g.fault != nil {
		panic(g.fault)
	}
	if g.repeated {
		r.warn(g.name, fmt.Sprintf("the region %.40q is defined more than once; this last definition counts", g.name.Text))
	}
	tested := map[int]bool{}
	g.truth.Walk(func(f *formula.Formula) bool {
		if r.isStateTest(f) {
			i, _ := f.Bound.Num().Int64()
			tested[int(i)] = true
		}
		return true
	})
	elsewhere := r.restrict(g.truth, len(r.locations))
	var suffixes []string
	for i, name := range r.locations {
		f := elsewhere
		if tested[i] {
			f = r.restrict(g.truth, i)
		}
		if !f.IsFalse() {
			rules, suffixes = append(rules, rule(i, f)), append(suffixes, "_"+name)
		}
	}
	if len(rules) == 1 && r.names[g.name.Text] == 0 {
		suffixes[0] = ""
	}
	for i, suffix := range suffixes {
		rules[i].Name = r.names.Unique(g.name.Text + suffix)
	}
	return rules
}

func (r *reader) isStateTest(f *formula.Formula) bool {
	return f.IsLinear() && f.Form.AsVar() == r.state
}

// restrict returns what f says of the variables at a location.
func (r *reader) restrict(f *formula.Formula, location int) *formula.Formula {
	done := map[*formula.Formula]*formula.Formula{}
	var visit func(*formula.Formula) *formula.Formula
	visit = func(f *formula.Formula) *formula.Formula {
		r.Meter.Spend(limit.TermCost)
		switch {
		case r.isStateTest(f):
			return r.b.Bool(f.Rel.Holds(exact.NewRat(location).Cmp(f.Bound)))
		case len(f.Args) == 0:
			return f
		case done[f] == nil:
			args := make([]*formula.Formula, len(f.Args))
			for i, arg := range f.Args {
				args[i] = visit(arg)
			}
			done[f] = r.b.Join(f.Kind, args)
		}
		return done[f]
	}
	return visit(f)
}
