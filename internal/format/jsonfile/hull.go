package jsonfile

import (
	"errors"
	"fmt"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A hull is a file, in which a list that is absent is nil, with its lists as homogeneous rows.
type hull struct {
	source.Scanner
	file hulljson.Hull
	rows polyhedron.Polyhedron // as they are written, and so in no canonical form
}

// ReadHull returns the real points of a hull: those that its constraints allow, or if it has no "inequalities",
// those that its generators span. An unknown key is an error, since it may say that the lists mean something else:
// that they only enclose a set, or have congruences beside them.
func ReadHull(q *source.Request) *source.Input {
	h := &hull{Scanner: q.Scanner()}
	h.file = decode[hulljson.Hull](&h.Scanner, "a hull",
		json.RejectUnknownMembers(true), json.WithUnmarshalers(json.UnmarshalFromFunc(h.text)))
	h.checkNames()
	h.rows.Equalities = h.constraints("equalities", h.file.Equalities)
	h.rows.Inequalities = h.constraints("inequalities", h.file.Inequalities)
	h.rows.Vertices = h.generators("vertices", h.file.Vertices, "1")
	h.rows.Rays = h.generators("rays", h.file.Rays, "0")
	h.rows.Lines = h.generators("lines", h.file.Lines, "0")
	h.checkDescriptions()
	vars := lattice.Space(q.Builder, len(h.file.Variables), true)
	return &source.Input{Set: formula.NewSet(h.file.Variables, vars, h.formula(q.Builder, formula.Terms(vars)))}
}

// text decodes a string, or a number that has no quotes.
func (h *hull) text(tokens *jsontext.Decoder, z *string) error {
	h.Meter.Spend(limit.NodeCost)
	if tokens.PeekKind() != jsontext.KindNumber {
		return errors.ErrUnsupported // which leaves it to the decoder
	}
	number, err := tokens.ReadValue()
	*z = string(number)
	return err
}

// entry returns the place of one in a list.
func (h *hull) entry(key string, index int) source.Word {
	return locate(h.Text, fmt.Sprintf("/%s/%d", key, index))
}

func (h *hull) checkNames() {
	if h.file.Variables == nil {
		source.Failf(source.Start, `a hull needs the key "variables"`)
	}
	taken := map[string]bool{"": true}
	for i, name := range h.file.Variables {
		if taken[name] {
			h.Failf(h.entry("variables", i), "each variable needs a name of its own")
		}
		taken[name] = true
	}
	h.Limit(source.Word{}, "variables", len(h.file.Variables), limit.Dimension)
}

func (h *hull) constraints(key string, list []hulljson.Row) (rows []exact.Vec) {
	for i, constraint := range list {
		if constraint.Bound == "" {
			h.Failf(h.entry(key, i), `expected an object with "coefficients" and "bound"`)
		}
		row := h.row(key, i, constraint.Coefficients, constraint.Bound)
		rows = append(rows, row.Linear().With(row.Last().Neg()))
	}
	return rows
}

func (h *hull) generators(key string, list [][]string, weight string) (rows []exact.Vec) {
	for i, coordinates := range list {
		rows = append(rows, h.row(key, i, coordinates, weight))
	}
	return rows
}

// row reads an entry of a list: a number for each variable, and a last one.
func (h *hull) row(key string, index int, numbers []string, last string) exact.Vec {
	if h.file.Empty {
		h.Failf(h.entry(key, index), `the hull is marked "empty", but has %s`, key)
	}
	if dim := len(h.file.Variables); len(numbers) != dim {
		h.Failf(h.entry(key, index), "expected a number for each of the %d variables, found %d", dim, len(numbers))
	}
	var row []exact.Rat
	for _, text := range append(numbers, last) {
		value, err := exact.ParseRat(text)
		if err != nil {
			h.Check(h.entry(key, index), err)
		}
		h.Meter.Spend(limit.ItemCost + value.Num().BitLen() + value.Den().BitLen())
		row = append(row, value)
	}
	return exact.Integral(row)
}

func (h *hull) formula(b *formula.Builder, x []formula.Term) *formula.Formula {
	if h.file.Empty {
		return b.False
	}
	if h.file.Inequalities == nil {
		return b.Spanned(h.rows.Generators(), x)
	}
	equations := b.Signs(h.rows.Equalities, x, formula.Equal)
	return b.And(append(equations, b.Signs(h.rows.Inequalities, x, formula.LessEq)...)...)
}
