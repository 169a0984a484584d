package symbolic

import (
	"cmp"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
)

// Pruning takes a search for each atom. These bound the steps of one, and of all. An atom that needs more stays.
const questionSteps, pruningSteps = 1 << 22, 1 << 27

// manyDisjuncts is the number beyond which each is pruned by itself, as the context of each would be all the others.
const manyDisjuncts = 100

// Prune returns an equivalent of a formula without quantifiers in which no atom can give way to true or to false
// (Dillig, Dillig and Aiken 2010). An atom matters only where its siblings leave the verdict to it: where the other
// conjuncts hold, and the other disjuncts fail. If it is the same all over that context, it goes.
func Prune(s *simplify.Simplifier, f *formula.Formula) *formula.Formula {
	p := &pruner{Simplifier: s, deadline: s.Meter.Spent() + pruningSteps}
	for {
		pruned := p.formula(f, nil)
		if pruned == f {
			return f
		}
		f = pruned
	}
}

type pruner struct {
	*simplify.Simplifier
	oracle   *search.Oracle // of all points; nil until needed, or once it has been stopped
	deadline int64
}

func (p *pruner) formula(f *formula.Formula, context []*formula.Formula) *formula.Formula {
	switch {
	case f.Kind == formula.Truth || p.Meter.Spent() > p.deadline:
		return f
	case f.IsLinear():
		return p.atom(f, context)
	}
	// The most intricate go first, while the plainer are still there to make them needless.
	args := f.Operands(f.Kind)
	slices.SortStableFunc(args, func(x, y *formula.Formula) int {
		return cmp.Compare(y.Length().Intricacy, x.Length().Intricacy)
	})
	hasContext := f.Kind == formula.And || len(args) <= manyDisjuncts
	for i, arg := range args {
		inner := slices.Clone(context)
		for j := 0; j < len(args) && hasContext; j++ {
			if j != i {
				inner = append(inner, p.NotIf(f.Kind == formula.Or, args[j]))
			}
		}
		if !hasContext {
			p.oracle = nil // which would decide the atoms of all the earlier ones again
		}
		args[i] = p.formula(arg, inner)
	}
	return p.Join(f.Kind, p.joined(f.Kind, args))
}

func (p *pruner) atom(f *formula.Formula, context []*formula.Formula) *formula.Formula {
	switch {
	case p.isEmpty(context, f):
		return p.False
	case p.isEmpty(context, p.Not(f)):
		return p.True
	}
	return f
}

func (p *pruner) isEmpty(context []*formula.Formula, f *formula.Formula) (isEmpty bool) {
	if p.oracle == nil {
		p.oracle = search.New(p.Simplifier, simplify.Problem{Formula: p.True})
	}
	isSettled := p.Meter.Try(questionSteps, func(m *limit.Meter) {
		isEmpty = p.oracle.Satisfy(m, append(slices.Clip(context), f)...) == nil
	})
	if !isSettled {
		p.oracle = nil
	}
	return isEmpty
}

// joined merges two comparisons of one form that say what one does, as x ≤ 3 and x ≥ 3 do.
func (p *pruner) joined(kind formula.Kind, args []*formula.Formula) []*formula.Formula {
	isOr := kind == formula.Or
	for i, x := range args {
		for j, y := range args[:i] {
			if x.Kind != formula.Compare || y.Form != x.Form || y.Kind != formula.Compare {
				continue
			}
			if both := p.NotIf(isOr, p.both(p.NotIf(isOr, x), p.NotIf(isOr, y))); both.Kind == formula.Compare {
				args[i], args[j] = both, p.Bool(!isOr)
				break
			}
		}
	}
	return args
}

func (p *pruner) both(x, y *formula.Formula) *formula.Formula {
	if rel := x.Rel & y.Rel; x.Bound.Cmp(y.Bound) == 0 && rel != 0 {
		return p.Bounded(x.Form, rel, x.Bound)
	}
	return p.And(x, y)
}

// Factor takes out what several disjuncts have in common, or several conjuncts: the most frequent first.
func Factor(b *formula.Builder, f *formula.Formula) *formula.Formula {
	if len(f.Args) == 0 || f.Length().Comparisons > mostFactored {
		return f
	}
	inner, args := f.Kind.Dual(), f.Operands(f.Kind)
	counts := map[*formula.Formula]int{}
	var common *formula.Formula
	for _, arg := range args {
		for _, operand := range arg.Operands(inner) {
			counts[operand]++
			if counts[operand] > max(counts[common], 1) {
				common = operand
			}
		}
	}
	if common == nil {
		for i, arg := range args {
			args[i] = Factor(b, arg)
		}
		return b.Join(f.Kind, args)
	}
	var with, without []*formula.Formula
	for _, arg := range args {
		operands := arg.Operands(inner)
		if i := slices.Index(operands, common); i >= 0 {
			with = append(with, b.Join(inner, slices.Delete(operands, i, i+1)))
		} else {
			without = append(without, arg)
		}
	}
	taken := b.Join(inner, []*formula.Formula{common, b.Join(f.Kind, with)})
	return Factor(b, b.Join(f.Kind, append(without, taken)))
}

// mostFactored is the most comparisons in which it is worth looking for common operands.
const mostFactored = 2000
