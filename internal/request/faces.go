package request

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/certify"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/hull/face"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Face asks whether every member meets an inequality, and for the dimension of the face where the closed hull does so
// with equality.
type Face struct{ Inequality string }

// A FaceResult is the verdict on an inequality, with the dimensions if it holds.
type FaceResult struct {
	Notes
	Counterexample           *Assignment // or nil
	Dimension, FaceDimension int

	Face
	row exact.Vec
	set *Subject
}

// IsFacet reports whether the inequality holds, and defines one.
func (z *FaceResult) IsFacet() bool { return z.FaceDimension >= 0 && z.FaceDimension == z.Dimension-1 }

// rowOver reads the inequality as a homogeneous row. It takes the variables for real, so that nothing is rounded.
func (q Face) rowOver(m *limit.Meter, x *Subject) (exact.Vec, error) {
	b := formula.NewBuilder(m)
	vars := lists.Map(x.Vars, func(*formula.Var) *formula.Var { return b.NewVar(true) })
	f, err := format.ParseCondition(x.Set.Set, q.Inequality)(b, vars)
	if err != nil {
		return nil, source.In("the inequality", err)
	}
	if f.Kind != formula.Compare || b.HasDefinitions() || f.Rel != formula.LessEq && f.Rel != formula.GreaterEq {
		return nil, errors.New("expected one linear inequality with <= or >=, and some variable, such as 'x + 2y <= 3'")
	}
	if f.Rel == formula.GreaterEq {
		return f.Row(vars).Neg(), nil
	}
	return f.Row(vars), nil
}

// Answer is a [Question].
func (q Face) Answer(m *limit.Meter, x *Subject) (_ *FaceResult, err error) {
	z := &FaceResult{Face: q, set: x}
	if z.row, err = q.rowOver(m, x); err != nil {
		return nil, err
	}
	dimensions, err := solve.Explore(m, x.Set, func(h *face.Hull) []int {
		if !h.Holds(z.row) {
			return nil
		}
		return []int{h.Span(z.row).Dimension(), h.Whole().Dimension()}
	})
	if _, isIrrational := errors.AsType[*solve.IrrationalHull](err); dimensions != nil || err != nil && !isIrrational {
		if err == nil {
			z.FaceDimension, z.Dimension = dimensions[0], dimensions[1]
		}
		return z, err
	}
	member, failure := x.MemberWhere(m, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Sign(formula.Row(z.row, formula.Terms(vars)), formula.Greater), nil
	})
	if member == nil {
		return nil, cmp.Or(failure, fmt.Errorf("the inequality holds, but its face has no dimension here: %w", err))
	}
	z.Outcome, z.Counterexample, z.FaceDimension = Refuted, Assign(x.Names, member), -1
	return z, failure
}

func (z *FaceResult) answer() check.Answer {
	if z.Counterexample != nil {
		return check.Answer{Holds: new(false), Counterexample: z.Counterexample.point()}
	}
	return check.Answer{
		Holds: new(true), Dimension: strconv.Itoa(z.Dimension), FaceDimension: strconv.Itoa(z.FaceDimension),
		Facet: new(z.IsFacet()),
	}
}

func (z *FaceResult) Write(w io.Writer, f *format.Format) error {
	if z.Counterexample != nil {
		return (&Verdict{Notes: z.Notes, Counterexample: z.Counterexample}).Write(w, f)
	}
	kind := "no facet"
	switch {
	case z.Dimension < 0:
		kind = "the set is empty"
	case z.FaceDimension < 0:
		kind = "it does not touch the hull"
	case z.FaceDimension == z.Dimension:
		kind = "an equality of the hull"
	case z.IsFacet():
		kind = "a facet"
	}
	sizes := fmt.Sprintf("dimension: %d of the face, %d of the hull", z.FaceDimension, z.Dimension)
	return writeShort(w, f, z.answer(), "holds: "+kind, sizes)
}

func flatsOf(s face.Span) check.Flats {
	return lists.Map(s.Flats, func(f face.Flat) string { return strings.Join(hulljson.Numbers(f.Row.With(f.Tilt)), " ") })
}

