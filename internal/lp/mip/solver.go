// Package mip solves linear and mixed-integer programs of many columns exactly, by branch and cut.
//
// Floats solve the relaxations, and choose the branches and the cuts. They decide nothing: a node is pruned
// by a proof in integers or by its exact optimum, a cut is derived in integers, and a solution is
// checked against every row. Where a guess cannot be confirmed, the exact simplex method takes over from it.
package mip

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Solver is the [program.Solver] of this package. Its presolving, its cuts and its basis
// serve every question. On an unbounded program it need not end.
type Solver struct {
	domain
	lp          *floating.LP // nil if there is no solution
	multipliers exact.Vec    // if there is a log: of the rows and the objective, at the latest exact optimum or conflict
	*tree                    // of the question at hand, or nil
}

// New returns the solver of a program that [Suits] it.
func New(m *limit.Meter, p *program.Program) *Solver {
	s := &Solver{domain: domain{model: newModel(m, p)}}
	if !s.presolve() {
		return s
	}
	s.isSupposing = true
	floats := make([][]floating.Entry, len(s.rows))
	for i, r := range s.rows {
		floats[i] = r.floats
	}
	s.lp = floating.New(m, len(s.columns), floats)
	for j := range len(s.columns) + len(s.rows) {
		s.lp.SetBounds(j, s.bounds(j).float)
	}
	return s
}

// Maximize implements [program.Solver].
func (s *Solver) Maximize(m *limit.Meter, q *program.Question) program.Answer {
	if s.lp == nil {
		return program.Answer{IsFinal: true, Proof: s.conclusion()}
	}
	s.meter, s.lp.Meter = m, m
	if s.tree == nil || !s.continues(q) {
		s.plant(q.Objective)
	}
	s.incumbent, s.progress = nil, q.Progress
	if q.Cutoff != nil && s.ray == nil {
		s.raise(*q.Cutoff)
	}
	for !s.isExhausted() && m.Spent() < q.Deadline {
		if s.advance(); s.visited >= s.reportAt {
			s.report()
		}
		if s.ray != nil && q.Sample != nil {
			answer := program.Answer{Point: q.Sample, Ray: s.ray, IsFinal: true}
			s.tree = nil
			return answer
		}
	}
	answer := program.Answer{IsFinal: s.isExhausted()}
	if s.incumbent != nil {
		answer.Point, answer.Ray = values(s.incumbent), s.ray
	}
	if answer.IsFinal && answer.Point == nil {
		answer.Proof = s.conclusion()
	}
	if answer.IsFinal {
		s.tree = nil
	}
	return answer
}

func values(point []exact.Rat) []simplex.Value {
	return lists.Map(point, func(x exact.Rat) simplex.Value { return simplex.Value{Real: x} })
}

// continues reports whether what the tree has pruned is of no use to a question either.
func (s *Solver) continues(q *program.Question) bool {
	isNoLower := s.cutoff == nil || q.Cutoff != nil && q.Cutoff.Cmp(*s.cutoff) >= 0
	if s.log != nil && s.cutoff != nil { // whose literal is in the proofs so far
		isNoLower = isNoLower && q.Cutoff.Cmp(*s.cutoff) == 0
	}
	return isNoLower && program.IsSameForm(s.asked, q.Objective)
}

// plant starts the tree of an objective.
func (s *Solver) plant(objective []simplex.Term) {
	s.undoTo(0)
	s.loadBounds()
	goal, unit := s.newRow(objective, everything), unitOf(objective)
	for k := 0; k < len(objective) && !unit.IsOne(); k++ {
		goal.floats[k].Value = objective[k].Coef.Over(unit).Float()
	}
	s.lp.SetObjective(goal.floats)
	s.tree = &tree{
		asked: objective, objective: objective, unit: unit, isDiscrete: goal.isWhole, guess: noCutoff,
		next: &node{estimate: math.Inf(1)}, history: make([]history, len(s.columns)),
	}
}

// unitOf returns what floats take for 1 in an objective. The facets of a projection have hundreds of digits.
func unitOf(objective []simplex.Term) exact.Int {
	longest := 0
	for _, t := range objective {
		longest = max(longest, t.Coef.BitLen())
	}
	return exact.NewInt(2).Pow(max(longest-longestNumber, 0))
}

func (s *Solver) loadBounds() {
	for j := range s.columns {
		s.lp.SetBounds(j, s.columns[j].float)
	}
}

var noCutoff = math.Inf(-1)

// relax solves the relaxation at the current node in floating point, until its objective falls to a cutoff.
func (s *Solver) relax(cutoff float64) floating.Status {
	const leastPivots, pivotsPerVariable = 1000, 20
	s.loadBounds()
	return s.lp.Solve(cutoff, leastPivots+pivotsPerVariable*(len(s.columns)+len(s.rows)))
}

