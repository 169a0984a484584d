// Package isl reads and writes the formula language: isl's notation for sets
// and maps, extended with real variables, universal quantifiers and the
// predicates of the base. docs/language.md is its manual.
//
// A set is a union of pieces. Each piece is read over variables of its own,
// since pieces may differ in their names and sorts, and is then stated of the
// set's variables, position by position.
package isl

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Read is a [source.Reader] of sets or maps in braces and their algebra, or of a bare formula over
// the integers, whose variables are its free names as they first appear.
//
// If the set is to meet another, a bare formula may use that one's names, such as x[0,1], and have
// no meaning alone. If so it has no variables, and its fault waits until it is read over some.
func Read(q *source.Request) *source.Input {
	file, text := q.Name, q.Scanner().Text
	p := newParser(q.Builder, file, text)
	if p.atScript() {
		p.braced = true
		u := p.script()
		if len(u) == 1 {
			return &source.Input{Set: u[0]}
		}
		return &source.Input{Set: u[0], Spaces: u}
	}
	p.free = new(tuple)
	set := formula.NewSet(nil, nil, p.b.False)
	fault := source.Try(func() {
		f := p.condition()
		set = formula.NewSet(p.free.names, p.free.vars, f)
	})
	if !q.IsCompared {
		source.Fail(fault)
	}
	set.Bare = func(b *formula.Builder, names []string, vars []*formula.Var) (*formula.Formula, error) {
		if fault != nil && len(names) == 0 {
			return nil, fault
		}
		return Condition(file, text, names)(b, vars)
	}
	return &source.Input{Set: set}
}

// Parse is [Read] for a text with no name.
func Parse(b *formula.Builder, text string) (*formula.Set, error) {
	q := &source.Request{Content: strings.NewReader(text), Meter: b.Meter, Builder: b}
	return source.Catch("", func() *formula.Set { return Read(q).Set })
}

// Condition returns that of a bare formula whose free names are among those given. The file is for errors.
func Condition(file, text string, names []string) formula.Condition {
	return func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return source.Catch(file, newParser(b, file, text).provide(names, vars).condition)
	}
}

func (p *parser) condition() *formula.Formula {
	f := p.formula(p.expression())
	p.finish()
	return f
}

// Objective returns that of a linear term over the given names, or of a ratio of two.
func Objective(file, text string, names []string) formula.Objective {
	return func(b *formula.Builder, vars []*formula.Var) (num, den formula.Term, err error) {
		ratio, err := source.Catch(file, newParser(b, file, text).provide(names, vars).ratio)
		return ratio[0], ratio[1], err
	}
}

func (p *parser) ratio() (z [2]formula.Term) {
	p.objective, p.commas = true, inOuter
	if v := p.expression(); v.over != nil {
		z = [2]formula.Term{v.term, v.over.term}
	} else {
		z = [2]formula.Term{p.term(v), formula.Constant(exact.NewRat(1))}
	}
	p.finish()
	return z
}

// skipParameters consumes "[…] ->" if the text starts so. Otherwise a bracket
// at the start is the floor in a bare formula.
func (p *parser) skipParameters() bool {
	start := p.Mark()
	for depth := 0; p.Is("[") || depth > 0 && !p.Is(source.End); {
		switch p.Next().Kind {
		case "[":
			depth++
		case "]":
			depth--
		}
	}
	if p.Mark() != start && p.Accept("->") {
		return true
	}
	p.Reset(start)
	return false
}

// set = [ tuple "->" ] "{" [ piece { ";" piece } [ ";" ] ] "}"
func (p *parser) set() spaces.Union {
	start := p.Mark()
	p.rational = false
	p.skipParameters()
	open := p.Token
	p.Need("{", `"{" after the parameters`)
	var groups [][]*tuple // by space
	places := map[string]int{}
	for more := true; more && !p.Is("}"); more = p.Accept(";") {
		at := p.Token.Word
		t := p.piece(start)
		if len(groups) > 0 && (t.space.Domain == nil) != (groups[0][0].space.Domain == nil) {
			p.Failf(at, "the pieces in one pair of braces must be all maps, or none")
		}
		shape := t.space.Shape()
		if _, isKnown := places[shape]; !isKnown {
			places[shape], groups = len(groups), append(groups, nil)
		}
		groups[places[shape]] = append(groups[places[shape]], t)
	}
	p.Close(open)
	if len(groups) == 0 {
		t := p.parameters(start)
		t.parts = append(t.parts, p.b.False)
		groups = [][]*tuple{{t}}
	}
	u := spaces.Union(lists.Map(groups, p.union))
	if len(u) == 1 {
		return u
	}
	u, err := spaces.Gather(p.b.Meter, u) // which gives the parameters one sort
	p.Check(open.Word, err)
	return u
}

// parameters starts a piece, by reading those at the start of its set afresh.
func (p *parser) parameters(start source.Mark) *tuple {
	t, resume := new(tuple), p.Mark()
	p.scope = map[string]*formula.Var{}
	p.Reset(start)
	if p.Is("[") {
		p.tuple(t)
		p.Expect("->")
		t.space.Parameters = len(t.vars)
	}
	p.Reset(resume)
	return t
}

// piece = [ "rat" ":" ] [ tuple [ "->" tuple ] ] [ ":" [ expression ] ]
func (p *parser) piece(start source.Mark) *tuple {
	p.rational = p.AtWord("rat") && p.Peek().Kind == ":"
	if p.rational {
		p.Next()
		p.Next()
	}
	t := p.parameters(start)
	if !p.Is(":") {
		if t.space.Range = p.tuple(t); p.Accept("->") {
			t.space.Domain, t.space.Range = t.space.Range, p.tuple(t)
		}
	}
	if (p.Accept(":") || p.Accept("|")) && !p.Is(";", "}") {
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
		vars[i] = p.b.NewVar(slices.ContainsFunc(pieces, func(t *tuple) bool { return t.real[i] }))
	}
	args := formula.Terms(vars)
	parts := lists.Map(pieces, func(t *tuple) *formula.Formula {
		return p.b.Import(formula.NewSet(names, t.vars, p.b.And(t.parts...)), args)
	})
	set := formula.NewSet(names, vars, p.b.Or(parts...))
	set.Space = &pieces[0].space
	return set
}
