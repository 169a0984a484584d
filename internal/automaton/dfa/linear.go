package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An accumulator grows a lazy table whose states are a level and an integer.
type accumulator struct {
	meter  *limit.Meter
	table  *table
	values []exact.Int // by state
	states map[accumulatorKey]State
}

type accumulatorKey struct {
	level int32
	word  int64
	wide  string
}

// newAccumulator makes t lazy. step gives the successor of a value on a digit.
func newAccumulator(m *limit.Meter, t *table, step func(value exact.Int, level int32, digit int) State) *accumulator {
	c := &accumulator{meter: m, table: t, values: make([]exact.Int, sinks), states: map[accumulatorKey]State{}}
	t.grow = func(q State) {
		for digit := range t.base {
			t.set(q, digit, step(c.values[q], t.level[q], digit))
		}
	}
	return c
}

func (c *accumulator) state(value exact.Int, level int32, label func() State) State {
	c.meter.Spend(limit.RationalCost + limit.ScanCost(value.BitLen()))
	word, small := value.Int64()
	key := accumulatorKey{level: level, word: word}
	if !small {
		key.wide = string(value.AppendKey(nil))
	}
	q, ok := c.states[key]
	if !ok {
		q = c.table.add(c.meter, level, label())
		c.states[key], c.values = q, append(c.values, value)
	}
	return q
}

// A settler replaces the value of whole rows by an equivalent one, or gives a sink in place of unknown.
type settler func(y exact.Int) (exact.Int, State)

// horner returns the lazy automaton that follows y = a·x through the signs and the integer part.
func horner(m *limit.Meter, z *DFA, a exact.Vec, settle settler, exit func(y exact.Int) State) *DFA {
	r, rowStart := exact.NewInt(z.whole.base), int32(len(a))
	noExit := func() State { return reject }
	var c *accumulator
	c = newAccumulator(m, &z.whole, func(y exact.Int, level int32, digit int) State {
		if level < rowStart {
			digit = -min(digit, 1)
		} else if level == rowStart {
			y = y.Mul(r)
		}
		y = y.Add(a[level%rowStart].Mul(exact.NewInt(digit)))
		level = nextLevel(level, len(a))
		if level != rowStart {
			return c.state(y, level, noExit)
		}
		y, sink := settle(y)
		if sink != unknown {
			return sink
		}
		return c.state(y, level, func() State { return exit(y) })
	})
	z.start = c.state(exact.Int{}, 0, noExit)
	return z
}

// Congruence returns a lazy automaton for "a·x ≡ residue (mod modulus)" on
// integer tracks, or if holds is false for its negation.
func Congruence(m *limit.Meter, base int, tracks []Track, a exact.Vec, residue, modulus exact.Int, holds bool) *DFA {
	settle := func(y exact.Int) exact.Int { return y.Mod(modulus) }
	if len(a) == 1 && a[0].IsOne() {
		settle = matchDigits(m, exact.NewInt(base), residue, modulus)
	}
	return horner(m, newDFA(base, tracks), a,
		func(y exact.Int) (exact.Int, State) { return settle(y), unknown },
		func(y exact.Int) State {
			isCongruent := y.Cmp(residue) == 0
			return verdict(isCongruent == holds)
		})
}

// matchDigits returns the function that gives one value for all the equivalent
// prefixes of a single variable. For a modulus r^k·n, with n coprime to r, the last k
// digits must be those of the residue. As in matching a string, it then matters only
// how many of them the prefix ends with, and what it is modulo n.
func matchDigits(m *limit.Meter, r, residue, modulus exact.Int) func(y exact.Int) exact.Int {
	n, power := modulus, exact.NewInt(1)
	for ; n.Mod(r).IsZero(); n = n.Div(r) {
		power = power.Mul(r)
	}
	if power.IsOne() || !exact.GCD(n, r).IsOne() {
		return func(y exact.Int) exact.Int { return y.Mod(modulus) }
	}
	first := map[string]exact.Int{}
	return func(y exact.Int) exact.Int {
		y = y.Mod(modulus)
		matched, digits := power, residue.Mod(power)
		for ; y.Mod(matched).Cmp(digits) != 0; matched, digits = matched.Div(r), digits.Div(r) {
			m.Spend(limit.ScanCost(matched.BitLen()))
		}
		key := exact.Vec{matched, y.Mod(n)}.Key()
		if _, ok := first[key]; !ok {
			first[key] = y
		}
		return first[key]
	}
}

// Comparison returns a lazy automaton for the x such that holds accepts the
// sign of a·x - b. It has about |a|₁·log b states on each level.
//
// With k rows to come, a prefix of value y ends between r^k·(y - down) and
// r^k·(y + up), where up and down sum the positive and negative coefficients.
// So y matters only inside a window around b/r^k. All the values in one gap
// between windows are equivalent, and past the outermost the verdict is known.
func Comparison(m *limit.Meter, base int, tracks []Track, a exact.Vec, b exact.Int, holds func(sign int) bool) *DFA {
	z, r := newDFA(base, tracks), exact.NewInt(base)
	below, above := verdict(holds(-1)), verdict(holds(1))
	down, up := magnitudes(a)
	var centres []exact.Int
	for centre := b; len(centres) == 0 || centre.Cmp(centres[len(centres)-1]) != 0; centre = centre.Div(r) {
		m.Spend(centre.BitLen())
		centres = append(centres, centre)
	}
	slices.SortFunc(centres, exact.Int.Cmp)
	settle := func(y exact.Int) (exact.Int, State) {
		i, _ := slices.BinarySearchFunc(centres, y.Sub(down), exact.Int.Cmp)
		if i == len(centres) {
			return y, above
		}
		gapEnd := centres[i].Sub(up).Sub(exact.NewInt(1))
		switch {
		case y.Cmp(gapEnd) > 0:
			return y, unknown
		case i == 0 || below == above:
			return y, below
		}
		return gapEnd, unknown
	}
	enter := compareFractions(m, z, a, holds)
	return horner(m, z, a, settle, func(y exact.Int) State { return enter(b.Sub(y)) })
}

// magnitudes returns the sums of the magnitudes of the negative and the positive entries.
func magnitudes(a exact.Vec) (down, up exact.Int) {
	for _, v := range a {
		if v.Sign() < 0 {
			down = down.Sub(v)
		} else {
			up = up.Add(v)
		}
	}
	return down, up
}

// compareFractions makes the fraction of z lazy, and returns the state that
// compares a·(the fractions) with a given integer. That integer is multiplied by
// the base at each row, and stays within reach for ever exactly if they are equal.
func compareFractions(m *limit.Meter, z *DFA, a exact.Vec, holds func(sign int) bool) func(exact.Int) State {
	var reals exact.Vec
	for i, t := range z.tracks {
		if t.Real {
			reals = append(reals, a[i])
		}
	}
	down, up := magnitudes(reals)
	colour := func() State { return z.fraction.label[verdict(holds(0))] }
	var c *accumulator
	enter := func(rest exact.Int) State {
		if len(reals) == 0 || rest.Cmp(up) > 0 || rest.Cmp(down.Neg()) < 0 {
			return verdict(holds(-rest.Sign()))
		}
		return c.state(rest, 0, colour)
	}
	c = newAccumulator(m, &z.fraction, func(rest exact.Int, level int32, digit int) State {
		if level == 0 {
			rest = rest.Mul(exact.NewInt(z.fraction.base))
		}
		rest = rest.Sub(reals[level].Mul(exact.NewInt(digit)))
		if int(level)+1 == len(reals) {
			return enter(rest)
		}
		return c.state(rest, level+1, colour)
	})
	return enter
}
