package plot

import (
	"fmt"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/autohull/autohull/internal/number/exact"
)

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
	const longestLabel, longestOffset = 7, 24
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
	label := func(offset exact.Rat, exponent int) (fits bool) {
		z.labels, fits = nil, true
		for _, v := range z.values {
			text := decimal(v.Sub(offset).Quo(power(10, exponent)), max(exponent-k, 0))
			z.labels, fits = append(z.labels, text), fits && len(text) <= longestLabel
		}
		return fits
	}
	if label(exact.Rat{}, 0) {
		return z
	}
	exponent := k
	if !label(exact.Rat{}, k) {
		round := power(10, k+2)
		offset := z.values[0].Quo(round).Add(exact.NewInt(1).Over(exact.NewInt(2))).Floor().Rat().Mul(round)
		if label(offset, 0) {
			exponent = 0
		} else {
			label(offset, k)
		}
		sign, amount := " - ", scientific(offset.Abs(), k)
		if offset.Sign() < 0 {
			sign = " + "
		}
		if len(amount) > longestOffset {
			amount, z.note = "offset", fmt.Sprintf("The offset of %s is %s.", z.title, abridged(amount))
		}
		z.title += sign + amount
		if exponent != 0 {
			z.title = "(" + z.title + ")"
		}
	}
	if exponent != 0 {
		z.title += " / " + scientific(power(10, k), k)
	}
	return z
}

func (r ruler) widestLabel() (widest vg.Length) {
	for _, label := range r.labels {
		widest = max(widest, width(label))
	}
	return widest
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
