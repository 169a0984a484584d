package request

import (
	"fmt"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
)

// A Best is what comes of following the objectives of a check.
type Best struct {
	Member []exact.Rat      // best for each objective in turn, or nil if the set is empty
	Optima []format.Optimum // of the objectives, up to the first that is not attained
	Advice string           // says that no member is best, or is ""
}

// Follow returns a member that is best for each objective of a check in turn, and any member if it has none.
// The subject is one that was made from [Checked].
func Follow(s *solve.Solver, x Subject, c *format.Check) (best Best, err error) {
	if len(c.Objectives) == 0 {
		best.Member, err = s.Member(x.Set)
	} else {
		best, err = x.follow(s, c, nil)
	}
	if best.Member != nil && err == nil { // no objective changes the answer for an empty set
		err = source.In(x.Input.Name, c.Fault())
	}
	return best, err
}

// FirstBound returns a bound of the first objective of a check, of the kind that a goal
// without an objective asks for. The witness is best for each of the others in turn.
func FirstBound(s *solve.Solver, x Subject, c *format.Check, goal formula.Goal) (*solve.Bound, Best, error) {
	goal.Objective = x.objective(0)
	bound, err := s.Bound(x.Set, goal)
	if err != nil || goal.Limit || bound.Status != solve.Attained {
		return bound, Best{}, err
	}
	best, err := x.follow(s, c, bound)
	bound.Witness = best.Member
	return bound, best, err
}

// objective returns the one with an index among those of a check.
func (x Subject) objective(i int) formula.Objective {
	return x.Objective(x.Vars[len(x.Named())+i].Term())
}

// follow optimizes each objective among the members at which the earlier ones are best. The bound of the first
// may be known. An objective that is best nowhere keeps the value of some member, as in z3; the bounds of later
// ones depend on that choice, and are not reported.
func (x Subject) follow(s *solve.Solver, c *format.Check, bound *solve.Bound) (best Best, err error) {
	set := x.Set
	for i, o := range c.Objectives {
		if i > 0 && !c.Apart {
			set, err = s.Where(set, agreesAt(len(x.Named())+i-1, best.Member))
		}
		if err == nil && (i > 0 || bound == nil) {
			bound, err = s.Optimize(set, x.objective(i), o.Maximize)
		}
		if err != nil || bound.Status == solve.Empty {
			return Best{}, err
		}
		if best.Advice == "" || c.Apart {
			best.Optima = append(best.Optima, optimumOf(bound))
		}
		if i > 0 && c.Apart {
			continue
		}
		if bound.Status == solve.Attained {
			best.Member = bound.Witness
			continue
		}
		if best.Advice == "" {
			best.Advice = fmt.Sprintf("the objective %.40q is %s, so no member is best for it", o.Name, bound.Status)
		}
		if best.Member == nil {
			best.Member, err = s.Member(set)
		}
		if err != nil {
			return Best{}, err
		}
	}
	return best, nil
}

// agreesAt returns the condition that a coordinate is that of a point.
func agreesAt(column int, point []exact.Rat) formula.Condition {
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Compare(vars[column].Term(), formula.Equal, formula.Constant(point[column])), nil
	}
}

func optimumOf(bound *solve.Bound) format.Optimum {
	if bound.Status == solve.Unbounded {
		return format.Optimum{}
	}
	value, _ := bound.Value.Rat() // the objective is rational, and the set is in a base
	return format.Optimum{Value: &value, Attained: bound.Status == solve.Attained}
}
