// Package latte reads the matrices of LattE.
//
// A file gives the numbers of rows and of columns, and then the rows, of which
// (b, a) says b + a·x ≥ 0. After them, "linearity" lists the rows that are
// equations, and "nonnegative" the variables that are at least 0.
package latte

import (
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// Sniff reports whether the head of a text is in this format. It needs a list, as numbers alone could be any matrix.
var Sniff = source.Matcher(`(?i)^\s*\d+\s+\d+\s[-+/.\d\s]*(linearity|nonnegative)\s+\d`)

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	if strings.Contains(strings.ToLower(filepath.Base(q.Name)), ".vrep") {
		source.Failf(source.Start, "the name of this file says that its rows are vertices, but those of "+
			"a LattE matrix are read as inequalities; write them as a V-representation of cdd")
	}
	s := q.Scanner()
	count := s.Natural(s.Word(), "the number of rows, with which a LattE file starts")
	dim := lattice.Dimension(&s, s.Word())
	rows := matrix(&s, count, dim+1)
	lists := map[string][]lattice.List{} // as in LattE, a repeated one adds to the earlier
	for w := s.Word(); w.Text != ""; w = s.Word() {
		keyword := strings.ToLower(w.Text)
		if keyword != "linearity" && keyword != "nonnegative" {
			s.Missing(w, `"linearity" or "nonnegative" after the rows that the matrix announces`)
		}
		lists[keyword] = append(lists[keyword], lattice.ReadList(&s, w))
	}
	b, x := q.Builder, lattice.Space(q.Builder, dim, q.Real)
	parts := []*formula.Formula{x.Constrained(b, rows, lattice.Marks(&s, "row", count, lists["linearity"]...))}
	for i, isListed := range lattice.Marks(&s, "variable", dim, lists["nonnegative"]...) {
		if isListed {
			parts = append(parts, b.Sign(x[i].Term(), formula.GreaterEq))
		}
	}
	return lattice.Input(x.Set(b.And(parts...)), lattice.HasFraction(rows...))
}

func matrix(s *source.Scanner, count, width int) (rows [][]exact.Rat) {
	for len(rows) < count {
		row := make([]exact.Rat, width)
		for j := range row {
			w := s.Word()
			if w.Text == "" {
				s.Failf(w, "the matrix ends after %d whole rows, but announces %d", len(rows), count)
			}
			row[j] = s.Rational(w)
		}
		rows = append(rows, row)
	}
	return rows
}
