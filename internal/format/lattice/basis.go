package lattice

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Basis returns independent rows that generate the same lattice as rows.
func Basis(m *limit.Meter, rows []exact.Vec) []exact.Vec {
	if len(rows) == 0 {
		return nil
	}
	return triangulate(m, slices.Clone(rows), len(rows[0]))
}

// Coefficients returns the terms c with x = Σ c[i]·basis[i], for every x in the
// span of independent rows. So x is in their lattice exactly if every c[i] is whole.
// If that lattice has all integer points of the span, each c[i] is whole by its form.
//
// Column operations take the basis B to a triangle: B·v[i] = h[i], where v[i] is
// whole and h[i] is 0 before index i. Then x·v[i] = c·h[i] gives c from the last to
// the first. The product of the h[i][i] is, up to sign, the index of the lattice.
func Coefficients(m *limit.Meter, basis []exact.Vec, x []formula.Term) []formula.Term {
	rank := len(basis)
	columns := make([]exact.Vec, len(x))
	for j := range columns {
		m.Spend(rank + len(x))
		columns[j] = exact.Unit(rank+len(x), rank+j)
		for i, row := range basis {
			columns[j][i] = row[j]
		}
	}
	columns = triangulate(m, columns, rank)
	c := make([]formula.Term, rank)
	for i, column := range slices.Backward(columns) {
		h, v := column[:rank], column[rank:]
		parts := []formula.Term{formula.Row(v.With(exact.Int{}), x)}
		for k := i + 1; k < rank; k++ {
			part := c[k].Scale(h[k].Neg().Rat())
			m.Spend(1 + len(part.Monomials)*stepsPerEntry(h[k]))
			parts = append(parts, part)
		}
		c[i] = formula.Sum(parts...).Scale(exact.NewInt(1).Over(h[i]))
	}
	return c
}

// triangulate brings the first columns of rows to echelon form by Euclid's algorithm,
// and returns the rows that are not 0 there. It takes over the slice, but changes no
// row in place. A column is finished in finitely many rounds, since each shrinks its
// least entry.
func triangulate(m *limit.Meter, rows []exact.Vec, columns int) []exact.Vec {
	rank := 0
	for j := 0; j < columns && rank < len(rows); j++ {
		rest := rows[rank:]
		for raiseLeast(m, rest, j) {
			if reduceByFirst(m, rest, j) {
				rank++
				break
			}
		}
	}
	return rows[:rank]
}

// raiseLeast moves the row with the least entry in column j, other than 0, to the
// front. It reports whether there is one. Small pivots keep the other entries small.
func raiseLeast(m *limit.Meter, rows []exact.Vec, j int) bool {
	m.Spend(len(rows))
	for i, row := range rows {
		least := rows[0][j]
		if !row[j].IsZero() && (least.IsZero() || row[j].Abs().Cmp(least.Abs()) < 0) {
			rows[0], rows[i] = row, rows[0]
		}
	}
	return !rows[0][j].IsZero()
}

// reduceByFirst leaves the other rows with their remainders in column j, and
// reports whether these are all 0.
func reduceByFirst(m *limit.Meter, rows []exact.Vec, j int) bool {
	pivot, cleared := rows[0], true
	for i := 1; i < len(rows); i++ {
		if rows[i][j].IsZero() {
			continue
		}
		m.Spend(len(pivot) * stepsPerEntry(rows[i][j]))
		rows[i] = rows[i].Minus(rows[i][j].Div(pivot[j]), pivot)
		cleared = cleared && rows[i][j].IsZero()
	}
	return cleared
}

// stepsPerEntry is the cost of a row operation on entries as long as x: a step for each word.
func stepsPerEntry(x exact.Int) int { return 1 + x.BitLen()/64 }
