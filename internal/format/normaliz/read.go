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
)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool {
	r := reader{Parser: source.Glance(head, lexis)}
	return r.At("amb_space") || r.showsOldSyntax()
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := reader{Parser: source.NewParser(q.Scanner(), lexis), problem: problem{dim: unknown}}
	if source.IsCount(r.Token.Text) {
		r.oldItems()
	} else {
		r.items()
	}
	r.checkRivals()
	r.checkOpenFacets()
	r.checkProjection()
	r.dropEmptyMatrices()
	b := q.Builder
	slice := r.slice(b)
	t := r.translate(b, lattice.Columns(b, r.Text, r.variables(), q.Real || r.hasRationalLattice()), q.Real)
	closed := b.And(t.polyhedron(), t.inLattice(), t.inMonoid(), t.offOpenFacets())
	if slice != nil {
		closed = b.And(closed, b.Sign(t.x.Term(slice, slice[r.dim]), formula.Equal))
	}
	in := lattice.Input(t.x.Project(b, b.And(closed, t.offExcludedFaces()), r.kept()), r.hasFractions(b.Meter))
	in.Doubts = r.doubts(t, closed)
	return in
}

// unknown is the dimension under "amb_space auto", until a matrix shows it.
const unknown = -1

type reader struct {
	*source.Parser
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
func (r *reader) items() {
	r.Expect("amb_space")
	size := r.Next().Word
	if size.Text != "auto" {
		r.fit(size, r.Natural(size, `the dimension or "auto"`), 0)
	}
	for !r.Is(source.End) {
		r.item(r.Next().Word)
	}
	r.needDimension(size)
}

// fit checks the width of the matrix at w, or takes the dimension from it.
func (r *reader) fit(w source.Word, width, extra int) {
	switch dim := width - extra; {
	case r.dim != unknown && dim != r.dim:
		r.Failf(w, "expected %d numbers in a row, as the dimension is %d, but found %d", r.dim+extra, r.dim, width)
	case dim < 0:
		r.Failf(w, "expected at least %d numbers in a row, but found %d", extra, width)
	case r.dim == unknown:
		r.Variables(w, dim)
		r.dim = dim
		for column := range dim {
			r.columns = append(r.columns, &formula.Var{ID: column})
		}
	}
}

func (r *reader) needDimension(w source.Word) {
	if r.dim == unknown {
		r.Failf(w, `the dimension is not known here; give it after "amb_space", or start with a matrix in brackets`)
	}
}

func (r *reader) item(w source.Word) {
	if k, ok := kinds[w.Text]; ok {
		r.store(w, k, r.rowsOf(w, layouts[k]))
		return
	}
	switch w.Text {
	case "constraints", "hom_constraints":
		r.relations(w)
	case "nonnegative":
		r.nonnegative = true
	case "no_pos_orth_def", "NoPosOrthDef":
		r.noOrthant = true
	case "convert_equations":
		r.convertEquations = true
	case "total_degree":
		r.totalDegree = true
	default:
		r.other(w)
	}
}

// rowsOf reads the vector or matrix after its name, in any notation.
func (r *reader) rowsOf(name source.Word, l layout) []row {
	if r.dim == 0 && l.extra < 0 {
		r.Failf(name, "a %s needs an amb_space of 1 more than its own dimension", name.Text)
	}
	transposed := !l.vector && r.Accept("transpose")
	if r.At("[") {
		return r.bracketed(l, transposed)
	}
	r.needDimension(name)
	width := r.dim + l.extra
	switch {
	case l.vector:
		return []row{r.vector()}
	case r.Accept("unit_matrix"):
		r.Meter.Spend(entrySteps * width)
		rows := make([]row, width)
		for i := range rows {
			rows[i] = unitRow(i, name)
		}
		return rows
	}
	return r.countedMatrix(width, transposed)
}

func (r *reader) vector() row {
	switch {
	case r.Accept("sparse"):
		return r.sparseRow(r.dim)
	case r.Accept("unit_vector"):
		w := r.Token.Word
		return unitRow(r.index("coordinate", r.dim), w)
	}
	return r.plainRow(r.dim)
}

func (r *reader) bracketed(l layout, transposed bool) []row {
	start := r.Token.Word
	if l.vector {
		x, width := r.bracketedRow()
		r.fit(start, width, l.extra)
		return []row{x}
	}
	rows, width := r.bracketedMatrix()
	if width == 0 {
		return nil
	}
	if transposed {
		rows, width = transpose(rows, width, start), len(rows)
	}
	r.fit(start, width, l.extra)
	return rows
}

// other reads a goal, or an item that leaves the set alone. Goals and the names of
// algorithms start with a capital, and every version of Normaliz has more of them.
func (r *reader) other(w source.Word) {
	switch c := w.Text[0]; {
	case w.Text == "no_coord_transf":
	case w.Text == "polynomial":
		r.MoveTo(r.While(func(c rune) bool { return c != ';' }).End())
		r.Expect(";")
	case w.Text == "gb_weight" || w.Text == "hilbert_basis_rec_cone":
		r.skipData()
	case slices.Contains(parameters, w.Text):
		r.number()
	case c < 'A' || c > 'Z':
		r.refuse(w)
	case slices.Contains(itemNames(), strings.ToLower(w.Text)):
		r.Failf(w, "write %q in lower case", w.Text)
	default:
		r.goals = append(r.goals, w)
	}
}

// refuse unwinds at a word that is not the name of an item that is read.
func (r *reader) refuse(w source.Word) {
	switch {
	case refusals[w.Text] != "":
		r.Failf(w, "the item %q is not supported: %s", w.Text, refusals[w.Text])
	case w.Text[0] < 'a' || w.Text[0] > 'z':
		r.Failf(w, "expected the name of an item, found %.40q; check the size of the matrix before it", w.Text)
	}
	r.Suggest(w, "item", itemNames())
	r.Failf(w, "the item %.40q is not supported; use inequalities, equations, congruences or generators", w.Text)
}
