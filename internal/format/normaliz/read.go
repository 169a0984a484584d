// Package normaliz reads and writes the input files of Normaliz.
//
// A file gives the dimension and then items: matrices of constraints or of
// generators, and goals, which do not bear on the set. The set is the integer
// points that every item allows. A file with no inequality and no generator
// speaks of the nonnegative orthant.
package normaliz

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/exact"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool {
	s := scanner{source.Scanner{Meter: limit.None(), Text: string(head)}}
	return s.next().Text == "amb_space"
}

// Read returns the lattice points that text describes.
func Read(b *formula.Builder, text string) (*formula.Set, error) {
	r := reader{scanner: scanner{source.Scanner{Meter: b.Meter, Text: text}}}
	dim, err := r.dimension()
	if err != nil {
		return nil, err
	}
	r.x = lattice.New(b, dim)
	for item := r.next(); item.Text != ""; item = r.next() {
		if err := r.item(item); err != nil {
			return nil, err
		}
	}
	return r.set(b), nil
}

type reader struct {
	scanner
	x           lattice.Coordinates
	constraints []constraint
	generators  []exact.Vec
	nonnegative bool // asked for by name
	inequality  bool // some item switches the orthant off
	generated   bool // there is an item of vertices, rays or lines
	polytope    bool // there is a polytope, so the last coordinate is 1
}

// A constraint says that term rel 0, or else that term is a multiple of modulus.
type constraint struct {
	term    formula.Term
	rel     formula.Relation
	modulus exact.Rat
}

func (r *reader) dimension() (int, error) {
	switch w := r.next(); {
	case source.IsCount(w.Text):
		return 0, r.Errorf(w, `the old syntax, with the type after its matrix, is not supported; start with "amb_space"`)
	case w.Text != "amb_space":
		return 0, r.Expected(w, `"amb_space"`)
	}
	w := r.next()
	if w.Text == "auto" {
		return 0, r.Errorf(w, `"amb_space auto" is not supported; give the dimension, and matrices without brackets`)
	}
	dim, err := r.Count(w, "the dimension")
	if dim > limit.Dimension {
		return 0, r.Exceeded(w, limit.Exceeded("variables", limit.Dimension))
	}
	return dim, err
}

// items are the names of the items that are read.
var items = []string{
	"inequalities", "inhom_inequalities", "strict_inequalities", "equations", "inhom_equations",
	"congruences", "inhom_congruences", "constraints", "signs", "strict_signs", "nonnegative", "no_pos_orth_def",
	"vertices", "cone", "subspace", "polytope", "grading", "total_degree",
}

func (r *reader) item(w source.Word) error {
	switch w.Text {
	case "inequalities", "inhom_inequalities", "strict_inequalities":
		r.inequality = true
		return r.matrix(func() error { return r.row(w.Text, formula.GreaterEq) })
	case "equations", "inhom_equations", "congruences", "inhom_congruences":
		return r.matrix(func() error { return r.row(w.Text, formula.Equal) })
	case "constraints":
		return r.relations()
	case "signs", "strict_signs":
		return r.signs(w.Text == "strict_signs")
	case "vertices", "cone", "subspace", "polytope":
		return r.generatorMatrix(w)
	case "grading":
		return r.grading()
	case "nonnegative":
		r.nonnegative = true
	case "no_pos_orth_def", "NoPosOrthDef":
		r.inequality = true
	case "total_degree":
	default:
		return r.goal(w)
	}
	return nil
}

// goal accepts the name of something to compute, or of a way to compute it.
func (r *reader) goal(w source.Word) error {
	switch c := w.Text[0]; {
	case w.Text == "/*":
		return r.Errorf(w, `this comment is never closed; end it with "*/"`)
	case slices.Contains(items, strings.ToLower(w.Text)):
		return r.Errorf(w, "write %q in lower case", w.Text)
	case 'A' <= c && c <= 'Z':
		return nil
	case 'a' <= c && c <= 'z':
		if near, ok := source.Nearest(w.Text, items); ok {
			return r.Errorf(w, "the item %.40q is not supported; did you mean %q?", w.Text, near)
		}
		return r.Errorf(w, "the item %.40q is not supported; use inequalities, equations, congruences or generators", w.Text)
	}
	return r.Errorf(w, "expected the name of an item, found %.40q; check the size of the matrix before it", w.Text)
}

// matrix reads a count, and that many rows.
func (r *reader) matrix(row func() error) error {
	count, err := r.count()
	if err != nil {
		return err
	}
	return r.repeat(count, row)
}

