package smt2

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// tallies are the operators of z3 that compare the number of true arguments with a bound, or for those that start
// with "pb" the sum of their weights. The indices are the bound and any weights.
var tallies = map[string]formula.Relation{
	"at-most": formula.LessEq, "at-least": formula.GreaterEq,
	"pble": formula.LessEq, "pbge": formula.GreaterEq, "pbeq": formula.Equal,
}

// indexed evaluates ((_ name indices) arguments).
func (r *reader) indexed(n *node) *value {
	head := n.args[0]
	if len(head.args) >= 3 && head.args[0].is("_") {
		name, indices := head.args[1], head.args[2:]
		if tallies[name.Text] != 0 {
			return boolean(r.tally(n, name.Text, indices))
		}
		if name.is("divisible") && len(indices) == 1 {
			return boolean(r.divisible(n, indices[0]))
		}
	}
	r.fail(head, "%.40s is no operator of linear arithmetic", head)
	return nil
}

func (r *reader) divisible(n, index *node) *formula.Formula {
	arg := r.shaped(n, 2, "((_ divisible n) term)")[1]
	modulus := r.value(index)
	if modulus.sort != intSort || !modulus.term.IsConstant() || modulus.term.Const.Sign() <= 0 {
		r.fail(index, "the index of divisible must be a positive integer")
	}
	return r.b.Multiple(r.valueAs(arg, intSort).term, modulus.term.Const.Num())
}

func (r *reader) tally(n *node, name string, indices []*node) *formula.Formula {
	head, args := n.args[0], n.args[1:]
	switch isWeighted := strings.HasPrefix(name, "pb"); {
	case isWeighted && len(indices) != 1+len(args):
		r.fail(head, "%s takes a bound and a weight for each argument: %d indices, not %d", name, 1+len(args), len(indices))
	case !isWeighted && len(indices) != 1:
		r.fail(head, "%s takes one index, its bound", name)
	}
	bound := r.constantNumber(indices[0], "an index")
	weights := slices.Repeat([]exact.Rat{exact.NewRat(1)}, len(args))
	for i, index := range indices[1:] {
		weights[i] = r.constantNumber(index, "an index")
	}
	summands := []formula.Term{formula.Constant(bound.Neg())}
	for i, arg := range args {
		count := r.number(boolean(r.formula(arg))).term
		summands = append(summands, count.Scale(weights[i]))
	}
	return r.b.Sign(r.Total(n.Word, summands), tallies[name])
}

// constantNumber returns the number that n must be.
func (r *reader) constantNumber(n *node, what string) exact.Rat {
	v := r.value(n)
	if v.sort == boolSort || !v.term.IsConstant() {
		r.fail(n, "%s must be a constant number", what)
	}
	return v.term.Const
}
