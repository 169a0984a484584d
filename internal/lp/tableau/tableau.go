package tableau

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A tableau is a polyhedron in the dictionary form of the simplex method. Each row
// gives an affine function in terms of the parameters t of the columns:
//
//	(row[constant] + row[delta]·δ + Σ row[j]·t[j]) / den
//
// δ is a positive infinitesimal, by which a strict row is kept off its boundary.
// The polyhedron is where the slacks and the parameters are at least 0, except
// that the last columns are lines: they are free, and occur in no slack. The
// current point is t = 0.
//
// It is fraction-free. Every row stands for a function with whole coefficients,
// so the entries are minors of the original matrix and each division is exact.
type tableau struct {
	meter  *limit.Meter
	den    exact.Int
	first  int // of the columns in play
	lines  int
	prover *prover // or nil

	objective  exact.Vec
	watched    []exact.Vec // functions that are only carried along
	directions []exact.Vec // a basis of the functions that must be whole
	slacks     []exact.Vec

	// Slacks and columns have names, by which Bland's rule prevents cycling.
	slackNames, columnNames []int
	names                   int
	blamed                  []bool // by name, shared by all the copies: see blame

	// These are the memory of a copy, which is used again once it is released.
	entries exact.Vec
	rows    []exact.Vec
	spare   *[]*tableau // released copies, shared by all the copies of one tableau
}

// The entries of a row.
const (
	constant = iota
	delta
	firstColumn
)

// newTableau returns the whole space, with its coordinates watched.
func newTableau(m *limit.Meter, dim int) *tableau {
	width := firstColumn + dim
	m.Reserve(64 * uint64(width) * uint64(width))
	t := &tableau{meter: m, den: exact.NewInt(1), first: firstColumn, lines: dim, spare: new([]*tableau)}
	t.objective, t.columnNames = make(exact.Vec, width), make([]int, width)
	for i := range dim {
		t.watched = append(t.watched, exact.Unit(width, firstColumn+i))
	}
	return t
}

func (t *tableau) width() int { return len(t.objective) }

func (t *tableau) height() int { return 1 + len(t.watched) + len(t.directions) + len(t.slacks) }

// clone returns a copy, to be released when it is done with.
func (t *tableau) clone() *tableau {
	t.meter.Spend(t.copyCost())
	var z *tableau
	if last := len(*t.spare) - 1; last >= 0 {
		z, *t.spare = (*t.spare)[last], (*t.spare)[:last]
	} else {
		z = new(tableau)
	}
	own := *z
	*z = *t
	z.entries, z.rows = slices.Grow(own.entries[:0], t.height()*t.width()), slices.Grow(own.rows[:0], t.height()+2)
	keep := func(list ...exact.Vec) []exact.Vec {
		for _, row := range list {
			z.entries = append(z.entries, row...)
			z.rows = append(z.rows, z.entries[len(z.entries)-len(row):])
		}
		return z.rows[len(z.rows)-len(list):]
	}
	z.objective = keep(t.objective)[0]
	z.watched = keep(t.watched...)
	z.directions = keep(t.directions...)
	z.slacks = keep(t.slacks...) // last, as they alone grow
	z.slackNames, z.columnNames = refill(own.slackNames, t.slackNames), refill(own.columnNames, t.columnNames)
	return z
}

func refill(z, x []int) []int { return append(z[:0], x...) }

func (t *tableau) release() { *t.spare = append(*t.spare, t) }

// each calls change for every row, and keeps what it returns.
func (t *tableau) each(change func(row exact.Vec) exact.Vec) {
	t.objective = change(t.objective)
	for _, rows := range [...][]exact.Vec{t.watched, t.directions, t.slacks} {
		for i, row := range rows {
			rows[i] = change(row)
		}
	}
}

// express returns the row of a homogeneous function of the watched ones.
func (t *tableau) express(function exact.Vec) exact.Vec {
	t.meter.Spend(t.width() * exact.NewFunctional(function.Linear()).Terms())
	row := exact.Combination(t.width(), function.Linear(), t.watched)
	row[constant] = row[constant].AddMul(function.Last(), t.den)
	return row
}

