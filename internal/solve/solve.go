// Package solve answers questions about sets. It joins the stages: simplify the
// formula, cut it into pieces, give each piece an oracle, by search or through an
// automaton, and put the question to the oracles. The library and the command are
// both thin layers over it.
package solve

import (
	"io"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Solver holds the settings for questions. It serves one goroutine. Its methods
// return a *limit.Error if the meter stops them.
type Solver struct {
	Meter    *limit.Meter
	Base     int  // for sets without an automaton; 0 means 2
	IsTimed  bool // the meter has a time limit, so work that may never end needs no budget
	Via      Route
	Fixpoint bool           // use the paper's algorithm, which implies Automaton
	Trace    io.Writer      // for the paper's algorithm, or nil
	Places   int            // of an irrational value, or 0 for the usual number
	Without  simplify.Rules // simplifications to leave out
	Avoid    direct.Ways    // ways to a hull to leave out

	Stats Stats // of all the questions so far, those that a limit stopped too
}

// Stats are figures about the work done.
type Stats struct {
	Searched, Compiled bool // which methods gave answers
	States, Edges      int  // of the automata that gave answers
	Questions          int  // put to oracles for hulls
}

// An attempt is one method's try at a question, on its own copy of the formula.
type attempt struct {
	*simplify.Simplifier
	solver  *Solver
	base    int
	search  bool
	problem simplify.Problem
	source  *formula.Set
	stats   Stats
}

// begin starts an attempt. Its variables are real where isReal says so.
func (s *Solver) begin(m *limit.Meter, set *formula.Set, isReal func(i int) bool, effort simplify.Effort) *attempt {
	m.Enter(&simplify.Phase)
	b := formula.NewBuilder(m)
	a := &attempt{Simplifier: simplify.New(b, simplify.AllRules&^s.Without, effort), solver: s, base: s.BaseOf(set), source: set}
	for i := range set.Vars {
		a.problem.Outputs = append(a.problem.Outputs, b.NewVar(isReal(i)).Term())
	}
	f := b.Import(set, a.problem.Outputs)
	if effort == simplify.ForSearch {
		f = withoutPowers(a.Simplifier, a.base, f)
	}
	f = a.Lower(f)
	if effort == simplify.ForAutomata {
		f = a.Unfolded(f)
	} else {
		a.Budget()
	}
	a.problem.Formula = a.Formula(f)
	return a
}

func (s *Stats) add(more Stats) {
	*s = Stats{
		s.Searched || more.Searched, s.Compiled || more.Compiled,
		s.States + more.States, s.Edges + more.Edges, s.Questions + more.Questions,
	}
}

// pieces cuts a problem into a union of sums of reduced problems. In each sum the
// one with the most variables comes last. One that has generators is just those: see listed.
func (a *attempt) pieces(p simplify.Problem) (sums [][]simplify.Problem) {
	p = a.Reduce(p)
	if disjuncts := p.Formula.Parts(formula.Or); len(disjuncts) != 1 {
		for _, f := range disjuncts {
			sums = append(sums, a.pieces(simplify.Problem{Formula: f, Outputs: p.Outputs})...)
		}
		return sums
	}
	parts := a.Split(p)
	if f := a.expandGenerators(parts); f != nil {
		return a.pieces(simplify.Problem{Formula: f, Outputs: p.Outputs})
	}
	slices.SortStableFunc(parts, func(x, y simplify.Problem) int { return len(x.Formula.Free()) - len(y.Formula.Free()) })
	return append(sums, parts)
}
