// Package convex computes with convex polyhedra whose rows may be strict, and with the relations that lead from one to
// another. Rows and generators are homogeneous, as in package polyhedron.
package convex

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// Rows are a conjunction: each is 0, at most 0, or less than 0. They are never changed.
type Rows struct{ Equal, Closed, Strict []exact.Vec }

// And returns the conjunction of both.
func (r Rows) And(s Rows) Rows {
	join := func(x, y []exact.Vec) []exact.Vec { return append(slices.Clip(x), y...) }
	return Rows{join(r.Equal, s.Equal), join(r.Closed, s.Closed), join(r.Strict, s.Strict)}
}

// Map returns the images of the rows.
func (r Rows) Map(f func(exact.Vec) exact.Vec) Rows {
	return Rows{lists.Map(r.Equal, f), lists.Map(r.Closed, f), lists.Map(r.Strict, f)}
}

// Before returns the rows that a vector satisfies if its image under f satisfies r.
func (r Rows) Before(f polyhedron.Map) Rows {
	return r.Map(func(row exact.Vec) exact.Vec { return exact.Combination(len(f[0]), row, f) })
}

// Inserted returns r with n more columns, of which it says nothing, before the one at a place.
func (r Rows) Inserted(at, n int) Rows {
	if n == 0 {
		return r
	}
	return r.Map(inserter(at, n))
}

func inserter(at, n int) func(exact.Vec) exact.Vec {
	return func(row exact.Vec) exact.Vec { return slices.Concat(row[:at], make(exact.Vec, n), row[at:]) }
}

// All yields each row with its relation to 0.
func (r Rows) All(yield func(exact.Vec, formula.Relation) bool) {
	for i, rows := range [...][]exact.Vec{r.Equal, r.Closed, r.Strict} {
		for _, row := range rows {
			if !yield(row, [...]formula.Relation{formula.Equal, formula.LessEq, formula.Less}[i]) {
				return
			}
		}
	}
}

// Require adds the condition row rel 0, for any relation but NotEqual.
func (r *Rows) Require(row exact.Vec, rel formula.Relation) {
	if rel.Holds(1) {
		row, rel = row.Neg(), rel.Flip()
	}
	switch rel {
	case formula.Equal:
		r.Equal = append(r.Equal, row)
	case formula.LessEq:
		r.Closed = append(r.Closed, row)
	default:
		r.Strict = append(r.Strict, row)
	}
}

// Hold reports whether a point satisfies the rows.
func (r Rows) Hold(point exact.Vec) bool {
	for row, rel := range r.All {
		if !rel.Holds(row.Dot(point).Sign()) {
			return false
		}
	}
	return true
}

// On returns "these terms satisfy the rows".
func (r Rows) On(b *formula.Builder, terms []formula.Term) *formula.Formula {
	var atoms []*formula.Formula
	for row, rel := range r.All {
		atoms = append(atoms, b.Sign(formula.Row(row, terms), rel))
	}
	return b.And(atoms...)
}

// RowsOf returns a conjunction of atoms as rows on some sorted variables, which hold its own.
func RowsOf(vars []*formula.Var, f *formula.Formula) (r Rows) {
	if f.IsFalse() {
		return Rows{Strict: []exact.Vec{make(exact.Vec, len(vars)+1)}}
	}
	for _, atom := range f.Operands(formula.And) {
		r.Require(atom.Row(vars), atom.Rel)
	}
	return r
}
