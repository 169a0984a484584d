package mip

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/floating"
	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/proof"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	lower = simplex.Lower
	upper = simplex.Upper
)

var sides = [2]simplex.Side{lower, upper}

// A span is the bounds of a column or a row. A side has none if its float is infinite.
type span struct {
	exact [2]exact.Rat
	float [2]float64
	lits  [2]proof.Lit // if there is a log
}

var everything = span{float: [2]float64{math.Inf(-1), math.Inf(1)}}

func (s *span) has(side simplex.Side) bool { return !math.IsInf(s.float[side], 0) }

func (s *span) set(side simplex.Side, value exact.Rat) {
	s.exact[side], s.float[side] = value, value.Float()
}

// excludes reports whether a value lies beyond a side.
func (s *span) excludes(side simplex.Side, value exact.Rat) bool {
	return s.has(side) && value.Cmp(s.exact[side]) == side.Sign()
}

func (s *span) contains(value exact.Rat) bool {
	return !s.excludes(lower, value) && !s.excludes(upper, value)
}

func (s *span) width() float64 { return s.float[upper] - s.float[lower] }

func (s *span) isUnit() bool {
	return s.width() == 1 && s.exact[upper].Sub(s.exact[lower]).Cmp(one.Rat()) == 0
}

func (s *span) isPoint() bool {
	return s.float[lower] == s.float[upper] && s.exact[lower].Cmp(s.exact[upper]) == 0
}

// A row bounds a form with whole coefficients.
type row struct {
	span
	form    []simplex.Term
	floats  []floating.Entry
	largest float64 // of the coefficients
	isWhole bool    // at every solution
}

// A model is a program as this package holds it. Its variables are the columns, and then one for each row.
type model struct {
	meter   *limit.Meter
	isReal  []bool
	columns []span // at the current node
	rows    []row
	given   int         // how many of the rows are the program's; the rest are cuts
	users   [][]int32   // by column: the given rows that have it
	reduced []exact.Int // by column: c - y·A of the latest ceiling, times its scale

	log   *proof.View // or nil
	total sum         // of a lemma
}

// longestNumber is the most bits of a bound that is derived. Floats are of no use with given numbers of twice as many.
const longestNumber = 60

// Suits reports whether a program has no strict row, and only numbers that floats can guess with.
func Suits(p *program.Program) bool {
	return !slices.ContainsFunc(p.Rows, func(r program.Row) bool {
		return !fits(r.Form) || slices.ContainsFunc(r.Bound[:], func(b *simplex.Value) bool {
			return b != nil && (!b.Delta.IsZero() || b.Real.Floor().BitLen() > 2*longestNumber)
		})
	})
}

// fits reports whether floats can guess with the coefficients of a form.
func fits(form []simplex.Term) bool {
	return !slices.ContainsFunc(form, func(t simplex.Term) bool { return t.Coef.BitLen() > 2*longestNumber })
}

func newModel(m *limit.Meter, p *program.Program) model {
	n := len(p.IsReal)
	z := model{meter: m, isReal: p.IsReal, columns: slices.Repeat([]span{everything}, n), users: make([][]int32, n)}
	for _, r := range p.Rows {
		bounds := everything
		for _, side := range sides {
			if r.Bound[side] != nil {
				bounds.set(side, r.Bound[side].Real)
			}
			if r.Bound[side] != nil && p.Log != nil {
				bounds.lits[side] = p.Log.Bound(r.Form, side, *r.Bound[side])
			}
		}
		if t := r.Form[0]; len(r.Form) == 1 && t.Coef.IsOne() && z.columns[t.Var] == everything {
			z.columns[t.Var] = bounds
			continue
		}
		for _, t := range r.Form {
			z.users[t.Var] = append(z.users[t.Var], int32(len(z.rows)))
		}
		z.rows = append(z.rows, z.newRow(r.Form, bounds))
	}
	if p.Log != nil {
		z.log, z.total = p.Log, newSum(n)
	}
	z.given, z.reduced = len(z.rows), make([]exact.Int, n)
	return z
}

func (z *model) newRow(form []simplex.Term, bounds span) row {
	z.meter.Spend(limit.ItemCost * len(form))
	r := row{span: bounds, form: form, floats: make([]floating.Entry, len(form)), isWhole: true}
	for k, t := range form {
		r.floats[k] = floating.Entry{At: int32(t.Var), Value: t.Coef.Float()}
		r.largest, r.isWhole = max(r.largest, math.Abs(r.floats[k].Value)), r.isWhole && !z.isReal[t.Var]
	}
	return r
}

// bounds returns those of a variable.
func (z *model) bounds(j int) *span {
	if j < len(z.columns) {
		return &z.columns[j]
	}
	return &z.rows[j-len(z.columns)].span
}

func (z *model) isInteger(j int) bool {
	if j < len(z.columns) {
		return !z.isReal[j]
	}
	return z.rows[j-len(z.columns)].isWhole
}

// admits reports whether a point satisfies the current bounds and the rows.
func (z *model) admits(point []exact.Rat) bool {
	for j, x := range point {
		if !z.columns[j].contains(x) {
			return false
		}
	}
	return !slices.ContainsFunc(z.rows, func(r row) bool { return !r.contains(z.at(r.form, point)) })
}

func (z *model) at(form []simplex.Term, point []exact.Rat) (sum exact.Rat) {
	z.meter.Spend(limit.ItemCost * len(form))
	for _, t := range form {
		if x := point[t.Var]; !x.IsZero() {
			sum = sum.Add(x.Scale(t.Coef, one))
		}
	}
	return sum
}

var one = exact.NewInt(1)
