package isl

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An objective that names an irrational constant has a grammar of its own, with just
// sums, products, quotients, powers, and one floor or ceiling.

// constants gives the plain name of each constant, and of the root.
var constants = map[string]string{"beta": "beta", "β": "beta", "phi": "phi", "φ": "phi", "ϕ": "phi", "sqrt": "sqrt", "√": "sqrt"}

// ReadAlgebraic reads a linear term whose coefficients lie in the field of beta, and which
// may round one such term. It returns nil if the text names no irrational constant.
func ReadAlgebraic(b *formula.Builder, text string, names []string, beta algebraic.Number,
) (*formula.AlgebraicTerm, error) {
	var term *formula.AlgebraicTerm
	err := parse(b, text, func(p *parser) {
		a := &algebraicParser{parser: p, beta: beta}
		for range names {
			a.vars = append(a.vars, b.NewVar(false))
		}
		p.provide(names, a.vars)
		first := p.tok
		for p.tok.kind != end && a.constant() == "" {
			p.next()
		}
		if p.tok.kind != end {
			p.tok = first
			z, n := a.sum(), len(names)
			term = &formula.AlgebraicTerm{Row: append(z[:n:n], z[n+1]), Factor: z[n]}
			if a.floored != nil {
				term.Floored = slices.Delete(a.floored, n, n+1)
			}
		}
	})
	return term, err
}

type algebraicParser struct {
	*parser
	beta    algebraic.Number
	vars    []*formula.Var
	floored row // the term whose floor is taken, or nil
}

// constant returns the plain name of the constant that comes next, or "". A variable hides one of its name.
func (p *algebraicParser) constant() string {
	if p.scope[p.spelling()] != nil {
		return ""
	}
	return constants[strings.ToLower(p.spelling())]
}

// A row has a coefficient for each variable, one for the floor, and then a constant.
type row = []algebraic.Number

func (p *algebraicParser) number(v algebraic.Number) row { return append(make(row, len(p.vars)+1), v) }

// valueOf returns what a row is, if that is a constant.
func valueOf(x row) (_ algebraic.Number, isConstant bool) {
	return x[len(x)-1], !slices.ContainsFunc(x[:len(x)-1], func(v algebraic.Number) bool { return !v.IsZero() })
}

func (p *algebraicParser) scaled(at int, x row, factor algebraic.Number) row {
	for i, v := range x {
		x[i] = v.Mul(factor)
		p.bound(at, x[i].BitLen())
	}
	return x
}

// bound fails at a number of too many bits, and pays for any other.
func (p *algebraicParser) bound(at, bits int) {
	const bitsPerDigit = 4
	if bits > bitsPerDigit*limit.Digits {
		p.check(at, limit.Exceeded("digits in a number", limit.Digits))
	}
	p.b.Meter.Spend(limit.NumberCost(bits))
}

// sum = product { ( "+" | "-" ) product }
func (p *algebraicParser) sum() row {
	z := p.product()
	for p.tok.kind == "+" || p.tok.kind == "-" {
		for i, v := range p.product() {
			z[i] = z[i].Add(v)
		}
	}
	return z
}

// product = signed { [ "*" | "/" ] signed }
func (p *algebraicParser) product() row {
	z := p.signed()
	for p.tok.kind == "*" || p.tok.kind == "/" || p.atFactor() || p.constant() != "" {
		at := p.tok.from
		divides := p.accept("/")
		if !divides {
			p.accept("*")
		}
		factor := p.signed()
		x, isLeftConstant := valueOf(z)
		switch y, isRightConstant := valueOf(factor); {
		case divides && !isRightConstant:
			p.fail(at, "a ratio needs rational coefficients; bound the ratio alone, and work out the rest from that")
		case divides && y.IsZero():
			p.fail(at, "division by zero")
		case divides:
			z = p.scaled(at, z, algebraic.Small(1).Quo(y))
		case isRightConstant:
			z = p.scaled(at, z, y)
		case isLeftConstant:
			z = p.scaled(at, factor, x)
		default:
			p.fail(at, "a product of variables is not linear; one factor must be a constant")
		}
	}
	return z
}

// signed = { "+" | "-" } primary [ "^" signed ]
func (p *algebraicParser) signed() row {
	defer p.leave(p.enter(inOuter))
	at, minus := p.signs()
	z := p.primary()
	if p.accept("^") {
		z = p.number(p.raise(at, z, p.signed()))
	}
	if minus {
		return p.scaled(at, z, algebraic.Small(-1))
	}
	return z
}