func (z *FaceResult) certificate(m *limit.Meter) (*check.Certificate, error) {
	c, x := newCertificate("face", z.answer(), check.Proof{}), provable(z.set.Set, z.set)
	c.Question.Inequality = z.Inequality
	var err error
	if z.Counterexample != nil {
		c.Proofs[0], err = certify.Inhabited(m, x, z.Counterexample.Values)
		return c, err
	}
	c.Proofs[0], err = certify.Faces(m, x, func(m *limit.Meter, h *face.Hull) check.Claim {
		c.FaceFlats, c.Flats = flatsOf(h.Span(z.row)), flatsOf(h.Whole())
		claim, _ := c.Face(m, x.Names, z.row) // of an answer that is well formed
		return claim
	})
	return c, err
}

// Separate asks for a facet that cuts a point off, or else for that point as a mean of vertices.
type Separate struct{ Point []exact.Rat }

// A Separation is its answer.
type Separation struct {
	Notes
	*face.Separation
	point []exact.Rat
	set   *Subject
}

// Answer is a [Question].
func (q Separate) Answer(m *limit.Meter, x *Subject) (*Separation, error) {
	if len(q.Point) != len(x.Vars) {
		return nil, fmt.Errorf("the point has %d coordinates, and the set has %d variables", len(q.Point), len(x.Vars))
	}
	found, err := solve.Explore(m, x.Set, func(h *face.Hull) *face.Separation {
		return h.Separate(exact.Homogeneous(q.Point))
	})
	return &Separation{Separation: found, point: q.Point, set: x}, err
}

func (z *Separation) answer() check.Answer {
	a := check.Answer{Variables: check.InJSON(z.set.Names), Inside: new(z.Row == nil)}
	if z.Row != nil {
		a.Inequality = &hulljson.Rows([]exact.Vec{z.Row})[0]
		return a
	}
	a.Weights, a.Direction.List = hulljson.Numbers(z.Weights), hulljson.Numbers(z.Direction)
	a.Vertices = lists.Map(z.Vertices, func(v exact.Vec) []string { return hulljson.Numbers(v.Coordinates()) })
	return a
}

func (z *Separation) Write(w io.Writer, f *format.Format) error {
	a, names := z.answer(), ident.ShowAll(z.set.Names)
	if z.Row != nil {
		what, isOff := "facet", func(f face.Flat) bool { return !f.Row.Dot(exact.Homogeneous(z.point)).IsZero() }
		if z.Whole.Dimension() < 0 {
			what = "the set is empty"
		} else if slices.ContainsFunc(z.Whole.Flats, isOff) {
			what = "one side of an equality"
		}
		return writeShort(w, f, a, "outside", what+": "+format.RowText(names, z.Row))
	}
	lines := []string{"inside", "weights of vertices (" + strings.Join(names, ", ") + ")"}
	for i, vertex := range a.Vertices {
		lines = append(lines, fmt.Sprintf("  %s of (%s)", a.Weights[i], strings.Join(vertex, ", ")))
	}
	if !exact.Integral(z.Direction).IsZero() {
		lines = append(lines, "plus the direction ("+strings.Join(a.Direction.List, ", ")+")")
	}
	return writeShort(w, f, a, lines...)
}

func (z *Separation) certificate(m *limit.Meter) (*check.Certificate, error) {
	c := newCertificate("separate", check.Answer{})
	c.Question.Point = hulljson.Numbers(z.point)
	proof, err := certify.Faces(m, provable(z.set.Set, z.set), func(m *limit.Meter, h *face.Hull) check.Claim {
		z.Separation = h.Separate(exact.Homogeneous(z.point))
		if c.Answer = z.answer(); z.Row != nil {
			c.Flats = flatsOf(z.Whole)
		}
		claim, _ := c.Separation(m, z.set.Names, z.point) // of an answer that is well formed
		return claim
	})
	c.Proofs = append(c.Proofs, proof)
	return c, err
}
