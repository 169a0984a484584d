package tableau

import (
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Relaxation is a linear program with no integers, to which rows can be added
// between questions. Each question starts from the answer to the last.
type Relaxation struct {
	t *tableau // nil once there is no solution
}

// NewRelaxation returns the solutions of some homogeneous rows.
func NewRelaxation(m *limit.Meter, dim int, equalities, inequalities []exact.Vec) *Relaxation {
	t := newTableau(m, dim)
	for _, row := range equalities {
		if !t.fix(t.express(row)) {
			return &Relaxation{}
		}
	}
	r := &Relaxation{t}
	r.Require(inequalities...)
	return r
}

// IsEmpty reports whether there is no solution.
func (r *Relaxation) IsEmpty() bool { return r.t == nil }

// Require adds inequalities to a program that is not empty.
func (r *Relaxation) Require(rows ...exact.Vec) {
	t := r.t
	clear(t.objective)
	for _, row := range rows {
		t.require(t.express(row.Neg()))
	}
	if !t.restore(always) {
		r.t = nil
	}
}

// Furthest returns a ray along which c·x grows, or else a point where it is greatest.
// The program must not be empty.
func (r *Relaxation) Furthest(c exact.Vec) exact.Vec {
	if ray := r.t.optimize(c); ray != nil {
		return ray.Primitive()
	}
	return r.t.column(constant).With(r.t.den).Primitive()
}

// optimize moves to where a linear function of the watched rows is greatest, and makes
// it the objective. If there is no such point it returns a ray along which it grows.
func (t *tableau) optimize(function exact.Vec) (ray exact.Vec) {
	t.objective = t.express(function.With(exact.Int{}))
	c := t.maximize(t.objective)
	if c < 0 {
		return nil
	}
	return t.column(c).Scale(exact.NewInt(t.objective[c].Sign())).With(exact.Int{})
}
