package ine

import (
	"slices"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// input returns what a text that has been read means.
//
// A projection is of the polyhedron, as lrs would print it, so the columns that go are real
// whatever the others are. An objective makes a linear program, in which all are real.
func (r *reader) input(b *formula.Builder, isReal bool) *source.Input {
	x := lattice.Columns(b, r.Text, r.dim, isReal)
	for i, isKept := range r.kept {
		if !isKept {
			x[i] = b.NewVar(true)
		}
	}
	f := r.polyhedron(b, x, r.linear)
	in := lattice.Input(x.Project(b, f, r.kept), r.fractions)
	if r.objective != nil {
		x = lattice.Space(b, r.dim, true)
		f = r.polyhedron(b, x, r.linear)
		in.Objective = &source.Objective{
			Term: x.Term(r.objective[1:], r.objective[0]), Maximize: r.maximize, Set: x.Lead(f, r.kept),
		}
	}
	in.Doubts, in.Warnings = r.doubts(b, x, f), r.Warnings()
	return in
}

// polyhedron returns "x lies in the polyhedron", given which rows are linear. Rays without
// a point start at the origin, and no generators at all are how lrs prints the empty set.
func (r *reader) polyhedron(b *formula.Builder, x lattice.Coordinates, linear []bool) *formula.Formula {
	switch {
	case r.nonnegative.Text != "":
		return b.And(x.Constrained(b, r.rows, linear), x.Nonnegative(b))
	case !r.generators:
		return x.Constrained(b, r.rows, linear)
	case len(r.rows) == 0:
		return b.False
	}
	var generators []exact.Vec
	for i, row := range r.rows {
		g := generator(row)
		generators = append(generators, g)
		if linear[i] {
			generators = append(generators, g.Neg())
		}
	}
	return x.Generated(b, x.WithApex(generators))
}

func generator(row []exact.Rat) exact.Vec { return exact.Integral(slices.Concat(row[1:], row[:1])) }

// doubts returns the options that cdd or lrs passes over, for the polyhedron f.
func (r *reader) doubts(b *formula.Builder, x lattice.Coordinates, f *formula.Formula) (doubts []source.Doubt) {
	if w := r.lateNonnegative; w.Text != "" {
		doubts = append(doubts, x.Doubt(b.And(f, b.Not(x.Nonnegative(b))), r.Errorf(w,
			`cdd and lrs pass over "nonnegative" after "end"; add the rows x >= 0, or remove it`)))
	}
	if len(r.linearities) > 1 {
		last := r.linearities[len(r.linearities)-1]
		linear := r.listedRows(last)
		doubts = append(doubts, x.Doubt(b.Not(b.Iff(f, r.polyhedron(b, x, linear))), r.Errorf(last.Keyword,
			`lrs heeds only the last "linearity", and cdd may add it to the one before; give all rows in one list`)))
	}
	if len(r.strict) > 0 {
		strict := r.listedRows(r.strict...)
		var tight []*formula.Formula
		for i, row := range r.rows {
			if strict[i] {
				tight = append(tight, b.Sign(x.Term(row[1:], row[0]), formula.Equal))
			}
		}
		doubts = append(doubts, x.Doubt(b.And(f, b.Or(tight...)), r.Errorf(r.strict[0].Keyword,
			`cddlib and lrs pass over "strict_inequality"; remove it, and give strict inequalities with --where`)))
	}
	return doubts
}

// listedRows marks the rows that are in any of the lists.
func (r *reader) listedRows(lists ...lattice.List) []bool {
	return lattice.Marks(&r.Scanner, "row", len(r.rows), lists...)
}
