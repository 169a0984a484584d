// Package cdcl satisfies clauses modulo a theory, by conflict-driven clause learning
// (Marques-Silva and Sakallah 1999; Nieuwenhuis, Oliveras and Tinelli 2006).
//
// The solver can be resumed. When [Solver.Solve] has found an assignment, its caller may
// add variables and clauses, or decide a literal, and have the search go on from there.
// Whatever has been learned follows from the clauses and the theory, so it serves every
// later call. Nothing is random: the same calls give the same assignments.
package cdcl

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// A Var is a Boolean variable. They are numbered from 0.
type Var int32

// A Lit is a variable or its negation.
type Lit int32

// True is the literal that always holds.
const True Lit = 0

// Lit returns the literal that holds when v has a value.
func (v Var) Lit(value bool) Lit {
	if value {
		return Lit(2 * v)
	}
	return Lit(2*v + 1)
}

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// IsPositive reports whether l holds when its variable is true.
func (l Lit) IsPositive() bool { return l&1 == 0 }

// A Theory gives some variables a meaning.
type Theory interface {
	// Assert hears of the literals that have become true since the last call. It returns true literals
	// that cannot hold together, if it knows of any. Otherwise it may call [Solver.Imply].
	Assert(lits []Lit) (conflict []Lit, consistent bool)
	// Push starts a decision level, and Pop forgets what was asserted above one.
	Push()
	Pop(level int)
	// Prefer returns the value to try for v, given the one that it last had.
	Prefer(v Var, last bool) bool
}

// A Solver holds clauses, and an assignment to some of their variables.
type Solver struct {
	Meter     *limit.Meter
	Conflicts int   // so far
	Deadline  int64 // if not 0, the count of steps from which Solve reports false, unrefuted, and may go on later

	theory Theory
	truth  []int8 // of each literal: 1, -1, or 0 if it is unassigned
	vars   []variable

	trail        []Lit   // the true literals, in order
	levels       []level // above level 0
	propagated   int     // how much of the trail the clauses have seen
	asserted     int     // how much of it the theory has
	explanations []Lit   // the reasons that the theory gave, laid out as clauses are

	proof   *proof // or nil
	refuted bool   // there is no solution under any assumptions

	database
	order    order
	analysis analysis
	restarts restarts
}

type variable struct {
	level  int32
	reason ref
	last   bool // its value when it last had one
}

// A level records how long the trail and the explanations were before its decision.
type level struct{ trail, explanations int }

// New returns a solver with no clause.
func New(m *limit.Meter, theory Theory) *Solver {
	s := &Solver{Meter: m, theory: theory, explanations: make([]Lit, 1), order: order{increment: leastIncrement}}
	s.database = database{arena: make([]Lit, 1), capacity: firstCapacity}
	s.assign(s.NewVar(false).Lit(true), decided)
	return s
}

// NewVar returns a new variable. Solve gives it a value if it is required, and may otherwise leave it open.
func (s *Solver) NewVar(isRequired bool) Var {
	v := Var(len(s.vars))
	s.vars = append(s.vars, variable{})
	s.truth, s.watches = append(s.truth, 0, 0), append(s.watches, nil, nil)
	s.analysis.marks = append(s.analysis.marks, unmarked)
	s.order.grow()
	if isRequired {
		s.Require(v)
	}
	return v
}

// Require makes Solve give v a value.
func (s *Solver) Require(v Var) {
	s.order.isRequired[v] = true
	s.order.insert(v)
}

// Release lets Solve leave v open again.
func (s *Solver) Release(v Var) { s.order.isRequired[v] = false }

// IsTrue reports whether l is assigned, and true.
func (s *Solver) IsTrue(l Lit) bool { return s.truth[l] > 0 }

// IsOpen reports whether l is unassigned.
func (s *Solver) IsOpen(l Lit) bool { return s.truth[l] == 0 }

// IsFact reports whether l is true whatever is decided or assumed.
func (s *Solver) IsFact(l Lit) bool { return s.truth[l] > 0 && s.vars[l.Var()].level == 0 }

// IsRefuted reports whether there is no solution under any assumptions.
func (s *Solver) IsRefuted() bool { return s.refuted }

// Level returns the number of decisions in force.
func (s *Solver) Level() int { return len(s.levels) }

func (s *Solver) assign(l Lit, reason ref) {
	s.truth[l], s.truth[l.Not()] = 1, -1
	s.vars[l.Var()] = variable{level: int32(len(s.levels)), reason: reason, last: l.IsPositive()}
	s.trail = append(s.trail, l)
	if s.proof != nil && len(s.levels) == 0 {
		s.proof.proveFact(l, reason)
	}
}

// Decide makes an open literal true, at a new level.
func (s *Solver) Decide(l Lit) {
	s.push()
	s.assign(l, decided)
}

func (s *Solver) push() {
	s.levels = append(s.levels, level{len(s.trail), len(s.explanations)})
	s.theory.Push()
}

// Imply makes an open literal true because some true ones are, which it does not keep.
func (s *Solver) Imply(l Lit, because []Lit) {
	reason := -ref(len(s.explanations))
	s.explanations = append(s.explanations, Lit(len(because)+1), 0, l)
	for _, cause := range because {
		s.explanations = append(s.explanations, cause.Not())
	}
	s.proof.note(reason)
	s.assign(l, reason)
}

// Backtrack undoes the decisions above a level.
func (s *Solver) Backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start.trail:] {
		s.truth[l], s.truth[l.Not()] = 0, 0
		s.order.insert(l.Var())
	}
	s.trail, s.explanations = s.trail[:start.trail], s.explanations[:start.explanations]
	s.levels = s.levels[:level]
	s.propagated, s.asserted = min(s.propagated, start.trail), min(s.asserted, start.trail)
	s.theory.Pop(level)
}

// Solve extends the assignment until every required variable has a value, no clause is false
// and the theory is content, and reports whether it could. The assumptions come first; before a
// call with other assumptions than the last, backtrack to level 0.
func (s *Solver) Solve(assumptions []Lit) bool {
	for s.Propagate() {
		switch {
		case s.Level() < len(assumptions):
			l := assumptions[s.Level()]
			if s.IsTrue(l.Not()) {
				return false
			}
			s.push()
			if s.IsOpen(l) {
				s.assign(l, decided)
			}
		case s.Deadline > 0 && s.Meter.Spent() >= s.Deadline:
			return false
		case s.restarts.isDue():
			s.Backtrack(len(assumptions))
			s.forget()
		default:
			v, found := s.order.next(s.truth)
			if !found {
				return true
			}
			s.Decide(v.Lit(s.theory.Prefer(v, s.vars[v].last)))
		}
	}
	return false
}

// Propagate draws the consequences of the trail, and learns from each conflict that it meets.
// It reports false if the clauses have no solution at all.
func (s *Solver) Propagate() bool {
	for !s.refuted {
		if falsified := s.propagateClauses(); falsified != nil {
			s.learn(falsified)
			continue
		}
		news := s.trail[s.asserted:]
		s.asserted = len(s.trail)
		conflict, consistent := s.theory.Assert(news)
		if !consistent {
			s.Refute(conflict)
		} else if s.propagated == len(s.trail) {
			return true
		}
	}
	return false
}

// Refute learns from true literals that cannot hold together, and backtracks.
func (s *Solver) Refute(conflict []Lit) {
	falsified := slices.Grow(s.analysis.conflict[:0], len(conflict))
	for _, l := range conflict {
		falsified = append(falsified, l.Not())
	}
	s.analysis.conflict = falsified
	s.learn(falsified)
}
