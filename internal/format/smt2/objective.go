package smt2

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// A goal is a maximize, minimize or assert-soft command. Its fault does not end
// the script, whose set does not depend on it.
type goal struct {
	source.Goal
	isSoft bool
	term   formula.Term
	fault  *source.Error // or nil
}

// addGoal adds the goal that read makes of the command n.
func (r *reader) addGoal(n *node, read func(*node) goal) {
	var g goal
	if f := r.try(func() { g = read(n) }); f != nil {
		g.fault = f.Prefixed("an objective cannot be followed: ")
	}
	r.goals = append(r.goals, g)
}

func (r *reader) termGoal(n *node) goal {
	term := r.operand(n)
	v := r.value(term)
	if v.sort == boolSort {
		r.fail(term, "expected a number, but this term is Bool")
	}
	for _, pair := range r.options(n) {
		if option := pair[0]; !option.is(":id") {
			r.fail(option, "the option %.40s is not supported; to bound an objective, assert the bound", option)
		}
	}
	return goal{Goal: source.Goal{Name: term.String(), Maximize: n.args[0].is("maximize")}, term: v.term}
}

func (r *reader) softGoal(n *node) goal {
	broken := boolean(r.b.Not(r.formula(r.operand(n))))
	g, weight := goal{isSoft: true}, exact.NewRat(1)
	for _, pair := range r.options(n) {
		switch option, argument := pair[0], pair[1]; option.Text {
		case ":id":
			g.Name = r.name(argument)
		case ":weight", ":dweight":
			weight = r.constantNumber(argument, "a weight")
		default:
			r.fail(option, "assert-soft takes :weight and :id, but not %.40s", option)
		}
	}
	g.term = r.number(broken).term.Scale(weight)
	return g
}

// addObjectives gives a check the goals in force. A group of soft assertions stands where its first one does.
func (r *reader) addObjectives(c *check) {
	var summands [][]formula.Term
	groups := map[string]int{}
	for _, g := range r.goals {
		i, isKnown := groups[g.Name]
		switch {
		case g.fault != nil:
			c.Objectives, c.Refusal = nil, g.fault
			return
		case g.isSoft && isKnown:
			summands[i] = append(summands[i], g.term)
			continue
		case g.isSoft:
			groups[g.Name] = len(summands)
		}
		c.Objectives = append(c.Objectives, g.Goal)
		summands = append(summands, []formula.Term{g.term})
	}
	for _, terms := range summands {
		sum := linear.Fold(terms, formula.Term.Add)
		v := r.b.NewVar(!sum.IsInteger())
		c.values = append(c.values, v)
		c.parts = append(c.parts, r.b.Compare(v.Term(), formula.Equal, sum))
	}
	c.Apart = r.priority == "box"
}

// refuseEnumeration gives a fault to the check n if z3 takes it to ask for another optimum than the check before.
// The first check needs no such care, since the optimum in turn is one of Pareto's.
func (r *reader) refuseEnumeration(n *node, c *check) {
	if r.priority != "box" && r.priority != "pareto" || len(c.Objectives) < 2 {
		return
	}
	if r.enumerated != nil && slices.Equal(r.enumerated.Objectives, c.Objectives) &&
		slices.Equal(r.enumerated.assertions.Above(nil), c.assertions.Above(nil)) {
		c.Refusal = r.Errorf(n.Word, "with :opt.priority %s, a repeated check asks for the next optimum, "+
			"which is not supported; give each check its own objectives, between push and pop", r.priority)
	}
	r.enumerated = c
}

// formatOptima answers get-objectives as z3 does. Objectives after those that have an optimum get no bounds.
func formatOptima(objectives []source.Goal, optima []source.Optimum) string {
	lines := []string{"(objectives"}
	for i, o := range objectives {
		bound := apply("interval", minusInfinity, infinity)
		if i < len(optima) {
			bound = formatOptimum(optima[i], o.Maximize)
		}
		lines = append(lines, " "+apply(o.Name, bound))
	}
	return strings.Join(append(lines, ")"), "\n")
}

const infinity, minusInfinity = "oo", "(* (- 1) oo)"

func formatOptimum(o source.Optimum, maximize bool) string {
	unbounded, gap := minusInfinity, "epsilon"
	if maximize {
		unbounded, gap = infinity, "(* (- 1.0) epsilon)"
	}
	switch {
	case o.Value == nil:
		return unbounded
	case o.Attained && o.Value.IsInt():
		return formatConstant(intSort, *o.Value)
	case o.Attained:
		return formatConstant(realSort, *o.Value)
	case o.Value.IsZero():
		return gap
	}
	return apply("+", formatConstant(realSort, *o.Value), gap)
}
