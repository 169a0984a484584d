// Package normaliz reads and writes the input files of Normaliz.
//
// A file gives the dimension and then items: matrices of constraints, of
// generators or of a lattice, and goals. The set is the lattice points that every
// item allows. A file with no inequality and no generator speaks of the nonnegative
// orthant, and one that asks for the points of a cone speaks of those of degree 1.
//
// Reading has two stages: the text becomes a problem, which holds the rows by
// their kind, and the problem becomes a formula.
package normaliz

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/task/limit"
)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool {
	s := scanner{source.Scanner{Meter: limit.None(), Text: string(head)}}
	return s.accept("amb_space") || s.showsOldSyntax()
}

// Read returns the polyhedron in text if isReal is set, and else its lattice points.
func Read(b *formula.Builder, text string, isReal bool) (*lattice.File, error) {
	r := reader{scanner: scanner{source.Scanner{Meter: b.Meter, Text: text}}, problem: problem{dim: unknown}}
	read := r.items
	if source.IsCount(r.peek().Text) {
		read = r.oldItems
	}
	for _, stage := range []func() error{read, r.checkRivals, r.checkOpenFacets, r.checkProjection} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	r.dropEmptyMatrices()
	slice, err := r.slice(b)
	if err != nil {
		return nil, err
	}
	t := r.translate(b, lattice.Columns(b, text, r.variables(), isReal || r.hasRationalLattice()), isReal)
	closed := b.And(t.polyhedron(), t.inLattice(), t.inMonoid(), t.offOpenFacets())
	if slice != nil {
		closed = b.And(closed, b.Sign(t.x.Term(slice, slice[r.dim]), formula.Equal))
	}
	return &lattice.File{
		Set:       t.x.Project(b, b.And(closed, t.offExcludedFaces()), r.kept()),
		Fractions: r.hasFractions(b.Meter), Doubts: r.doubts(t, closed),
	}, nil
}

// unknown is the dimension under "amb_space auto", until a matrix shows it.
const unknown = -1

type reader struct {
	scanner
	problem
	goals []source.Word
}

// goal returns the first goal with one of some names, in any letter case and with or without its plural.
func (r *reader) goal(names ...string) (source.Word, bool) {
	for _, w := range r.goals {
		isIt := func(name string) bool { return strings.EqualFold(w.Text, name) || strings.EqualFold(w.Text+"s", name) }
		if slices.ContainsFunc(names, isIt) {
			return w, true
		}
	}
	return source.Word{}, false
}

// items reads a file that starts with "amb_space".
func (r *reader) items() error {
	if err := r.expect("amb_space"); err != nil {
		return err
	}
	size := r.next()
	if size.Text != "auto" {
		dim, err := r.Count(size, `the dimension or "auto"`)
		if err != nil {
			return err
		}
		if err := r.fit(size, dim, 0); err != nil {
			return err
		}
	}
	for w := r.next(); w.Text != ""; w = r.next() {
		if err := r.item(w); err != nil {
			return err
		}
	}
	return r.needDimension(size)
}

// fit checks the width of the matrix at w, or takes the dimension from it.
func (r *reader) fit(w source.Word, width, extra int) error {
	switch dim := width - extra; {
	case r.dim != unknown && dim != r.dim:
		return r.Errorf(w, "expected %d numbers in a row, as the dimension is %d, but found %d", r.dim+extra, r.dim, width)
	case dim < 0:
		return r.Errorf(w, "expected at least %d numbers in a row, but found %d", extra, width)
	case dim > limit.Dimension:
		return r.Exceeded(w, limit.Exceeded("variables", limit.Dimension))
	default:
		r.dim = dim
		return nil
	}
}

func (r *reader) needDimension(w source.Word) error {
	if r.dim == unknown {
		return r.Errorf(w, `the dimension is not known here; give it after "amb_space", or start with a matrix in brackets`)
	}
	return nil
}

