package smt2

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
)

// WriteDefinitions writes a comment, and a define-fun for each location of m whose set is not nil, as
// a Horn solver shows a solution. A set is over the variables of its location,
// and its formula must be a Boolean combination of comparisons and congruences.
func WriteDefinitions(w io.Writer, title string, m *model.Model, sets []*formula.Set) error {
	lines, err := definitions(m, sets)
	if err != nil {
		return err
	}
	return linear.WriteLines(w, slices.Concat(comments(title), lines)...)
}

// WriteSolution writes those as the response to get-model, or for nil that there is none.
func WriteSolution(w io.Writer, m *model.Model, sets []*formula.Set) error {
	if sets == nil {
		return linear.WriteLines(w, noModel)
	}
	lines, err := definitions(m, sets)
	if err != nil {
		return err
	}
	indented := lists.Map(lines, func(line string) string { return "  " + line })
	return linear.WriteLines(w, slices.Concat([]string{"("}, indented, []string{")"})...)
}

func definitions(m *model.Model, sets []*formula.Set) ([]string, error) {
	names := lists.Map(m.Locations, func(location model.Location) string { return location.Name })
	names, notes := linear.Rename(names, isDefinable)
	lines := comments(notes...)
	for i, s := range sets {
		if s == nil {
			continue
		}
		if location := m.Locations[i]; len(s.Vars) != m.Dim(i) {
			return nil, fmt.Errorf("%.40q has %d variables, but its set has %d", location.Name, m.Dim(i), len(s.Vars))
		}
		columns, err := linear.ColumnsOf(s)
		if err != nil {
			return nil, err
		}
		lines = append(lines, definition(names[i], m.Locations[i], s, columns)...)
	}
	return lines, nil
}

func definition(name string, location model.Location, s *formula.Set, columns linear.Columns) []string {
	out := newPrinter(location.Variables, s.Sorts)
	out.columns, out.bools = columns, map[int]string{}
	parameters := make([]string, len(out.names))
	for i, parameter := range out.names {
		of := out.sorts[i]
		if location.Bools != nil && location.Bools[i] {
			of = boolSort
			out.bools[i], out.names[i] = parameter, apply("ite", parameter, "1", "0")
		}
		parameters[i] = apply(parameter, string(of))
	}
	list := "(" + strings.Join(parameters, " ") + ")"
	return append(comments(out.notes...), apply("define-fun", quote(name), list, "Bool", out.formula(s.Formula)))
}

// literalOf prints an atom whose only variable is the value, 0 or 1, of a Bool.
func literalOf(name string, atom *formula.Formula) string {
	at := func(x int) bool { return atom.Holds(func(*formula.Var) exact.Rat { return exact.NewRat(x) }) }
	switch {
	case at(0) == at(1):
		return strconv.FormatBool(at(0))
	case at(1):
		return name
	}
	return apply("not", name)
}
