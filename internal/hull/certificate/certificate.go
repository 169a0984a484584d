// Package certificate computes a hull together with a proof that package check
// can verify: for each constraint the bounds that the oracle found at each state,
// and for each generator the path that it followed.
package certificate

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "writing the certificate", Unit: "constraints"}

// Prove returns the hull of an automaton, and its certificate.
func Prove(m *limit.Meter, a *automaton.Automaton) (*polyhedron.Polyhedron, *check.Certificate) {
	p := &prover{Automaton: a, oracle: sweep.New(a.Graph), certificate: &check.Certificate{
		Format: check.Format, Version: check.Version, Bounds: []string{}, Paths: []check.Path{},
	}}
	hull := query.Hull(m, a.Dim, p)
	p.certificate.Hull = hulljson.New(a.Names, hull)
	m.Enter(&phase)
	for i, row := range hull.Constraints() {
		m.Count(i)
		p.oracle.Solve(m, p.permute(row.Linear()), func(s *sweep.Solution) {
			var bounds strings.Builder
			for q := range automaton.State(a.Len()) {
				m.Spend(limit.ItemCost)
				bounds.WriteString(s.Bound(q).String())
				bounds.WriteByte(' ')
			}
			p.certificate.Bounds = append(p.certificate.Bounds, strings.TrimSpace(bounds.String()))
		})
	}
	return hull, p.certificate
}

// A prover is an oracle that records the path of each new generator.
type prover struct {
	*automaton.Automaton
	oracle      *sweep.Oracle
	certificate *check.Certificate
}

// permute turns coordinates into tracks, and back.
func (p *prover) permute(x exact.Vec) exact.Vec {
	x = slices.Clone(x)
	if p.Reversed {
		slices.Reverse(x)
	}
	return x
}

func (p *prover) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) (generator exact.Vec) {
	switch {
	case p.IsEmpty():
		return nil
	case p.Dim == 0:
		return exact.NewVec(1)
	}
	weights := p.permute(c)
	p.oracle.Solve(m, weights, func(s *sweep.Solution) {
		generator = p.permute(s.Generator.Linear()).With(s.Generator.Last())
		if cutoff == nil || !polyhedron.IsPoint(generator) || polyhedron.Height(c, generator).Cmp(*cutoff) > 0 {
			stem, loop := p.Symbols(s.Path, weights), p.Symbols(s.Loop, weights)
			path := check.Path{Stem: automaton.Text(stem), Loop: automaton.Text(loop)}
			p.certificate.Paths = append(p.certificate.Paths, path)
		}
	})
	return generator
}
