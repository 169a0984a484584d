package members

import (
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// All returns the members of a set of integer vectors, each in a slice that is only lent.
//
// A finite set comes in lexicographic order. An infinite one comes box by box, for the
// boxes -rᵏ ≤ x < rᵏ with k = 0, 1, …, and what is new in each box in lexicographic order.
func All(m *limit.Meter, g *automaton.Graph) iter.Seq[exact.Vec] {
	return func(yield func(exact.Vec) bool) {
		l := &lister{Graph: g, meter: m, yield: yield, point: make(exact.Vec, g.Dim)}
		switch {
		case g.IsEmpty():
		case g.Dim == 0:
			yield(l.point)
		case hasFewCycles(m, g):
			l.box(mostRows(g), true)
		default:
			for rows, more := 0, true; more; rows++ {
				more = l.box(rows, rows == 0)
			}
		}
	}
}

// A lister enumerates the words of one length, one track after another.
//
// Place p of a word is the digit of track p mod Dim in row p / Dim, where row 0 has the signs.
// For each track, it knows which states at each place lie on a word that agrees with the
// earlier tracks. So every digit that it tries leads to a word.
type lister struct {
	*automaton.Graph
	meter *limit.Meter
	yield func(exact.Vec) bool
	point exact.Vec

	digits []int32  // by place, of the tracks that are fixed
	live   []layers // by track
	met    []layers // by track: those of live that the digits so far lead to
	isNew  []bool   // by track: an earlier one does not fit the box before
	rows   int
}

// layers hold a sorted set of states for each place, and for the end of the word.
type layers [][]automaton.State

// box lists the members that have so many rows: all, or those that need them all.
// It reports whether more are wanted.
func (l *lister) box(rows int, all bool) bool {
	places := (rows + 1) * l.Dim
	l.rows, l.digits = rows, make([]int32, places)
	l.live, l.met = make([]layers, l.Dim), make([]layers, l.Dim)
	l.isNew = make([]bool, l.Dim+1)
	l.meter.Reserve(48 * uint64(l.Dim) * uint64(places))
	for track := range l.Dim {
		l.live[track], l.met[track] = make(layers, places+1), make(layers, places+1)
	}
	reached := make(layers, places+1)
	reached[0] = l.Initial
	for p := range places {
		reached[p+1] = l.step(nil, reached[p], p, -1, nil)
	}
	reached[places] = slices.DeleteFunc(reached[places], func(q automaton.State) bool {
		return !slices.ContainsFunc(l.Out(q), func(e automaton.Edge) bool { return e.To >= l.Fraction })
	})
	l.isNew[0] = all
	return l.track(0, reached)
}

// follow returns the state that an edge at place p leads to, past the star after the signs.
func (l *lister) follow(e automaton.Edge, p int) automaton.State {
	if p == l.Dim-1 {
		return l.Out(e.To)[0].To
	}
	return e.To
}

// reads reports whether an edge reads a digit that place p may have, with the tracks up to fixed set.
func (l *lister) reads(e automaton.Edge, p, fixed int) bool {
	symbol := l.Symbol(e)
	return symbol != automaton.Star && (p%l.Dim > fixed || symbol == l.digits[p])
}

// step returns, in z's storage, the successors of some states at place p that are among
// the allowed ones, or all of them for nil.
func (l *lister) step(z, from []automaton.State, p, fixed int, allowed layers) []automaton.State {
	z = z[:0]
	for _, q := range from {
		l.meter.Spend(limit.LookupCost * len(l.Out(q)))
		for _, e := range l.Out(q) {
			if l.reads(e, p, fixed) && (allowed == nil || has(allowed[p+1], l.follow(e, p))) {
				z = append(z, l.follow(e, p))
			}
		}
	}
	slices.Sort(z)
	return slices.Compact(z)
}

func has(sorted []automaton.State, q automaton.State) bool {
	_, found := slices.BinarySearch(sorted, q)
	return found
}

// track lists the members that agree with the tracks before t, given the states that those reach.
func (l *lister) track(t int, reached layers) bool {
	if t == l.Dim {
		return l.yield(l.point)
	}
	live, last := l.live[t], len(reached)-1
	live[last] = reached[last]
	for p := last - 1; p >= 0; p-- {
		live[p] = live[p][:0]
		isLive := func(e automaton.Edge) bool { return l.reads(e, p, t-1) && has(live[p+1], l.follow(e, p)) }
		for _, q := range reached[p] {
			l.meter.Spend(limit.LookupCost * len(l.Out(q)))
			if slices.ContainsFunc(l.Out(q), isLive) {
				live[p] = append(live[p], q)
			}
		}
	}
	for p := range t + 1 {
		l.met[t][p] = append(l.met[t][p][:0], live[p]...)
	}
	return l.row(t, 0, exact.Int{})
}

// row tries each digit of track t in a row, after digits that are worth value.
func (l *lister) row(t, row int, value exact.Int) bool {
	if row > l.rows {
		l.point[t] = value
		return l.track(t+1, l.met[t])
	}
	p, met := row*l.Dim+t, l.met[t]
	for _, digit := range l.choices(met[p], row) {
		l.digits[p] = digit
		if row <= 1 {
			l.isNew[t+1] = l.isNew[t] || row == 1 && digit != l.digits[t]
		}
		if row == 1 && t == l.Dim-1 && !l.isNew[t+1] {
			continue
		}
		met[p+1] = l.step(met[p+1], met[p], p, t, l.live[t])
		if len(met[p+1]) == 0 {
			continue
		}
		for next := p + 1; next < min(p+l.Dim, len(l.digits)); next++ {
			met[next+1] = l.step(met[next+1], met[next], next, t, l.live[t])
		}
		worth := value.Mul(exact.NewInt(l.Base)).Add(exact.NewInt(digit))
		if row == 0 {
			worth = exact.NewInt(-min(digit, 1))
		}
		if !l.row(t, row+1, worth) {
			return false
		}
	}
	return true
}

// choices returns the digits that some states read, in the order of their worth.
func (l *lister) choices(states []automaton.State, row int) (digits []int32) {
	for _, q := range states {
		for _, e := range l.Out(q) {
			if symbol := l.Symbol(e); symbol != automaton.Star {
				digits = append(digits, symbol)
			}
		}
	}
	slices.Sort(digits)
	digits = slices.Compact(digits)
	if row == 0 {
		slices.Reverse(digits)
	}
	return digits
}
