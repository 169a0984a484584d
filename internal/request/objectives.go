package request

import (
	"fmt"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A best is what comes of following the objectives of a check.
type best struct {
	member []exact.Rat      // best for each objective in turn, or nil if the set is empty
	optima []source.Optimum // of the objectives, up to the first that is not attained
	advice string           // says that no member is best, or is ""
}

// objective returns the one with an index among those of a check.
func (x *Subject) objective(i int) formula.Objective {
	return x.Objective(x.Vars[len(x.Named())+i].Term())
}

// follow optimizes each objective among the members at which the earlier ones are best. The bound of the first
// may be known. An objective that is best nowhere keeps the value of some member, as in z3; the bounds of later
// ones depend on that choice, and are not reported.
func (x *Subject) follow(m *limit.Meter, c *source.Check, bound *solve.Bound) (z best, err error) {
	set := x.Set
	if len(c.Objectives) == 0 {
		z.member, err = set.Member(m)
		return z, err
	}
	for i, o := range c.Objectives {
		if i > 0 && !c.Apart {
			set, err = set.Where(m, agreesAt(len(x.Named())+i-1, z.member))
		}
		if err == nil && (i > 0 || bound == nil) {
			bound, err = set.Optimize(m, x.objective(i), o.Maximize)
		}
		if err != nil || bound.Status == solve.Empty {
			return best{}, err
		}
		if z.advice == "" || c.Apart {
			z.optima = append(z.optima, optimumOf(bound))
		}
		if i > 0 && c.Apart {
			continue
		}
		if bound.Status == solve.Attained {
			z.member = bound.Witness
			continue
		}
		if z.advice == "" {
			z.advice = fmt.Sprintf("the objective %.40q is %s, so no member is best for it", o.Name, bound.Status)
		}
		if z.member == nil {
			z.member, err = set.Member(m)
		}
		if err != nil {
			return best{}, err
		}
	}
	return z, nil
}

// agreesAt returns the condition that a coordinate is that of a point.
func agreesAt(column int, point []exact.Rat) formula.Condition {
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Compare(vars[column].Term(), formula.Equal, formula.Constant(point[column])), nil
	}
}

func optimumOf(bound *solve.Bound) source.Optimum {
	if bound.Status == solve.Unbounded {
		return source.Optimum{}
	}
	value, _ := bound.Value.Rat() // the objective is rational, and the set is in a base
	return source.Optimum{Value: &value, Attained: bound.Status == solve.Attained}
}
