package mip

import (
	"slices"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
)

// optimum solves the relaxation at the current node exactly. It returns nil if that has no solution,
// and a ray if it is unbounded. The basis that floats have found is checked first, which takes two
// sparse systems of equations, and is repaired only if it fails (Applegate, Cook, Dash and Espinoza 2007).
func (s *Solver) optimum(status floating.Status) (point []exact.Rat, ray simplex.Ray) {
	vars, rows := s.lp.Order()
	if status == floating.Optimal || status == floating.CutOff {
		point = s.primal(vars, rows)
		if point != nil && s.admits(point) && s.isDualFeasible(vars, rows, point) {
			return point, nil
		}
	}
	return s.repair(vars, rows)
}

// standing returns the bound at which a nonbasic variable stands, or the nearest thing to it.
func (s *Solver) standing(j int) exact.Rat {
	bounds := s.bounds(j)
	if bounds.has(upper) && (s.lp.Place(j) == floating.AtUpper || !bounds.has(lower)) {
		return bounds.exact[upper]
	}
	return bounds.exact[lower] // or 0, if it has none
}

// primal returns the point of the current basis, or nil if that is singular.
func (s *Solver) primal(vars, rows []int32) []exact.Rat {
	n := len(s.columns)
	point := make([]exact.Rat, n)
	for j := range point {
		if s.lp.Place(j) != floating.Basic {
			point[j] = s.standing(j)
		}
	}
	var system []equation
	for k, j := range vars {
		if int(j) >= n {
			continue
		}
		r := &s.rows[rows[k]]
		e := equation{pivot: simplex.Var(j), value: s.standing(n + int(rows[k])).Sub(s.at(r.form, point))}
		for _, t := range r.form {
			if s.lp.Place(int(t.Var)) == floating.Basic {
				e.form = append(e.form, t)
			}
		}
		system = append(system, e)
	}
	if !solve(s.meter, system, point) {
		return nil
	}
	return point
}

// isDualFeasible reports whether no variable can leave the point of the current basis and raise the objective.
func (s *Solver) isDualFeasible(vars, rows []int32, point []exact.Rat) bool {
	n := len(s.columns)
	columns, costs := make([][]simplex.Term, n), make([]exact.Rat, n)
	for i, r := range s.rows {
		for k := 0; k < len(r.form) && s.lp.Place(n+i) != floating.Basic; k++ {
			t := r.form[k]
			columns[t.Var] = append(columns[t.Var], simplex.Term{Var: simplex.Var(i), Coef: t.Coef})
		}
	}
	for _, t := range s.objective {
		costs[t.Var] = t.Coef.Rat()
	}
	var system []equation
	for k, j := range vars {
		if int(j) < n {
			system = append(system, equation{form: columns[j], value: costs[j], pivot: simplex.Var(rows[k])})
		}
	}
	multipliers := make([]exact.Rat, len(s.rows))
	if !solve(s.meter, system, multipliers) {
		return false
	}
	if s.log != nil {
		s.multipliers = exact.Integral(append(slices.Clip(multipliers), exact.NewRat(-1)))
	}
	isBlocked := func(j int, value, gain exact.Rat) bool {
		bounds, side := s.bounds(j), upper.Times(gain.Num())
		return gain.IsZero() || bounds.has(side) && bounds.exact[side].Cmp(value) == 0
	}
	for i, y := range multipliers {
		if !isBlocked(n+i, s.standing(n+i), y) {
			return false
		}
	}
	for j := range columns {
		canMove := s.lp.Place(j) != floating.Basic && !s.columns[j].isPoint()
		if canMove && !isBlocked(j, point[j], costs[j].Sub(s.at(columns[j], multipliers))) {
			return false
		}
	}
	return true
}

// repair runs the exact simplex method from the current basis.
func (s *Solver) repair(vars, rows []int32) (point []exact.Rat, ray simplex.Ray) {
	n, lp := len(s.columns), simplex.New[struct{}](s.meter)
	if lp.KeepsFixed = s.log != nil; lp.KeepsFixed {
		defer func() {
			s.multipliers = make(exact.Vec, len(s.rows)+1)
			for _, t := range lp.Balance() {
				if int(t.Var) >= n {
					s.multipliers[int(t.Var)-n] = t.Coef
				}
			}
		}()
	}
	for range n {
		lp.NewVar()
	}
	for _, r := range s.rows {
		lp.Define(r.form)
	}
	for k, j := range vars {
		if int(j) < n {
			lp.Exchange(simplex.Var(n)+simplex.Var(rows[k]), simplex.Var(j))
		}
	}
	for j := range n + len(s.rows) {
		lp.Suggest(simplex.Var(j), &simplex.Value{Real: s.standing(j)})
	}
	for j := range n + len(s.rows) {
		b := s.bounds(j)
		for _, side := range sides {
			if b.has(side) && !lp.Assert(simplex.Var(j), side, &simplex.Value{Real: b.exact[side]}, struct{}{}) {
				return nil, nil
			}
		}
	}
	if !lp.Check() {
		return nil, nil
	}
	ray = slices.DeleteFunc(lp.Maximize(lp.Define(s.objective)), func(t simplex.Term) bool { return int(t.Var) >= n })
	point = make([]exact.Rat, n)
	for j := range point {
		point[j] = lp.Value(simplex.Var(j)).Real
	}
	return point, ray
}
