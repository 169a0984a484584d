package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/numeration/words"
)

// A progression is the members start + k·step, for all natural k.
type progression struct{ start, step exact.Vec }

// family returns the members start + baseᵏ·step, from the k on at which the digits of the two lie apart.
func (p progression) family(base int) *Family {
	r, one := exact.NewInt(base), exact.NewInt(1)
	// split returns the digits of some numbers, and the signs that are left before those: 0 or -1.
	split := func(numbers exact.Vec) (digits words.Word, signs []int32) {
		small := func(x exact.Int) int32 { v, _ := x.Int64(); return int32(v) }
		for slices.ContainsFunc(numbers, func(x exact.Int) bool { return x.Div(r).Cmp(x) != 0 }) {
			digits = append(digits, lists.Map(numbers, func(x exact.Int) int32 { return small(x.Mod(r)) }))
			numbers = lists.Map(numbers, func(x exact.Int) exact.Int { return x.Div(r) })
		}
		slices.Reverse(digits)
		return digits, lists.Map(numbers, small)
	}
	suffix, borrows := split(p.start)
	head, loop := slices.Clone(p.step), make([]int32, len(p.step))
	for i, borrow := range borrows {
		if borrow < 0 {
			head[i], loop[i] = head[i].Sub(one), int32(base-1)
		}
	}
	prefix, signs := split(head)
	if slices.Contains(signs, -1) {
		prefix = slices.Insert(prefix, 0, signs)
	}
	f := &Family{Family: &pisot.Family{Prefix: prefix, Loop: words.Word{loop}, Suffix: suffix}}
	f.Systems = slices.Repeat([]*numeration.System{numeration.Base(base)}, len(p.step))
	for k := range shownMembers {
		f.First = append(f.First, p.start.Minus(r.Pow(len(suffix)+k).Neg(), p.step))
	}
	return f
}
