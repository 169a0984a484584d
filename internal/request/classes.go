package request

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/hull/classes"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// Classes are the facets of a bounded hull up to its affine symmetries.
type Classes struct {
	Notes
	*classes.Classes
	Dimension int
	set       *Subject
}

// Classify asks for those.
func Classify(m *limit.Meter, x *Subject) (*Classes, error) {
	frame, err := x.Frame(m)
	switch {
	case err != nil:
		return nil, err
	case len(frame.Rays)+len(frame.Lines) > 0:
		return nil, errors.New("--classes needs a bounded hull, and this one is unbounded; bound the set with --where")
	case len(frame.Vertices) == 0:
		return &Classes{Classes: &classes.Classes{Symmetries: exact.NewInt(1)}, Dimension: -1, set: x}, nil
	}
	z := &Classes{set: x}
	m.As("classes", func(m *limit.Meter) { z.Classes = classes.Find(m, frame.Vertices) })
	z.Dimension = len(x.Vars) - len(z.Equalities)
	return z, nil
}

type classesJSON struct {
	Variables  []string       `json:"variables"`
	Dimension  string         `json:"dimension"`
	Equalities []hulljson.Row `json:"equalities"`
	Symmetries string         `json:"symmetries"`
	Classes    []classJSON    `json:"classes"`
}

type classJSON struct {
	hulljson.Row
	Size string `json:"size"`
}

func (z *Classes) Write(w io.Writer, f *format.Format) error {
	if f.Name != "json" && f.Name != "text" {
		return errors.New("--classes is written as text or json, as no other format has a place for sizes")
	}
	report := classesJSON{
		Variables: append([]string{}, z.set.Names...), Dimension: strconv.Itoa(z.Dimension),
		Equalities: hulljson.Rows(z.Equalities), Symmetries: z.Symmetries.String(), Classes: []classJSON{},
	}
	names, reading := ident.ShowAll(z.set.Names), format.NewReading(z.set.Set.Set, z.set.Input.Input, z.Equalities)
	lines, total := []string{"facets, each with the size of its class"}, exact.Int{}
	for _, c := range z.Classes.Classes {
		report.Classes = append(report.Classes, classJSON{hulljson.Rows([]exact.Vec{c.Facet})[0], c.Size.String()})
		row, _ := reading.Facet(c.Facet)
		lines, total = append(lines, fmt.Sprintf("  %s  (%v)", format.RowText(names, row), c.Size)), total.Add(c.Size)
	}
	if equalities := reading.Equalities(names); equalities != nil {
		lines = slices.Insert(lines, 0, "equalities\n  "+strings.Join(equalities, "\n  "))
	}
	lines = append(lines, fmt.Sprintf("dimension: %d, symmetries: %v, classes: %d, facets: %v",
		z.Dimension, z.Symmetries, len(report.Classes), total))
	if z.Dimension < 0 {
		lines = []string{"empty"}
	}
	return writeShort(w, f, report, lines...)
}
