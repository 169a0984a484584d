package automaton

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// fractions decides whether a state of the fraction part accepts some expansion of a rational vector.
// The graph is Integral, or else serial and without Muller sets.
//
// What is left to read of each coordinate takes finitely many values, so the runs form a finite graph. But a
// decimal of twelve places has a period of 195 million bits. So the search ends at a state that accepts whatever comes.
type fractions struct {
	*Graph
	meter *limit.Meter
	safe  map[string][]bool // for each set of tracks with only zeros to come: the states that accept all digits on the others
}

func newFractions(m *limit.Meter, g *Graph) *fractions { return &fractions{g, m, map[string][]bool{}} }

func (f *fractions) accept(q State, rest []exact.Rat) bool {
	isOutside := func(x exact.Rat) bool { return x.Sign() < 0 || x.Cmp(exact.NewRat(1)) > 0 }
	if f.Integral || slices.ContainsFunc(rest, isOutside) {
		return !slices.ContainsFunc(rest, func(x exact.Rat) bool { return !x.IsZero() })
	}
	type node struct {
		state State
		rest  []exact.Rat // until it is expanded
		next  []int32
	}
	nodes, index := []node{{state: q, rest: rest}}, map[string]int32{}
	for i := 0; i < len(nodes); i++ {
		at := nodes[i]
		if f.isSafe(at.state, at.rest) {
			return true
		}
		_, track := f.Place(at.state)
		shifted := at.rest[track].Mul(exact.NewRat(f.Base))
		for _, e := range f.Out(at.state) {
			left := shifted.Sub(exact.NewRat(f.Symbol(e)))
			f.meter.Spend(limit.RationalCost)
			if isOutside(left) {
				continue
			}
			next := slices.Clone(at.rest)
			next[track] = left
			key := binary.AppendUvarint(nil, uint64(e.To))
			for _, x := range next {
				key = x.AppendKey(key)
			}
			if _, isKnown := index[string(key)]; !isKnown {
				f.meter.Spend(limit.AtomCost + len(key))
				index[string(key)], nodes = int32(len(nodes)), append(nodes, node{state: e.To, rest: next})
			}
			nodes[i].next = append(nodes[i].next, index[string(key)])
		}
		nodes[i].rest = nil
	}
	accepts := false
	scc.Components(len(nodes), func(v int32, i int) (int32, bool) {
		if i == len(nodes[v].next) {
			return 0, false
		}
		return nodes[v].next[i], true
	}, func(members []int32, cyclic bool) {
		accepts = accepts || cyclic && slices.ContainsFunc(members, func(v int32) bool { return f.Accepting[nodes[v].state] })
	})
	return accepts
}

func (f *fractions) isSafe(q State, rest []exact.Rat) bool {
	isZero := make([]byte, len(rest))
	for i, x := range rest {
		if x.IsZero() {
			isZero[i] = 1
		}
	}
	safe := f.safe[string(isZero)]
	if safe == nil {
		safe = f.winning(isZero)
		f.safe[string(isZero)] = safe
	}
	return safe[q]
}

// winning solves Büchi's game, in which an opponent chooses the digits and the automaton its edges. It keeps
// the states from which a visit to an accepting state that is kept can be forced, until none goes.
func (f *fractions) winning(isZero []byte) []bool {
	isCovered := make([]bool, f.Base)
	forces := func(q State, into []bool) bool {
		f.meter.Spend(f.Base + len(f.Out(q)))
		clear(isCovered)
		for _, e := range f.Out(q) {
			isCovered[f.Symbol(e)] = isCovered[f.Symbol(e)] || into[e.To]
		}
		_, track := f.Place(q)
		return isCovered[0] && (isZero[track] == 1 || !slices.Contains(isCovered, false))
	}
	kept := slices.Repeat([]bool{true}, f.Len())
	for {
		next := make([]bool, f.Len())
		for hasGrown := true; hasGrown; {
			hasGrown = false
			for q := State(f.Len() - 1); q >= f.Fraction; q-- {
				if !next[q] && kept[q] && (f.Accepting[q] && forces(q, kept) || forces(q, next)) {
					next[q], hasGrown = true, true
				}
			}
		}
		if slices.Equal(next, kept) {
			return kept
		}
		kept = next
	}
}
