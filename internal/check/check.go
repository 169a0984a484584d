// Package check verifies certificates. It shares no code with the engines, and computes in exact integers.
//
// An answer comes to some claims, each about one set (claim.go, optimum.go, and model.go for a model). A claim says
// that some rows hold at every member, and asks for generators of the closed hull: members, their limits, and rays. A
// proof shows both, in one of three ways: by steps (package clausal), on a list, or on an automaton (bounds.go,
// paths.go).
package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// The name and the latest version of the format.
const (
	Format  = "autohull-certificate"
	Version = 2
)

// A Proof shows one claim.
type Proof struct {
	Way     Way              `json:"way"`
	Symbols []string         `json:"symbols,omitempty"`
	Steps   []string         `json:"steps,omitempty"`
	Members []clausal.Member `json:"members,omitempty"`
	Sweeps
}

// Sweeps are what a proof shows on an automaton.
type Sweeps struct {
	// Bounds has an entry for each row that is not strict. It lists a number for each state, with blanks between them.
	Bounds []string `json:"bounds,omitzero"`
	Paths  []Path   `json:"paths,omitzero"`
}

// A Way is that of a proof.
type Way string

// The ways. Only the last trusts more than the set's formula.
const (
	BySteps     Way = "steps"
	ByList      Way = "list"
	ByAutomaton Way = "automaton"
)

// A Row says that Vec·(x, 1) is at most 0, or below it.
type Row struct {
	exact.Vec
	IsStrict bool
}

// A Generator is a homogeneous point or ray of the closed hull.
type Generator struct {
	exact.Vec
	IsMember bool
}

// A Compiler gives the automaton of a set, on trust.
type Compiler func(m *limit.Meter, set *formula.Set) (*automaton.Automaton, error)

var phase = limit.Phase{Name: "checking the certificate"}

// Verify returns nil if a proof shows a claim about a set, and otherwise says why not.
func Verify(m *limit.Meter, set *formula.Set, compile Compiler, c Claim, p *Proof) (err error) {
	var found []Generator
	hasSteps, hasSweeps := len(p.Symbols)+len(p.Steps) > 0, len(p.Bounds)+len(p.Paths) > 0
	switch m.Enter(&phase); {
	case p.Way == BySteps && !hasSweeps:
		found, err = bySteps(m, set, c, p)
	case p.Way == ByList && !hasSteps && !hasSweeps && len(p.Members) == 0:
		found, err = byList(m, set, c)
	case p.Way == ByAutomaton && !hasSteps:
		found, err = byAutomaton(m, set, compile, c, p)
	default:
		err = fmt.Errorf("a proof has the way %.40q, which is not known or has other keys", p.Way)
	}
	if err != nil || c.isMet == nil {
		return err
	}
	return c.isMet(m, found)
}

var errNotEmpty = errors.New("it is wrong about whether the set is empty, or does not prove that")

func unproved(i int, why error) error { return fmt.Errorf("constraint %d is not proved: %w", i+1, why) }

func bySteps(m *limit.Meter, set *formula.Set, c Claim, p *Proof) (found []Generator, err error) {
	problem := clausal.Lower(m, set)
	if problem == nil {
		return nil, errors.New("it has steps, but the input has a universal quantifier or reads digits")
	}
	for i, member := range p.Members {
		g, err := problem.Generator(m, member, len(set.Vars))
		if err != nil {
			return nil, fmt.Errorf("member %d %w", i+1, err)
		}
		found = append(found, Generator{g, member.Ray+member.Near == ""})
	}
	facts, err := problem.Check(m, p.Symbols, p.Steps)
	if err != nil {
		return nil, err
	}
	if c.IsEmpty && !facts.Has(clausal.False) {
		return nil, errNotEmpty
	}
	for i, row := range c.Rows {
		if !facts.Has(problem.Row(row.Vec, row.IsStrict)) {
			return nil, unproved(i, errors.New("no step gives it"))
		}
	}
	return found, nil
}

// List returns the generators of a set that is given by just those, and whose points are members, or else nil.
func List(set *formula.Set) []exact.Vec {
	f := set.Formula
	if f.Kind != formula.Generated || f.Negated || !slices.Equal(f.Vars, set.Vars) {
		return nil
	}
	for _, g := range f.Generators.Rows {
		for i, v := range f.Vars {
			if !v.Real && !g.Last().IsZero() && !g[i].Mod(g.Last()).IsZero() {
				return nil
			}
		}
	}
	return f.Generators.Rows
}

func byList(m *limit.Meter, set *formula.Set, c Claim) ([]Generator, error) {
	list := List(set)
	switch {
	case list == nil:
		return nil, errors.New("it takes the input for a list of points and rays, which it is not")
	case c.IsEmpty:
		return nil, errNotEmpty
	}
	for i, row := range c.Rows {
		m.Spend(len(list) * len(row.Vec))
		for _, g := range list {
			if sign := row.Dot(g).Sign(); sign > 0 || sign == 0 && row.IsStrict && !g.Last().IsZero() {
				return nil, unproved(i, errors.New("the list breaks it"))
			}
		}
	}
	return lists.Map(list, func(g exact.Vec) Generator { return Generator{g, !g.Last().IsZero()} }), nil
}
