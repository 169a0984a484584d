// Package isl reads and writes the formula language: isl's notation for sets
// and maps, extended with real variables, universal quantifiers and the
// predicates of the base. docs/language.md is its manual.
//
// A set is a union of pieces. Each piece is read over variables of its own,
// since pieces may differ in their names and sorts, and is then stated of the
// set's variables, position by position.
package isl

import (
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// Read returns the set that text denotes: a set or map in braces, or a bare
// formula over the integers, whose variables are its free names as they first appear.
func Read(b *formula.Builder, text string) (set *formula.Set, err error) {
	set, _, err = readSet(b, text)
	return set, err
}

// ReadCompared is Read for a set that is to meet another. A bare formula may then use that one's names, such as
// x[0,1], and have no meaning alone. If so it has no variables, and its fault waits until it is read over some.
func ReadCompared(b *formula.Builder, text string) (*formula.Set, error) {
	set, isBare, fault := readSet(b, text)
	if fault == nil || !isBare {
		return set, fault
	}
	set = formula.NewSet(nil, nil, b.False)
	set.Bare = func(b *formula.Builder, names []string, vars []*formula.Var) (*formula.Formula, error) {
		if len(names) == 0 {
			return nil, fault
		}
		return ReadCondition(b, text, names, vars)
	}
	return set, nil
}

func readSet(b *formula.Builder, text string) (set *formula.Set, isBare bool, err error) {
	err = parse(b, text, func(p *parser) {
		if p.tok.kind == "{" || p.skipParameters() {
			p.braced = true
			set = p.set()
			return
		}
		isBare, p.free = true, new(tuple)
		f := p.formula(p.expression())
		set = formula.NewSet(p.free.names, p.free.vars, f)
		set.Bare = func(b *formula.Builder, names []string, vars []*formula.Var) (*formula.Formula, error) {
			return ReadCondition(b, text, names, vars)
		}
	})
	if err != nil {
		return nil, isBare, err
	}
	return set, isBare, nil
}

// ReadCondition reads a bare formula whose free names are among those given.
func ReadCondition(b *formula.Builder, text string, names []string, vars []*formula.Var) (f *formula.Formula, err error) {
	err = parse(b, text, func(p *parser) {
		p.provide(names, vars)
		f = p.formula(p.expression())
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

// ReadObjective reads a ratio num/den of two linear terms over the given names.
// For a linear term, den is the constant 1.
func ReadObjective(b *formula.Builder, text string, names []string, vars []*formula.Var) (num, den formula.Term, err error) {
	err = parse(b, text, func(p *parser) {
		p.provide(names, vars)
		p.objective, p.commas = true, inOuter
		if v := p.expression(); v.over != nil {
			num, den = v.term, v.over.term
		} else {
			num, den = p.term(v), formula.Constant(exact.NewRat(1))
		}
	})
	return num, den, err
}

// skipParameters consumes "[…] ->" if the text starts so. Otherwise a bracket
// at the start is the floor in a bare formula.
func (p *parser) skipParameters() bool {
	start := p.tok
	for depth := 0; p.tok.kind == "[" || depth > 0 && p.tok.kind != end; {
		switch p.next().kind {
		case "[":
			depth++
		case "]":
			depth--
		}
	}
	if p.tok != start && p.accept("->") {
		return true
	}
	p.tok, p.consumed = start, 0
	return false
}

// set = [ tuple "->" ] "{" [ piece { ";" piece } [ ";" ] ] "}" { ";" }
func (p *parser) set() *formula.Set {
	open := p.tok
	if !p.accept("{") {
		p.expected(`"{" after the parameters`)
	}
	var pieces []*tuple
	for more := true; more && p.tok.kind != "}"; more = p.accept(";") {
		at := p.tok.from
		pieces = append(pieces, p.piece())
		if first, last := pieces[0].shape.String(), pieces[len(pieces)-1].shape.String(); first != last {
			p.fail(at, "the pieces of a set need tuples of the same names and lengths, but this one has %.60q and the first %.60q", last, first)
		}
	}
	p.close(open)
	if len(pieces) == 0 {
		pieces = append(pieces, p.parameters())
		pieces[0].parts = append(pieces[0].parts, p.b.False)
	}
	for p.tok.kind != end {
		if !p.accept(";") {
			p.expected(`nothing after the set (join pieces with ";" inside one pair of braces)`)
		}
	}
	return p.union(pieces)
}

// parameters starts a piece, by reading those at the start of the text afresh.
func (p *parser) parameters() *tuple {
	t, resume := new(tuple), p.tok
	p.scope = map[string]*formula.Var{}
	p.tok = scan(p.text, 0)
	if p.tok.kind == "[" {
		p.tuple(t)
		p.expect("->")
		t.shape.Reset()
		t.parameters = len(t.vars)
	}
	p.tok = resume
	return t
}

// piece = [ "rat" ":" ] [ tuple [ "->" tuple ] ] [ ":" [ expression ] ]
func (p *parser) piece() *tuple {
	p.rational = p.atWord("rat") && p.peek().kind == ":"
	if p.rational {
		p.next()
		p.next()
	}
	t := p.parameters()
	if p.tok.kind != ":" {
		p.tuple(t)
		if p.accept("->") {
			t.shape.WriteString(" -> ")
			p.tuple(t)
		}
	}
	if (p.accept(":") || p.accept("|")) && p.tok.kind != ";" && p.tok.kind != "}" {
		t.parts = append(t.parts, p.formula(p.expression()))
	}
	return t
}

// union returns the union of pieces of one shape. A position has the name that
// the first piece gives it, and is real if any piece makes it so.
func (p *parser) union(pieces []*tuple) *formula.Set {
	names, _ := linear.Rename(pieces[0].names, func(name string) bool { return name != "" })
	vars := make([]*formula.Var, len(names))
	for i := range vars {
		isReal := false
		for _, t := range pieces {
			isReal = isReal || t.real[i]
		}
		vars[i] = p.b.NewVar(isReal)
	}
	args := formula.Terms(vars)
	parts := make([]*formula.Formula, len(pieces))
	for i, t := range pieces {
		parts[i] = p.b.Import(formula.NewSet(names, t.vars, p.b.And(t.parts...)), args)
	}
	set := formula.NewSet(names, vars, p.b.Or(parts...))
	set.Space = &formula.Space{Parameters: pieces[0].parameters, Tuple: pieces[0].shape.String()}
	return set
}
