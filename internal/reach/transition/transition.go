// Package transition turns a model into a system of convex transitions, and applies those: to a state, to terms, and
// to an automaton of states. A transition joins only states that a run of the model joins.
package transition

import (
	"slices"

	"github.com/autohull/autohull/internal/geometry/cell"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
)

// A Transition is a convex case of a rule, or a run of such. It leads from a state x to an affine function of x and
// some integer inputs u, which stand for free choices and quotients, if those satisfy its guard. It is never changed.
type Transition struct {
	From, To   int // locations
	Number     int // tells it from the others of an exploration
	*cell.Cell     // the guard: its parameters are x, and its other columns u
	Update     []exact.Vec
	free       []int // in a sliced system, the next values that a set leaves free, and a run makes 0

	// It is a case of a rule, or a sequence, whose inputs are those of its members, or else a loop.
	Rule     *model.Rule
	Sequence []*Transition
	Loop     *Loop
}

// A Loop is k ≥ 1 turns of a transition, each of which adds the same to the state and to the inputs.
// Its inputs are those of the first turn, and then k.
type Loop struct {
	Body *Transition
	Step exact.Vec // for x and u, and then 0
}

// A Firing is one use of a transition in a run.
type Firing struct {
	*Transition
	X, U, Next exact.Vec
}

var one = exact.NewInt(1)

// Inputs returns the length of u.
func (t *Transition) Inputs() int { return t.Dim - t.Parameters }

// Keeps reports whether variable i of the next state is the same as of this one.
func (t *Transition) Keeps(i int) bool {
	return i < t.Parameters && i < len(t.Update) && t.Update[i].Cmp(exact.Unit(t.Dim+1, i)) == 0
}

// IsDisabled reports whether an inequality of the guard that has no input fails at a state.
func (t *Transition) IsDisabled(x exact.Vec) bool {
	return slices.ContainsFunc(t.Inequalities, func(row exact.Vec) bool {
		return row[t.Parameters:t.Dim].IsZero() && x.Dot(row).Add(row.Last()).Sign() > 0
	})
}

// Fire returns the next state, if the guard holds.
func (t *Transition) Fire(x, u exact.Vec) (next exact.Vec, isEnabled bool) {
	point := slices.Concat(x, u).With(one)
	if !t.Holds(point) {
		return nil, false
	}
	next = make(exact.Vec, len(t.Update))
	for i, row := range t.Update {
		next[i] = row.Dot(point)
	}
	return next, true
}

// Then returns the sequence of two transitions, or nil if its guard is plainly false.
func (t *Transition) Then(next *Transition) *Transition {
	guard := &cell.Cell{Dim: t.Dim + next.Inputs(), Parameters: t.Parameters}
	first := func(row exact.Vec) exact.Vec { return cell.Widen(row, next.Inputs()) }
	second := func(row exact.Vec) exact.Vec {
		sum := slices.Concat(make(exact.Vec, t.Dim), row[next.Parameters:])
		for i, a := range row[:next.Parameters] {
			if !a.IsZero() {
				sum = sum.Minus(a.Neg(), first(t.Update[i]))
			}
		}
		return sum
	}
	if !guard.Include(t.Cell, first) || !guard.Include(next.Cell, second) {
		return nil
	}
	z := &Transition{From: t.From, To: next.To, Cell: guard, Sequence: []*Transition{t, next}}
	for _, row := range next.Update {
		z.Update = append(z.Update, second(row))
	}
	return z
}

// Shift returns what a transition adds to the state, if that is always the same.
func (t *Transition) Shift() (d exact.Vec, isTranslation bool) {
	for i, row := range t.Update {
		if t.From != t.To || row.Linear().Cmp(exact.Unit(t.Dim, i)) != 0 {
			return nil, false
		}
		d = append(d, row.Last())
	}
	return d, t.From == t.To
}

// Accelerated returns the loop of a transition from a location to itself, whose turns add d to the state and
// e to the inputs. It is nil if no two such turns can follow one another.
//
// A linear row that holds at both ends of a line holds between them. So an inequality is tested at the
// last turn if it grows, and otherwise at the first, and the loop joins only states that a run joins.
func (t *Transition) Accelerated(d, e exact.Vec) *Transition {
	step, turn := slices.Concat(d, e).With(exact.Int{}), t.Clone()
	for i, row := range t.Update {
		if !turn.Require(row.Minus(one, exact.Unit(t.Dim, i).With(d[i])), cell.Equal) {
			return nil
		}
	}
	if slices.ContainsFunc(turn.Equalities, func(row exact.Vec) bool { return !row.Dot(step).IsZero() }) {
		return nil
	}
	guard := &cell.Cell{Dim: t.Dim + 1, Parameters: t.Parameters}
	k := exact.Unit(guard.Dim+1, t.Dim)
	later := k.Linear().With(one.Neg()) // k - 1
	guard.Require(later.Neg(), cell.LessEq)
	guard.Include(turn, func(row exact.Vec) exact.Vec {
		if growth := row.Dot(step); growth.Sign() > 0 {
			return cell.Widen(row, 1).Minus(growth.Neg(), later)
		}
		return cell.Widen(row, 1)
	})
	z := &Transition{From: t.From, To: t.To, Cell: guard, Loop: &Loop{t, step}}
	for i, v := range d {
		z.Update = append(z.Update, exact.Unit(len(k), i).Minus(v.Neg(), k))
	}
	return z
}
