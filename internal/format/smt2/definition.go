package smt2

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
)

// WriteDefinitions writes a comment, and a define-fun for each location of m whose set is not nil, as
// a Horn solver shows a solution. A set is over the integer variables of its location,
// and its formula must be a Boolean combination of comparisons and congruences.
func WriteDefinitions(w io.Writer, title string, m *model.Model, sets []*formula.Set) error {
	names := make([]string, len(m.Locations))
	for i, location := range m.Locations {
		names[i] = location.Name
	}
	names, notes := linear.Rename(names, isDefinable)
	var text strings.Builder
	comment(&text, append([]string{title}, notes...))
	for i, s := range sets {
		if s == nil {
			continue
		}
		if err := writeDefinition(&text, names[i], m.Locations[i], s); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func writeDefinition(text *strings.Builder, name string, location model.Location, s *formula.Set) error {
	if len(s.Vars) != len(location.Variables) {
		return fmt.Errorf("%.40q has %d variables, but its set has %d", location.Name, len(location.Variables), len(s.Vars))
	}
	columns, err := linear.ColumnsOf(s)
	if err != nil {
		return err
	}
	out := newPrinter(location.Variables, s.Sorts)
	out.columns, out.bools = columns, map[int]string{}
	parameters := make([]string, len(out.names))
	for i, parameter := range out.names {
		of := out.sorts[i]
		if location.Bools != nil && location.Bools[i] {
			of, out.bools[i], out.names[i] = boolSort, parameter, apply("ite", parameter, "1", "0")
		}
		parameters[i] = apply(parameter, string(of))
	}
	comment(text, out.notes)
	fmt.Fprintf(text, "(define-fun %s (%s) Bool %s)\n", quote(name), strings.Join(parameters, " "), out.formula(s.Formula))
	return nil
}

func comment(text *strings.Builder, notes []string) {
	for _, note := range notes {
		fmt.Fprintf(text, "; %s\n", note)
	}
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
