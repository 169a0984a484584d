package format

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/ine"
	"github.com/autohull/autohull/internal/format/latte"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/normaliz"
	"github.com/autohull/autohull/internal/format/porta"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

// The adapters of the formats of cdd, Normaliz, PORTA and LattE.

// fractionsHint is for those who expect the vertices that those tools would print.
const fractionsHint = "the file has fractions, but its set is only the integer points; for the polyhedron itself, use --real"

func readCdd(q *source.Request) *Input { return readPolyhedron(q, ine.Read) }

func readNormaliz(q *source.Request) *Input { return readPolyhedron(q, normaliz.Read) }

func readPorta(q *source.Request) *Input { return readPolyhedron(q, porta.Read) }

func readLatte(q *source.Request) *Input {
	if strings.Contains(strings.ToLower(filepath.Base(q.Name)), ".vrep") {
		source.Failf(source.Start, "the name of this file says that its rows are vertices, but those of "+
			"a LattE matrix are read as inequalities; write them as a V-representation of cdd")
	}
	return readPolyhedron(q, latte.Read)
}

type polyhedronParser func(b *formula.Builder, text string, isReal bool) (*lattice.File, error)

func readPolyhedron(q *source.Request, parser polyhedronParser) *Input {
	file, err := parser(q.Builder, q.Scanner().Text, q.Real)
	source.Must(err)
	in := &Input{Set: file.Set, Warnings: file.Warnings, Doubts: file.Doubts}
	if o := file.Objective; o != nil {
		in.Objective = &Objective{Term: o.Term, Maximize: o.Maximize, Set: o.Set}
	}
	if slices.Contains(in.Set.Sorts, automaton.Integer) {
		in.HullTitle = "integer hull (--real gives the polyhedron itself)"
		if slices.Contains(in.Set.Sorts, automaton.Real) {
			in.HullTitle = "mixed-" + in.HullTitle
		}
		if file.Fractions {
			in.Hint = fractionsHint
		}
	}
	return in
}
