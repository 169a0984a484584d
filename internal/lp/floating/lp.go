// Package floating solves linear programs in floating point, by the revised dual simplex method.
// Nothing that it returns is to be believed: its bases and multipliers are for exact arithmetic to check.
//
// A program has columns x, and a slack for each row: A·x - s = 0. Together they are its variables,
// the columns first, and each has bounds, which may be infinite. Rows and columns are scaled inside.
package floating

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// An Entry is one of a sparse vector.
type Entry struct {
	At    int32
	Value float64
}

// A Place says where a variable stands in a basis.
type Place uint8

// The places. A variable at a bound that is infinite stands far out, and one that is Free at 0.
const (
	AtLower Place = iota
	AtUpper
	Basic
	Free
)

// opposite returns the other bound.
func (p Place) opposite() Place { return p ^ 1 }

// An LP is a program, with the basis at which its last solving stopped.
type LP struct {
	Meter *limit.Meter

	n         int       // the number of columns
	rows      [][]Entry // scaled
	columns   [][]Entry // by variable, scaled
	vars      []variable
	costScale float64
	far       float64 // how far out an infinite bound is taken to be

	head []int32 // the basic variable at each position
	factors
	isFactored bool
	work
}

type variable struct {
	scale       float64 // its true value over the one here
	bound       [2]float64
	given, cost float64 // to be minimized; the second with the shifts of this solving
	value       float64
	reduced     float64
	weight      float64 // if basic: the squared length of its row of the inverse
	place       Place
}

// New returns the program of some rows over n columns, with no bounds and no objective.
func New(m *limit.Meter, n int, rows [][]Entry) *LP {
	lp := &LP{Meter: m, n: n, columns: make([][]Entry, n), vars: make([]variable, n), costScale: 1}
	least, largest := slices.Repeat([]float64{math.Inf(1)}, n), make([]float64, n)
	for _, row := range rows {
		low, high := math.Inf(1), 0.0
		for _, e := range row {
			low, high = min(low, math.Abs(e.Value)), max(high, math.Abs(e.Value))
		}
		for _, e := range row {
			size := math.Abs(e.Value) / math.Sqrt(low*high)
			least[e.At], largest[e.At] = min(least[e.At], size), max(largest[e.At], size)
		}
	}
	for j := range lp.vars {
		lp.vars[j] = variable{scale: 1, bound: unbounded, place: Free}
		if largest[j] > 0 {
			lp.vars[j].scale = 1 / powerOfTwo(math.Sqrt(least[j]*largest[j]))
		}
	}
	for _, row := range rows {
		lp.AddRow(row)
	}
	return lp
}

var unbounded = [2]float64{math.Inf(-1), math.Inf(1)}

// powerOfTwo returns one that is near x. To scale by it loses nothing.
func powerOfTwo(x float64) float64 {
	_, exponent := math.Frexp(x * math.Sqrt2)
	return math.Ldexp(1, exponent-1)
}

// AddRow adds a row that is not empty. Its slack is the last variable, and is basic.
func (lp *LP) AddRow(row []Entry) {
	lp.Meter.Spend(limit.ItemCost * len(row))
	largest := 0.0
	for _, e := range row {
		largest = max(largest, math.Abs(e.Value)*lp.vars[e.At].scale)
	}
	scale, scaled := powerOfTwo(largest), make([]Entry, len(row))
	for k, e := range row {
		scaled[k] = Entry{e.At, e.Value * lp.vars[e.At].scale / scale}
	}
	lp.link(scaled, variable{scale: scale, bound: unbounded, place: Basic, weight: 1})
	lp.isFactored = false
}

// link adds a row that is scaled, with its slack.
func (lp *LP) link(row []Entry, slack variable) {
	i := int32(len(lp.rows))
	for _, e := range row {
		lp.columns[e.At] = append(lp.columns[e.At], Entry{i, e.Value})
	}
	lp.rows = append(lp.rows, row)
	lp.vars, lp.columns = append(lp.vars, slack), append(lp.columns, []Entry{{i, -1}})
}

// DropRows removes the rows that a list marks, whose slacks must be basic.
func (lp *LP) DropRows(isDropped []bool) {
	rows, slacks := lp.rows, lp.vars[lp.n:]
	lp.rows, lp.isFactored = rows[:0], false
	lp.vars, lp.columns = lp.vars[:lp.n], lp.columns[:lp.n]
	for j := range lp.columns {
		lp.columns[j] = lp.columns[j][:0]
	}
	for old, row := range rows {
		if !isDropped[old] {
			lp.Meter.Spend(len(row))
			lp.link(row, slacks[old])
		}
	}
}

