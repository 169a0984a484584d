package porta

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

var (
	errEmpty = errors.New(
		"the set is empty, and PORTA takes a .poi file without points for the origin; write it as porta or ine")
	errTooLarge = errors.New("the hull has a number beyond 32 bits, which PORTA would misread; write it as ine or ext")
)

// maxBits is the length of the greatest number that PORTA reads. It cuts longer ones without a word.
const maxBits = 31

func isTooLarge(numbers exact.Vec) bool {
	return slices.ContainsFunc(numbers, func(a exact.Int) bool { return a.Abs().BitLen() > maxBits })
}

func hasLargeCoordinate(generator exact.Vec) bool {
	isLarge := func(x exact.Rat) bool { return isTooLarge(exact.Vec{x.Num(), x.Den()}) }
	return slices.ContainsFunc(generator.Coordinates(), isLarge)
}

// A section is a keyword and its rows.
type section struct {
	keyword string
	rows    []string
}

// WriteHull writes p as an .ieq file, with the names in comments. It gives a vertex
// as the valid point, without which PORTA converts only what holds the origin.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.Polyhedron) error {
	member := p.Vertices[:min(1, len(p.Vertices))]
	if slices.ContainsFunc(p.Constraints(), isTooLarge) || slices.ContainsFunc(member, hasLargeCoordinate) {
		return errTooLarge
	}
	columns := automaton.DefaultNames(p.Dim)
	equation := func(row exact.Vec) string { return linear.Sum(row, columns, "") + " == " + row.Last().Neg().String() }
	rows := lists.Map(p.Equalities, equation)
	for _, row := range lattice.Inequalities(&p.System) {
		rows = append(rows, linear.Sum(row.Neg(), columns, "")+" <= "+row.Last().String())
	}
	return write(w, names, sorts, section{valid, vectors(member)}, section{inequalities, labelled(rows)})
}

// WriteGenerators writes p as a .poi file, in which a line is two opposite rays.
func WriteGenerators(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.Frame) error {
	if len(p.Vertices) == 0 {
		return errEmpty
	}
	if slices.ContainsFunc(p.Generators(), hasLargeCoordinate) {
		return errTooLarge
	}
	directions := labelled(vectors(slices.DeleteFunc(p.Generators(), polyhedron.IsPoint)))
	return write(w, names, sorts, section{points, labelled(vectors(p.Vertices))}, section{rays, directions})
}

func vectors(generators []exact.Vec) []string {
	return lists.Map(generators, func(g exact.Vec) string { return linear.Numbers(g.Coordinates(), " ") })
}

// labelled numbers the rows, in place.
func labelled(rows []string) []string {
	for i, row := range rows {
		rows[i] = fmt.Sprintf("(%3d) %s", i+1, row)
	}
	return rows
}

// write writes a file of those sections that have rows.
func write(w io.Writer, names []string, sorts []automaton.Sort, sections ...section) error {
	lines := append([]string{fmt.Sprint("DIM = ", len(names)), ""}, lattice.Legend(comment+" %s", names, sorts)...)
	for _, s := range sections {
		if len(s.rows) > 0 {
			lines = append(append(lines, "", s.keyword), s.rows...)
		}
	}
	return linear.WriteLines(w, append(lines, "", end)...)
}
