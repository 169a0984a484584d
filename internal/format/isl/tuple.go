package isl

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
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
	shape strings.Builder // such as "A[2] -> [1]"; equal in all pieces of a set

	parameters int // how many of the positions are those
}

// declare adds a position to t, and puts its name in scope.
func (p *parser) declare(t *tuple, at int, name string, isReal bool) *formula.Var {
	if len(t.vars) == limit.Dimension {
		p.check(at, limit.Exceeded("variables", limit.Dimension))
	}
	v := p.b.NewVar(isReal)
	t.names, t.vars, t.real = append(t.names, name), append(t.vars, v), append(t.real, isReal)
	if name != "" {
		p.scope[name] = v
	}
	return v
}

func (p *parser) atTuple() bool {
	return p.tok.kind == "[" || p.tok.kind == identifier && p.peek().kind == "["
}

// tuple = [ name ] "[" ( tuple "->" tuple | elements ) "]"
func (p *parser) tuple(t *tuple) {
	defer p.leave(p.enter(inOuter))
	if !p.atTuple() {
		p.expected("a tuple such as [x, y]")
	}
	if p.tok.kind == identifier {
		t.shape.WriteString(p.name())
	}
	t.shape.WriteString("[")
	open := p.next()
	if p.atTuple() {
		p.tuple(t)
		if !p.accept("->") {
			p.expected(`"->" after a nested tuple (write floor(…) to round)`)
		}
		t.shape.WriteString(" -> ")
		p.tuple(t)
	} else {
		count := 0
		for more := p.tok.kind != "]"; more; more = p.accept(",") {
			p.element(t)
			count++
		}
		fmt.Fprint(&t.shape, count)
	}
	p.close(open)
	t.shape.WriteString("]")
}

// element = [ "real" ] newname [ "=" extent ] | extent | "*"
func (p *parser) element(t *tuple) {
	start := p.tok
	if p.accept("*") {
		p.declare(t, start.from, "", p.rational)
		return
	}
	isReal := p.sort()
	if sorted := p.tok != start; startsName(p.tok) {
		at := p.tok.from
		name := p.name()
		switch known, k := p.scope[name] != nil, p.tok.kind; {
		case known && sorted:
			p.fail(at, "%.40q is already declared; choose another name", name)
		case !known && (sorted || k == "," || k == "]" || k == "=" || k == end):
			v := p.declare(t, at, name, isReal)
			if p.accept("=") {
				t.parts = append(t.parts, p.extent().holds(p.b, v))
			}
			return
		}
		p.tok = start
	}
	e := p.extent()
	isPoint := e.low != nil && e.low == e.high
	v := p.declare(t, start.from, "", isReal || isPoint)
	t.real[len(t.real)-1] = isReal || isPoint && (e.low.term.HasReal() || e.low.term.IsConstant() && !e.low.term.IsInteger())
	t.parts = append(t.parts, e.holds(p.b, v))
}

// An extent is the values of a position: those between two terms, where nil is
// no bound. For a single value, which may be piecewise, they are the same pointer.
type extent struct{ low, high *value }

// extent = [ sum ] ":" [ sum ] | piecewise
func (p *parser) extent() extent {
	var low *value
	if p.tok.kind != ":" {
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
	if !p.accept(":") {
		return nil
	}
	if p.tok.kind == "," || p.tok.kind == "]" {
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
			p.expected("a condition")
		}
		if guard != nil {
			domain = p.b.And(domain, p.formula(guard))
		}
		terms, domains = append(terms, p.term(v)), append(domains, domain)
		if !p.accept(";") {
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
	add := func(x, y formula.Term) formula.Term { return p.computed(at, x.Add(y)).term }
	return &value{at: at, term: linear.Fold(terms, add), domain: p.b.Or(domains...)}
}

// holds returns the formula that v lies in e.
func (e extent) holds(b *formula.Builder, v *formula.Var) *formula.Formula {
	if e.low != nil && e.low == e.high {
		return b.And(e.low.domain, b.Compare(v.Term(), formula.Equal, e.low.term))
	}
	var parts []*formula.Formula
	if e.low != nil {
		parts = append(parts, b.Compare(v.Term(), formula.GreaterEq, e.low.term))
	}
	if e.high != nil {
		parts = append(parts, b.Compare(v.Term(), formula.LessEq, e.high.term))
	}
	return b.And(parts...)
}
