// Package latte reads the matrices of LattE.
//
// A file gives the numbers of rows and of columns, and then the rows, of which
// (b, a) says b + a·x ≥ 0. After them, "linearity" lists the rows that are
// equations, and "nonnegative" the variables that are at least 0.
package latte

import (
	"strings"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// signature needs a list, since numbers alone could be any matrix.
var signature = source.Pattern(`(?i)^\s*\d+\s+\d+\s[-+/.\d\s]*(linearity|nonnegative)\s+\d`)

// Sniff reports whether a text that starts with head is in this format.
func Sniff(head []byte) bool { return signature().Match(head) }

// Read returns the polyhedron in text if isReal is set, and else its integer points.
func Read(b *formula.Builder, text string, isReal bool) (*lattice.File, error) {
	r := reader{Scanner: source.Scanner{Meter: b.Meter, Text: text}}
	if err := r.matrix(); err != nil {
		return nil, err
	}
	linear, nonnegative, err := r.lists()
	if err != nil {
		return nil, err
	}
	x := lattice.Space(b, r.dim, isReal)
	parts := []*formula.Formula{x.Constrained(b, r.rows, linear)}
	for i, v := range x {
		if nonnegative[i] {
			parts = append(parts, b.Sign(v.Term(), formula.GreaterEq))
		}
	}
	return &lattice.File{Set: x.Set(b.And(parts...)), Fractions: r.fractions}, nil
}

type reader struct {
	source.Scanner
	dim       int
	rows      [][]exact.Rat
	fractions bool
}

func (r *reader) matrix() error {
	count, err := r.Count(r.Word(), "the number of rows, with which a LattE file starts")
	if err != nil {
		return err
	}
	r.dim, err = lattice.Dimension(&r.Scanner, r.Word())
	if err != nil {
		return err
	}
	for len(r.rows) < count {
		row := make([]exact.Rat, r.dim+1)
		for j := range row {
			w := r.Word()
			if w.Text == "" {
				return r.Errorf(w, "the matrix ends after %d whole rows, but announces %d", len(r.rows), count)
			}
			row[j], err = r.Number(w)
			if err != nil {
				return err
			}
			r.fractions = r.fractions || !row[j].IsInt()
		}
		r.rows = append(r.rows, row)
	}
	return nil
}

// lists reads what follows the matrix. As in LattE, a repeated list adds to the earlier one.
func (r *reader) lists() (linear, nonnegative []bool, err error) {
	linear, nonnegative = make([]bool, len(r.rows)), make([]bool, r.dim)
	for w := r.Word(); w.Text != ""; w = r.Word() {
		what, marks := "row", linear
		if strings.EqualFold(w.Text, "nonnegative") {
			what, marks = "variable", nonnegative
		} else if !strings.EqualFold(w.Text, "linearity") {
			return nil, nil, r.Expected(w, `"linearity" or "nonnegative" after the rows that the matrix announces`)
		}
		list, err := lattice.ReadList(&r.Scanner, w)
		if err != nil {
			return nil, nil, err
		}
		if err := list.Mark(&r.Scanner, what, marks); err != nil {
			return nil, nil, err
		}
	}
	return linear, nonnegative, nil
}