// SetBounds sets those of a variable.
func (lp *LP) SetBounds(j int, bound [2]float64) {
	v := &lp.vars[j]
	v.bound = [2]float64{bound[0] / v.scale, bound[1] / v.scale}
}

// The objective is perturbed by about so much of each coefficient, and of the largest.
const relativeShift, absoluteShift = 2e-8, 2e-9

// SetObjective sets the function of the columns to maximize.
//
// It perturbs each coefficient, which keeps the method from stalling among equally good bases. A column with just
// one infinite bound is pushed towards that one. The multipliers then leave it a true reduced cost of
// the sign that needs only the other, even after they are rounded.
func (lp *LP) SetObjective(objective []Entry) {
	largest := 0.0
	for j := range lp.vars {
		lp.vars[j].given = 0
	}
	for _, e := range objective {
		v := &lp.vars[e.At]
		v.given = -e.Value * v.scale
		largest = max(largest, math.Abs(v.given))
	}
	lp.costScale = 1
	if largest > 0 {
		lp.costScale = powerOfTwo(largest)
	}
	for j := range lp.vars[:lp.n] {
		v := &lp.vars[j]
		v.given /= lp.costScale
		_, jitter := math.Modf(float64(j) * math.Phi)
		shift := (1 + jitter) * (relativeShift*math.Abs(v.given) + absoluteShift)
		switch noLower, noUpper := math.IsInf(v.bound[0], 0), math.IsInf(v.bound[1], 0); {
		case noLower && noUpper:
		case largest == 0 && noLower:
			v.given = -jitter
		case largest == 0:
			v.given = jitter
		case noUpper:
			v.given -= shift
		default:
			v.given += shift
		}
	}
}

// Value returns that of a variable.
func (lp *LP) Value(j int) float64 { return lp.vars[j].value * lp.vars[j].scale }

// Place returns that of a variable.
func (lp *LP) Place(j int) Place { return lp.vars[j].place }

// Objective returns its value. Until solving ends, that only falls.
func (lp *LP) Objective() float64 { return -lp.total * lp.costScale }

// Multipliers returns the dual solution: the weight of each row in the bound on the objective.
func (lp *LP) Multipliers() []float64 {
	y := make([]float64, len(lp.rows))
	for i, v := range lp.vars[lp.n:] {
		y[i] = -v.reduced * lp.costScale / v.scale
	}
	return y
}

// Contradiction returns, after Solve has found no solution, the weight of each row in a sum that cannot hold,
// with the signs of multipliers.
func (lp *LP) Contradiction() []float64 { return lp.unscaled(lp.violation) }

// Shortfall returns, after Solve has found no solution, by how much its contradiction fails.
func (lp *LP) Shortfall() float64 { return lp.shortfall }

// Combination returns the weight of each row in the sum that has a basic variable once, and no other.
func (lp *LP) Combination(j int) []float64 {
	lp.inverseRow(slices.Index(lp.head, int32(j)))
	return lp.unscaled(lp.vars[j].scale)
}

// unscaled returns a multiple of the latest row of the inverse, as a weight for each row of the program.
func (lp *LP) unscaled(factor float64) []float64 {
	y := make([]float64, len(lp.rows))
	for i, v := range lp.vars[lp.n:] {
		y[i] = lp.rho.values[lp.position[i]] * factor / v.scale
	}
	return y
}

// A Basis is the places of all the variables, four to a byte.
type Basis []byte

// Basis returns the current one.
func (lp *LP) Basis() Basis {
	b := make(Basis, (len(lp.vars)+3)/4)
	for j := range lp.vars {
		b[j/4] |= byte(lp.vars[j].place) << (j % 4 * 2)
	}
	return b
}

// SetBasis goes back to a basis of the same rows.
func (lp *LP) SetBasis(b Basis) {
	for j := range lp.vars {
		v, place := &lp.vars[j], Place(b[j/4]>>(j%4*2)&3)
		if (place == Basic) != (v.place == Basic) {
			v.weight, lp.isFactored = 1, false
		}
		v.place = place
	}
}

// Order returns the basic variables, each with its row, in an order of elimination that makes little fill-in.
func (lp *LP) Order() (vars, rows []int32) {
	lp.factor()
	return slices.Clone(lp.head), slices.Clone(lp.rowAt)
}