// offset returns the row of sign·(row - value).
func (t *tableau) offset(row exact.Vec, value exact.Int, sign int) exact.Vec {
	z := row.Scale(exact.NewInt(sign))
	z[constant] = z[constant].Sub(value.Mul(t.den).Mul(exact.NewInt(sign)))
	return z
}

// sign returns the sign of a row at the current point.
func sign(row exact.Vec) int {
	if s := row[constant].Sign(); s != 0 {
		return s
	}
	return row[delta].Sign()
}

// pivotCost is the steps of one pivot: a quarter for each entry, and more with the square
// of its length once it is long, as the denominator shows.
func (t *tableau) pivotCost() int {
	length := t.den.BitLen()
	return t.height() * t.width() * (1 + length/32*length/8) / 4
}

// copyCost is the steps of one copy.
func (t *tableau) copyCost() int { return 20 + t.height()*t.width()/2 }

// pivot exchanges slack r with the parameter of column c.
func (t *tableau) pivot(r, c int) {
	source, den := t.slacks[r], t.den
	t.meter.Spend(t.pivotCost())
	p, flip := source[c].Abs(), source[c].Sign() < 0
	unscaled := p.Cmp(den) == 0
	t.each(func(row exact.Vec) exact.Vec {
		factor := row[c]
		if &row[0] == &source[0] || unscaled && factor.IsZero() {
			return row
		}
		if flip {
			factor = factor.Neg()
		}
		for j, entry := range row {
			if !entry.IsZero() || !source[j].IsZero() {
				row[j] = exact.CrossDiv(entry, p, factor, source[j], den)
			}
		}
		row[c] = factor
		return row
	})
	source[c] = den.Neg()
	if !flip {
		for j, entry := range source {
			source[j] = entry.Neg()
		}
	}
	t.den = p
	t.slackNames[r], t.columnNames[c] = t.columnNames[c], t.slackNames[r]
}

// require adds the constraint row ≥ 0, and keeps row. The current point may then
// be infeasible. If the row crosses a line, it takes that line's place, as the
// last column before the lines, and require reports true.
func (t *tableau) require(row exact.Vec) (replacedLine bool) {
	t.names++
	t.name(row)
	t.slacks, t.slackNames = append(t.slacks, row), append(t.slackNames, t.names)
	first := t.width() - t.lines
	c := row[first:].Leading()
	if c < 0 {
		return false
	}
	t.swap(first, first+c)
	t.pivot(len(t.slacks)-1, first)
	t.lines--
	t.dropLastSlack()
	return true
}

func (t *tableau) swap(c, d int) {
	t.each(func(row exact.Vec) exact.Vec {
		row[c], row[d] = row[d], row[c]
		return row
	})
	t.columnNames[c], t.columnNames[d] = t.columnNames[d], t.columnNames[c]
}

func (t *tableau) dropLastSlack() {
	last := len(t.slacks) - 1
	t.slacks, t.slackNames = t.slacks[:last], t.slackNames[:last]
}

// fix adds the equation row = 0, which takes a column away, and keeps row. It
// reports false if that plainly has no solution. Like require, it leaves the
// objective with no positive entry if it had none.
func (t *tableau) fix(row exact.Vec) bool {
	if sign(row) > 0 || sign(row) == 0 && t.entering(row) < 0 {
		row = row.Neg()
	}
	c := t.width() - t.lines
	if !t.require(row) {
		c = t.entering(row)
		if c < 0 {
			t.dropLastSlack()
			if t.blame(row); sign(row) != 0 {
				t.deny(row)
			}
			return sign(row) == 0
		}
		t.pivot(len(t.slacks)-1, c)
	}
	if t.prover != nil {
		t.swap(c, t.first)
		t.first++
		return true
	}
	t.each(func(row exact.Vec) exact.Vec { return slices.Delete(row, c, c+1) })
	t.columnNames = slices.Delete(t.columnNames, c, c+1)
	return true
}
