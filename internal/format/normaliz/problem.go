package normaliz

import (
	"slices"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A problem is what a file says of its set. Every row has the width of its kind.
type problem struct {
	dim              int
	columns          []*formula.Var // stand for the coordinates, and have their indices as IDs
	matrices         [kindCount]matrix
	spelledOut       []constraint // the rows that name their relation
	inhomogeneous    bool         // Normaliz computes a polyhedron, and not a cone
	totalDegree      bool
	nonnegative      bool
	noOrthant        bool
	convertEquations bool // equations count as pairs of inequalities
}

// A matrix is the rows of all items of one kind.
type matrix struct {
	name source.Word // of the last such item, or empty if there is none
	rows []row
}

// has reports whether the file has an item of one of these kinds, even an empty one.
func (p *problem) has(kinds ...kind) bool {
	return slices.ContainsFunc(kinds, func(k kind) bool { return p.matrices[k].name.Text != "" })
}

// only returns the row of a kind that has at most one, and whether there is one.
func (p *problem) only(k kind) (row, bool) {
	if rows := p.matrices[k].rows; len(rows) > 0 {
		return rows[0], true
	}
	return row{}, false
}

// vectors returns the rows of a kind, each scaled to be whole.
func (p *problem) vectors(m *limit.Meter, k kind) []exact.Vec {
	width := p.dim + layouts[k].extra
	return lists.Map(p.matrices[k].rows, func(x row) exact.Vec { return exact.Integral(x.dense(m, width)) })
}

// dropEmptyMatrices forgets the items without rows, as Normaliz does, except those of
// inequalities, which prevent the orthant. A file of nothing else, which Normaliz
// refuses, is taken at its word: a polytope of no points is empty.
func (p *problem) dropEmptyMatrices() {
	hasRows := func(m matrix) bool { return len(m.rows) > 0 }
	if !slices.ContainsFunc(p.matrices[:], hasRows) && p.spelledOut == nil && !p.nonnegative && !p.totalDegree {
		return
	}
	for k := range kindCount {
		if !hasRows(p.matrices[k]) && !slices.Contains(inequalityKinds, k) {
			p.matrices[k] = matrix{}
		}
	}
}

// hasRationalLattice reports whether the points of the lattice need not be integer ones.
func (p *problem) hasRationalLattice() bool { return p.has(rationalLattice, rationalOffset) }

// hasFractions reports whether fractions describe a polyhedron whose set is of integer points.
func (p *problem) hasFractions(m *limit.Meter) bool {
	found := slices.ContainsFunc(p.spelledOut, func(c constraint) bool { return !c.IsInteger() })
	isFraction := func(e entry) bool { return !e.value.IsInt() }
	hasFraction := func(x row) bool { return slices.ContainsFunc(x.entries, isFraction) }
	for k := range kindCount {
		found = found || k != grading && slices.ContainsFunc(p.matrices[k].rows, hasFraction)
	}
	points := slices.Concat(p.vectors(m, vertices), p.vectors(m, polyhedronRows))
	return (found || slices.ContainsFunc(points, lattice.IsFractional)) && !p.hasRationalLattice()
}

// A translation makes the formula of a problem.
type translation struct {
	*problem
	b       *formula.Builder
	x       lattice.Coordinates
	point   []formula.Term // the coordinates of Normaliz: x, and after it 1 for a polytope
	all     []constraint
	relaxed bool // the set is the polyhedron: lattices give only their span
}

// variables returns how many the problem has before any projection.
func (p *problem) variables() int {
	if p.has(polytope) {
		return p.dim - 1
	}
	return p.dim
}

// kept marks the variables that a projection keeps, and is nil if there is none.
func (p *problem) kept() []bool {
	x, ok := p.only(projection)
	if !ok {
		return nil
	}
	marks := make([]bool, p.variables())
	for i := range marks {
		marks[i] = !x.at(i).IsZero()
	}
	return marks
}

func (p *problem) translate(b *formula.Builder, x lattice.Coordinates, relaxed bool) *translation {
	t := &translation{problem: p, b: b, x: x, point: formula.Terms(x), all: p.constraints(), relaxed: relaxed}
	if p.has(polytope) {
		t.point = append(t.point, formula.Constant(exact.NewRat(1)))
	}
	return t
}

// polyhedron returns "the point lies in the closed polyhedron, and in the span of the lattice".
func (t *translation) polyhedron() *formula.Formula {
	return t.b.And(t.generated(), t.constrained(), t.inLatticeSpan())
}
