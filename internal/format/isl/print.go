package isl

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A printer prints formulas over named columns, as a person would: no side of a comparison begins with a minus
// where it need not, the later variable is the subject, as in y >= x, and bounds join up, as in 0 <= i < n.
type printer struct {
	columns linear.Columns
	names   []string
	hasAbs  bool // the reader knows that function
}

func (p printer) formula(f *formula.Formula) string {
	text, _ := p.clause(f)
	return text
}

// clause prints a formula, and reports whether it has a connective outside all brackets.
func (p printer) clause(f *formula.Formula) (text string, isCompound bool) {
	switch f.Kind {
	case formula.Truth:
		return strconv.FormatBool(f.IsTrue()), false
	case formula.Congruent:
		rel, residue := "=", f.Bound
		switch {
		case f.Negated && f.Modulus.Cmp(exact.NewInt(2)) == 0 && !f.Form.HasReal():
			residue = exact.NewRat(1).Sub(residue)
		case f.Negated:
			rel = "!="
		}
		return fmt.Sprintf("%s %s %s", p.remainder(f.Form.Term, f.Modulus), rel, residue), false
	case formula.Compare:
		return p.alone(comparisonOf(f)), false
	case formula.And:
		parts := p.conjuncts(p.ordered(f))
		return strings.Join(parts, " and "), len(parts) > 1
	}
	return strings.Join(lists.Map(p.ordered(f), p.operand), " or "), true
}

func (p printer) operand(f *formula.Formula) string {
	text, isCompound := p.clause(f)
	if isCompound {
		return "(" + text + ")"
	}
	return text
}

// ordered returns the operands of a connective: comparisons, then congruences, then the rest,
// and each by their last variable and their length.
func (p printer) ordered(f *formula.Formula) []*formula.Formula {
	rank := func(g *formula.Formula) int {
		if !g.IsLinear() {
			return 3 * len(p.names)
		}
		last, isDefined := 0, g.Kind == formula.Congruent
		for _, m := range g.Form.Monomials {
			last, isDefined = max(last, p.columns[m.Var]), isDefined || m.Var.Def != nil
		}
		if isDefined {
			last += len(p.names)
		}
		return last
	}
	args := f.Operands(f.Kind)
	isReal := func(v *formula.Var) bool { return v.Real }
	if f.Kind == formula.Or && len(p.names) == 1 && slices.ContainsFunc(f.Free(), isReal) {
		return args // intervals, which were made from the left
	}
	slices.SortStableFunc(args, func(x, y *formula.Formula) int {
		if !x.IsLinear() || !y.IsLinear() {
			return rank(x) - rank(y)
		}
		return cmp.Or(rank(x)-rank(y), x.Length().Cmp(y.Length()), x.Bound.Cmp(y.Bound))
	})
	return args
}

// A comparison is "small + offset rel big", with sums of positive coefficients,
// and no relation that has Greater but NotEqual.
type comparison struct {
	small, big []linear.Summand
	offset     exact.Rat
	rel        formula.Relation
}

func comparisonOf(f *formula.Formula) (c comparison) {
	t := f.Difference()
	c.rel = f.Rel
	if c.rel != formula.NotEqual && c.rel&formula.Greater != 0 {
		t, c.rel = t.Neg(), c.rel.Flip()
	}
	summands, offset := linear.Summands(t)
	for _, s := range summands {
		if s.Coef.Sign() > 0 {
			c.small = append(c.small, s)
		} else {
			s.Coef = s.Coef.Neg()
			c.big = append(c.big, s)
		}
	}
	c.offset = offset
	if c.rel == formula.LessEq && !t.HasReal() && offset.Cmp(exact.NewRat(1)) == 0 && c.small != nil && c.big != nil {
		c.offset, c.rel = exact.Rat{}, formula.Less
	}
	return c
}

// alone prints a comparison with its subject on the left, and the constant on the right.
func (p printer) alone(c comparison) string {
	// A variable by itself is the best subject, and the later the better. Of two equal ones, the first comes first.
	merit := func(side []linear.Summand) (merit int) {
		for _, s := range side {
			merit = max(merit, 1+p.columns[s.Var])
		}
		if len(side) == 1 && side[0].Coef.Cmp(exact.NewRat(1)) == 0 {
			merit += 1 + len(p.names)
		}
		return merit
	}
	isSymmetric := c.rel == c.rel.Flip() && c.offset.IsZero() && min(merit(c.small), merit(c.big)) > len(p.names)
	if merit(c.big) > merit(c.small) && !isSymmetric {
		return fmt.Sprintf("%s %s %s", p.sum(c.big, exact.Rat{}), linear.Symbol(c.rel.Flip()), p.sum(c.small, c.offset))
	}
	return fmt.Sprintf("%s %s %s", p.sum(c.small, exact.Rat{}), linear.Symbol(c.rel), p.sum(c.big, c.offset.Neg()))
}

// conjuncts prints some, and makes a chain of inequalities in which the big side of one is the small side of the next.
func (p printer) conjuncts(args []*formula.Formula) (parts []string) {
	type link struct {
		comparison
		smallText, bigText string
		isUsed             bool
	}
	links := make([]*link, len(args))
	from, to := map[string][]*link{}, map[string][]*link{}
	for i, f := range args {
		if f.Kind == formula.Compare && f.Rel != f.Rel.Flip() {
			c := comparisonOf(f)
			l := &link{comparison: c, smallText: p.sum(c.small, exact.Rat{}), bigText: p.sum(c.big, exact.Rat{})}
			links[i] = l
			from[l.smallText] = append(from[l.smallText], l)
			to[l.bigText] = append(to[l.bigText], l)
		}
	}
	// take returns a link at one end of the chain, unless the link there has a constant to write at that end.
	take := func(candidates []*link, end []linear.Summand, isTaken bool) *link {
		i := slices.IndexFunc(candidates, func(l *link) bool { return !l.isUsed })
		if i < 0 || end == nil || isTaken {
			return nil
		}
		candidates[i].isUsed = true
		return candidates[i]
	}
	for i, l := range links {
		if l == nil {
			parts = append(parts, p.operand(args[i]))
		}
		if l == nil || l.isUsed {
			continue
		}
		l.isUsed = true
		chain := []*link{l}
		for next := take(from[l.bigText], l.big, false); next != nil; {
			chain = append(chain, next)
			next = take(from[next.bigText], next.big, !next.offset.IsZero())
		}
		before := take(to[l.smallText], l.small, len(chain) > 1 && !l.offset.IsZero())
		for before != nil {
			chain = slices.Insert(chain, 0, before)
			before = take(to[before.smallText], before.small, !before.offset.IsZero())
		}
		if len(chain) == 1 {
			parts = append(parts, p.alone(l.comparison))
			continue
		}
		text := p.sum(chain[0].small, chain[0].offset) + " " + linear.Symbol(chain[0].rel) + " " + chain[0].bigText
		for _, next := range chain[1:] {
			text += " " + linear.Symbol(next.rel) + " " + p.sum(next.big, next.offset.Neg())
		}
		parts = append(parts, text)
	}
	return parts
}
