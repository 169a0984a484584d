// Package check verifies that a certificate proves the hull that it claims. It
// computes with math/big, and shares no code with the engines: it takes the
// automaton as data, and trusts only that.
//
// Let S be the closed hull of the set, H the polyhedron of the claimed constraints,
// V that of the claimed generators, and W the hull of the values of the paths.
// The bounds show S ⊆ H, the paths W ⊆ S, and conversion H ⊆ W, H ⊆ V and V ⊆ H.
// So all four are equal.
package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// The name and the current version of the format.
const (
	Format  = "autohull-certificate"
	Version = 1
)

// A Certificate is a hull with its proof, in the shape of its JSON file.
type Certificate struct {
	Format  string        `json:"format"`
	Version int           `json:"version"`
	Hull    hulljson.Hull `json:"hull"`
	// Bounds has an entry for each side of each equality, ≤ first, and then for each
	// inequality. It lists a number for each state, with blanks between them.
	Bounds []string `json:"bounds"`
	Paths  []Path   `json:"paths"`
}

// A Path is a word Stem that leads to a state, and a word Loop that returns to it.
// In the fraction it stands for a point, and in the integer part for a ray.
type Path struct {
	Stem string `json:"stem"`
	Loop string `json:"loop"`
	// States has the first, and the one after each edge. Without them the checker has to try all.
	States string `json:"states,omitempty"`
}

var phase = limit.Phase{Name: "checking the certificate", Unit: "constraints"}

type checker struct {
	*automaton.Automaton
	meter *limit.Meter
	live  []bool
}

// Verify returns nil if c proves that its hull is that of a, and otherwise says why not.
func Verify(m *limit.Meter, a *automaton.Automaton, c *Certificate) error {
	m.Enter(&phase)
	k := &checker{Automaton: a, meter: m}
	if !slices.EqualFunc(c.Hull.Variables, a.Names, sameName) {
		return fmt.Errorf("it is about the variables %q, and the input has %q", c.Hull.Variables, a.Names)
	}
	constraints, err := k.claimedConstraints(c.Hull)
	if err != nil {
		return err
	}
	generators, err := k.claimedGenerators(c.Hull)
	if err != nil {
		return err
	}
	flaws := make([]error, len(constraints))
	task.Each(m, 1+min(len(constraints), len(c.Bounds)), func(m *limit.Meter, i int) {
		if m.Count(i); i == 0 {
			k.live = liveStates(m, a.Graph)
		} else if a.Dim > 0 {
			flaws[i-1] = k.holds(m, constraints[i-1], c.Bounds[i-1])
		}
	})
	empty := !slices.ContainsFunc(a.Initial, func(q automaton.State) bool { return k.live[q] })
	lacksVertices := len(c.Hull.Vertices) == 0
	switch {
	case c.Hull.Empty != empty || lacksVertices != empty || empty && len(constraints)+len(generators) > 0:
		return errors.New("it is wrong about whether the set is empty")
	case empty:
		return nil
	case len(c.Bounds) != len(constraints):
		return fmt.Errorf("it has bounds for %d constraints of %d", len(c.Bounds), len(constraints))
	case a.Dim == 0 && len(constraints) > 0:
		return errors.New("it has constraints and no variables")
	case a.Dim == 0:
		return nil
	}
	for i, err := range flaws {
		if err != nil {
			return fmt.Errorf("constraint %d is not proved: %w", i+1, err)
		}
	}
	var reached []vector
	for i, path := range c.Paths {
		value, err := k.follow(path)
		if err != nil {
			return fmt.Errorf("path %d %w", i+1, err)
		}
		reached = append(reached, value)
	}
	positive := zeros(a.Dim + 1)
	positive[a.Dim].SetInt64(-1)
	corners := polar(m, a.Dim+1, append(constraints, positive))
	switch {
	case !satisfy(m, corners, polar(m, a.Dim+1, reached)):
		return errors.New("the paths do not reach all of the polyhedron that the constraints describe")
	case !satisfy(m, corners, polar(m, a.Dim+1, generators)) || !satisfy(m, generators, constraints):
		return errors.New("the generators and the constraints describe different polyhedra")
	}
	return nil
}

// sameName reports whether a name in JSON is that of a variable. JSON holds each byte
// that is not UTF-8 as U+FFFD, and so does a slice of runes.
func sameName(stored, name string) bool { return stored == string([]rune(name)) }
