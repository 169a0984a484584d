package network

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Use says that the value of a column may be read before it is next set.
type Use struct {
	Column int
	// Lower and Upper are the greatest constants that it is compared with from below and from above, or nil.
	Lower, Upper *exact.Rat
	IsVague      bool // it is read in other ways too
}

// Uses yields those at a state. A column may have several, and one that has none has no bearing on what can happen.
func (k *Machine) Uses(s State) iter.Seq[Use] {
	return func(yield func(Use) bool) {
		uses := k.always
		for p := 0; !slices.ContainsFunc(uses, func(u Use) bool { return !yield(u) }) && p < len(k.sites); p++ {
			uses = k.sites[p][s[p]].uses
		}
	}
}

// Spare returns the reals that nothing reads or sets.
func (k *Machine) Spare() []int {
	uses := slices.Clone(k.always)
	for _, at := range slices.Concat(k.sites...) {
		for _, u := range at.uses {
			include(&uses, u)
		}
		for _, e := range at.edges {
			noteVaguely(&uses, e.Sets)
			eachStatement(e.Do, func(s Statement) { noteVaguely(&uses, s.Target.variables(Continuous)) })
		}
	}
	return lists.Filter(lists.Indices(len(k.Reals)), func(i int) bool {
		return !slices.ContainsFunc(uses, func(u Use) bool { return u.Column == i })
	})
}

// findUses gives each location those of its own process, from there on (Behrmann, Bouyer, Fleury and Larsen 2003).
func (k *Machine) findUses() {
	v := k.valuation(k.stateAt(make([]int32, len(k.Processes))))
	for i, x := range k.Reals {
		if x.Kind == Parameter || k.Question != nil && k.Question.Best != nil && k.Question.Best.Real == i {
			include(&k.always, Use{Column: i, IsVague: true})
		}
	}
	noteVaguely(&k.always, lists.Indices(len(k.Columns))[len(k.Reals)+len(k.tallies):])
	if k.Question != nil {
		v.note(&k.always, k.Question.Bad, nil)
	}
	for _, sites := range k.sites {
		into := make([][]struct{ from, edge int }, len(sites))
		for l := range sites {
			at := &sites[l]
			v.note(&at.uses, at.Invariant, nil)
			for i, e := range at.edges {
				v.note(&at.uses, e.Guard, e.Sets)
				eachStatement(e.Do, func(s Statement) { noteVaguely(&at.uses, s.Value.variables(Continuous)) })
				into[e.To] = append(into[e.To], struct{ from, edge int }{l, i})
			}
		}
		for queue := lists.Indices(len(sites)); len(queue) > 0; queue = queue[1:] {
			for _, in := range into[queue[0]] {
				hasGrown := false
				for _, u := range sites[queue[0]].uses {
					k.Meter.Spend(limit.ItemCost)
					hasGrown = !sites[in.from].edges[in.edge].sets(u.Column) && include(&sites[in.from].uses, u) || hasGrown
				}
				if hasGrown {
					queue = append(queue, in.from)
				}
			}
		}
	}
}

// sets reports whether an edge is sure to give a real a new value.
func (e *Edge) sets(column int) bool {
	return slices.Contains(e.Sets, column) || slices.ContainsFunc(e.Do, func(s Statement) bool {
		return s.Target != nil && s.Target.Op == Continuous && s.Target.Index == column
	})
}

// note adds the uses in a condition, of which some reals get new values.
func (v *valuation) note(uses *[]Use, condition *Expr, set []int) {
	condition.Walk(func(e *Expr) bool {
		if e.Op == And || e.Op == Or {
			return true
		}
		read := e.variables(Continuous)
		if len(read) == 1 && !e.Has(Variable, Element, Primed, At, Matches) && v.Reals[read[0]].Kind == Clock {
			if f := v.holds(e); f.Kind == formula.Compare {
				u := Use{Column: read[0]}
				if f.Rel&formula.Less == 0 || f.Rel == formula.NotEqual {
					u.Lower = &f.Bound
				}
				if f.Rel&formula.Greater == 0 || f.Rel == formula.NotEqual {
					u.Upper = &f.Bound
				}
				include(uses, u)
				return false
			}
		}
		noteVaguely(uses, read)
		noteVaguely(uses, slices.DeleteFunc(e.variables(Primed), func(i int) bool { return slices.Contains(set, i) }))
		return false
	})
}

func noteVaguely(uses *[]Use, columns []int) {
	for _, i := range columns {
		include(uses, Use{Column: i, IsVague: true})
	}
}

// include adds a use to a sorted list, and reports whether that was news.
func include(uses *[]Use, u Use) bool {
	i, isKnown := slices.BinarySearchFunc(*uses, u, func(x, y Use) int { return x.Column - y.Column })
	if !isKnown {
		*uses = slices.Insert(*uses, i, u)
		return true
	}
	greater := func(x, y *exact.Rat) *exact.Rat {
		if x == nil || y != nil && y.Cmp(*x) > 0 {
			return y
		}
		return x
	}
	old := (*uses)[i]
	(*uses)[i] = Use{u.Column, greater(old.Lower, u.Lower), greater(old.Upper, u.Upper), old.IsVague || u.IsVague}
	return (*uses)[i] != old
}

// variables returns the indices of all those of one kind that e may name.
func (e *Expr) variables(kind Op) (indices []int) {
	e.Walk(func(x *Expr) bool {
		if x.Op == kind {
			indices = append(indices, x.Index)
		}
		for i := 1; x.Op == Element && x.Args[0].Op == kind && i < x.Size; i++ {
			indices = append(indices, x.Args[0].Index+i)
		}
		return true
	})
	return indices
}

// eachStatement visits all of some, and those inside them.
func eachStatement(statements []Statement, visit func(Statement)) {
	for _, s := range statements {
		visit(s)
		eachStatement(s.Then, visit)
		eachStatement(s.Else, visit)
	}
}
