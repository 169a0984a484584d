package isl

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// An objective that names an irrational constant has just sums, products, quotients, powers, and one floor
// or ceiling. Its products are those of arithmetic, and not isl's.
var algebraicLevels = []source.Level{
	{Operators: []source.Kind{"+", "-"}},
	{Operators: []source.Kind{"*", "/"}},
	{Operators: []source.Kind{"+", "-"}, IsPrefix: true},
	{Operators: []source.Kind{"^"}},
}

// constants gives the plain name of each constant, and of the root.
var constants = source.Symbols("beta β", "phi φ ϕ", "sqrt √")

// ReadAlgebraic reads a linear term whose coefficients lie in the field of beta, and which
// may round one such term. It returns nil if the text names no irrational constant.
func ReadAlgebraic(b *formula.Builder, file, text string, names []string, beta algebraic.Number,
) (*formula.AlgebraicTerm, error) {
	p := &algebraicParser{beta: beta, vars: b.NewIntegers(len(names))}
	p.parser = newParser(b, file, text).provide(names, p.vars)
	p.grammar = source.Grammar[row]{
		Parser: p.Parser, Levels: algebraicLevels, Brackets: []string{"("}, Operand: p.operand,
		AtFactor: func(*source.Node[row]) bool { return p.atFactor() || p.constant() != "" },
	}
	return source.Catch(file, p.read)
}

type algebraicParser struct {
	*parser
	grammar source.Grammar[row]
	beta    algebraic.Number
	vars    []*formula.Var
	floored row // the term whose floor is taken, or nil
}

func (p *algebraicParser) read() *formula.AlgebraicTerm {
	for p.constant() == "" {
		if p.Next().Kind == source.End {
			return nil
		}
	}
	p.MoveTo(0)
	z, n := p.lower(p.grammar.Expression()), len(p.vars)
	p.finish()
	term := &formula.AlgebraicTerm{Row: append(z[:n:n], z[n+1]), Factor: z[n]}
	if p.floored != nil {
		term.Floored = slices.Delete(p.floored, n, n+1)
	}
	return term
}

// constant returns the plain name of the constant that comes next, or "". A variable hides one of its name.
func (p *algebraicParser) constant() source.Kind {
	if p.scope[p.Token.Text] != nil {
		return ""
	}
	return constants[strings.ToLower(p.Token.Text)]
}

// A row has a coefficient for each variable, one for the floor, and then a constant.
type row = []algebraic.Number

func (p *algebraicParser) number(v algebraic.Number) row { return append(make(row, len(p.vars)+1), v) }

// valueOf returns what a row is, if that is a constant.
func valueOf(x row) (_ algebraic.Number, isConstant bool) {
	return x[len(x)-1], !slices.ContainsFunc(x[:len(x)-1], func(v algebraic.Number) bool { return !v.IsZero() })
}

func (p *algebraicParser) scaled(at source.Word, x row, factor algebraic.Number) row {
	for i, v := range x {
		x[i] = v.Mul(factor)
		p.bound(at, x[i].BitLen())
	}
	return x
}

// bound fails at a number of too many bits, and pays for any other.
func (p *algebraicParser) bound(at source.Word, bits int) {
	const bitsPerDigit = 4
	if bits > bitsPerDigit*limit.Digits {
		p.Check(at, linear.TooLong())
	}
	p.b.Meter.Spend(limit.NumberCost(bits))
}

// lower returns the value of a tree. Powers group to the right, and the rest to the left.
func (p *algebraicParser) lower(n *source.Node[row]) row {
	if n.Args == nil {
		return n.Value
	}
	args := lists.Map(n.Args, p.lower)
	if n.Operators[0].Kind == "^" {
		for i := len(args) - 2; i >= 0; i-- {
			args[i] = p.number(p.raise(n.Args[i].Start.Word, args[i], args[i+1]))
		}
		return args[0]
	}
	if len(args) == 1 { // a sign
		args = []row{p.number(algebraic.Number{}), args[0]}
	}
	for i, operator := range n.Operators {
		args[i+1] = p.apply(operator, args[i], args[i+1])
	}
	return args[len(args)-1]
}

