package format

import (
	"io"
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

func readCdd(q request, r io.Reader) (*Input, error) { return readPolyhedron(q, r, ine.Read) }

func readNormaliz(q request, r io.Reader) (*Input, error) { return readPolyhedron(q, r, normaliz.Read) }

func readPorta(q request, r io.Reader) (*Input, error) { return readPolyhedron(q, r, porta.Read) }

func readLatte(q request, r io.Reader) (*Input, error) {
	if strings.Contains(strings.ToLower(filepath.Base(q.name)), ".vrep") {
		return nil, source.Errorf(start, "the name of this file says that its rows are vertices, but those of "+
			"a LattE matrix are read as inequalities; write them as a V-representation of cdd")
	}
	return readPolyhedron(q, r, latte.Read)
}

type polyhedronParser func(b *formula.Builder, text string, isReal bool) (*lattice.File, error)

func readPolyhedron(q request, r io.Reader, parser polyhedronParser) (*Input, error) {
	file, err := parse(q, r, func(b *formula.Builder, text string) (*lattice.File, error) {
		return parser(b, text, q.Real)
	})
	if err != nil {
		return nil, err
	}
	in := &Input{Set: file.Set, Warnings: file.Warnings, Doubts: file.Doubts}
	if o := file.Objective; o != nil {
		in.Objective = &Objective{Term: o.Term, Maximize: o.Maximize, Set: o.Set}
	}
	if slices.Contains(in.Set.Sorts, automaton.Integer) {
		in.hullTitle = "integer hull (--real gives the polyhedron itself)"
		if slices.Contains(in.Set.Sorts, automaton.Real) {
			in.hullTitle = "mixed-" + in.hullTitle
		}
		if file.Fractions {
			in.Hint = fractionsHint
		}
	}
	return in, nil
}