func (p *algebraicParser) raise(at int, base, exponent row) algebraic.Number {
	x, isConstant := valueOf(base)
	y, isFixed := valueOf(exponent)
	n, isRational := y.Rat()
	size, fits := n.Num().Abs().Int64()
	switch {
	case !isConstant || !isFixed || !isRational || !n.IsInt():
		p.fail(at, "a power needs a constant base and a whole exponent")
	case n.Sign() < 0 && x.IsZero():
		p.fail(at, "division by zero")
	case n.Sign() < 0:
		x = algebraic.Small(1).Quo(x)
	}
	if !fits || size > limit.Digits {
		p.check(at, limit.Exceeded("digits in a number", limit.Digits))
	}
	p.bound(at, int(size)*(x.BitLen()+p.beta.Floor().BitLen()))
	return x.Pow(int(size))
}

// primary = number | name | "(" sum ")" | "beta" | "phi" | "sqrt" primary | rounded
func (p *algebraicParser) primary() row {
	at, function := p.tok.from, ""
	if p.tok.kind == identifier && p.peek().kind == "(" {
		function = strings.ToLower(p.spelling())
	}
	switch {
	case p.constant() != "":
		return p.number(p.named())
	case p.tok.kind == number:
		v, err := source.Number(p.spelling())
		p.check(p.next().from, err)
		return p.number(algebraic.Rational(v))
	case p.tok.kind == "(":
		open := p.next()
		z := p.sum()
		p.close(open)
		return z
	case p.tok.kind == "[" || p.tok.kind == "⌊" || p.tok.kind == "⌈":
		return p.rounded(at, p.tok.kind == "⌈")
	case function == "floor" || function == "ceil":
		p.next()
		return p.rounded(at, function == "ceil")
	case signatures[function] != "":
		p.fail(at, "an objective with an irrational constant may have only "+
			"sums, products, quotients, powers, floor and ceil")
	case !startsName(p.tok):
		p.expected("a term")
	}
	z := p.number(algebraic.Number{})
	z[slices.Index(p.vars, p.variable())] = algebraic.Small(1)
	return z
}

// rounded reads a sum in brackets, and returns its floor or its ceiling, which is -⌊-x⌋.
func (p *algebraicParser) rounded(at int, isCeiling bool) row {
	open := p.next()
	x := p.sum()
	p.close(open)
	if isCeiling {
		minus := algebraic.Small(-1)
		return p.scaled(at, p.floor(at, p.scaled(at, x, minus)), minus)
	}
	return p.floor(at, x)
}

// floor returns ⌊x⌋. Floors count as one if their terms differ by a whole one, as ⌊x + n⌋ = ⌊x⌋ + n.
func (p *algebraicParser) floor(at int, x row) row {
	if v, isConstant := valueOf(x); isConstant {
		return p.number(algebraic.Whole(v.Floor()))
	}
	if p.floored == nil {
		p.floored = x
	}
	z := make(row, len(x))
	for i, v := range x {
		z[i] = v.Sub(p.floored[i])
		if !z[i].Equal(algebraic.Whole(z[i].Floor())) {
			p.fail(at, "an objective with an irrational constant may round only one term; "+
				"give the other a track of the automaton")
		}
	}
	z[len(p.vars)] = z[len(p.vars)].Add(algebraic.Small(1))
	return z
}

// named reads a constant.
func (p *algebraicParser) named() algebraic.Number {
	defer p.leave(p.enter(inOuter))
	name, at := p.constant(), p.next().from
	radicand := exact.NewRat(5)
	switch name {
	case "beta":
		return p.beta
	case "sqrt":
		v, isConstant := valueOf(p.primary())
		var isRational bool
		radicand, isRational = v.Rat()
		if !isConstant || !isRational || radicand.Sign() < 0 {
			p.fail(at, "a square root needs a rational that is not negative")
		}
	}
	root, ok := algebraic.Sqrt(radicand, p.beta)
	switch {
	case !ok:
		p.fail(at, "%s does not apply to this number system; write the coefficients in powers of its beta, which is %v", p.text[at:p.consumed], p.beta)
	case name == "phi":
		return root.Add(algebraic.Small(1)).Quo(algebraic.Small(2))
	}
	return root
}
