package pisot

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
)

// The constant is chosen so that the bound is whole wherever it is known exactly, which is the hard case.
func TestRoundedAgainstTheBestOfEachLength(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, r *rand.Rand) {
		o := someOracle(t, r)
		sign, mode := algebraic.Small(1-2*r.IntN(2)), Mode{Limit: r.IntN(3) > 0, Places: 30}
		c := []number{sign, o.Systems[0].Beta.Mul(sign).Neg(), {}}
		b := o.Linear(c, Mode{Limit: mode.Limit, Places: 3})
		if !b.Status.HasValue() {
			if got := o.Rounded(c, true, mode); got.Status != b.Status {
				t.Errorf("got %s, want %s", got.Status, b.Status)
			}
			return
		}
		if b.Value.IsExact() && r.IntN(4) > 0 {
			c[2] = b.Value.Low.Neg()
		}
		best := bestByLength(o, c)
		if mode.Limit {
			best = best[long/2:]
		}
		best = slices.DeleteFunc(best, func(v *number) bool { return v == nil })
		most := *slices.MaxFunc(best, func(x, y *number) int { return x.Cmp(*y) })
		for isCeiling, round := range map[bool]func(number) exact.Int{false: number.Floor, true: number.Ceil} {
			got, want := o.Rounded(c, isCeiling, mode), algebraic.Whole(round(most))
			switch {
			case got.Status == Undecided && o.Systems[0].Degree() > 2 && mode.Limit && b.Value.IsExact():
			case got.Status != Attained || !got.Value.Low.Equal(want):
				t.Errorf("ceiling %v, %+v: got %s %v, want %v", isCeiling, mode, got.Status, got.Value.Low, want)
			case !mode.Limit && !algebraic.Whole(round(valueAt(c, got.Witness))).Equal(want):
				t.Errorf("ceiling %v: the witness %v does not have %v", isCeiling, got.Witness, want)
			}
		}
	})
}
