// Package simplex is a sparse exact simplex method that backtracks, after Dutertre and de Moura (2006).
//
// A variable is free, or is defined as a linear form of others. All constraints are bounds on variables,
// each with a reason. The tableau gives the basic variables in terms of the rest, and the current
// values always satisfy the definitions. Those of the nonbasic variables satisfy their bounds too.
// Taking bounds back keeps all that true, so it costs no arithmetic.
//
// Rows have no constants: they say how values change together. So a variable that is fixed for good
// can be left out of them.
package simplex

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Var is a variable. They are numbered from 0.
type Var int32

// A Term is a whole multiple of a variable.
type Term struct {
	Var  Var
	Coef exact.Int
}

// Content returns the greatest common divisor of the coefficients of a form.
func Content(form []Term) (divisor exact.Int) {
	for k := 0; k < len(form) && !divisor.IsOne(); k++ {
		divisor = exact.GCD(form[k].Coef, divisor)
	}
	return divisor
}

// A Simplex holds variables and bounds, whose reasons are of type R.
type Simplex[R any] struct {
	Meter *limit.Meter
	// KeepsFixed, if it is set from the start, leaves no variable out of the rows, so that each is an identity.
	KeepsFixed bool

	vars []variable
	rows []row

	bounds []bound[R] // in the order of their assertion; the first stands for none
	levels []int32    // how many there were when each level began

	goal      Var   // what is being maximized
	suspects  queue // the basic variables that may be outside their bounds
	tightened []Var // since the last propagation
	reasons   []R   // the latest explanation
	blocked   blockage
	scratch
}

type variable struct {
	value      Value
	bound      [2]int32     // by side
	row        int32        // if it is basic
	column     []occurrence // if it is not
	form       []Term       // if it is defined
	isFixed    bool         // for good, and left out of the rows
	isDetached bool         // it is basic and has no bound, and neither its row nor its value is kept
}

const (
	noBound  = 0
	nonbasic = -1
)

type bound[R any] struct {
	value    Value
	reason   R
	of       Var
	side     Side
	replaces int32
}

// New returns a simplex with no variables.
func New[R any](m *limit.Meter) *Simplex[R] {
	return &Simplex[R]{Meter: m, bounds: make([]bound[R], 1)}
}

// NewVar returns a new free variable, whose value is 0.
func (s *Simplex[R]) NewVar() Var {
	s.vars, s.position = append(s.vars, variable{row: nonbasic}), append(s.position, 0)
	s.suspects.grow()
	return Var(len(s.vars) - 1)
}

// Define returns a new variable that equals a form of free ones, which it keeps.
func (s *Simplex[R]) Define(form []Term) Var {
	v := s.NewVar()
	s.rows, s.visited = append(s.rows, row{basic: v}), append(s.visited, 0)
	s.vars[v].row, s.vars[v].form = int32(len(s.rows)-1), form
	s.attach(v)
	return v
}

// Exchange makes a nonbasic variable basic in place of a defined one, if that row has it. No bound may be set yet.
func (s *Simplex[R]) Exchange(leaving, entering Var) {
	x := &s.vars[leaving]
	if x.isDetached {
		s.attach(leaving)
	}
	if at := slices.IndexFunc(s.rows[x.row].entries, func(e entry) bool { return e.of == entering }); at >= 0 {
		s.pivot(x.row, int32(at))
	}
}

// Suggest gives a variable a value, if it is nonbasic. There must be no bounds yet.
func (s *Simplex[R]) Suggest(v Var, value *Value) {
	if s.vars[v].row == nonbasic {
		s.moveTo(v, value)
	}
}

// Drop forgets a defined variable that has no bound and is in no definition.
func (s *Simplex[R]) Drop(v Var) {
	if x := &s.vars[v]; x.row == nonbasic && len(x.column) > 0 {
		leaving := s.rows[x.column[0].row].basic
		s.pivot(x.column[0].row, x.column[0].at)
		if side, isOutside := s.violated(leaving); isOutside {
			s.moveTo(leaving, s.Bound(leaving, side))
		}
	}
	if r := s.vars[v].row; r != nonbasic {
		s.detach(r)
		s.rows[r].entries = nil
	}
}

// Value returns the current value of v, to be read before the next change.
func (s *Simplex[R]) Value(v Var) *Value {
	x := &s.vars[v]
	if x.isDetached {
		s.evaluate(x)
	}
	return &x.value
}

func (s *Simplex[R]) evaluate(x *variable) {
	s.Meter.Spend(limit.ItemCost * len(x.form))
	x.value = Value{}
	for _, t := range x.form {
		x.value.add(&s.vars[t.Var].value, t.Coef, one)
	}
}

