// Package tableau solves programs of few columns exactly, whatever the size of their numbers and however
// thin their bodies, on a dense tableau. It branches along the directions of a reduced lattice basis.
package tableau

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Solver is the [program.Solver] of this package. On an unbounded program it need not end.
type Solver struct {
	*program.Program
	root    *tableau // feasible, and warm from the last question; nil if there is no solution
	names   [][2]int // for each row, those of its sides; 0 for an equation
	blamed  []bool   // by name: the proof so far rests on it
	prover  *prover  // or nil
	retries int      // the turns that have run out on the question at hand
}

// Cost returns about the steps that New takes.
func Cost(p *program.Program) int {
	return len(p.IsReal) * len(p.IsReal) * (2*len(p.IsReal) + len(p.Rows)) / 4
}

// New returns the solver of a program.
func New(m *limit.Meter, p *program.Program) *Solver {
	s := &Solver{Program: p, names: make([][2]int, len(p.Rows))}
	t := newTableau(m, len(p.IsReal))
	if p.Log != nil {
		t.proveBy(p.Log)
		s.prover = t.prover
	}
	for i, isReal := range p.IsReal {
		if !isReal {
			t.directions = append(t.directions, slices.Clone(t.watched[i]))
		}
	}
	s.blamed = make([]bool, 1+2*len(p.Rows))
	for _, row := range p.Rows {
		if row.IsEquation() && !t.fix(t.slack(row, simplex.Lower)) {
			return s
		}
	}
	if t.names > 0 && !t.solveEquations() {
		return s
	}
	for i, row := range p.Rows {
		for side, bound := range row.Bound {
			if bound != nil && !row.IsEquation() {
				t.require(t.slack(row, simplex.Side(side)))
				s.names[i][side] = t.names
			}
		}
	}
	s.blamed = s.blamed[:1+t.names]
	t.blamed = s.blamed
	if t.restore(always) {
		s.root = t
	}
	return s
}

// slack returns the row of a positive multiple of the distance from one side of a program's row.
func (t *tableau) slack(row program.Row, side simplex.Side) exact.Vec {
	bound, sign := row.Bound[side], exact.NewInt(-side.Sign())
	function := t.function(row.Form).Scale(bound.Real.Den().Mul(sign))
	z := t.express(function.With(bound.Real.Num().Mul(sign).Neg()))
	if !bound.Delta.IsZero() {
		z[delta] = z[delta].Sub(t.den.Mul(bound.Real.Den()))
	}
	return z
}

func (t *tableau) function(form []simplex.Term) exact.Vec {
	z := make(exact.Vec, len(t.watched))
	for _, term := range form {
		z[term.Var] = term.Coef
	}
	return z
}

// Maximize implements [program.Solver]. If there is a solution, the rays of the relaxation
// are those of the solutions' hull (Meyer 1974).
func (s *Solver) Maximize(m *limit.Meter, q *program.Question) program.Answer {
	if s.root == nil {
		return s.answer(nil, true)
	}
	t := s.root
	t.meter = m
	if ray := t.optimize(t.function(q.Objective)); ray != nil {
		return s.unbounded(m, ray, q)
	}
	clear(s.blamed)
	b := &branching{cutoff: q.Cutoff, discrete: s.IsWhole(q.Objective), deadline: q.Deadline, progress: q.Progress}
	if q.Progress != nil {
		q.Progress.Limit(t.objective[constant].Over(t.den))
	}
	if b.mayImprove(t) {
		isReduced := s.retries%2 == 1 && len(t.directions) <= fewDirections // every other retry
		if s.retries > 0 {
			t = t.clone()
			defer t.release()
			t.vary(s.retries, isReduced)
		}
		b.explore(t, isReduced)
	}
	s.retries++
	if !b.isLate {
		s.retries = 0
	}
	if b.incumbent == nil && q.Cutoff == nil && !b.isLate {
		s.root = nil
	}
	return s.answer(b.incumbent, !b.isLate)
}

func (s *Solver) answer(point []simplex.Value, isFinal bool) program.Answer {
	z := program.Answer{Point: point, IsFinal: isFinal, Unused: s.unused()}
	if s.prover != nil {
		z.Proof = s.prover.last
	}
	return z
}

func (s *Solver) unbounded(m *limit.Meter, ray exact.Vec, q *program.Question) program.Answer {
	answer := program.Answer{Point: q.Sample}
	if answer.Point == nil {
		answer = s.Maximize(m, &program.Question{Deadline: q.Deadline})
		if answer.Point == nil {
			return answer
		}
	}
	answer.IsFinal = true
	for v, entry := range ray.Linear() {
		if !entry.IsZero() {
			answer.Ray = append(answer.Ray, simplex.Term{Var: simplex.Var(v), Coef: entry})
		}
	}
	return answer
}

func (s *Solver) unused() [][2]bool {
	unused := make([][2]bool, len(s.Rows))
	for i, names := range s.names {
		for side, name := range names {
			unused[i][side] = !s.Rows[i].IsEquation() && (name == 0 || !s.blamed[name])
		}
	}
	return unused
}

// fewDirections is the most for which a retry starts with a reduced basis. In more, that makes sparse rows dense.
const fewDirections = 16

// vary gives the directions another basis for a retry. Depth-first search can lose itself in one slice
// of an unbounded body for a long time, and another start seldom does so too.
func (t *tableau) vary(retries int, reduces bool) {
	r := rand.New(rand.NewPCG(uint64(retries), 0))
	r.Shuffle(len(t.directions), func(i, j int) { t.directions[i], t.directions[j] = t.directions[j], t.directions[i] })
	if reduces {
		t.reduce()
	}
}

// blame records that a proof rests on a row's being at most its constant, and so on the slacks of its columns.
// Those that branching made are no part of the program, and have later names.
func (t *tableau) blame(row exact.Vec) {
	for j := t.first; j < len(row); j++ {
		if !row[j].IsZero() {
			t.blameName(t.columnNames[j])
		}
	}
}

func (t *tableau) blameName(name int) {
	if 0 <= name && name < len(t.blamed) {
		t.blamed[name] = true
	}
}