// visit closes the current node, or branches.
func (s *Solver) visit(n *node) {
	status := s.relax(s.guess)
	for status == floating.Optimal || status == floating.CutOff {
		before := len(s.trail)
		if s.prunes(s.lp.Multipliers(), status == floating.Optimal) {
			return
		}
		if status == floating.CutOff {
			status = s.relax(noCutoff)
			if status == floating.Optimal && s.prunes(s.lp.Multipliers(), false) {
				return
			}
			break
		}
		s.learn(n)
		if len(s.trail) > before && !s.propagate() {
			return
		}
		if !s.isOutside(before) {
			break
		}
		status = s.relax(s.guess)
	}
	if status == floating.Infeasible && s.refutes() {
		return
	}
	if status == floating.Optimal && (s.lp.Objective() > s.guess || s.isDiscrete) {
		if candidates := s.candidates(); len(candidates) > 0 {
			s.branchOn(n, candidates)
			return
		}
		if s.acceptsRounded() && s.prunes(s.lp.Multipliers(), false) {
			return
		}
	}
	s.visitExactly(n, status)
}

// isOutside reports whether a change after the first so many has cut off the floats' optimum.
func (s *Solver) isOutside(changes int) bool {
	return slices.ContainsFunc(s.trail[changes:], func(u undo) bool {
		return float64(u.side.Sign())*(s.lp.Value(int(u.column))-u.value.Float()) > integerTolerance
	})
}

// prunes reports whether some multipliers prove that the current node has nothing above the cutoff. If they
// do not, they may still show that an integer column cannot go far from its bound, and fix says to use that.
func (s *Solver) prunes(multipliers []float64, fix bool) bool {
	if s.cutoff == nil && (s.proved != nil || len(s.objective) == 0) {
		return false
	}
	p, isFinite := s.prove(s.objective, s.unit, multipliers)
	if isFinite {
		s.proved = &ceiling{scale: p.scale, bound: p.bound}
	}
	if !isFinite || s.cutoff == nil {
		return false
	}
	if s.log != nil {
		p.parts = append(p.parts, s.beating(p.scale.Neg()))
	}
	margin := p.margin(s.least)
	if margin.Sign() < 0 || margin.IsZero() && !s.isDiscrete {
		s.fail(p.parts...)
		return true
	}
	room := margin.Float()
	for j := 0; fix && j < len(s.columns); j++ {
		cost, bounds := s.reduced[j], &s.columns[j]
		if s.isReal[j] || cost.IsZero() || math.Abs(cost.Float())*bounds.width() <= room {
			continue
		}
		side, steps := upper.Times(cost), margin.Scale(one, cost.Abs()).Floor()
		value := bounds.exact[side].Num().Sub(steps.Mul(exact.NewInt(side.Sign())))
		c := change{value: value, column: simplex.Var(j), side: side.Opposite()}
		if s.log != nil {
			c.why = s.because(c, cost.Neg(), p.parts...)
		}
		if value.BitLen() <= longestNumber {
			s.tighten(c)
		}
	}
	return false
}

// refutes reports whether the floats' contradiction is one. If it fails for lack of a bound, a long step
// along it from the last multipliers may still prove a bound below the cutoff.
func (s *Solver) refutes() bool {
	ray := s.lp.Contradiction()
	if p, isFinite := s.prove(nil, one, ray); isFinite && p.bound.Sign() < 0 {
		s.fail(p.parts...)
		return true
	} else if isFinite || s.cutoff == nil {
		return false
	}
	y := s.lp.Multipliers()
	length := 2 * (s.lp.Objective() - s.guess) / s.lp.Shortfall()
	for i := range y {
		y[i] += length * ray[i]
	}
	return s.prunes(y, false)
}

// acceptsRounded makes the floats' optimum the incumbent, if all its columns are integers and it is a better solution.
func (s *Solver) acceptsRounded() bool {
	if slices.Contains(s.isReal, true) {
		return false
	}
	point := make([]exact.Rat, len(s.columns))
	for j := range point {
		x := s.lp.Value(j)
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return false
		}
		point[j] = exact.Nearest(x).Rat()
	}
	if !s.admits(point) || !s.improves(point) {
		return false
	}
	s.accept(point)
	return true
}

func (s *Solver) improves(point []exact.Rat) bool {
	if s.cutoff == nil {
		return true
	}
	order := s.at(s.objective, point).Cmp(s.least)
	return order > 0 || order == 0 && s.isDiscrete
}

func (s *Solver) accept(point []exact.Rat) {
	s.incumbent = point
	s.progress.Find(values(point))
	s.raise(s.at(s.objective, point))
}

// visitExactly closes the current node, or branches, by the exact optimum of its relaxation.
func (s *Solver) visitExactly(n *node, status floating.Status) {
	point, ray := s.optimum(status)
	switch {
	case point == nil || ray == nil && !s.improves(point):
		if s.log != nil {
			s.failExactly(s.multipliers)
		}
		return
	case ray != nil:
		// Only the root can be unbounded. Then any solution will do, with this ray (Meyer 1974).
		asked := s.asked
		s.plant(nil)
		s.asked, s.ray = asked, ray
		return
	}
	for j, x := range point {
		if !s.isReal[j] && !x.IsInt() {
			s.split(n, &candidate{column: simplex.Var(j), below: x.Floor()}, upper, [2]float64{n.estimate, n.estimate})
			return
		}
	}
	s.accept(point)
}