// Bound returns a bound of v, or nil if it has none on that side.
func (s *Simplex[R]) Bound(v Var, side Side) *Value {
	if b := s.vars[v].bound[side]; b != noBound {
		return &s.bounds[b].value
	}
	return nil
}

// Reason returns that of a bound which v has.
func (s *Simplex[R]) Reason(v Var, side Side) R { return s.bounds[s.vars[v].bound[side]].reason }

// IsPinned reports whether the bounds of v leave it one value.
func (s *Simplex[R]) IsPinned(v Var) bool {
	low, high := s.Bound(v, Lower), s.Bound(v, Upper)
	return low != nil && high != nil && low.Cmp(high) == 0
}

// Push starts a level of bounds. Those below the first level stay for good.
func (s *Simplex[R]) Push() { s.levels = append(s.levels, int32(len(s.bounds))) }

// Pop takes back the bounds above a level.
func (s *Simplex[R]) Pop(level int) {
	s.lift(level)
	s.bounds, s.levels = s.bounds[:s.levels[level]], s.levels[:level]
	s.tightened = s.tightened[:0]
}

// lift gives each variable the bounds that it had at a level.
func (s *Simplex[R]) lift(level int) {
	for i := int32(len(s.bounds) - 1); i >= s.levels[level]; i-- {
		b := &s.bounds[i]
		s.vars[b.of].bound[b.side] = b.replaces
	}
}

// Assert bounds v on one side. It reports false if the other bound contradicts that: see [Simplex.Conflict].
func (s *Simplex[R]) Assert(v Var, side Side, value *Value, reason R) bool {
	s.Meter.Spend(limit.ItemCost)
	if old := s.Bound(v, side); old != nil && value.Cmp(old) != -side.Sign() {
		return true
	}
	if other := s.Bound(v, side.Opposite()); other != nil && value.Cmp(other) == -side.Sign() {
		s.reasons, s.blocked = append(s.reasons[:0], reason, s.Reason(v, side.Opposite())), blockage{row: nonbasic}
		return false
	}
	x := &s.vars[v]
	if x.isDetached {
		s.attach(v)
	}
	s.bounds = append(s.bounds, bound[R]{*value, reason, v, side, x.bound[side]})
	x.bound[side], s.tightened = int32(len(s.bounds)-1), append(s.tightened, v)
	switch {
	case x.row != nonbasic:
		s.suspects.add(v)
	case x.value.Cmp(value) == side.Sign():
		s.moveTo(v, value)
	}
	if x.row == nonbasic && s.isFixedForGood(v) {
		s.leaveOut(v)
	}
	return true
}

// Conflict returns the reasons of bounds that cannot hold together, once Assert or Check has reported false.
// They are the bounds of one row, which sum to a contradiction as in Farkas's lemma.
func (s *Simplex[R]) Conflict() []R { return s.reasons }

func (s *Simplex[R]) isFixedForGood(v Var) bool {
	b := s.vars[v].bound
	return !s.KeepsFixed && (len(s.levels) == 0 || max(b[Lower], b[Upper]) < s.levels[0]) && s.IsPinned(v)
}

// violated returns the side on which the value of v is beyond a bound.
func (s *Simplex[R]) violated(v Var) (_ Side, isOutside bool) {
	x := &s.vars[v]
	if b := x.bound[Lower]; b != noBound && x.value.Cmp(&s.bounds[b].value) < 0 {
		return Lower, true
	}
	b := x.bound[Upper]
	return Upper, b != noBound && x.value.Cmp(&s.bounds[b].value) > 0
}

// canMove reports whether v is short of its bound on one side.
func (s *Simplex[R]) canMove(v Var, side Side) bool {
	x := &s.vars[v]
	return x.bound[side] == noBound || x.value.Cmp(&s.bounds[x.bound[side]].value) != 0
}

// moveTo gives a nonbasic variable a value, and the basic ones theirs.
func (s *Simplex[R]) moveTo(v Var, value *Value) {
	step := value.minus(&s.vars[v].value)
	s.move(v, &step)
}

func (s *Simplex[R]) move(v Var, step *Value) {
	if step.isZero() {
		return
	}
	x := &s.vars[v]
	s.Meter.Spend(limit.ItemCost * (1 + len(x.column)))
	x.value.add(step, one, one)
	for _, c := range x.column {
		r := &s.rows[c.row]
		basic := &s.vars[r.basic]
		basic.value.add(step, r.entries[c.at].coef, r.den)
		if basic.bound != [2]int32{} {
			s.suspects.add(r.basic)
		}
	}
}

var one = exact.NewInt(1)
