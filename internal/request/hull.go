package request

import (
	"errors"
	"io"

	"github.com/autohull/autohull/internal/certify"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Hull asks for the closed convex hull.
type Hull struct {
	Format   *format.Format // if not nil, only what that holds is computed
	IsProved bool           // the result is to get a certificate
}

// A ConvexHull has one of four descriptions.
type ConvexHull struct {
	Notes
	Polyhedron  *polyhedron.Polyhedron
	Constraints *polyhedron.System
	Generators  *polyhedron.Frame
	Irrational  *solve.IrrationalHull

	set   *Subject
	proof check.Proof
}

// Answer is a [Question].
func (q Hull) Answer(m *limit.Meter, x *Subject) (_ *ConvexHull, err error) {
	z := &ConvexHull{set: x}
	switch {
	case q.IsProved:
		z.Polyhedron, z.proof, err = certify.Hull(m, provable(x.Set, x))
	case q.Format == nil || q.Format.HasGenerators() && q.Format.HasConstraints():
		z.Polyhedron, err = x.Hull(m)
	case q.Format.HasGenerators():
		z.Generators, err = x.Frame(m)
	default:
		z.Constraints, err = x.Constraints(m)
	}
	if errors.As(err, &z.Irrational) {
		z.HasDecimals = true
		return z, nil
	}
	if err == nil && q.Format != nil && q.Format.Digits == format.Naturals {
		_, err = x.Integers(m)
	}
	return z, err
}

// Places returns those of an irrational value.
func (h *ConvexHull) Places() int { return h.set.Options.DecimalPlaces() }

func (h *ConvexHull) Write(w io.Writer, f *format.Format) (err error) {
	x, system := h.set, h.Constraints
	switch {
	case h.Irrational != nil:
		return writeEnvelope(w, x.Names, h.Irrational, f, h.Places())
	case h.Generators != nil:
		err = f.WriteGenerators(w, x.Set.Set, h.Generators)
	case h.Polyhedron == nil:
		err = f.WriteConstraints(w, []*formula.Set{x.Set.Set}, system)
	default:
		system = &h.Polyhedron.System
		h.Advice, err = f.WriteHull(w, format.Hull{
			Polyhedron: h.Polyhedron, Set: x.Set.Set, Base: x.Base(), Input: x.Input.Input,
		})
	}
	if !f.HasTitle() {
		isSmall := system != nil && (system.IsEmpty() || len(system.Equalities) == system.Dim)
		h.advise(x.hint(isSmall || h.Generators != nil && len(h.Generators.Generators()) <= 1))
	}
	return err
}

// An AffineHull is that of a set.
type AffineHull struct {
	Notes
	*affine.Hull
	Names []string
}

// Affine asks for the affine hull, with the congruences of the integer variables.
func Affine(m *limit.Meter, x *Subject) (*AffineHull, error) {
	hull, err := x.Affine(m)
	return &AffineHull{Hull: hull, Names: x.Names}, err
}

func (h *AffineHull) Write(w io.Writer, f *format.Format) error {
	return f.WriteAffine(w, h.Names, h.Hull)
}
