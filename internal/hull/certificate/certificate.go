// Package certificate computes the hull of an automaton together with a proof that package check can verify: for each
// constraint the bounds with which the oracle has confirmed it, and for each generator the path that it followed.
package certificate

import (
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// Prove returns the hull of an automaton, and its certificate.
func Prove(m *limit.Meter, a *automaton.Automaton) (*polyhedron.Polyhedron, *check.Certificate) {
	p := &prover{Automaton: a, Oracle: sweep.New(a.Graph), bounds: map[string]string{}}
	p.Record = p.record
	hull := polyhedron.Empty(0)
	switch {
	case a.Dim > 0:
		hull = (&query.Loop{Oracle: p}).Hull(m, a.Dim)
	case !a.IsEmpty():
		hull = polyhedron.FromGenerators(m, 0, []exact.Vec{exact.NewVec(1)})
	}
	// Beside equalities, the canonical rows are others than those that were asked about.
	rows := lists.Map(hull.Constraints(), p.permute)
	for stage, size := range p.Stages() {
		missing := lists.Filter(rows, func(row exact.Vec) bool { return p.bounds[row.Key()] == "" })
		for some := range slices.Chunk(missing, size) {
			p.Settle(m, stage, some)
		}
	}
	z := &check.Certificate{
		Format: check.Format, Version: check.Version, Hull: hulljson.New(a.Names, hull),
		Bounds: append([]string{}, lists.Map(rows, func(row exact.Vec) string { return p.bounds[row.Key()] })...),
		Paths:  []check.Path{},
	}
	isNeeded := lists.Set(lists.Map(hull.Generators(), exact.Vec.Key))
	for _, found := range p.found {
		if key := found.Generator.Key(); isNeeded[key] || len(hull.Lines) > 0 {
			z.Paths, isNeeded[key] = append(z.Paths, pathOf(found.Run)), false
		}
	}
	return hull, z
}

// A prover is an oracle that keeps the reasons of its answers.
type prover struct {
	*automaton.Automaton
	*sweep.Oracle
	found []sweep.Answer

	mutex  sync.Mutex
	bounds map[string]string // by the key of a row on the tracks
}

// permute turns the coordinates of a homogeneous row into tracks, and back.
func (p *prover) permute(x exact.Vec) exact.Vec {
	x = slices.Clone(x)
	if p.Reversed && x != nil {
		slices.Reverse(x.Linear())
	}
	return x
}

func (p *prover) Ask(m *limit.Meter, stage int, rows []exact.Vec) (beyond []exact.Vec, isOpen []bool) {
	for _, a := range p.Settle(m, stage, lists.Map(rows, p.permute)) {
		if a.Generator = p.permute(a.Generator); a.Generator != nil {
			p.found = append(p.found, a)
		}
		beyond, isOpen = append(beyond, a.Generator), append(isOpen, a.IsOpen)
	}
	return beyond, isOpen
}

// record writes the bounds of a constraint. In the fraction, the format has what is left to gain, in the unit of
// the row that a state reads.
func (p *prover) record(m *limit.Meter, row exact.Vec, bound func(automaton.State) exact.Int) {
	var text []byte
	for q := range automaton.State(p.Len()) {
		m.Spend(limit.LookupCost)
		y := bound(q)
		if q >= p.Fraction {
			if _, track := p.Place(q); track == 0 {
				y = y.Mul(exact.NewInt(p.Base))
			}
			y = y.Neg()
		}
		if text = append(y.Append(text), ' '); int(q) == p.Len()/64 {
			m.Reserve(80 * uint64(len(text)))
			text = slices.Grow(text, 80*len(text))
		}
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.bounds[row.Key()] = string(text[:len(text)-1])
}

func pathOf(r sweep.Run) check.Path {
	states := lists.Map(r.States, func(q automaton.State) int32 { return int32(q) })
	return check.Path{Stem: automaton.Text(r.Stem), Loop: automaton.Text(r.Loop), States: automaton.Text(states)}
}
