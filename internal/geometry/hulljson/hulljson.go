// Package hulljson gives a polyhedron the shape in which it is written as JSON.
// Numbers are strings, because they outgrow a float.
package hulljson

import (
	"fmt"
	"strconv"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

// A Row says Coefficients·x ≤ Bound, or = Bound.
type Row struct {
	Coefficients []string `json:"coefficients"`
	Bound        string   `json:"bound"`
}

// A Hull is a polyhedron on named variables. No list of a new one is nil.
type Hull struct {
	Variables    []string   `json:"variables"`
	Empty        bool       `json:"empty"`
	Equalities   []Row      `json:"equalities"`
	Inequalities []Row      `json:"inequalities"`
	Vertices     [][]string `json:"vertices"`
	Rays         [][]string `json:"rays"`
	Lines        [][]string `json:"lines"`
	Dimension    string     `json:"dimension,omitzero"` // it may be left out
}

// New returns the shape of p.
func New(names []string, p *polyhedron.Polyhedron) Hull {
	return Hull{
		Variables: append([]string{}, names...), Empty: p.IsEmpty(),
		Equalities: Rows(p.Equalities), Inequalities: Rows(p.Inequalities),
		Vertices: generators(p.Vertices), Rays: generators(p.Rays), Lines: generators(p.Lines),
		Dimension: strconv.Itoa(p.Dimension()),
	}
}

// Rows returns the shapes of homogeneous constraints.
func Rows(rows []exact.Vec) []Row {
	z := make([]Row, len(rows))
	for i, row := range rows {
		z[i] = Row{Numbers(row.Linear()), row.Last().Neg().String()}
	}
	return z
}

func generators(rows []exact.Vec) [][]string {
	z := make([][]string, len(rows))
	for i, row := range rows {
		z[i] = Numbers(row.Coordinates())
	}
	return z
}

// Numbers returns each number as a string.
func Numbers[T fmt.Stringer](numbers []T) []string {
	z := make([]string, len(numbers))
	for i, v := range numbers {
		z[i] = v.String()
	}
	return z
}
