package certify

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format/jsonfile"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

func proveHull(a *automaton.Automaton) (*polyhedron.Polyhedron, *check.Certificate) {
	m, p := limit.None(), newSweeper(a)
	hull := p.hull(m)
	z := p.finish(m, claimOf(hull))
	return hull, &check.Certificate{Format: check.Format, Version: 1, Hull: new(hulljson.New(a.Names, hull)), Sweeps: z.Sweeps}
}

func verifyHull(a *automaton.Automaton, c *check.Certificate) error {
	if c.Hull == nil || len(c.Proofs) == 0 || c.Proofs[0].Way != check.ByAutomaton {
		return errors.New("no hull on an automaton")
	}
	claim, err := check.Hull(limit.None(), a.Names, c.Hull)
	if err != nil {
		return err
	}
	compile := func(*limit.Meter, *formula.Set) (*automaton.Automaton, error) { return a, nil }
	return check.Verify(limit.None(), nil, compile, claim, &c.Proofs[0])
}

// stored returns a copy of c that has been through its file.
func stored(t testing.TB, c *check.Certificate) *check.Certificate {
	text, err := json.Marshal(c)
	if err == nil {
		c, err = jsonfile.ReadCertificate(limit.None(), "", bytes.NewReader(text))
	}
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Every certificate verifies, and none does once a number of its hull is changed or
// a row dropped, unless the rows still say the same.
func TestChangedHullsAreRejected(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 300 {
		a := random.Automaton(r)
		hull, proof := proveHull(a)
		if err := verifyHull(a, stored(t, proof)); err != nil {
			t.Fatalf("%v: %v", hull, err)
		}
		for range 10 {
			claim := *hull
			rows := []*[]exact.Vec{&claim.Equalities, &claim.Inequalities, &claim.Vertices, &claim.Rays, &claim.Lines}[r.IntN(5)]
			if len(*rows) == 0 {
				continue
			}
			forged, i := stored(t, proof), r.IntN(len(*rows))
			*rows = slices.Clone(*rows)
			if r.IntN(3) > 0 {
				(*rows)[i] = (*rows)[i].Minus(exact.NewInt(2*r.IntN(2)-1), exact.Unit(a.Dim+1, r.IntN(a.Dim)))
			} else {
				*rows = slices.Delete(*rows, i, i+1)
				if rows == &claim.Inequalities {
					i += 2 * len(claim.Equalities)
					forged.Proofs[0].Bounds = slices.Delete(forged.Bounds, i, i+1)
				}
			}
			forged.Hull = new(hulljson.New(a.Names, &claim))
			same := polyhedron.FromGenerators(m, a.Dim, claim.Generators()).Equal(hull) &&
				polyhedron.FromConstraints(m, a.Dim, claim.Equalities, claim.Inequalities).Equal(hull)
			if !same && verifyHull(a, forged) == nil {
				t.Fatalf("%v passes for %v", &claim, hull)
			}
		}
	}
}

// A certificate that is sound in itself proves nothing about another set, even one
// whose automaton differs by a single edge.
func TestCertificatesOfOtherSetsAreRejected(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	rejected := 0
	for range 600 {
		a := random.Automaton(r)
		if a.IsEmpty() {
			continue
		}
		changed, graph := *a, *a.Graph
		changed.Graph, graph.Edges = &graph, slices.Clone(a.Edges)
		e, id := &graph.Edges[r.IntN(len(a.Edges))], int32(r.IntN(len(a.Letters)))
		if old, l := a.Letters[e.Letter], a.Letters[id]; old.Part == l.Part && old.Track == l.Track && len(old.Digits) == len(l.Digits) {
			e.Letter, graph.Integral = id, false
		}
		hull, proof := proveHull(a)
		if other, _ := proveHull(&changed); !other.Equal(hull) {
			rejected++
			if verifyHull(&changed, stored(t, proof)) == nil {
				t.Fatalf("%v passes for %v", hull, other)
			}
		}
	}
	if rejected < 20 {
		t.Errorf("only %d sets differed", rejected)
	}
}

func FuzzVerify(f *testing.F) {
	a := random.Infinite(rand.New(rand.NewPCG(4, 0)))
	hull, proof := proveHull(a)
	text, err := json.Marshal(proof)
	if err != nil || hull.IsEmpty() {
		f.Fatal("no seed", err)
	}
	f.Add(text)
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := jsonfile.ReadCertificate(limit.None(), "", bytes.NewReader(text))
		if _, positioned := errors.AsType[*source.Error](err); err != nil && !positioned {
			t.Fatalf("the error has no position: %v", err)
		}
		if err == nil && verifyHull(a, c) == nil && len(c.Hull.Vertices) < len(hull.Vertices) {
			t.Fatal("a hull with too few vertices passes")
		}
	})
}
