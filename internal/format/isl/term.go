package isl

import (
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// sum = { "+" | "-" } product { ( "+" | "-" ) { "+" | "-" } product }
func (p *parser) sum() *value {
	first := p.signed(true)
	if !p.AtSign() {
		return first
	}
	terms := []formula.Term{p.term(first)}
	constant := first.isConstant()
	for p.AtSign() {
		if constant || p.atNegation() {
			p.noteSeam(false)
		}
		summand := p.signed(false)
		terms = append(terms, p.term(summand))
		constant = constant && summand.isConstant()
	}
	return &value{at: first.at, term: p.Total(first.at, terms)}
}

// signed reads a product after its signs. As in isl, those that lead a sum belong to a numeral that follows them, and
// otherwise to the whole: -5//2 is -3, and -x//2 is -(x//2). Between two terms a minus subtracts: 7 - 5//2 is 5.
func (p *parser) signed(leading bool) *value {
	at, subtracts := p.Token.Word, false
	if !leading {
		subtracts = p.Next().Kind == "-"
	}
	minus := p.Sign() < 0
	v := p.power()
	if v.numeral {
		return p.negateIf(subtracts, at, p.product(p.negateIf(minus, at, v), false))
	}
	return p.negateIf(subtracts != minus, at, p.product(v, false))
}

// ranks orders the operators of a product. See [parser.product].
var ranks = map[source.Kind]int{"*": 1, "/": 2, "//": 3, "mod": 4}

// product reads the operators after a first operand, from left to right, except
// that a coefficient multiplies the inner product that follows it: 2x mod 3 and
// 2*x mod 3 are 2·(x mod 3). A coefficient is a numeral, or any constant with no
// "*" after it. An inner product takes as much as isl's grammar gives it, which
// is one mod, or operators of rising rank.
func (p *parser) product(v *value, inner bool) *value {
	for rank := 0; ; {
		operator := p.Token
		switch next := ranks[operator.Kind]; {
		case v.truth != nil:
			return v
		case v.numeral && operator.Kind == "*", v.isConstant() && p.atFactor():
			v = p.multiple(v)
		case p.atFactor():
			p.Failf(operator.Word, "expected an operator here; in a linear term only a constant may multiply what follows")
		case next == 0, inner && (next <= rank || operator.Kind == "mod" && rank > 0):
			return v
		default:
			p.Next()
			y := p.operand()
			if p.splitsDivisor(v, operator, y) {
				p.Failf(p.Token.Word, "isl takes this factor into the divisor, unlike arithmetic; "+
					"bracket what you mean, as in (x/2)*3 or x/(2*3)")
			}
			v, rank = p.apply(operator, v, y), next
		}
	}
}

// splitsDivisor reports whether "x operator y" is followed by a factor that
// has two readings: x/2*3 is x/6 to isl, and 3x/2 to everybody else.
func (p *parser) splitsDivisor(x *value, operator source.Token, y *value) bool {
	divides := operator.Kind == "//" || operator.Kind == "/" && !x.isConstant()
	return divides && y.numeral && p.Is("*") && p.Peek().Kind == source.Numeral
}

// atFactor reports whether the next token starts a factor that needs no "*".
func (p *parser) atFactor() bool {
	switch p.Token.Kind {
	case source.Name:
		return !p.AtWord("iff") && !p.atQuantifier()
	case source.Quoted, "(", "[", "⌊", "⌈":
		return true
	}
	return false
}

// multiple reads what a coefficient multiplies.
func (p *parser) multiple(coefficient *value) *value {
	defer p.leave(p.enter(p.commas))
	if !p.Accept("*") {
		p.noteSeam(true)
	}
	at := p.Token.Word
	minus := p.Sign() < 0
	return p.scale(coefficient.at, p.negateIf(minus, at, p.product(p.power(), true)), coefficient.term.Const)
}

// operand reads the right side of an operator of a product, or an exponent.
func (p *parser) operand() *value {
	defer p.leave(p.enter(p.commas))
	at := p.Token.Word
	minus := p.Sign() < 0
	return p.negateIf(minus, at, p.power())
}

// apply returns x operator y.
func (p *parser) apply(operator source.Token, x, y *value) *value {
	switch t := p.term(y); {
	case operator.Kind == "*" && t.IsConstant():
		return p.scale(x.at, x, t.Const)
	case operator.Kind == "*" && x.isConstant():
		return p.scale(x.at, y, x.term.Const)
	case operator.Kind == "*":
		p.Check(operator.Word, source.ErrProduct)
	case operator.Kind == "/" && !t.IsConstant():
		return &value{at: x.at, term: p.term(x), over: y}
	case operator.Kind == "mod":
		if p.divisor(y).Sign() < 0 {
			p.Failf(y.at, "a modulus must be positive")
		}
		return &value{at: x.at, term: p.Computed(x.at, p.b.Mod(p.term(x), t.Const))}
	}
	quotient := p.quotient(x, y)
	if operator.Kind == "//" {
		return &value{at: x.at, term: p.b.Floor(p.term(quotient))}
	}
	return quotient
}

func (p *parser) quotient(x, y *value) *value {
	return p.scale(x.at, x, exact.NewRat(1).Quo(p.divisor(y)))
}

// divisor returns the constant other than 0 that v must be.
func (p *parser) divisor(v *value) exact.Rat {
	t := p.term(v)
	if !t.IsConstant() {
		p.Failf(v.at, "division by a variable is not linear; divide by a constant")
	}
	if t.Const.IsZero() {
		p.Failf(v.at, "division by zero")
	}
	return t.Const
}

func (v *value) isConstant() bool {
	return v.truth == nil && v.over == nil && v.domain == nil && v.term.IsConstant()
}

func (p *parser) negateIf(minus bool, at source.Word, v *value) *value {
	if !minus {
		return v
	}
	z := p.scale(at, v, exact.NewRat(-1))
	z.numeral = v.numeral
	return z
}

// scale returns c·v, for a term or a ratio.
func (p *parser) scale(at source.Word, v *value, c exact.Rat) *value {
	if v.over == nil {
		p.term(v)
	}
	return &value{at: at, term: p.Computed(at, v.term.Scale(c)), over: v.over}
}

// power = primary [ "^" operand ]
func (p *parser) power() *value {
	seam := p.seam
	base := p.primary()
	p.seam = seam // no constraint starts inside the brackets of a term
	if !p.Is("^") {
		return base
	}
	return p.raise(base)
}

func (p *parser) raise(base *value) *value {
	at := p.Next().Word
	x, n := p.term(base), p.term(p.operand())
	switch {
	case !x.IsConstant():
		p.Failf(at, "a power of a variable is not linear; both sides of ^ must be constants")
	case !n.IsConstant():
		p.Failf(at, "a variable exponent is not linear; power(u) says that u is a power of the base")
	case !n.Const.IsInt():
		p.Failf(at, "an exponent must be whole")
	case n.Const.Sign() < 0:
		p.divisor(base)
	}
	z, err := linear.Power(x.Const, n.Const.Num())
	p.Check(base.at, err)
	return &value{at: base.at, term: p.Computed(base.at, formula.Constant(z)), numeral: base.numeral}
}

// primary = "(" piecewise ")" | "[" sum "]" | call | atom
func (p *parser) primary() *value {
	switch p.Token.Kind {
	case "(":
		outer, open := p.enter(inList), p.Next()
		v := p.expression()
		if p.Is(":") || p.Is(";") && v.truth == nil {
			v = p.piecewise(v, p.guard())
		}
		p.Close(open)
		p.leave(outer)
		v.at, v.numeral = open.Word, false
		return v
	case "[", "⌊", "⌈":
		return p.rounded()
	case source.Name:
		if p.Peek().Kind == "(" {
			return p.call()
		}
	}
	return p.atom()
}

func (p *parser) rounded() *value {
	defer p.leave(p.enter(inOuter))
	open := p.Next()
	t := p.term(p.expression())
	p.Close(open)
	if open.Kind == "⌈" {
		return &value{at: open.Word, term: p.ceil(t)}
	}
	return &value{at: open.Word, term: p.b.Floor(t)}
}

func (p *parser) ceil(t formula.Term) formula.Term { return p.b.Floor(t.Neg()).Neg() }

// atom = number | name | "true" | "false"
func (p *parser) atom() *value {
	v := &value{at: p.Token.Word}
	switch {
	case p.Is(source.Numeral):
		p.refuseThousands()
		v.term, v.numeral = formula.Constant(p.Number()), true
	case p.Is("true", "false"):
		v.truth = p.b.Bool(p.Next().Kind == "true")
	case startsName(p.Token):
		v.term = p.variable().Term()
	default:
		p.Expected("a term or a formula")
	}
	return v
}

var grouped = source.Pattern(`^[1-9]\d{0,2}(,\d{3})+\b`)

// refuseThousands fails at a number such as 1,000 or 12,500, where a comma would make it a list.
// In a tuple or a call a list is due, so only a leading zero shows there that none was meant.
func (p *parser) refuseThousands() {
	if !strings.HasPrefix(p.Text[p.Token.End():], ",") {
		return
	}
	written := grouped().FindString(p.Text[p.Token.Offset:])
	if written != "" && (p.commas == inList || strings.Contains(written, ",0")) {
		p.Failf(p.Token.Word, "%.40s would be a list of numbers; write %.40s for one number, "+
			"or put a blank after each comma of a list", written, strings.ReplaceAll(written, ",", ""))
	}
}
