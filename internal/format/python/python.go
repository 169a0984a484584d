// Package python writes functions of parameters as a module that needs only the standard library.
//
// Nothing of an input reaches the module but numbers, names that are plain identifiers, and quoted text.
package python

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/lists"
)

var identifier = source.Pattern(`^[A-Za-z][A-Za-z0-9_]*$`)

// taken are the keywords, and the names that the module uses where its parameters are in scope.
var taken = strings.Fields(`False None True and as assert async await break class continue def del elif else except
	finally for from global if import in is lambda nonlocal not or pass raise return try while with yield
	Fraction ValueError index inf int sum total`)

// Write writes a module that defines answer. For several spaces it has a function for each in answers, by its label.
func Write(w io.Writer, functions []*quasi.Function) error {
	m := &module{lines: []string{
		fmt.Sprintf(`"""The answer of autohull %s, as a function of its parameters."""`, functions[0].Kind),
		"",
		"from fractions import Fraction",
		"from math import inf",
		"from operator import index",
	}}
	if slices.ContainsFunc(functions, func(f *quasi.Function) bool { return f.Series != nil }) {
		m.lines = append(m.lines, "", "", strings.TrimSpace(seriesCode))
	}
	if len(functions) == 1 {
		m.define("answer", functions[0])
		return linear.WriteLines(w, m.lines...)
	}
	table := []string{"", "", "answers = {"}
	for i, f := range functions {
		name := fmt.Sprint("_answer", i+1)
		m.define(name, f)
		table = append(table, fmt.Sprintf("    %+q: %s,", f.Label, name))
	}
	return linear.WriteLines(w, slices.Concat(m.lines, table, []string{"}"})...)
}

type module struct{ lines []string }

func (m *module) add(depth int, line string) {
	m.lines = append(m.lines, strings.Repeat("    ", depth)+line)
}

func (m *module) define(name string, f *quasi.Function) {
	fits := func(name string) bool { return identifier().MatchString(name) && !slices.Contains(taken, name) }
	names, notes := linear.Rename(f.Names, fits)
	m.lines = append(m.lines, "", "")
	m.add(0, "def "+name+"("+strings.Join(names, ", ")+"):")
	for _, note := range notes {
		m.add(1, "# "+note)
	}
	p := printer{}
	for i, v := range f.Vars {
		if p[v] = names[i]; v.Real {
			m.add(1, names[i]+" = Fraction("+names[i]+")")
		} else {
			m.add(1, names[i]+" = index("+names[i]+")")
		}
	}
	switch {
	case f.Series != nil:
		m.series(names, f.Series)
	case f.IsSum:
		m.sum(p, f)
	default:
		m.pieces(p, f)
	}
}

// guarded adds a statement under a condition.
func (m *module) guarded(p printer, where *formula.Formula, statement string) {
	if where.IsTrue() {
		m.add(1, statement)
		return
	}
	m.add(1, "if "+p.formula(where)+":")
	m.add(2, statement)
}

func (m *module) sum(p printer, f *quasi.Function) {
	m.add(1, "total = 0")
	for _, piece := range f.Pieces {
		if piece.Status == quasi.Infinite {
			m.guarded(p, piece.Where, "return inf")
		} else {
			m.guarded(p, piece.Where, "total += "+p.polynomial(piece.Written))
		}
	}
	m.add(1, "return int(total)")
}

func (m *module) pieces(p printer, f *quasi.Function) {
	for _, piece := range f.Pieces {
		if m.guarded(p, piece.Where, p.statement(f.Kind, piece)); piece.Where.IsTrue() {
			return
		}
	}
	if f.Kind == quasi.Count {
		m.add(1, "return 0")
	} else {
		m.add(1, "return None")
	}
}

func (p printer) statement(kind quasi.Kind, piece quasi.Piece) string {
	values := lists.Map(piece.Values, p.term)
	switch {
	case piece.Status == quasi.Unbounded && kind.Sign() < 0:
		return "return -inf"
	case piece.Status == quasi.Unbounded || piece.Status == quasi.Infinite:
		return "return inf"
	case kind == quasi.Count:
		return "return " + p.whole(piece.Written)
	case !kind.IsMember() && piece.Status == quasi.Approached:
		return "return " + values[0] + "  # approached"
	case !kind.IsMember():
		return "return " + values[0]
	case piece.Status == quasi.Approached:
		return `raise ValueError("no member is extreme: a coordinate only approaches its bound")`
	}
	return "return " + tuple(values)
}

func tuple(items []string) string {
	if len(items) == 1 {
		return "(" + items[0] + ",)"
	}
	return "(" + strings.Join(items, ", ") + ")"
}
