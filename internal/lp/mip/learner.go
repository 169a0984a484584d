package mip

import (
	"slices"

	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Learner is a [program.Solver] for programs whose integers have two values each. It branches as a solver of
// clauses does, and learns a clause from each conflict: from a row that cannot hold, or from the proof that prunes a
// relaxation. That ends programs whose relaxation says little, such as schedules, where a tree meets one conflict
// again and again.
type Learner struct {
	*Solver
	sat     *cdcl.Solver  // of the question at hand, as its clauses rest on the cutoff
	binary  []simplex.Var // by Boolean variable, from 1. It is true at the upper bound
	literal []cdcl.Lit    // by column, or True for one that is real or fixed for good
	marks   []int         // the length of the trail at each level
	usesLP  bool
	isUnfit bool // an integer has more than two values
}

// NewLearner returns that of a program that [Suits] it.
func NewLearner(m *limit.Meter, p *program.Program) *Learner {
	l := &Learner{Solver: New(m, p), binary: []simplex.Var{-1}, literal: make([]cdcl.Lit, len(p.IsReal))}
	for j := range l.columns {
		switch {
		case l.isReal[j] || l.columns[j].isPoint():
		case l.columns[j].isUnit():
			l.literal[j], l.binary = cdcl.Var(len(l.binary)).Lit(true), append(l.binary, simplex.Var(j))
		default:
			l.isUnfit = true
		}
	}
	return l
}

// Maximize implements [program.Solver].
func (l *Learner) Maximize(m *limit.Meter, q *program.Question) (answer program.Answer) {
	if l.lp == nil || l.isUnfit {
		return program.Answer{IsFinal: l.lp == nil}
	}
	l.meter, l.lp.Meter = m, m
	if l.tree == nil || !l.continues(q) {
		l.begin(q.Objective)
	}
	l.incumbent, l.progress = nil, q.Progress
	if q.Cutoff != nil {
		l.raise(*q.Cutoff)
	}
	l.sat.Meter, l.sat.Deadline = m, q.Deadline
	for !l.isSettled() && l.sat.Solve(nil) {
		point, ray := l.optimum(l.relax(noCutoff))
		if ray != nil { // which is left to the tree
			l.tree = nil
			return answer
		}
		if point != nil && l.improves(point) {
			l.accept(point)
		}
		conflict, isConsistent := l.bound()
		if isConsistent {
			conflict = l.assignment()
		}
		l.sat.Refute(conflict)
	}
	answer = program.Answer{Point: values(l.incumbent), IsFinal: l.isSettled() || l.sat.IsRefuted()}
	if answer.IsFinal {
		l.tree = nil
	}
	return answer
}

func (l *Learner) begin(objective []simplex.Term) {
	l.plant(objective)
	l.sat, l.marks = cdcl.New(l.meter, l), nil
	l.usesLP = len(objective) > 0 || slices.Contains(l.isReal, true)
	for range l.binary[1:] {
		l.sat.NewVar(true)
	}
}

// Push implements [cdcl.Theory].
func (l *Learner) Push() { l.marks = append(l.marks, len(l.trail)) }

// Pop implements [cdcl.Theory].
func (l *Learner) Pop(level int) {
	l.undoTo(l.marks[level])
	l.marks = l.marks[:level]
}

// Prefer implements [cdcl.Theory]. It follows the relaxation.
func (l *Learner) Prefer(v cdcl.Var, last bool) bool {
	j := int(l.binary[v])
	if !l.usesLP {
		return last
	}
	return l.lp.Value(j)-l.columns[j].float[lower] > 0.5
}

// Assert implements [cdcl.Theory]. The relaxation waits until the rows imply nothing more.
func (l *Learner) Assert(lits []cdcl.Lit) (conflict []cdcl.Lit, isConsistent bool) {
	for _, lit := range lits {
		j, side := l.binary[lit.Var()], lower
		if lit.IsPositive() {
			side = upper
		}
		if lit != cdcl.True {
			l.tighten(change{value: l.columns[j].exact[side].Num(), column: j, side: side.Opposite()})
		}
	}
	defer l.clearQueue()
	isQuiet := true
	for _, i := range l.queue {
		for _, side := range sides {
			r := &l.rows[i]
			if !r.has(side) || !l.seemsTight(r, side) {
				continue
			}
			room, open := l.room(r.form, r.exact[side], side)
			room = room.Scale(exact.NewInt(side.Sign()), one)
			switch {
			case open > 0:
			case room.Sign() < 0:
				return l.because(r.form, side, room.Neg()), false
			case l.imply(r.form, side, room):
				isQuiet = false
			}
		}
	}
	if !isQuiet || !l.usesLP {
		return nil, true
	}
	return l.bound()
}

// imply fixes the columns of a row that would take more than its room, and reports whether there is one.
func (l *Learner) imply(form []simplex.Term, side simplex.Side, room exact.Rat) (hasImplied bool) {
	for _, t := range form {
		lit := l.literal[t.Var]
		if excess := t.Coef.Abs().Rat().Sub(room); l.sat.IsOpen(lit) && excess.Sign() > 0 {
			l.sat.Imply(lit.Var().Lit(side.Times(t.Coef) == lower), l.because(form, side, excess))
			hasImplied = true
		}
	}
	return hasImplied
}

// because returns true literals that push a form beyond one side, given by how much it is. It leaves out those
// that it can spare, the lightest first.
func (l *Learner) because(form []simplex.Term, side simplex.Side, excess exact.Rat) (lits []cdcl.Lit) {
	l.meter.Spend(limit.ItemCost * len(form))
	var pushing []simplex.Term
	for _, t := range form {
		lit := l.literal[t.Var].Var().Lit(side.Times(t.Coef) == upper)
		if lit.Var() != cdcl.True.Var() && l.columns[t.Var].isPoint() && l.sat.IsTrue(lit) && !l.sat.IsFact(lit) {
			pushing = append(pushing, t)
		}
	}
	slices.SortStableFunc(pushing, func(s, t simplex.Term) int { return s.Coef.Abs().Cmp(t.Coef.Abs()) })
	for _, t := range pushing {
		if rest := excess.Sub(t.Coef.Abs().Rat()); rest.Sign() > 0 {
			excess = rest
		} else {
			lits = append(lits, l.literal[t.Var].Var().Lit(side.Times(t.Coef) == upper))
		}
	}
	return lits
}

// bound solves the relaxation, and returns the literals on which a proof rests that it has nothing above the cutoff.
func (l *Learner) bound() (conflict []cdcl.Lit, isConsistent bool) {
	var excess exact.Rat
	switch status := l.relax(l.guess); {
	case status == floating.Infeasible:
		p, isFinite := l.prove(nil, one, l.lp.Contradiction())
		if excess = p.bound.Neg(); !isFinite || excess.Sign() <= 0 {
			return nil, true
		}
	case l.cutoff != nil && (status == floating.CutOff || status == floating.Optimal && l.lp.Objective() <= l.guess):
		p, isFinite := l.prove(l.objective, l.unit, l.lp.Multipliers())
		if excess = p.margin(l.least).Neg(); !isFinite || excess.Sign() < 0 || excess.IsZero() && l.isDiscrete {
			return nil, true
		}
	default:
		return nil, true
	}
	var form []simplex.Term
	for _, j := range l.binary[1:] {
		if !l.reduced[j].IsZero() {
			form = append(form, simplex.Term{Var: j, Coef: l.reduced[j]})
		}
	}
	return l.because(form, lower, excess), false
}

// assignment returns the true literal of each column.
func (l *Learner) assignment() []cdcl.Lit {
	return lists.Map(l.binary[1:], func(j simplex.Var) cdcl.Lit {
		return l.literal[j].Var().Lit(l.sat.IsTrue(l.literal[j]))
	})
}
