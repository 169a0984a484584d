package request

import (
	"cmp"
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Spaced is the result of a question for each space of a union.
type Spaced[R Result] struct {
	Notes
	Results []R
	union   Union
}

// EachSpace puts a question to each space. The result for one space is just that of the question.
func EachSpace[R Result](m *limit.Meter, u Union, question Question[R]) (Result, error) {
	results, err := inEach(m, u, question)
	switch {
	case err != nil:
		return nil, err
	case len(u) == 1:
		return results[0], nil
	}
	z := &Spaced[R]{Results: results, union: u}
	for _, result := range results {
		notes := result.Remarks()
		z.Outcome, z.Advice = max(z.Outcome, notes.Outcome), append(z.Advice, notes.Advice...)
	}
	return z, nil
}

// Write writes hulls and formulas as one union where the format has that, and anything else under its label.
func (s *Spaced[R]) Write(w io.Writer, f *format.Format) error {
	switch results := any(s.Results).(type) {
	case []*Definition:
		return f.WriteFormula(w, lists.Map(results, func(d *Definition) *formula.Set { return d.Set })...)
	case []*ConvexHull:
		if !f.HasGenerators() {
			systems := lists.Map(results, func(h *ConvexHull) *polyhedron.System { return h.Constraints })
			return f.WriteConstraints(w, s.union.sets(), systems...)
		}
	}
	return f.WriteSpaces(w, s.union.Labels(), func(w io.Writer, i int) error { return s.Results[i].Write(w, f) })
}

// Sat asks whether some space has a member.
func (u Union) Sat(m *limit.Meter) (z *Satisfiability, err error) {
	for _, x := range u {
		if z, err = Sat(m, x); err == nil && z.IsSat {
			z.Space = u.label(x)
		}
		if err != nil || z.IsSat {
			break
		}
	}
	return z, err
}

// Valid asks whether each space has every vector.
func (u Union) Valid(m *limit.Meter) (z *Verdict, err error) {
	for _, x := range u {
		if z, err = Valid(m, x); err == nil && !z.Holds() {
			z.Space = u.label(x)
		}
		if err != nil || !z.Holds() {
			break
		}
	}
	return z, err
}

// Compare asks whether u is in another union, or else whether they are equal. Where one has several spaces, the other
// must be in isl's notation too, and each space is compared with the one that has its tuples.
func (u Union) Compare(m *limit.Meter, v Union, isEquality bool, shape Shape) (z *Verdict, err error) {
	if len(u) == 1 && len(v) == 1 {
		return Compare{Other: v[0], IsEquality: isEquality, Shape: shape}.Answer(m, u[0])
	}
	if u[0].Space == nil || v[0].Space == nil {
		_, errU := u.Only()
		_, errV := v.Only()
		return nil, cmp.Or(errU, errV)
	}
	u, errU := u.Shaped(m, shape)
	v, errV := v.Shaped(m, shape)
	if err := cmp.Or(errU, errV); err != nil {
		return nil, err
	}
	if shape.Onto != nil {
		return u.Compare(m, v, isEquality, Shape{})
	}
	sides := [][2]Union{{u, v}}
	if isEquality {
		sides = append(sides, [2]Union{v, u})
	}
	for _, pair := range sides {
		excess := pair[0]
		if excess.sets().IsMap() == pair[1].sets().IsMap() {
			if excess, err = excess.Join(m, spaces.Subtract, pair[1]); err != nil {
				return nil, err
			}
		}
		for _, x := range excess {
			if z, err = decide(m, "", []*solve.Set{x.Set}); err != nil {
				return nil, err
			}
			if !z.Holds() {
				z.Space = x.Label()
				return z, nil
			}
		}
	}
	return z, nil
}

// Fitting returns the spaces that have as many variables as a point, or all if none has.
func (u Union) Fitting(point []exact.Rat) Union {
	if z := lists.Filter(u, func(x *Subject) bool { return len(x.Names) == len(point) }); z != nil {
		return z
	}
	return u
}

// spaceLine returns the line that names the space of a member, or "" for "".
func spaceLine(label string) string {
	if label == "" {
		return ""
	}
	return "space: " + label
}
