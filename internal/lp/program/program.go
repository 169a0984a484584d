// Package program describes mixed-integer linear programs, and the questions that their solvers answer.
package program

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Program is the points that satisfy some rows, and are whole in the columns that are not real.
type Program struct {
	IsReal []bool // by column
	Rows   []Row
	// Log, unless it is nil, gets the proofs of the solvers that can give one. They then expect to find no solution.
	Log *proof.View
}

// A Row bounds a form of the columns, whose coefficients are coprime. A bound is whole if all those columns are.
type Row struct {
	Form  []simplex.Term
	Bound [2]*simplex.Value // by side, or nil
}

// IsEquation reports whether the bounds of a row are the same.
func (r *Row) IsEquation() bool {
	low, high := r.Bound[simplex.Lower], r.Bound[simplex.Upper]
	return low != nil && high != nil && low.Cmp(high) == 0
}

// IsWhole reports whether a form is whole at every solution.
func (p *Program) IsWhole(form []simplex.Term) bool {
	for _, t := range form {
		if p.IsReal[t.Var] {
			return false
		}
	}
	return true
}

// A Question asks for the solution at which an objective is greatest, as δ tends to 0.
type Question struct {
	Objective []simplex.Term
	Cutoff    *exact.Rat      // what it must exceed, if anything
	Sample    []simplex.Value // any solution, if one is known
	Deadline  int64           // the count of steps at which to give up
	Progress  *Progress       // or nil
}

// Progress is what solvers have found out about a question so far, for when a limit stops them. Its methods do nothing
// for nil.
type Progress struct {
	Point []simplex.Value // the latest solution, or nil. It may have more columns than the program
	Bound *exact.Rat      // that no solution exceeds, or nil
}

// Find records a better solution.
func (p *Progress) Find(point []simplex.Value) {
	if p != nil {
		p.Point = point
	}
}

// Limit records a bound, unless a lower one is known.
func (p *Progress) Limit(bound exact.Rat) {
	if p != nil && (p.Bound == nil || bound.Cmp(*p.Bound) < 0) {
		p.Bound = &bound
	}
}

// An Answer is what a solver has found.
type Answer struct {
	Point []simplex.Value // the best solution above the cutoff, or nil
	Ray   simplex.Ray     // if the objective grows without end from there
	// IsFinal says that nothing is better. Then Unused, unless it is nil, has for each row the
	// sides that this does not rest on.
	IsFinal bool
	Unused  [][2]bool
	// Proof is for a program with a log, and a final answer with no point. Its clause denies some of the rows, or that
	// the objective exceeds the cutoff.
	Proof proof.Step
}

// A Solver answers questions about one program. A question that it gave up on may be put again,
// with a later deadline and a cutoff at least as high as the solutions that it gave.
type Solver interface {
	Maximize(m *limit.Meter, q *Question) Answer
}

// At returns the value of a form at a point.
func At(form []simplex.Term, point []simplex.Value) (z simplex.Value) {
	for _, t := range form {
		z.AddMultiple(&point[t.Var], t.Coef)
	}
	return z
}

// Binaries reports for each column whether it is an integer to which a row of its own leaves two values.
func (p *Program) Binaries() []bool {
	isBinary := make([]bool, len(p.IsReal))
	for _, row := range p.Rows {
		low, high := row.Bound[simplex.Lower], row.Bound[simplex.Upper]
		if len(row.Form) == 1 && row.Form[0].Coef.IsOne() && p.IsWhole(row.Form) && low != nil && high != nil {
			isBinary[row.Form[0].Var] = high.Real.Sub(low.Real).Cmp(exact.NewRat(1)) == 0
		}
	}
	return isBinary
}

// IsSameForm reports whether two forms have the same terms in the same order.
func IsSameForm(x, y []simplex.Term) bool {
	return slices.EqualFunc(x, y, func(s, t simplex.Term) bool { return s.Var == t.Var && s.Coef.Cmp(t.Coef) == 0 })
}
