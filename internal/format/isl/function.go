package isl

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Texts has the parts of a piece of a function, as they are written.
type Texts struct {
	Where  string // or "" for everywhere
	Status quasi.Status
	Values []string // a count, an optimum or a member
}

// TextsOf returns the pieces of a function as people read them.
func TextsOf(f *quasi.Function) []Texts {
	names, _ := new(notation).declare(f.Names, f.Sorts(), 0)
	return textsOf(f, names, func(size exact.Rat, product string) string {
		if product == "" || !size.Num().IsOne() {
			product = linear.Times(size.Num().String(), product)
		}
		return strings.TrimSuffix(product+"/"+size.Den().String(), "/1")
	})
}

func textsOf(f *quasi.Function, names []string, scaled func(exact.Rat, string) string) []Texts {
	p := printer{columns: linear.Columns{}, names: names}
	for i, v := range f.Vars {
		p.columns[v] = i
	}
	d := linear.Dialect{Variable: p.variable, Power: "^", Scaled: scaled}
	return lists.Map(f.Pieces, func(piece quasi.Piece) Texts {
		z := Texts{p.condition(piece.Where), piece.Status, lists.Map(piece.Values, p.term)}
		if f.Kind == quasi.Count && piece.Status == quasi.Attained {
			z.Values = []string{d.Polynomial(piece.Written)}
		}
		return z
	})
}

// WriteFunctions writes some of one kind and with the same first parameters, as iscc reads them: counts as
// quasi-polynomials, optima as sets of one value, and members as sets or maps. Comments have what isl has no form for.
func WriteFunctions(w io.Writer, functions []*quasi.Function) error {
	n := &notation{isForIsl: true}
	for k, f := range functions {
		if slices.ContainsFunc(functions[:k], func(g *quasi.Function) bool { return g.Space.Shape() == f.Space.Shape() }) {
			return fmt.Errorf("isl would mix the answer for %s with that for another space; choose one with --space", f.Label)
		}
		if f.Series != nil {
			return errors.New("the count has no closed form, and isl has none for its matrices; use text, json or python")
		}
		names, declared := n.declare(f.Names, f.Sorts(), f.Space.Parameters)
		scaled := func(size exact.Rat, product string) string { return linear.Times(size.String(), product) }
		for i, t := range textsOf(f, names, scaled) {
			if slices.ContainsFunc(f.Pieces[i].Values, func(v formula.Term) bool { return !v.IsInteger() }) {
				n.note("some values may be fractions, which isl reads only as a piecewise affine function, and not as a set")
			}
			n.addPiece(f, declared, t)
		}
	}
	return n.write(w)
}

func (n *notation) addPiece(f *quasi.Function, declared []string, t Texts) {
	domain := f.Space.Domain.Spell(declared, n.tupleName)
	if t.Status == quasi.Unbounded || t.Status == quasi.Approached {
		n.note(strings.TrimSpace(fmt.Sprintf("%s %s where %s", domain, t.Status, cmp.Or(t.Where, "true"))))
	}
	if domain != "" {
		domain += " -> "
	}
	switch {
	case t.Status == quasi.Infinite:
		n.add(domain+"infty", t.Where)
	case f.Kind == quasi.Count:
		n.add(domain+t.Values[0], t.Where)
	case t.Status == quasi.Unbounded:
	case !f.Kind.IsMember():
		n.add(domain+f.Space.Range.Spell([]string{"(" + t.Values[0] + ")"}, n.tupleName), t.Where)
	case t.Status == quasi.Attained:
		n.add(f.Space.Spell(slices.Concat(declared, t.Values), n.tupleName), t.Where)
	}
}
