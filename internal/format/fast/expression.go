package fast

import (
	"errors"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A value is a formula, or if truth is nil a term. A bracket may open either, so one
// grammar reads both.
type value struct {
	truth  *formula.Formula
	height int // of truth; regions can build on one another to any depth
	term   formula.Term
}

var errProduct = errors.New("a product of variables is not linear")

var relations = map[string]formula.Relation{
	"=": formula.Equal, "!=": formula.NotEqual,
	"<": formula.Less, "<=": formula.LessEq, ">": formula.Greater, ">=": formula.GreaterEq,
}

// formula returns what read consumes, which must be a formula.
func (r *reader) formula(read func() value) value { return r.asFormula(read()) }

func (r *reader) asFormula(v value) value {
	if v.truth == nil {
		r.Missing(`a comparison such as "=" or "<="`)
	}
	return v
}

// term returns what read consumes, which must be a term.
func (r *reader) term(read func() value) formula.Term {
	start := r.Token
	return r.asTerm(start, read())
}

func (r *reader) asTerm(start source.Word, v value) formula.Term {
	if v.truth != nil {
		r.Fail(start, "expected a term, but this is a formula")
	}
	return v.term
}

// nested returns what read consumes, one level further down.
func (r *reader) nested(read func() value) value {
	r.depth++
	r.checkNesting(r.depth)
	v := read()
	r.depth--
	return v
}

func (r *reader) checkNesting(levels int) {
	if levels > limit.Nesting {
		r.Check(r.Token, limit.Exceeded("levels of nesting", limit.Nesting))
	}
}

func (r *reader) disjunction() value { return r.join("||", formula.Or, r.conjunction) }
func (r *reader) conjunction() value { return r.join("&&", formula.And, r.negation) }

func (r *reader) join(sign string, kind formula.Kind, operand func() value) value {
	first := operand()
	if !r.At(sign) {
		return first
	}
	parts, height := []*formula.Formula{r.asFormula(first).truth}, first.height
	for r.Accept(sign) {
		v := r.formula(operand)
		parts, height = append(parts, v.truth), max(height, v.height)
	}
	r.checkNesting(height + 1)
	return value{truth: r.b.Join(kind, parts), height: height + 1}
}

func (r *reader) negation() value {
	if !r.Accept("!") {
		return r.comparison()
	}
	v := r.asFormula(r.nested(r.negation))
	return value{truth: r.b.Not(v.truth), height: v.height}
}

func (r *reader) comparison() value {
	if r.atStateTest() {
		r.Next()
		rel := relations[r.Next().Text]
		return value{truth: r.b.Compare(r.state.Term(), rel, formula.Constant(exact.NewRat(r.location())))}
	}
	start := r.Token
	left := r.sum()
	rel, ok := relations[r.Token.Text]
	if !ok {
		return left
	}
	r.Next()
	return value{truth: r.b.Compare(r.asTerm(start, left), rel, r.term(r.sum))}
}

// atStateTest reports whether "state = name" or "state != name" follows. If a variable
// is called state too, the name must be that of a location.
func (r *reader) atStateTest() bool {
	ahead := r.Parser
	if !ahead.Accept("state") || !ahead.Accept("=") && !ahead.Accept("!=") {
		return false
	}
	_, isLocation := r.index[ahead.Token.Text]
	return isLocation || !r.space.Has("state")
}

func (r *reader) sum() value {
	start := r.Token
	first := r.product()
	if !r.At("+") && !r.At("-") {
		return first
	}
	return value{term: r.Sum(r.asTerm(start, first), func() formula.Term { return r.term(r.product) })}
}

func (r *reader) product() value {
	start := r.Token
	z := r.factor()
	for r.At("*") {
		sign := r.Next()
		z = r.multiply(sign, r.asTerm(start, z), r.term(r.factor))
	}
	return z
}

func (r *reader) multiply(at source.Word, x, y formula.Term) value {
	if !x.IsConstant() {
		x, y = y, x
	}
	if !x.IsConstant() {
		r.Check(at, errProduct)
	}
	z := y.Scale(x.Const)
	r.Check(at, linear.Check(r.Meter, z))
	return value{term: z}
}

func (r *reader) factor() value {
	r.Meter.Spend(limit.NodeCost)
	start := r.Token
	inner := func() value { return r.nested(r.factor) }
	switch {
	case r.Accept("-"):
		return r.multiply(start, formula.Constant(exact.NewRat(-1)), r.term(inner))
	case r.Accept("("):
		return r.bracketed(")")
	case r.Accept("{"):
		return r.bracketed("}")
	case r.AtNumber():
		c := r.Constant()
		if r.At("(") || r.space.Has(r.Token.Text) {
			return r.multiply(start, c, r.term(inner))
		}
		return value{term: c}
	case !r.AtName():
		r.Missing("a term or a formula")
	}
	return r.named()
}

func (r *reader) bracketed(closing string) value {
	v := r.nested(r.disjunction)
	r.Expect(closing)
	return v
}

// named consumes a variable, a truth value or an earlier region.
func (r *reader) named() value {
	name := r.Token
	earlier := r.regions[name.Text]
	switch {
	case r.space.Has(name.Text):
	case r.At("true"), r.At("false"):
		return value{truth: r.b.Bool(r.Next().Text == "true")}
	case earlier != nil && earlier.fault != nil:
		panic(earlier.fault)
	case earlier != nil:
		r.Next()
		r.current.uses = append(r.current.uses, earlier)
		return earlier.value
	case r.isImage(name):
		r.Fail(name, "%s needs the strategy to be run, which autohull does not do; give the region as a formula", name.Text)
	}
	return value{term: r.space.Variable()}
}