func (r *reader) item(w source.Word) error {
	if k, ok := kinds[w.Text]; ok {
		rows, err := r.rowsOf(w, layouts[k])
		if err != nil {
			return err
		}
		return r.store(w, k, rows)
	}
	switch w.Text {
	case "constraints", "hom_constraints":
		return r.relations(w)
	case "nonnegative":
		r.nonnegative = true
	case "no_pos_orth_def", "NoPosOrthDef":
		r.noOrthant = true
	case "convert_equations":
		r.convertEquations = true
	case "total_degree":
		r.totalDegree = true
	default:
		return r.other(w)
	}
	return nil
}

// rowsOf reads the vector or matrix after its name, in any notation.
func (r *reader) rowsOf(name source.Word, l layout) ([]row, error) {
	if r.dim == 0 && l.extra < 0 {
		return nil, r.Errorf(name, "a %s needs an amb_space of 1 more than its own dimension", name.Text)
	}
	transposed := !l.vector && r.accept("transpose")
	if r.peek().Text == "[" {
		return r.bracketed(l, transposed)
	}
	if err := r.needDimension(name); err != nil {
		return nil, err
	}
	width := r.dim + l.extra
	switch {
	case l.vector:
		x, err := r.vector()
		return []row{x}, err
	case r.accept("unit_matrix"):
		r.Meter.Spend(entrySteps * width)
		rows := make([]row, width)
		for i := range rows {
			rows[i] = unitRow(i, name)
		}
		return rows, nil
	}
	return r.countedMatrix(width, transposed)
}

func (r *reader) vector() (row, error) {
	switch {
	case r.accept("sparse"):
		return r.sparseRow(r.dim)
	case r.accept("unit_vector"):
		w := r.peek()
		column, err := r.index("coordinate", r.dim)
		return unitRow(column, w), err
	}
	return r.plainRow(r.dim)
}

func (r *reader) bracketed(l layout, transposed bool) ([]row, error) {
	start := r.peek()
	if l.vector {
		x, width, err := r.bracketedRow()
		if err != nil {
			return nil, err
		}
		return []row{x}, r.fit(start, width, l.extra)
	}
	rows, width, err := r.bracketedMatrix()
	if err != nil || width == 0 {
		return nil, err
	}
	if transposed {
		rows, width = transpose(rows, width, start), len(rows)
	}
	return rows, r.fit(start, width, l.extra)
}

// other reads a goal, or an item that leaves the set alone. Goals and the names of
// algorithms start with a capital, and every version of Normaliz has more of them.
func (r *reader) other(w source.Word) error {
	switch c := w.Text[0]; {
	case w.Text == "no_coord_transf":
	case w.Text == "polynomial":
		r.While(func(c rune) bool { return c != ';' })
		return r.expect(";")
	case w.Text == "gb_weight" || w.Text == "hilbert_basis_rec_cone":
		r.skipData()
	case slices.Contains(parameters, w.Text):
		_, _, err := r.number()
		return err
	case c < 'A' || c > 'Z':
		return r.refuse(w)
	case slices.Contains(itemNames(), strings.ToLower(w.Text)):
		return r.Errorf(w, "write %q in lower case", w.Text)
	default:
		r.goals = append(r.goals, w)
	}
	return nil
}

// refuse returns the error for a word that is not the name of an item that is read.
func (r *reader) refuse(w source.Word) error {
	switch {
	case w.Text == "/*":
		return r.Errorf(w, `this comment is never closed; end it with "*/"`)
	case refusals[w.Text] != "":
		return r.Errorf(w, "the item %q is not supported: %s", w.Text, refusals[w.Text])
	case w.Text[0] < 'a' || w.Text[0] > 'z':
		return r.Errorf(w, "expected the name of an item, found %.40q; check the size of the matrix before it", w.Text)
	}
	if near, ok := ident.Nearest(w.Text, itemNames()); ok {
		return r.Errorf(w, "the item %.40q is not supported; did you mean %q?", w.Text, near)
	}
	return r.Errorf(w, "the item %.40q is not supported; use inequalities, equations, congruences or generators", w.Text)
}