// apply returns x operator y, and may change both.
func (p *algebraicParser) apply(operator source.Token, x, y row) row {
	at := operator.Word
	left, isLeftConstant := valueOf(x)
	switch right, isRightConstant := valueOf(y); {
	case operator.Kind == "-":
		y = p.scaled(at, y, algebraic.Small(-1))
	case operator.Kind == "+":
	case operator.Kind == "/" && !isRightConstant:
		p.Failf(at, "a ratio needs rational coefficients; bound the ratio alone, and work out the rest from that")
	case operator.Kind == "/":
		return p.scaled(at, x, p.inverse(at, right))
	case isRightConstant:
		return p.scaled(at, x, right)
	case isLeftConstant:
		return p.scaled(at, y, left)
	default:
		p.Check(at, source.ErrProduct)
	}
	for i, v := range y {
		x[i] = x[i].Add(v)
	}
	return x
}

func (p *algebraicParser) inverse(at source.Word, x algebraic.Number) algebraic.Number {
	if x.IsZero() {
		p.Failf(at, "division by zero")
	}
	return algebraic.Small(1).Quo(x)
}

func (p *algebraicParser) raise(at source.Word, base, exponent row) algebraic.Number {
	x, isConstant := valueOf(base)
	y, isFixed := valueOf(exponent)
	n, isRational := y.Rat()
	size, fits := n.Num().Abs().Int64()
	switch {
	case !isConstant || !isFixed || !isRational || !n.IsInt():
		p.Failf(at, "a power needs a constant base and a whole exponent")
	case n.Sign() < 0:
		x = p.inverse(at, x)
	}
	if !fits || size > limit.Digits {
		p.Check(at, linear.TooLong())
	}
	p.bound(at, int(size)*(x.BitLen()+p.beta.Floor().BitLen()))
	return x.Pow(int(size))
}

// operand = number | name | "beta" | "phi" | "sqrt" unary | rounded
func (p *algebraicParser) operand() row {
	defer p.leave(p.enter(inOuter))
	at, function := p.Token.Word, ""
	if p.Is(source.Name) && p.Peek().Kind == "(" {
		function = strings.ToLower(p.Token.Text)
	}
	switch {
	case p.constant() != "":
		return p.number(p.named())
	case p.Is(source.Numeral):
		return p.number(algebraic.Rational(p.Number()))
	case p.Is("[", "⌊", "⌈"):
		return p.rounded(at, p.Is("⌈"))
	case function == "floor" || function == "ceil":
		p.Next()
		return p.rounded(at, function == "ceil")
	case signatures[function] != "":
		p.Failf(at, "an objective with an irrational constant may have only "+
			"sums, products, quotients, powers, floor and ceil")
	case !startsName(p.Token):
		p.Expected("a term")
	}
	z := p.number(algebraic.Number{})
	z[slices.Index(p.vars, p.variable())] = algebraic.Small(1)
	return z
}

// rounded reads a sum in brackets, and returns its floor or its ceiling, which is -⌊-x⌋.
func (p *algebraicParser) rounded(at source.Word, isCeiling bool) row {
	open := p.Next()
	x := p.lower(p.grammar.Expression())
	p.Close(open)
	if isCeiling {
		minus := algebraic.Small(-1)
		return p.scaled(at, p.floor(at, p.scaled(at, x, minus)), minus)
	}
	return p.floor(at, x)
}

// floor returns ⌊x⌋. Floors count as one if their terms differ by a whole one, as ⌊x + n⌋ = ⌊x⌋ + n.
func (p *algebraicParser) floor(at source.Word, x row) row {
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
			p.Failf(at, "an objective with an irrational constant may round only one term; "+
				"give the other a track of the automaton")
		}
	}
	z[len(p.vars)] = z[len(p.vars)].Add(algebraic.Small(1))
	return z
}

// named reads a constant.
func (p *algebraicParser) named() algebraic.Number {
	name, at := p.constant(), p.Next().Word
	radicand := exact.NewRat(5)
	switch name {
	case "beta":
		return p.beta
	case "sqrt":
		v, isConstant := valueOf(p.lower(p.grammar.Unary()))
		var isRational bool
		radicand, isRational = v.Rat()
		if !isConstant || !isRational || radicand.Sign() < 0 {
			p.Failf(at, "a square root needs a rational that is not negative")
		}
	}
	root, ok := algebraic.Sqrt(radicand, p.beta)
	switch {
	case !ok:
		p.Failf(at, "%s does not apply to this number system; write the coefficients in powers of its beta, which is %v",
			p.Since(at.Offset).Text, p.beta)
	case name == "phi":
		return root.Add(algebraic.Small(1)).Quo(algebraic.Small(2))
	}
	return root
}
