package format

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
)

// A Format is a row of the table. It serves each use for which it has a function.
type Format struct {
	Name       string
	Extensions []string
	Digits     Digits // what the sets that it writes must be
	IsBinary   bool   // it is not text

	sniff   func(head []byte) bool // does an input that starts so show its mark? nil if it has none
	read    source.Reader
	outputs bool // it takes Options.Output
	regions bool // it takes Options.Natural and Options.InitRegion
	bad     bool // it takes Options.BadRegion
	asked   bool // it takes Options.Property
	columns bool // it takes Options.Real
	listens bool // it takes Options.Listener

	constraints func(io.Writer, []string, []automaton.Sort, *polyhedron.System) error // a hull without its generators
	generators  func(io.Writer, []string, []automaton.Sort, *polyhedron.Frame) error  // and without its constraints
	hull        func(io.Writer, Hull) (advice []string, err error)
	hulls       func(io.Writer, []*formula.Set, []*polyhedron.System) error // those of a union, without generators
	formulas    func(io.Writer, ...*formula.Set) error                      // those of a union, which have no quantifier
	formula     func(io.Writer, *formula.Set) error                         // or else of one space
	functions   func(io.Writer, []*quasi.Function) error                    // those of a union
	function    func(io.Writer, *quasi.Function) error                      // or else of one space
	report      bool                                                        // it has a form for every short answer
	models      bool                                                        // it has a form for what is proved of a model
	picture     bool                                                        // only package plot writes it

	WriteAffine func(io.Writer, []string, *affine.Hull) error // of a format for reports
	// WriteAutomaton takes one of the kind that Digits asks for. If negative is set, it has the digits of base -r.
	WriteAutomaton func(w io.Writer, a *automaton.Automaton, negative bool) error
}

// Digits says which automata a format can hold.
type Digits uint8

// The kinds of automata.
const (
	Mixed    Digits = iota // each track has its own sort
	Uniform                // if one track is real, all are read as reals
	Naturals               // integers only, with no signs: in base -r if one is negative
)

// A Use is something that a format can be for.
type Use uint8

// The uses. All but the first are for output.
const (
	Inputs Use = iota
	Reports
	Hulls
	Automata
	Formulas
	Pictures
	Models
	Functions // which may be constants, and so reports too
)

func (f *Format) serves(use Use) bool {
	return [...]bool{
		Inputs: f.read != nil, Reports: f.report, Hulls: f.hull != nil || f.generators != nil || !f.HasGenerators(),
		Automata: f.WriteAutomaton != nil, Formulas: f.formula != nil || f.formulas != nil, Pictures: f.picture,
		Models: f.models, Functions: f.function != nil || f.functions != nil,
	}[use]
}

// IsForReports reports whether the format has a form for every short answer.
func (f *Format) IsForReports() bool { return f.report }

// find returns the first format for a use that passes a test, or nil.
func find(use Use, test func(*Format) bool) *Format {
	i := slices.IndexFunc(table, func(f *Format) bool { return f.serves(use) && test(f) })
	if i < 0 {
		return nil
	}
	return table[i]
}

// Names returns the names of the formats for a use. For output, the first is the default.
func Names(use Use) (names []string) {
	for _, f := range table {
		switch {
		case f.Name == defaults[use]:
			names = slices.Insert(names, 0, f.Name)
		case f.serves(use):
			names = append(names, f.Name)
		}
	}
	return names
}

func byName(use Use, name string) *Format {
	return find(use, func(f *Format) bool { return strings.EqualFold(f.Name, name) })
}

// Named returns the format with a name, or the default for no name.
func Named(use Use, name string) (*Format, error) {
	if name == "" {
		name = defaults[use]
	}
	if f := byName(use, name); f != nil {
		return f, nil
	}
	direction := "output"
	if use == Inputs {
		direction = "input"
	}
	if near, ok := ident.Nearest(name, Names(use)); ok {
		return nil, fmt.Errorf("unknown %s format %q; did you mean %q?", direction, name, near)
	}
	return nil, fmt.Errorf("unknown %s format %q; use one of %s", direction, name, strings.Join(Names(use), ", "))
}

// ByExtension returns the format for a use that the name of a file suggests, or nil.
func ByExtension(use Use, path string) *Format {
	suffix := extension(path)
	owns := func(f *Format) bool { return slices.Index(f.Extensions, suffix) == 0 }
	shares := func(f *Format) bool { return slices.Contains(f.Extensions, suffix) }
	return cmp.Or(find(use, owns), find(use, shares))
}

// extension returns the extension of a path in lower case, passing over a final .gz.
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}
