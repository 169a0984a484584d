package plot

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// The most characters at a tick, and in the offset of a title.
const longestLabel, longestOffset = 7, 24

// A ruler labels an axis. Every label is exact: where the values are long, the
// title says what was subtracted from them, and what divides the rest.
type ruler struct {
	title  string
	note   string // what did not fit the title, or nothing
	values []exact.Rat
	labels []string
}

// newRuler returns a ruler with steps of 1, 2 or 5 times a power of ten, and at
// most that many of them.
func newRuler(name string, r Range, whole bool, steps int) ruler {
	least := r.length().Quo(exact.NewRat(steps))
	if whole {
		least = larger(least, exact.NewRat(1))
	}
	k := logarithm(10, least)
	var step exact.Rat
	for _, times := range []int{10, 5, 2, 1} {
		if s := power(10, k).Mul(exact.NewRat(times)); s.Cmp(least) >= 0 {
			step = s
		}
	}
	k = logarithm(10, step)
	z := ruler{title: name}
	for v := r.Low.Quo(step).Ceil().Rat().Mul(step); v.Cmp(r.High) <= 0; v = v.Add(step) {
		z.values = append(z.values, v)
	}
	if z.label(exact.Rat{}, 0, k) {
		return z
	}
	isScaled := true
	if !z.label(exact.Rat{}, k, k) {
		round := power(10, k+2)
		offset := z.values[0].Quo(round).Add(ratio(1, 2)).Floor().Rat().Mul(round)
		isScaled = !z.label(offset, 0, k) && k != 0
		sign, amount := " - ", scientific(offset.Abs(), k)
		if offset.Sign() < 0 {
			sign = " + "
		}
		if len(amount) > longestOffset {
			z.note = fmt.Sprintf("The offset of %s is %s.", z.title, abridged(amount))
			amount = "offset"
		}
		z.title += sign + amount
		if isScaled {
			z.label(offset, k, k)
			z.title = "(" + z.title + ")"
		}
	}
	if isScaled {
		z.title += " / " + scientific(power(10, k), k)
	}
	return z
}

// label sets the labels to (value - offset)/10ᵉˣᵖᵒⁿᵉⁿᵗ, for multiples of 10ᵏ. It reports whether they are short.
func (r *ruler) label(offset exact.Rat, exponent, k int) bool {
	unit, places := power(10, exponent), max(exponent-k, 0)
	r.labels = lists.Map(r.values, func(v exact.Rat) string { return decimal(v.Sub(offset).Quo(unit), places) })
	return !slices.ContainsFunc(r.labels, func(text string) bool { return len(text) > longestLabel })
}

// decimal writes a number that has at most that many digits after the point.
func decimal(v exact.Rat, places int) string {
	text := v.Big().FloatString(places)
	if places > 0 {
		text = strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

// scientific writes a positive multiple of 10ᵏ, with an exponent if that is much shorter.
func scientific(v exact.Rat, k int) string {
	all := v.Quo(power(10, k)).String()
	digits := strings.TrimRight(all, "0")
	plain, short := decimal(v, max(-k, 0)), fmt.Sprintf("%se%d", digits, k+len(all)-len(digits))
	if len(short)+2 < len(plain) {
		return short
	}
	return plain
}

// abridged leaves out the middle of a number that would fill several lines.
func abridged(number string) string {
	const longest, kept = 160, 20
	if len(number) <= longest {
		return number
	}
	return fmt.Sprintf("%s…[%d more]…%s", number[:kept], len(number)-2*kept, number[len(number)-kept:])
}