// repeat reads count rows. In dimension 0 a row may have no entries, and then
// one of them says as much as any number.
func (r *reader) repeat(count int, row func() error) error {
	for range count {
		start := r.Offset
		if err := row(); err != nil || r.Offset == start {
			return err
		}
	}
	return nil
}

// row reads a row of a matrix of constraints, whose name tells what follows the coefficients.
func (r *reader) row(item string, rel formula.Relation) error {
	a, err := r.numbers(len(r.x))
	if err != nil {
		return err
	}
	var constant, modulus exact.Rat
	switch {
	case strings.HasPrefix(item, "strict_"):
		constant = exact.NewRat(-1)
	case strings.HasPrefix(item, "inhom_"):
		if constant, _, err = r.number(); err != nil {
			return err
		}
	}
	if strings.HasSuffix(item, "congruences") {
		if modulus, err = r.modulus(); err != nil {
			return err
		}
	}
	r.constraints = append(r.constraints, constraint{r.x.Term(a, constant), rel, modulus})
	return nil
}

func (r *reader) modulus() (exact.Rat, error) {
	modulus, w, err := r.number()
	if err == nil && modulus.IsZero() {
		err = r.Errorf(w, "a modulus cannot be 0; write an equation instead")
	}
	return modulus, err
}

// signs reads a sign for each coordinate. As in Normaliz, signs that are all 0
// make no inequality, and so leave the orthant on.
func (r *reader) signs(strict bool) error {
	for _, v := range r.x {
		sign, w, err := r.number()
		switch {
		case err != nil:
			return err
		case sign.IsZero():
			continue
		case sign.Abs().Cmp(exact.NewRat(1)) != 0:
			return r.Expected(w, "-1, 0 or 1")
		}
		term := v.Term().Scale(sign)
		if strict {
			term = term.Plus(exact.NewRat(-1))
		}
		r.constraints, r.inequality = append(r.constraints, constraint{term: term, rel: formula.GreaterEq}), true
	}
	return nil
}

func (r *reader) grading() error {
	if r.accept("unit_vector") {
		_, err := r.Count(r.next(), "the number of a coordinate")
		return err
	}
	_, err := r.numbers(len(r.x))
	return err
}

func (r *reader) generatorMatrix(item source.Word) error {
	width := len(r.x)
	if item.Text == "polytope" {
		r.polytope = true
		width--
	} else {
		r.generated = true
	}
	switch {
	case width < 0:
		return r.Errorf(item, "a polytope needs an amb_space of 1 more than its own dimension")
	case r.polytope && r.generated:
		return r.Errorf(item, `"polytope" cannot stand beside other generators; give its points as "vertices"`)
	}
	return r.matrix(func() error { return r.generator(item.Text, width) })
}

func (r *reader) generator(item string, width int) error {
	coordinates, err := r.numbers(width)
	if err != nil {
		return err
	}
	var weight exact.Rat
	switch item {
	case "polytope":
		weight = exact.NewRat(1)
	case "vertices":
		var w source.Word
		if weight, w, err = r.number(); err != nil {
			return err
		}
		if weight.Sign() <= 0 {
			return r.Expected(w, "a positive denominator")
		}
	}
	g := exact.Integral(append(coordinates, weight))
	if r.generators = append(r.generators, g); item == "subspace" {
		r.generators = append(r.generators, g.Neg())
	}
	return nil
}

func (r *reader) set(b *formula.Builder) *formula.Set {
	x := r.x
	var parts []*formula.Formula
	switch {
	case r.polytope:
		x = x[:len(x)-1]
		parts = append(parts, x.Generated(b, r.generators))
	case r.generated:
		parts = append(parts, x.Generated(b, x.WithApex(r.generators)))
	case !r.inequality:
		r.nonnegative = true
	}
	if r.nonnegative {
		parts = append(parts, x.Nonnegative(b))
	}
	value := func(v *formula.Var) formula.Term {
		if r.polytope && v == r.x[len(x)] {
			return formula.Constant(exact.NewRat(1))
		}
		return v.Term()
	}
	for _, c := range r.constraints {
		if term := c.term.Replace(value); c.modulus.IsZero() {
			parts = append(parts, b.Sign(term, c.rel))
		} else {
			parts = append(parts, b.Whole(term.Scale(exact.NewRat(1).Quo(c.modulus))))
		}
	}
	return x.Set(b.And(parts...))
}
