package dfa

import (
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// fingerprintFrom is the size from which a table tries fingerprints before Hopcroft's
// algorithm, which is then held up by its scattered writes.
const fingerprintFrom = 1 << 12

// classesByFingerprint returns what classes does, or nil if words of a few dozen rows
// do not tell the states apart.
//
// A state's fingerprint is a hash of the marks that it sees on the words up to some
// length, so equivalent states have the same. If states with the same fingerprint turn
// out to agree on their marks and on the classes of their successors, they are
// equivalent, and no hash has decided anything.
func (t *table) classesByFingerprint(m *limit.Meter, marks []State, outcomes []outcome) []State {
	prints := make([]uint64, t.len())
	byLevel := make([][]State, slices.Max(t.level)+1)
	for q, o := range outcomes {
		prints[q] = uint64(o)
		if o == mixed {
			prints[q] = (uint64(t.level[q])<<32 + uint64(marks[q]) + 7) * goldenRatio
			byLevel[t.level[q]] = append(byLevel[t.level[q]], State(q))
		}
	}
	// Going down the levels, each round sees a whole row further.
	for _, rounds := range []int{10, 6, 16} {
		for range rounds {
			m.Spend(limit.ScanCost(len(t.next)))
			for _, states := range slices.Backward(byLevel) {
				if len(states) > 0 && len(byLevel) <= 2 {
					t.rehashLevel(states, prints, slices.Clone(prints)) // they lead to their own level
				} else {
					t.rehashLevel(states, prints, prints)
				}
			}
		}
		m.Spend(limit.LookupCost * len(t.next))
		if class := groupBy(prints, outcomes); t.isStable(class, marks) {
			return class
		}
	}
	return nil
}

func (t *table) rehashLevel(states []State, prints, before []uint64) {
	for _, q := range states {
		h := prints[q]
		for _, to := range t.next[int(q)*t.base:][:t.base] {
			hi, lo := bits.Mul64(bits.RotateLeft64(h, 23)^before[to], 0xa0761d6478bd642f)
			h = hi ^ lo + 1
		}
		prints[q] = h
	}
}

// groupBy returns for each state its sink, or else the first state with its fingerprint.
func groupBy(prints []uint64, outcomes []outcome) []State {
	class, slots := make([]State, len(prints)), make([]State, 1<<bits.Len(uint(len(prints))))
	for q, h := range prints {
		class[q] = outcomes[q].sink()
		if outcomes[q] != mixed {
			continue
		}
		i := int(h) & (len(slots) - 1)
		for slots[i] != reject && prints[slots[i]] != h {
			i = (i + 1) & (len(slots) - 1)
		}
		if slots[i] == reject {
			slots[i] = State(q)
		}
		class[q] = slots[i]
	}
	return class
}

func (t *table) isStable(class, marks []State) bool {
	for q, p := range class {
		if p < sinks || int(p) == q {
			continue
		}
		if t.level[q] != t.level[p] || marks[q] != marks[p] ||
			!slices.EqualFunc(t.row(State(q)), t.row(p), func(x, y State) bool { return class[x] == class[y] }) {
			return false
		}
	}
	return true
}
