package autohull

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// WithCertificate returns a context under which a question also writes a certificate of its answer to w, as one line of
// JSON. These have one: Hull, Maximize, Minimize and their kin, Sat, Valid, Subset, Equal, Face, Separate, each of a
// script's Checks, and a model's Reach. Any other question is an error under it.
func WithCertificate(ctx context.Context, w io.Writer) context.Context {
	return request.Certifying(ctx, w)
}

// Certify is [Set.Hull] under [WithCertificate].
func (s *Set) Certify(ctx context.Context, w io.Writer) (*Polyhedron, error) {
	if w == nil {
		return nil, errors.New("a certificate needs a writer")
	}
	return s.Hull(WithCertificate(ctx, w))
}

// WriteVIPR is [Set.Optimize] for a conjunction of closed linear rows, and writes the proof of the optimum to w for a
// checker of the format VIPR.
func (s *Set) WriteVIPR(ctx context.Context, w io.Writer) (*Bound, error) {
	if w == nil {
		return nil, errors.New("a certificate needs a writer")
	}
	return s.bound(ctx, request.VIPR{To: w}.Answer)
}

// Verify checks that a certificate proves the answer that it claims for s, with code that shares nothing with the
// engines. If not, the error matches [ErrNotProved].
func (s *Set) Verify(ctx context.Context, r io.Reader) error {
	return proved(ask(ctx, s, func(m *limit.Meter, x *request.Subject) (*request.Verification, error) {
		return verify(m, r, func(c *request.Certificate) (*request.Verification, error) { return c.OfSet(m, x) })
	}))
}

// VerifyWith is [Set.Verify] for a certificate of [Set.Subset] or [Set.Equal].
func (s *Set) VerifyWith(ctx context.Context, t *Set, r io.Reader) error {
	y, err := request.OpenOne(t)
	if err != nil {
		return err
	}
	return proved(ask(ctx, s, func(m *limit.Meter, x *request.Subject) (*request.Verification, error) {
		return verify(m, r, func(c *request.Certificate) (*request.Verification, error) {
			return c.OfPair(m, x, y, request.Shape{})
		})
	}))
}

// Verify is [Set.Verify] for a certificate of [Model.Reach].
func (m *Model) Verify(ctx context.Context, r io.Reader) error {
	if !m.isRead() {
		return errNoModel
	}
	return proved(call(ctx, m.input.Limits, func(meter *limit.Meter) (*request.Verification, error) {
		return verify(meter, r, func(c *request.Certificate) (*request.Verification, error) {
			return c.OfModel(meter, m.input)
		})
	}))
}

// Verify is [Set.Verify] for a certificate of some of [Script.Checks].
func (s *Script) Verify(ctx context.Context, r io.Reader) error {
	if s == nil || s.input == nil {
		return errNoScript
	}
	return proved(call(ctx, s.options.limits(), func(m *limit.Meter) (*request.Verification, error) {
		return verify(m, r, func(c *request.Certificate) (*request.Verification, error) {
			return c.OfScript(m, s.input, request.Shape{})
		})
	}))
}

func verify(
	m *limit.Meter, r io.Reader, check func(*request.Certificate) (*request.Verification, error),
) (*request.Verification, error) {
	c, err := request.ReadCertificate(m, "certificate", r)
	if err != nil {
		return nil, err
	}
	return check(c)
}

func proved(v *request.Verification, err error) error {
	if err == nil && v.Flaw != nil {
		return fmt.Errorf("%w: %w", ErrNotProved, v.Flaw)
	}
	return err
}
