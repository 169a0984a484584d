package check

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// holds checks a constraint c·x ≤ b, given a bound B at each state, by one
// inequality for each edge between live states. With w the most that the digits of
// an edge from q to q′ are worth under c:
//
//	B(q) ≥ 0                 at an initial state,
//	B(q′) ≥ r·B(q) + w       before the fraction, without r inside a row or on a star,
//	B(q) + B(q′)/r ≤ b       on the star that starts the fraction,
//	B(q) ≥ w + B(q′)/r       in the fraction, without r unless the edge ends a row.
//
// By induction B bounds c·x over the prefixes that reach a state, and as the last
// map contracts, over the fractions that leave one.
func (k *checker) holds(constraint vector, text string) error {
	var bounds []*big.Rat
	for field := range strings.FieldsSeq(text) {
		k.meter.Spend(limit.RationalCost)
		bound, ok := number(field)
		if !ok {
			return fmt.Errorf("the bound %.40q is %s", field, notANumber)
		}
		bounds = append(bounds, bound)
	}
	if len(bounds) != k.Len() {
		return fmt.Errorf("it has bounds for %d states, and the automaton has %d", len(bounds), k.Len())
	}
	for _, q := range k.Initial {
		if k.live[q] && bounds[q].Sign() < 0 {
			return fmt.Errorf("the bound at the initial state %d is negative", q)
		}
	}
	weights, r := k.weights(constraint), big.NewRat(int64(k.Base), 1)
	most := new(big.Rat).SetInt(new(big.Int).Neg(constraint[k.Dim]))
	var z big.Rat
	for q := range automaton.State(k.Len()) {
		for _, e := range k.Out(q) {
			k.meter.Spend(limit.RationalCost)
			l, w := k.Letters[e.Letter], weights[e.Letter]
			ok := false
			switch from, to := bounds[q], bounds[e.To]; {
			case !k.live[e.To]:
				continue
			case l.Part == automaton.FractionPart:
				z.Set(to)
				if l.Track+len(l.Digits) == k.Dim {
					z.Quo(to, r)
				}
				ok = from.Cmp(z.Add(&z, w)) >= 0
			case l.Part == automaton.IntegerPart && len(l.Digits) == 0:
				ok = z.Add(from, z.Quo(to, r)).Cmp(most) <= 0
			case from.IsInt() && to.IsInt():
				n := z.Set(from).Num()
				if l.Track == 0 && len(l.Digits) > 0 {
					n.Mul(n, r.Num())
				}
				ok = to.Num().Cmp(n.Add(n, w.Num())) >= 0
			}
			if !ok {
				return fmt.Errorf("the bounds fail on an edge from state %d to state %d", q, e.To)
			}
		}
	}
	return nil
}

// weights returns the most that each letter is worth under a constraint.
func (k *checker) weights(constraint vector) []*big.Rat {
	weights := make([]*big.Rat, len(k.Letters))
	for id, l := range k.Letters {
		sum := new(big.Int)
		for i, span := range l.Digits {
			c := constraint[k.Column(l.Track+i)]
			low, high := new(big.Int).Mul(c, worth(l.Part, span.Low)), new(big.Int).Mul(c, worth(l.Part, span.High))
			if low.Cmp(high) > 0 {
				high = low
			}
			sum.Add(sum, high)
		}
		weights[id] = new(big.Rat).SetInt(sum)
	}
	return weights
}

func worth(part automaton.Part, digit int32) *big.Int {
	if part == automaton.SignPart && digit != 0 {
		digit = -1
	}
	return big.NewInt(int64(digit))
}
