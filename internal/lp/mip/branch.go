package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

// Reliability branching (Achterberg, Koch and Martin 2005): a column is judged by what its branches have cost
// the objective so far, and its branches are tried out while they have been seen only a few times.
const (
	integerTolerance = 1e-6
	reliable         = 4  // observations
	lookahead        = 6  // trials without a better candidate
	trialPivots      = 40 // for each branch
)

// A history sums the losses of the objective for each unit of a branch, by the side of the new bound.
type history struct {
	loss  [2]float64
	count [2]float64
}

func (t *tree) observe(column simplex.Var, side simplex.Side, loss float64) {
	for _, h := range []*history{&t.history[column], &t.overall} {
		h.loss[side] += max(loss, 0)
		h.count[side]++
	}
}

// learn records what the branch to the current node has cost.
func (s *Solver) learn(n *node) {
	if n.distance > 0 {
		s.observe(n.changes[0].column, n.changes[0].side, (n.parent.estimate-s.lp.Objective())/n.distance)
	}
	n.distance, n.estimate = 0, s.lp.Objective()
}

// A candidate is an integer column whose value seems to be a fraction.
type candidate struct {
	column   simplex.Var
	below    exact.Int
	distance [2]float64 // by the side of the new bound
	loss     [2]float64
}

// bound returns the new one of a branch.
func (c *candidate) bound(side simplex.Side) exact.Int {
	if side == lower {
		return c.below.Add(one)
	}
	return c.below
}

func (c *candidate) score() float64 {
	const least = 1e-6
	return max(c.loss[lower], least) * max(c.loss[upper], least)
}

// candidates returns those of the floats' optimum, the most promising first.
func (s *Solver) candidates() (all []candidate) {
	s.meter.Spend(len(s.columns))
	for j := range s.columns {
		x := s.lp.Value(j)
		below := math.Floor(x)
		c := candidate{column: simplex.Var(j), distance: [2]float64{lower: below + 1 - x, upper: x - below}}
		isInside := x > s.columns[j].float[lower] && x < s.columns[j].float[upper]
		if s.isReal[j] || !isInside || min(c.distance[lower], c.distance[upper]) <= integerTolerance+1e-13*math.Abs(x) {
			continue
		}
		for _, side := range sides {
			h := &s.history[j]
			if h.count[side] == 0 {
				h = &s.overall
			}
			c.loss[side] = c.distance[side] * (h.loss[side] + 1e-3) / max(h.count[side], 1)
		}
		c.below = exact.Nearest(below)
		all = append(all, c)
	}
	slices.SortStableFunc(all, func(x, y candidate) int { return cmp.Compare(y.score(), x.score()) })
	return all
}

// branchOn splits the current node by the best of some candidates.
func (s *Solver) branchOn(n *node, candidates []candidate) {
	n.estimate = s.lp.Objective()
	best, estimates := &candidates[0], [2]float64{n.estimate, n.estimate}
	if len(s.objective) == 0 {
		for k := range candidates {
			if c := &candidates[k]; c.distance[lower] < best.distance[lower] {
				best = c
			}
		}
		s.split(n, &candidate{column: best.column, below: best.below}, lower, estimates)
		return
	}
	var basis floating.Basis
	for k, idle := 0, 0; k < len(candidates) && idle < lookahead; k++ {
		c, h := &candidates[k], &s.history[candidates[k].column]
		isTried := min(h.count[lower], h.count[upper]) < reliable && len(candidates) > 1 && s.hasCuts
		if isTried {
			if basis == nil {
				basis = s.lp.Basis()
			}
			s.try(c, n.estimate, basis)
			idle++
		}
		if k == 0 || c.score() > best.score() {
			idle = 0
			best, estimates = c, [2]float64{n.estimate, n.estimate}
			if isTried {
				estimates = [2]float64{n.estimate - c.loss[lower], n.estimate - c.loss[upper]}
			}
		}
	}
	first := lower
	if best.loss[upper] < best.loss[lower] && (s.cutoff != nil || best.distance[upper] < 0.3) {
		first = upper
	}
	s.split(n, best, first, estimates)
}

// try finds the losses of a candidate by a few pivots on each side.
func (s *Solver) try(c *candidate, objective float64, basis floating.Basis) {
	const prunedLoss = 1e3 // times the objective
	j := int(c.column)
	for _, side := range sides {
		bounds := s.columns[j].float
		bounds[side] = c.bound(side).Float()
		s.lp.SetBounds(j, bounds)
		status := s.lp.Solve(s.guess, trialPivots)
		c.loss[side] = max(objective-s.lp.Objective(), 0)
		if status == floating.Infeasible || status == floating.CutOff {
			c.loss[side] = prunedLoss * (1 + math.Abs(objective))
		} else {
			s.observe(c.column, side, c.loss[side]/c.distance[side])
		}
		s.lp.SetBasis(basis)
	}
	s.lp.SetBounds(j, s.columns[j].float)
}
