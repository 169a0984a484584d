package request

import (
	"errors"
	"io"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/jsonfile"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/certificate"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Certify returns the hull of a set, and writes a certificate for it.
func Certify(w io.Writer, s *solve.Solver, set *formula.Set) (*polyhedron.Polyhedron, error) {
	return limit.Do(s.Meter, func() (*polyhedron.Polyhedron, error) {
		a, err := s.Automaton(set)
		if err != nil {
			return nil, err
		}
		hull, proof := certificate.Prove(s.Meter, a)
		return hull, format.WriteJSON(w, proof)
	})
}

// Verify reads a certificate, whose name is for messages. The flaw says why it does
// not prove its hull for a set, and is nil if it does.
func Verify(r io.Reader, name string, s *solve.Solver, set *formula.Set) (flaw, err error) {
	proof, err := jsonfile.ReadCertificate(name, r)
	if errors.Is(err, jsonfile.ErrAmbiguous) {
		return err, nil
	}
	if err != nil {
		return nil, err
	}
	a, err := s.Automaton(set)
	if err != nil {
		return nil, err
	}
	return limit.Do(s.Meter, func() (error, error) { return check.Verify(s.Meter, a, proof), nil })
}
