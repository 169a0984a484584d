package mip

import (
	"cmp"
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

const (
	mostRounds   = 40
	idleRounds   = 3    // that may gain next to nothing
	leastGain    = 2e-3 // as a share of the gain so far
	leastDepth   = 1e-4 // the distance by which a cut must miss the optimum
	mostParallel = 0.9  // the cosine between two cuts of a round
	cutBits      = 24   // of a coefficient
)

// A cut is a row that every solution satisfies, with its distance from the floats' optimum.
type cut struct {
	row
	depth, length float64
	prove         func(*cut) // gives it its literal, if there is a log
}

// cut adds cuts at the root for as long as they lower the bound, and keeps those that then bind. They rest
// on the rows and the presolved bounds alone, and so hold for every question.
func (s *Solver) cut() {
	if len(s.objective) == 0 || s.relax(noCutoff) != floating.Optimal {
		return
	}
	first := s.lp.Objective()
	last := first
	for round, idle := 0, 0; round < mostRounds && idle < idleRounds && last > s.guess; round++ {
		before := len(s.rows)
		for _, c := range s.choose(s.newSeparator().separate()) {
			if c.prove != nil {
				c.prove(&c)
			}
			s.rows = append(s.rows, c.row)
			s.lp.AddRow(c.floats)
			s.lp.SetBounds(len(s.columns)+len(s.rows)-1, c.float)
		}
		if len(s.rows) == before || s.relax(noCutoff) != floating.Optimal {
			break
		}
		s.dropSlackCuts()
		idle++
		if gain := last - s.lp.Objective(); gain > leastGain*(first-s.lp.Objective())+integerTolerance {
			idle = 0
		}
		last = s.lp.Objective()
	}
}

func (s *Solver) dropSlackCuts() {
	isDropped, kept := make([]bool, len(s.rows)), s.rows[:s.given]
	for i := s.given; i < len(s.rows); i++ {
		isDropped[i] = s.lp.Place(len(s.columns)+i) == floating.Basic
		if !isDropped[i] {
			kept = append(kept, s.rows[i])
		}
	}
	s.rows = kept
	s.lp.DropRows(isDropped)
	s.relax(noCutoff)
}

// choose returns the deepest cuts, but no two that are nearly parallel, and few that are dense.
func (s *Solver) choose(cuts []cut) (chosen []cut) {
	slices.SortStableFunc(cuts, func(x, y cut) int { return cmp.Compare(y.depth, x.depth) })
	entries := 2 * len(s.columns)
	for _, r := range s.rows[:s.given] {
		entries += len(r.form)
	}
	dense := make([]float64, len(s.columns))
	for _, c := range cuts {
		if len(c.form) > entries {
			continue
		}
		for _, e := range c.floats {
			dense[e.At] = e.Value / c.length
		}
		isNew := !slices.ContainsFunc(chosen, func(other cut) bool {
			s.meter.Spend(len(other.floats) / 4)
			product := 0.0
			for _, e := range other.floats {
				product += dense[e.At] * e.Value
			}
			return product > mostParallel*other.length
		})
		clear(dense)
		if isNew {
			chosen, entries = append(chosen, c), entries-len(c.form)
		}
	}
	return chosen
}

// A separator finds cuts for the floats' optimum.
type separator struct {
	*Solver
	values []float64 // by variable
	sum    sum       // of rows, each less its own variable, so that it is 0
	result sum
	cuts   []cut
}

func (s *Solver) newSeparator() *separator {
	size := len(s.columns) + len(s.rows)
	p := &separator{Solver: s, values: make([]float64, size), sum: newSum(size), result: newSum(size)}
	for j := range p.values {
		p.values[j] = s.lp.Value(j)
	}
	return p
}

func (p *separator) separate() []cut {
	const mostGomory = 60
	candidates := p.candidates()
	slices.SortStableFunc(candidates, func(x, y candidate) int {
		return cmp.Compare(y.distance[lower]*y.distance[upper], x.distance[lower]*x.distance[upper])
	})
	for _, c := range candidates[:min(len(candidates), mostGomory)] {
		if p.lp.Place(int(c.column)) == floating.Basic {
			p.gomory(int(c.column))
		}
	}
	for i := 0; i < p.given && len(candidates) > 0; i++ {
		for _, side := range sides {
			if p.rows[i].has(side) {
				p.aggregate(i, side)
			}
		}
	}
	return p.cuts
}

// offer makes a cut of a knapsack, if that is deep enough.
func (p *separator) offer(k knapsack, why *derivation) bool {
	form, bound, unit := p.shortened(p.inColumns(k))
	if len(form) == 0 {
		return false
	}
	unit = unit.Mul(simplex.Content(form))
	bound = bound.Scale(one, unit)
	c := cut{row: p.newRow(primitive(form), everything)}
	if why != nil {
		c.prove = func(c *cut) { p.prove(c, why, k, unit) }
	}
	if c.isWhole {
		bound = bound.Floor().Rat()
	}
	c.set(upper, bound)
	for _, e := range c.floats {
		c.depth, c.length = c.depth+e.Value*p.values[e.At], c.length+e.Value*e.Value
	}
	c.length = math.Sqrt(c.length)
	c.depth = (c.depth - c.float[upper]) / c.length
	if c.depth > leastDepth && c.has(upper) {
		p.cuts = append(p.cuts, c)
	}
	return c.depth > leastDepth
}

// shortened returns the result in some unit, with short coefficients and without its fixed columns, and the bound that
// makes up for that. It returns no form if that needs a bound that a column lacks.
func (p *separator) shortened(bound exact.Rat) (form []simplex.Term, _ exact.Rat, unit exact.Int) {
	var divisor exact.Int
	longest := 0
	for _, j := range p.result.used {
		if a := p.result.coefs[j]; j < len(p.columns) && !p.columns[j].isPoint() {
			divisor, longest = exact.GCD(a, divisor), max(longest, a.BitLen())
		}
	}
	unit, dust := divisor, exact.Int{}
	if longest-divisor.BitLen() > cutBits || divisor.IsZero() {
		unit = exact.NewInt(2).Pow(max(longest-cutBits, 0))
		dust = unit.Mul(exact.NewInt(1 << 4))
	}
	for _, j := range p.result.used {
		a := p.result.coefs[j]
		if a.IsZero() {
			continue
		}
		bounds, kept := &p.columns[j], a.Div(unit)
		if !bounds.has(lower) || bounds.has(upper) && p.values[j] > (bounds.float[lower]+bounds.float[upper])/2 {
			kept = a.Neg().Div(unit).Neg()
		}
		if bounds.isPoint() || a.Abs().Cmp(dust) < 0 && bounds.has(lower.Times(a)) {
			kept = exact.Int{}
		}
		if lost := a.Sub(kept.Mul(unit)); !lost.IsZero() {
			side := lower.Times(lost)
			if !bounds.has(side) {
				return nil, bound, unit
			}
			bound = bound.Sub(bounds.exact[side].Scale(lost, one))
		}
		if !kept.IsZero() {
			form = append(form, simplex.Term{Var: simplex.Var(j), Coef: kept})
		}
	}
	return form, bound, unit
}
