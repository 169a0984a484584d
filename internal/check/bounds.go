package check

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// holds checks a constraint c·x ≤ b, given a bound B at each state, by one inequality for each edge. With w the most
// that the digits of an edge from q to q′ are worth under c:
//
//	B(q) ≥ 0                 at an initial state,
//	B(q′) ≥ r·B(q) + w       before the fraction, without r inside a row or on a star,
//	B(q) + B(q′)/r ≤ b       on the star that starts the fraction,
//	B(q) ≥ w + B(q′)/r       in the fraction, without r unless the edge ends a row.
//
// By induction B bounds c·x over the prefixes that reach a state, and as the last
// map contracts, over the fractions that leave one.
func (k *checker) holds(m *limit.Meter, constraint []*big.Int, text string) error {
	rules := lists.Map(k.Letters, func(l automaton.Letter) rule { return k.rule(constraint, l) })
	if k.holdsInWords(m, rules, text) {
		return nil
	}
	var bounds []*big.Rat
	for field := range strings.FieldsSeq(text) {
		bound, ok := clausal.Number(m, field)
		if !ok {
			return fmt.Errorf("the bound %.40q is %s", field, clausal.NotANumber)
		}
		bounds = append(bounds, bound.Big())
	}
	if len(bounds) != k.Len() {
		return fmt.Errorf("it has bounds for %d states, and the automaton has %d", len(bounds), k.Len())
	}
	for _, q := range k.Initial {
		if bounds[q].Sign() < 0 {
			return fmt.Errorf("the bound at the initial state %d is negative", q)
		}
	}
	var sum, term, left big.Int
	for q := range automaton.State(k.Len()) {
		for _, e := range k.Out(q) {
			m.Spend(limit.RationalCost)
			r, from, to := rules[e.Letter], bounds[q], bounds[e.To]
			sum.Mul(sum.Mul(r.constant, from.Denom()), to.Denom())
			sum.Add(&sum, term.Mul(left.Mul(left.SetInt64(r.from), from.Num()), to.Denom()))
			sum.Add(&sum, term.Mul(left.Mul(left.SetInt64(r.to), to.Num()), from.Denom()))
			if sum.Sign() > 0 {
				return fmt.Errorf("the bounds fail on an edge from state %d to state %d", q, e.To)
			}
		}
	}
	return nil
}

// A rule is the inequality of a letter, as from·B(q) + to·B(q′) + constant ≤ 0.
type rule struct {
	from, to int64
	constant *big.Int
}

func (k *checker) rule(constraint []*big.Int, l automaton.Letter) rule {
	w, r := new(big.Int), int64(k.Base)
	for i, span := range l.Digits {
		c := constraint[k.Column(l.Track+i)]
		low, high := new(big.Int).Mul(c, worth(l.Part, span.Low)), new(big.Int).Mul(c, worth(l.Part, span.High))
		if low.Cmp(high) > 0 {
			high = low
		}
		w.Add(w, high)
	}
	switch {
	case l.Part == automaton.FractionPart && l.Track+len(l.Digits) == k.Dim:
		return rule{-r, 1, w.Mul(w, big.NewInt(r))}
	case l.Part == automaton.FractionPart:
		return rule{-1, 1, w}
	case l.Part == automaton.IntegerPart && len(l.Digits) == 0:
		return rule{r, 1, w.Mul(constraint[k.Dim], big.NewInt(r))}
	case l.Track == 0 && len(l.Digits) > 0:
		return rule{r, -1, w}
	}
	return rule{1, -1, w}
}

// holdsInWords reports whether the bounds are integers so short that no rule can overflow, and hold.
func (k *checker) holdsInWords(m *limit.Meter, rules []rule, text string) bool {
	const longest = 61 // bits, of each of the three terms
	words := make([][3]int64, len(rules))
	for i, r := range rules {
		if words[i] = [3]int64{r.from, r.to, r.constant.Int64()}; r.constant.BitLen() > longest {
			return false
		}
	}
	m.Spend(limit.ScanCost(len(text) + len(k.Edges)))
	bounds, most := make([]int64, 0, k.Len()), int64(1<<longest)/int64(k.Base)
	for field := range strings.SplitSeq(text, " ") {
		bound, err := strconv.ParseInt(field, 10, 64)
		if err != nil || bound > most || bound < -most || !clausal.IsInteger(field) {
			return false
		}
		bounds = append(bounds, bound)
	}
	if len(bounds) != k.Len() || slices.ContainsFunc(k.Initial, func(q automaton.State) bool { return bounds[q] < 0 }) {
		return false
	}
	for q, from := range bounds {
		for _, e := range k.Out(automaton.State(q)) {
			if r := &words[e.Letter]; r[0]*from+r[1]*bounds[e.To]+r[2] > 0 {
				return false
			}
		}
	}
	return true
}

func worth(part automaton.Part, digit int32) *big.Int {
	if part == automaton.SignPart && digit != 0 {
		digit = -1
	}
	return big.NewInt(int64(digit))
}
