package isl

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// A tuple holds the positions of one piece of a set, parameters first, and what
// the piece says about them.
type tuple struct {
	names []string // empty for a position without one
	vars  []*formula.Var
	// real marks the positions that make the set's variable real. The variable
	// of a position such as [x/2] is real without that: it takes the set's sort.
	real  []bool
	parts []*formula.Formula
	space formula.Space
}

// declare adds a position to t, and puts its name in scope.
func (p *parser) declare(t *tuple, at source.Word, name string, isReal bool) *formula.Var {
	p.Variables(at, len(t.vars)+1)
	v := p.b.NewVar(isReal)
	t.names, t.vars = append(t.names, name), append(t.vars, v)
	t.real = append(t.real, isReal)
	if name != "" {
		p.scope[name] = v
	}
	return v
}

func (p *parser) atTuple() bool {
	return p.Is("[") || p.Is(source.Name) && p.Peek().Kind == "["
}

// tuple = [ name ] "[" ( tuple "->" tuple | elements ) "]"
func (p *parser) tuple(t *tuple) *formula.Tuple {
	defer p.leave(p.enter(inOuter))
	if !p.atTuple() {
		p.Expected("a tuple such as [x, y]")
	}
	z := new(formula.Tuple)
	if p.Is(source.Name) {
		z.Name = p.name()
	}
	open := p.Next()
	if p.atTuple() {
		left := p.tuple(t)
		p.Need("->", `"->" after a nested tuple (write floor(…) to round)`)
		z = formula.Pair(z.Name, left, p.tuple(t))
	} else {
		for more := !p.Is("]"); more; more = p.Accept(",") {
			p.element(t)
			z.Len++
		}
	}
	p.Close(open)
	return z
}

// element = [ "real" ] newname [ "=" extent ] | extent | "*"
func (p *parser) element(t *tuple) {
	start, mark := p.Token.Word, p.Mark()
	if p.Accept("*") {
		p.declare(t, start, "", p.rational)
		return
	}
	isReal := p.sort()
	if sorted := p.Mark() != mark; startsName(p.Token) {
		at := p.Token.Word
		name := p.name()
		switch known := p.scope[name] != nil; {
		case known && sorted:
			p.Failf(at, "%.40q is already declared; choose another name", name)
		case !known && (sorted || p.Is(",", "]", "=", source.End)):
			v := p.declare(t, at, name, isReal)
			if p.Accept("=") {
				t.parts = append(t.parts, p.extent().holds(p.b, v))
			}
			return
		}
		p.Reset(mark)
	}
	e := p.extent()
	isPoint := e.low != nil && e.low == e.high
	v := p.declare(t, start, "", isReal || isPoint)
	isFraction := isPoint && e.low.term.IsConstant() && !e.low.term.IsInteger()
	t.real[len(t.real)-1] = isReal || isFraction || isPoint && e.low.term.HasReal()
	t.parts = append(t.parts, e.holds(p.b, v))
}

// An extent is the values of a position: those between two terms, where nil is
// no bound. For a single value, which may be piecewise, they are the same pointer.
type extent struct{ low, high *value }

// extent = [ sum ] ":" [ sum ] | piecewise
func (p *parser) extent() extent {
	var low *value
	if !p.Is(":") {
		low = p.expression()
	}
	high := p.guard()
	switch {
	case low != nil && (high == nil || high.truth != nil):
		v := p.piecewise(low, high)
		return extent{v, v}
	case high == unbounded:
		high = nil
	default:
		p.term(high)
	}
	if low != nil {
		p.term(low)
	}
	return extent{low, high}
}

// unbounded is the guard of a colon that ends an element.
var unbounded = new(value)

// guard reads a colon and what follows it, and returns nil if there is none.
// That is the condition of a piece, or the upper end of a range.
func (p *parser) guard() *value {
	if !p.Accept(":") {
		return nil
	}
	if p.Is(",", "]") {
		return unbounded
	}
	defer p.leave(p.enter(untilRelation))
	return p.expression()
}

// piecewise reads the pieces after a first one. As in isl, the value is defined
// where any piece is, and is the sum of those that are.
//
//	piecewise = expression [ ":" expression ] { ";" expression [ ":" expression ] }
func (p *parser) piecewise(v, guard *value) *value {
	at := v.at
	var terms []formula.Term
	var domains []*formula.Formula
	for {
		domain := p.b.True
		if v.domain != nil {
			domain, v.domain = v.domain, nil
		}
		if guard == unbounded {
			p.Expected("a condition")
		}
		if guard != nil {
			domain = p.b.And(domain, p.formula(guard))
		}
		terms, domains = append(terms, p.term(v)), append(domains, domain)
		if !p.Accept(";") {
			break
		}
		v = p.expression()
		guard = p.guard()
	}
	if len(terms) > 1 {
		for i, t := range terms {
			terms[i] = p.b.Ite(domains[i], t, formula.Term{})
		}
	}
	return &value{at: at, term: p.Total(at, terms), domain: p.b.Or(domains...)}
}

// holds returns the formula that v lies in e.
func (e extent) holds(b *formula.Builder, v *formula.Var) *formula.Formula {
	if e.low != nil && e.low == e.high {
		return b.And(e.low.domain, b.Compare(v.Term(), formula.Equal, e.low.term))
	}
	bound := func(rel formula.Relation, end *value) *formula.Formula {
		if end == nil {
			return b.True
		}
		return b.Compare(v.Term(), rel, end.term)
	}
	return b.And(bound(formula.GreaterEq, e.low), bound(formula.LessEq, e.high))
}
