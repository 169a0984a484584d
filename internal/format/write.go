package format

import (
	"io"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
)

// A Hull is a polyhedron, with what a writer may say about where it comes from.
type Hull struct {
	*polyhedron.Polyhedron
	Set   *formula.Set // whose hull it is
	Base  int          // in which that set is compiled
	Input *Input       // from which that set was made
}

// HasConstraints reports whether a hull in the format shows those.
func (f *Format) HasConstraints() bool { return f.generators == nil }

// HasGenerators reports whether it shows those.
func (f *Format) HasGenerators() bool { return f.constraints == nil && f.hulls == nil }

// WriteGenerators writes a hull in a format that has no constraints.
func (f *Format) WriteGenerators(w io.Writer, set *formula.Set, hull *polyhedron.Frame) error {
	return f.generators(w, set.Names, set.Sorts, hull)
}

// HasTitle reports whether a hull in this format says so itself if it is of integer points only.
func (f *Format) HasTitle() bool { return f.Name == "text" }

// WriteConstraints writes the hull of each space of a union, in a format that does not need generators.
func (f *Format) WriteConstraints(w io.Writer, sets []*formula.Set, hulls ...*polyhedron.System) error {
	if f.hulls != nil {
		return f.hulls(w, sets, hulls)
	}
	return f.WriteSpaces(w, lists.Map(sets, (*formula.Set).Label), func(w io.Writer, i int) error {
		return f.constraints(w, sets[i].Names, sets[i].Sorts, hulls[i])
	})
}

// WriteFormula writes the spaces of a union, whose formulas have no quantifier.
func (f *Format) WriteFormula(w io.Writer, sets ...*formula.Set) error {
	if f.formulas != nil {
		return f.formulas(w, sets...)
	}
	return f.WriteSpaces(w, lists.Map(sets, (*formula.Set).Label), func(w io.Writer, i int) error {
		return f.formula(w, sets[i])
	})
}

// WriteHull writes a hull. The advice is what its user must know, and the format cannot hold.
func (f *Format) WriteHull(w io.Writer, h Hull) (advice []string, err error) {
	switch {
	case !f.HasGenerators():
		return nil, f.WriteConstraints(w, []*formula.Set{h.Set}, &h.System)
	case !f.HasConstraints():
		return nil, f.WriteGenerators(w, h.Set, &h.Frame)
	}
	return f.hull(w, h)
}

// WriteDefinitions writes a line of comment, and then a quantifier-free set for each location of a model, in SMT-LIB.
func WriteDefinitions(w io.Writer, comment string, m *model.Model, sets []*formula.Set) error {
	return smt2.WriteDefinitions(w, comment, m, sets)
}

// WriteSolution writes such sets as the response to get-model, or for nil that there is none.
func WriteSolution(w io.Writer, m *model.Model, sets []*formula.Set) error {
	return smt2.WriteSolution(w, m, sets)
}

// hullWriter adapts a writer that has no advice.
func hullWriter(write func(io.Writer, []string, []automaton.Sort, *polyhedron.Polyhedron) error,
) func(io.Writer, Hull) ([]string, error) {
	return func(w io.Writer, h Hull) ([]string, error) {
		return nil, write(w, h.Set.Names, h.Set.Sorts, h.Polyhedron)
	}
}
