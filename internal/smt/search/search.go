// Package search finds the furthest solution of a formula of linear arithmetic, with no automaton.
//
// It learns clauses over an exact simplex. An assignment that both accept gives an implicant: a
// mixed-integer program that implies the formula. The best point of the implicant becomes the incumbent,
// and the cutoff that the next must exceed. When no assignment is left, the incumbent is the answer.
// Fractions are branched away by new atoms, or else the implicant goes to a solver of programs. A universal
// quantifier is a literal like any other, until a counterexample says more about it.
//
// A clause that rests on the cutoff has a literal of its question. All others serve the next question too.
//
// On an unbounded set branching need not end. The caller races it against the automaton, which does.
package search

import (
	"github.com/autohull/autohull/internal/cdcl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Oracle answers for the set of one problem. It serves one goroutine, until a limit stops it.
type Oracle struct {
	*encoder
	outputs []formula.Term
	assumed []cdcl.Lit // by the last question
	sample  *solution  // some solution, once one is known
	// The last answer is kept, as one who has asked how far the set goes tends to ask for a member there.
	lastHeight formula.Term
	lastAnswer *solution
	stopped    *question // the latest of furthest, until it is answered
	delegation
}

// New returns the oracle of a problem whose formula has only linear atoms and quantifiers.
func New(s *simplify.Simplifier, p simplify.Problem) *Oracle {
	_, matrix := s.Prenex(p.Formula)
	o := newOracle(newEncoder(s))
	o.outputs = p.Outputs
	for _, v := range (simplify.Problem{Formula: matrix, Outputs: p.Outputs}).Vars() {
		o.column(v)
	}
	o.spread(matrix)
	o.require(matrix)
	return o
}

func newOracle(e *encoder) *Oracle {
	return &Oracle{encoder: e, delegation: delegation{turns: task.Turns{Length: firstTurn}, waitForBranchings: patience}}
}

// A question asks for the solution at which a form is greatest, among those that satisfy some literals.
type question struct {
	given        []cdcl.Lit
	objective    []simplex.Term
	cutoff       *exact.Rat // what the objective must exceed, if anything
	incumbent    *solution
	progress     program.Progress // of a convex formula
	isRefutation bool             // any solution above the cutoff settles it

	column   simplex.Var // of the objective
	asked    cdcl.Lit    // true while the question is
	branches []cdcl.Var
}

func (q *question) isSettled() bool {
	return q.incumbent != nil && (q.isRefutation || q.incumbent.ray != nil || len(q.objective) == 0)
}

// Furthest implements query.Oracle.
func (o *Oracle) Furthest(m *limit.Meter, c exact.Vec, cutoff *exact.Rat) exact.Vec {
	s := o.furthest(m, formula.Row(c.With(exact.Int{}), o.outputs), cutoff)
	switch {
	case s == nil:
		return nil
	case s.ray != nil:
		entries := s.directions()
		ray := o.image(func(v simplex.Var) exact.Rat { return entries[v] })
		for i, t := range o.outputs {
			ray[i] = ray[i].Sub(t.Const)
		}
		return exact.Integral(ray).Primitive().With(exact.Int{})
	}
	return exact.Homogeneous(o.image(s.limit))
}

// Attain returns a member at which c·x is greatest, as a generator, or nil if
// there is none. c·x must be bounded above.
func (o *Oracle) Attain(m *limit.Meter, c exact.Vec) exact.Vec {
	height := formula.Row(c.With(exact.Int{}), o.outputs)
	s := o.furthest(m, height, nil)
	if s == nil {
		return nil
	}
	if top := height.At(o.values(s.limit)); top.Cmp(height.At(o.values(s.member))) != 0 {
		s = o.satisfy(m, o.simplifier.Compare(height, formula.GreaterEq, formula.Constant(top)))
		if s == nil {
			return nil
		}
	}
	return exact.Homogeneous(o.image(s.member))
}

// Satisfy returns the values at a solution at which some more formulas hold, or nil. They have no quantifier.
// What it learns from them serves later calls.
func (o *Oracle) Satisfy(m *limit.Meter, more ...*formula.Formula) func(*formula.Var) exact.Rat {
	s := o.satisfy(m, more...)
	if s == nil {
		return nil
	}
	return o.values(s.member)
}

func (o *Oracle) values(at func(simplex.Var) exact.Rat) func(*formula.Var) exact.Rat {
	return func(v *formula.Var) (value exact.Rat) {
		if column, isKnown := o.columnOf[v]; isKnown {
			value = at(column)
		}
		return value
	}
}

func (o *Oracle) image(at func(simplex.Var) exact.Rat) []exact.Rat {
	point, values := make([]exact.Rat, len(o.outputs)), o.values(at)
	for i, t := range o.outputs {
		point[i] = t.At(values)
	}
	return point
}

// furthest returns a solution at which a term is greatest or unbounded, or nil if none takes it above a cutoff.
func (o *Oracle) furthest(m *limit.Meter, height formula.Term, cutoff *exact.Rat) *solution {
	if height.IsConstant() {
		if cutoff != nil && height.Const.Cmp(*cutoff) <= 0 {
			return nil
		}
		if o.sample == nil {
			o.sample = o.satisfy(m)
		}
		return o.sample
	}
	if change := height.Sub(o.lastHeight); change.IsConstant() && o.lastAnswer != nil {
		return o.lastAnswer
	}
	o.use(m)
	unit := exact.NewRat(1).Quo(height.Content())
	q := &question{objective: o.terms(height.Scale(unit))}
	if cutoff != nil {
		q.cutoff = new(cutoff.Sub(height.Const).Mul(unit))
	}
	o.stopped = q
	o.answer(q)
	if o.stopped = nil; q.incumbent != nil && q.incumbent.ray == nil {
		o.sample = q.incumbent
	}
	o.lastHeight, o.lastAnswer = height, q.incumbent
	return q.incumbent
}

// satisfy returns a solution at which some more formulas hold, or nil.
func (o *Oracle) satisfy(m *limit.Meter, more ...*formula.Formula) *solution {
	o.use(m)
	q := &question{given: o.all(more)}
	o.answer(q)
	return q.incumbent
}

func (o *Oracle) use(m *limit.Meter) { o.sat.Meter, o.lp.Meter = m, m }

// answer leaves the best solution as the incumbent of a question.
func (o *Oracle) answer(q *question) {
	if len(q.given) == 0 {
		o.assume(nil)
	}
	if o.isConvex && len(q.given) == 0 && o.delegateAll(q) {
		return
	}
	assumptions := q.given
	if len(q.objective) > 0 {
		q.column, q.asked = o.define(q.objective), o.newBoolean(false)
		if o.prover != nil {
			o.prover.names[q.asked.Var()] = -o.prover.AtMost(q.objective, *q.cutoff)
		}
		assumptions = append([]cdcl.Lit{q.asked}, q.given...)
		o.raiseCutoff(q)
	}
	o.assume(assumptions)
	for !q.isSettled() && o.sat.Solve(assumptions) {
		o.examine(q, o.implicant(q))
	}
	o.sat.Backtrack(len(assumptions))
	for _, v := range q.branches {
		if !o.atoms[v].isGiven {
			o.sat.Release(v)
		}
	}
	if len(q.objective) > 0 {
		o.sat.Backtrack(0)
		o.cutoff = nil
		if o.prover == nil { // or else that has been proved, unless the claim is false
			o.sat.Add(q.asked.Not())
		}
		o.lp.Drop(q.column)
	}
}

// assume keeps the levels of the assumptions that a question shares with the last one.
func (o *Oracle) assume(assumptions []cdcl.Lit) {
	shared := 0
	for shared < min(len(assumptions), len(o.assumed)) && assumptions[shared] == o.assumed[shared] {
		shared++
	}
	o.sat.Backtrack(shared)
	o.assumed = assumptions
}

func (o *Oracle) raiseCutoff(q *question) {
	if q.cutoff != nil && q.asked != cdcl.True {
		o.cutoff = &cutoff{q.asked, q.column, o.above(q.column, simplex.Value{Real: *q.cutoff})}
	}
}

// examine takes a step that the current assignment does not survive: it raises the cutoff above its best
// point, adds a clause that it violates, or adds an atom that it has yet to decide.
func (o *Oracle) examine(q *question, c *implicant) {
	var ray simplex.Ray
	if len(q.objective) > 0 {
		var best *solution
		o.lp.Loosely(func() {
			for _, l := range c.bounds {
				o.assert(l)
			}
			ray = o.lp.Maximize(q.column)
			if o.fractional(c) == nil {
				best = o.solution(c, o.point(c), ray)
			}
		})
		if best != nil {
			o.offer(q, best)
			return
		}
		if ray == nil {
			o.lp.Maximize(q.column)
		}
	}
	if fractional := o.fractional(c); fractional != nil {
		o.makeWhole(q, c, fractional)
		return
	}
	o.offer(q, o.solution(c, o.point(c), ray))
}

// offer makes a solution of an implicant the incumbent, unless it refutes a quantifier of the implicant.
func (o *Oracle) offer(q *question, s *solution) {
	for _, l := range s.implicant.quantified {
		if o.instantiate(l, s) {
			return
		}
	}
	q.incumbent, q.cutoff = s, new(program.At(q.objective, s.point).Real)
	o.raiseCutoff(q)
}
