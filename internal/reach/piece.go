package reach

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
)

// A piece is a convex part of a rule, or a run of such. It leads from a state x to an affine function
// of x and some integer inputs u, which stand for free choices and quotients, if those satisfy its guard.
// All its rows are homogeneous in x and u. It is never changed.
type piece struct {
	from, to int // locations
	sources  int // the length of x
	inputs   int // the length of u
	guard
	update []exact.Vec
	isFree []bool // in a sliced system, by variable of the next state: a set leaves it free, and a run makes it 0

	// It is part of a rule, or a sequence, whose inputs are those of its parts, or else a loop.
	rule  *model.Rule
	parts []*piece
	loop  *loop
}

// A loop is k ≥ 1 turns of a piece, each of which adds the same to the state and to the inputs.
// Its inputs are those of the first turn, and then k.
type loop struct {
	body *piece
	step exact.Vec // for x and u, and then 0
}

// A guard is a conjunction of rows on integers.
type guard struct{ equalities, inequalities []exact.Vec }

func (p *piece) width() int { return p.sources + p.inputs + 1 }

// require adds a row, tightened. It reports false if the guard is then plainly false.
func (g *guard) require(row exact.Vec, isEquality bool) bool {
	divisor := row.Linear().GCD()
	switch {
	case divisor.IsZero():
		return row.Last().IsZero() || !isEquality && row.Last().Sign() < 0
	case isEquality && !row.Last().Mod(divisor).IsZero():
		return false
	}
	row = slices.Clone(row)
	for i, v := range row {
		row[i] = v.Neg().Div(divisor).Neg()
	}
	list := &g.inequalities
	if isEquality {
		list, row = &g.equalities, row.Scale(exact.NewInt(row[row.Leading()].Sign()))
	}
	switch i := slices.IndexFunc(*list, func(other exact.Vec) bool { return other.Linear().Cmp(row.Linear()) == 0 }); {
	case i < 0:
		*list = append(*list, row)
	case isEquality:
		return (*list)[i].Last().Cmp(row.Last()) == 0
	case (*list)[i].Last().Cmp(row.Last()) < 0:
		(*list)[i] = row
	}
	return true
}

// include adds the rows of another guard, each changed. It reports false as require does.
func (g *guard) include(other guard, change func(exact.Vec) exact.Vec) bool {
	for i, row := range slices.Concat(other.equalities, other.inequalities) {
		if !g.require(change(row), i < len(other.equalities)) {
			return false
		}
	}
	return true
}

func (g *guard) holds(point exact.Vec) bool {
	return !slices.ContainsFunc(g.equalities, func(row exact.Vec) bool { return !row.Dot(point).IsZero() }) &&
		!slices.ContainsFunc(g.inequalities, func(row exact.Vec) bool { return row.Dot(point).Sign() > 0 })
}

// on returns the guard as a formula on terms.
func (g *guard) on(b *formula.Builder, terms []formula.Term) *formula.Formula {
	var atoms []*formula.Formula
	for _, row := range g.equalities {
		atoms = append(atoms, b.Sign(formula.Row(row, terms), formula.Equal))
	}
	for _, row := range g.inequalities {
		atoms = append(atoms, b.Sign(formula.Row(row, terms), formula.LessEq))
	}
	return b.And(atoms...)
}

// after returns the next state, given terms for the state and the inputs.
func (p *piece) after(terms []formula.Term) []formula.Term {
	next := make([]formula.Term, len(p.update))
	for i, row := range p.update {
		next[i] = formula.Row(row, terms)
	}
	return next
}

var one = exact.NewInt(1)

// fire returns the next state, if the guard holds.
func (p *piece) fire(x, u exact.Vec) (next exact.Vec, isEnabled bool) {
	point := slices.Concat(x, u).With(one)
	if !p.holds(point) {
		return nil, false
	}
	next = make(exact.Vec, len(p.update))
	for i, row := range p.update {
		next[i] = row.Dot(point)
	}
	return next, true
}

// widened returns a row with so many zeros before its constant.
func widened(row exact.Vec, zeros int) exact.Vec {
	return slices.Concat(row.Linear(), make(exact.Vec, zeros)).With(row.Last())
}

// then returns the sequence of two pieces, or nil if its guard is plainly false.
func (p *piece) then(q *piece) *piece {
	z := &piece{from: p.from, to: q.to, sources: p.sources, inputs: p.inputs + q.inputs, parts: []*piece{p, q}}
	first := func(row exact.Vec) exact.Vec { return widened(row, q.inputs) }
	second := func(row exact.Vec) exact.Vec {
		sum := slices.Concat(make(exact.Vec, p.width()-1), row[q.sources:])
		for i, a := range row[:q.sources] {
			if !a.IsZero() {
				sum = sum.Minus(a.Neg(), first(p.update[i]))
			}
		}
		return sum
	}
	if !z.include(p.guard, first) || !z.include(q.guard, second) {
		return nil
	}
	for _, row := range q.update {
		z.update = append(z.update, second(row))
	}
	return z
}

// shift returns what a piece adds to the state, if that is always the same.
func (p *piece) shift() (d exact.Vec, isTranslation bool) {
	for i, row := range p.update {
		if p.from != p.to || row.Linear().Cmp(exact.Unit(p.width()-1, i)) != 0 {
			return nil, false
		}
		d = append(d, row.Last())
	}
	return d, p.from == p.to
}

// repeated returns the loop of a piece from a location to itself, whose turns add d to the state and
// e to the inputs. It is nil if no two such turns can follow one another.
//
// A linear row that holds at both ends of a line holds between them. So an inequality is tested at the
// last turn if it grows, and otherwise at the first, and the loop joins only states that a run joins.
func (p *piece) repeated(d, e exact.Vec) *piece {
	step, turn := slices.Concat(d, e).With(exact.Int{}), guard{slices.Clone(p.equalities), p.inequalities}
	for i, row := range p.update {
		if !turn.require(row.Minus(one, exact.Unit(len(row), i)).Minus(d[i], exact.Unit(len(row), len(row)-1)), true) {
			return nil
		}
	}
	if slices.ContainsFunc(turn.equalities, func(row exact.Vec) bool { return !row.Dot(step).IsZero() }) {
		return nil
	}
	z := &piece{from: p.from, to: p.to, sources: p.sources, inputs: p.inputs + 1, loop: &loop{p, step}}
	k := exact.Unit(z.width(), z.width()-2)
	later := k.Minus(one, exact.Unit(z.width(), z.width()-1)) // k - 1
	z.require(later.Neg(), false)
	z.include(turn, func(row exact.Vec) exact.Vec {
		if growth := row.Dot(step); growth.Sign() > 0 {
			return widened(row, 1).Minus(growth.Neg(), later)
		}
		return widened(row, 1)
	})
	for i, v := range d {
		z.update = append(z.update, exact.Unit(z.width(), i).Minus(v.Neg(), k))
	}
	return z
}
