package fast

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
)

// A strategy may ask many questions, and a model is one. What follows finds its initial
// region, its bad region and its transitions, and fails where there is a choice.

// initialRegion returns the one that was asked for, or else the one that post* starts from,
// or else the one whose name starts with "init".
func (r *reader) initialRegion() *region {
	candidates := lists.Map(r.closures, func(c closure) *region { return c.from })
	candidates = slices.DeleteFunc(candidates, func(g *region) bool { return g == nil })
	if r.InitRegion != "" || len(candidates) == 0 {
		candidates = r.candidates(r.InitRegion, "init")
	}
	if candidates == nil {
		r.Failf(r.strategyStart, `no region has a name that starts with "init"; %s`, r.listRegions())
	}
	return r.only(candidates, "initial", "--init")
}

// candidates returns the definitions of the name that was asked for, or else of all names with
// a prefix. It leaves out mere parts of others, as in "bad := bad1 || bad2", and results that
// are computed from others, as in "bad_reached := reach && bad".
func (r *reader) candidates(asked, prefix string) []*region {
	fits := func(g *region) bool {
		return g.name.Text == asked || asked == "" && strings.HasPrefix(strings.ToLower(g.name.Text), prefix)
	}
	var found []*region
	isPart := map[*region]bool{}
	for _, g := range r.defined {
		if !fits(g) || g.isComputed && slices.ContainsFunc(g.uses, fits) {
			continue
		}
		found = append(found, g)
		for _, used := range g.uses {
			isPart[used] = isPart[used] || g.fault == nil && !used.isAsked
		}
	}
	if found == nil && asked != "" {
		r.Failf(r.strategyStart, "there is no region %.40q; %s", asked, r.listRegions())
	}
	return slices.DeleteFunc(found, func(g *region) bool { return isPart[g] })
}

// only returns the first of the candidates, which must all be the same set.
func (r *reader) only(candidates []*region, role, flag string) *region {
	first := candidates[0]
	for _, g := range candidates {
		switch {
		case g.equals(first):
		case g.name.Text == first.name.Text:
			r.Failf(g.name, "the %s region %.40q is defined in two ways; give each its own name, and choose one with %s",
				role, g.name.Text, flag)
		default:
			r.Failf(g.name, "there are several %s regions; choose with %s among %s", role, flag, namesOf(candidates))
		}
	}
	return first
}

func (r *reader) listRegions() string {
	if len(r.defined) == 0 {
		return "the strategy defines none"
	}
	return "the regions are " + namesOf(r.defined)
}

func namesOf(regions []*region) string {
	names := lists.Map(regions, func(g *region) string { return g.name.Text })
	slices.Sort(names)
	return fmt.Sprintf("%.1000s", strings.Join(slices.Compact(names), ", "))
}

// steps returns the rules of the transitions that the closures take. Where some start from
// the initial region, those that start from another formula play no part.
func (r *reader) steps(initial *region) []model.Rule {
	if len(r.closures) == 0 {
		r.checkIdleLists()
		return r.model.Rules
	}
	closures := r.closures
	if slices.ContainsFunc(closures, func(c closure) bool { return c.from != nil && c.from.equals(initial) }) {
		closures = slices.DeleteFunc(closures, func(c closure) bool {
			return c.from != nil && c.from.fault == nil && !c.from.equals(initial)
		})
	}
	taken := r.taken(closures[0].by)
	for _, c := range closures {
		if !slices.Equal(r.taken(c.by), taken) {
			r.Failf(c.by.at, "this takes other transitions than an earlier post* or pre*; keep one list in the strategy")
		}
	}
	return taken
}

// taken returns the rules of a list that is used, in the order of the model.
func (r *reader) taken(l *list) (rules []model.Rule) {
	source.Fail(l.fault)
	declared, listed := lists.Set(r.transitions), r.setOf(l.names)
	for i, name := range r.transitions {
		if listed[name] {
			rules = append(rules, r.model.Rules[i])
		}
	}
	for _, name := range l.names {
		if !declared[name.Text] {
			counter.Unknown(r.Parser, name, "transition", r.transitions)
		}
	}
	return rules
}

// checkIdleLists fails if a list that nothing takes omits a transition: it could be meant to, or not.
func (r *reader) checkIdleLists() {
	for _, l := range r.listed {
		listed := r.setOf(l.names)
		for _, name := range r.transitions {
			if !listed[name] && l.fault == nil {
				r.Failf(l.at, "this list omits the transition %.40q, but no post* takes it; "+
					"remove the list, or add Region reach := post*(init, %s);", name, l.at.Text)
			}
		}
	}
}

// setOf returns the names of a list, and pays for a pass over the transitions.
func (r *reader) setOf(names []source.Word) map[string]bool {
	r.Meter.Spend(len(names) + len(r.transitions))
	return lists.Set(lists.Map(names, func(name source.Word) string { return name.Text }))
}
