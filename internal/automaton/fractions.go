package automaton

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/automaton/scc"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// acceptsFraction reports whether a state of the fraction part accepts some expansion of a rational vector.
//
// What is left to read of each coordinate takes finitely many values, so the runs form a finite graph. But a decimal
// of twelve places has a period of 195 million bits. So the search ends at a state that accepts whatever comes.
func (a Acceptor) acceptsFraction(q State, rest []exact.Rat) bool {
	isOutside := func(x exact.Rat) bool { return x.Sign() < 0 || x.Cmp(exact.NewRat(1)) > 0 }
	if a.Integral || slices.ContainsFunc(rest, isOutside) {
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
		if a.isSafe(at.state, at.rest) {
			return true
		}
		_, track := a.Place(at.state)
		shifted := at.rest[track].Mul(exact.NewRat(a.Base))
		for _, e := range a.Out(at.state) {
			left := shifted.Sub(exact.NewRat(a.Symbol(e)))
			a.meter.Spend(limit.RationalCost)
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
				a.meter.Spend(limit.AtomCost + len(key))
				index[string(key)], nodes = int32(len(nodes)), append(nodes, node{state: e.To, rest: next})
			}
			nodes[i].next = append(nodes[i].next, index[string(key)])
		}
		nodes[i].rest = nil
	}
	accepts := false
	isAccepting := func(v int32) bool { return a.Accepting[nodes[v].state] }
	scc.Components(len(nodes), func(v int32, i int) (int32, bool) {
		if i == len(nodes[v].next) {
			return 0, false
		}
		return nodes[v].next[i], true
	}, func(members []int32, cyclic bool) {
		accepts = accepts || cyclic && slices.ContainsFunc(members, isAccepting)
	})
	return accepts
}

func (a Acceptor) isSafe(q State, rest []exact.Rat) bool {
	isZero := make([]byte, len(rest))
	for i, x := range rest {
		if x.IsZero() {
			isZero[i] = 1
		}
	}
	safe := a.safe[string(isZero)]
	if safe == nil {
		safe = a.winning(isZero)
		a.safe[string(isZero)] = safe
	}
	return safe[q]
}

// winning solves Büchi's game, in which an opponent chooses the digits and the automaton its edges. It keeps
// the states from which a visit to an accepting state that is kept can be forced, until none goes.
func (a Acceptor) winning(isZero []byte) []bool {
	isCovered := make([]bool, a.Base)
	forces := func(q State, into []bool) bool {
		a.meter.Spend(a.Base + len(a.Out(q)))
		clear(isCovered)
		for _, e := range a.Out(q) {
			isCovered[a.Symbol(e)] = isCovered[a.Symbol(e)] || into[e.To]
		}
		_, track := a.Place(q)
		return isCovered[0] && (isZero[track] == 1 || !slices.Contains(isCovered, false))
	}
	kept := slices.Repeat([]bool{true}, a.Len())
	for {
		next := make([]bool, a.Len())
		for hasGrown := true; hasGrown; {
			hasGrown = false
			for q := State(a.Len() - 1); q >= a.Fraction; q-- {
				if !next[q] && kept[q] && (a.Accepting[q] && forces(q, kept) || forces(q, next)) {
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
