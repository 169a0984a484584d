package simplex

import (
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A row says that den·basic changes as the sum of its entries does. Its numbers are coprime, and den is positive.
type row struct {
	basic   Var
	den     exact.Int
	entries []entry
}

// An entry and an occurrence point at each other: each knows the other's index.
type (
	entry struct {
		coef exact.Int
		of   Var
		at   int32 // in the column
	}
	occurrence struct{ row, at int32 }
)

// scratch is memory that the operations on rows use again.
type scratch struct {
	position []int32 // by variable: one more than its index in the row being changed, or 0
	visited  []int32 // by row: the last round of propagation that looked at it
	round    int32

	saved       []variable
	total       Value
	implication Implication
}

func (s *Simplex[R]) link(r int32, v Var, coef exact.Int) {
	column, entries := &s.vars[v].column, &s.rows[r].entries
	*entries = append(*entries, entry{coef, v, int32(len(*column))})
	*column = append(*column, occurrence{r, int32(len(*entries) - 1)})
}

// unlink removes an entry. The last of its row, and the last of its column, take its places.
func (s *Simplex[R]) unlink(r, at int32) {
	entries := s.rows[r].entries
	e, last := entries[at], int32(len(entries)-1)
	column := s.vars[e.of].column
	moved := column[len(column)-1]
	column[e.at], s.rows[moved.row].entries[moved.at].at = moved, e.at
	s.vars[e.of].column = column[:len(column)-1]
	if at != last {
		entries[at] = entries[last]
		s.vars[entries[at].of].column[entries[at].at].at = at
	}
	s.rows[r].entries = entries[:last]
}

// attach computes the value and the row of a basic variable from its definition.
func (s *Simplex[R]) attach(v Var) {
	x := &s.vars[v]
	s.evaluate(x)
	x.isDetached, s.rows[x.row].den = false, one
	for _, t := range x.form {
		if y := &s.vars[t.Var]; y.row == nonbasic && !y.isFixed {
			s.link(x.row, t.Var, t.Coef)
		}
	}
	for _, t := range x.form {
		if source := s.vars[t.Var].row; source != nonbasic {
			s.addRow(x.row, t.Coef.Mul(s.rows[x.row].den), source)
		}
	}
}

// isIdle reports whether a basic variable is defined, and bounds nothing. Most are at any time, so their
// rows are not kept up, but made again when they get a bound.
func (s *Simplex[R]) isIdle(v Var) bool {
	return s.vars[v].form != nil && s.vars[v].bound == [2]int32{} && v != s.goal
}

// detach empties a row.
func (s *Simplex[R]) detach(r int32) {
	s.vars[s.rows[r].basic].isDetached = true
	for len(s.rows[r].entries) > 0 {
		s.unlink(r, int32(len(s.rows[r].entries)-1))
	}
}

// addRow adds factor·x to the sum of row r, where x is the basic variable of another row.
func (s *Simplex[R]) addRow(r int32, factor exact.Int, other int32) {
	target, source := &s.rows[r], &s.rows[other]
	s.Meter.Spend((len(target.entries) + 2*len(source.entries) + limit.ItemCost) * sizeCost(target.den, source.den))
	if !source.den.IsOne() {
		shared := exact.GCD(factor, source.den)
		factor = factor.Div(shared)
		target.scale(source.den.Div(shared))
	}
	for i := range target.entries {
		s.position[target.entries[i].of] = int32(i + 1)
	}
	kept := len(target.entries)
	for i := range source.entries {
		e := &source.entries[i]
		if at := s.position[e.of]; at != 0 {
			sum := &target.entries[at-1].coef
			*sum = sum.AddMul(factor, e.coef)
		} else {
			s.link(r, e.of, factor.Mul(e.coef))
		}
	}
	for i := kept - 1; i >= 0; i-- {
		s.position[target.entries[i].of] = 0
		if target.entries[i].coef.IsZero() {
			s.unlink(r, int32(i))
		}
	}
	target.reduce()
}

// sizeCost is the factor by which arithmetic is slower on rows with these denominators than on small whole ones.
func sizeCost(x, y exact.Int) int {
	length := x.BitLen() + y.BitLen()
	if length < 63 {
		return 1
	}
	return limit.RationalCost + length*length/4096
}

func (r *row) scale(factor exact.Int) {
	if factor.IsOne() {
		return
	}
	r.den = r.den.Mul(factor)
	for i := range r.entries {
		r.entries[i].coef = r.entries[i].coef.Mul(factor)
	}
}

func (r *row) reduce() {
	divisor := r.den
	for i := 0; i < len(r.entries) && !divisor.IsOne(); i++ {
		divisor = exact.GCD(r.entries[i].coef, divisor)
	}
	if divisor.IsOne() {
		return
	}
	r.den = r.den.Div(divisor)
	for i := range r.entries {
		r.entries[i].coef = r.entries[i].coef.Div(divisor)
	}
}

// pivot makes the variable of an entry basic in place of that of its row. No value changes.
func (s *Simplex[R]) pivot(r, at int32) {
	target := &s.rows[r]
	entering, coef := target.entries[at].of, target.entries[at].coef
	leaving := target.basic
	s.unlink(r, at)
	target.scale(exact.NewInt(-coef.Sign()))
	share := target.den.Neg()
	target.basic, target.den = entering, coef.Abs()
	s.vars[entering].row, s.vars[leaving].row = r, nonbasic
	s.vars[leaving].isFixed = s.isFixedForGood(leaving) && !s.canMove(leaving, Lower)
	if s.vars[leaving].isFixed {
		target.reduce()
	} else {
		s.link(r, leaving, share)
	}
	for column := &s.vars[entering].column; len(*column) > 0; {
		c := (*column)[len(*column)-1]
		if s.isIdle(s.rows[c.row].basic) {
			s.detach(c.row)
			continue
		}
		factor := s.rows[c.row].entries[c.at].coef
		s.unlink(c.row, c.at)
		s.addRow(c.row, factor, r)
	}
}

// leaveOut takes a nonbasic variable that can never change out of the rows.
func (s *Simplex[R]) leaveOut(v Var) {
	x := &s.vars[v]
	x.isFixed = true
	for len(x.column) > 0 {
		c := x.column[len(x.column)-1]
		s.unlink(c.row, c.at)
		s.rows[c.row].reduce()
		s.tightened = append(s.tightened, s.rows[c.row].basic)
	}
}
