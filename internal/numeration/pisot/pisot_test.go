package pisot

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
	_ "github.com/autohull/autohull/internal/testkit/roomy"
)

var rounds = flag.Int("rounds", 1, "multiply the number of random cases")

func forSeeds(t *testing.T, n int, property func(t *testing.T, r *rand.Rand)) {
	t.Parallel()
	for seed := range uint64(n * *rounds) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { property(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

// quartic returns the system of x⁴ - x³ - x² - x - 1.
func quartic() *numeration.System {
	s, err := numeration.FromWords(limit.None(), "quartic",
		&numeration.Table{Next: [][]int32{{0, 1}, {0, 2}, {0, 3}, {0}}, Final: []bool{true, true, true, true}})
	if err != nil {
		panic(err)
	}
	return s
}

func someSystem(r *rand.Rand) *numeration.System {
	if r.IntN(8) == 0 {
		return quartic()
	}
	return random.System(r)
}

// shifted returns the pairs (a, n) of the words of an automaton with one track, in which a has the digits
// of n and then a 0. So a - β·n is bounded, and has a discrepancy.
func shifted(n *numeration.Automaton) *numeration.Automaton {
	digits := n.Tracks[0].Highest + 1
	t := numeration.Track{System: n.Tracks[0].System}
	a := &numeration.Automaton{Tracks: []numeration.Track{t, t}, Initial: []int32{0}}
	for q, out := range n.Out {
		for last := range digits {
			var edges []numeration.Edge
			for _, e := range out {
				edges = append(edges, numeration.Edge{To: e.To*digits + e.Row[0], Row: []int32{e.Row[0], last}})
			}
			a.Out, a.Final = append(a.Out, edges), append(a.Final, n.Final[q] && last == 0)
		}
	}
	return a
}

func oracleOf(t *testing.T, a *numeration.Automaton) *Oracle {
	b := formula.NewBuilder(limit.None())
	set := b.FromNumerals(a)
	g, err := words.Compile(b.Meter, set.Formula, set.Vars, set.System)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%v %v %v", a.Tracks, a.Final, a.Out)
	return New(b.Meter, g)
}

func someOracle(t *testing.T, r *rand.Rand) *Oracle {
	s := someSystem(r)
	if r.IntN(2) == 0 && s.Period == 1 {
		return oracleOf(t, shifted(random.Numerals(r, s)))
	}
	return oracleOf(t, random.Numerals(r, s, s))
}

// long is a length at which the rests of every system here are below the tolerance.
const long = 160

func isNear(x, y number) bool {
	return x.Sub(y).Abs().Scale(exact.NewInt(1000)).Cmp(algebraic.Small(1)) < 0
}

func valueAt(c []number, x exact.Vec) number {
	return algebraic.Dot(c, algebraic.Numbers(x.With(exact.NewInt(1))))
}

// bestByLength is the reference: the best word of each length, by dynamic programming on the weights themselves.
func bestByLength(o *Oracle, c []number) (best []*number) {
	values := make([]*number, o.Len())
	for q, level := range o.Level {
		if level == 0 {
			values[q] = &c[len(c)-1]
		}
	}
	var weights []exact.Vec
	for _, s := range o.Systems {
		weights = append(weights, s.Weights(long))
	}
	raise := func(x **number, v number) {
		if *x == nil || v.Cmp(**x) > 0 {
			*x = &v
		}
	}
	for k := range long {
		best = append(best, nil)
		for _, q := range o.Initial {
			if values[q] != nil {
				raise(&best[k], *values[q])
			}
		}
		next := make([]*number, o.Len())
		for q, out := range o.Out {
			for _, e := range slices.DeleteFunc(slices.Clone(out), func(e words.Edge) bool { return values[e.To] == nil }) {
				sum := *values[e.To]
				for track, digit := range e.Row {
					sum = sum.Add(c[track].Scale(weights[track][k].Mul(exact.NewInt(digit))))
				}
				raise(&next[q], sum)
			}
		}
		values = next
	}
	return best
}

func greatest(values []*number) (most *number) {
	for _, v := range values {
		if v != nil && (most == nil || v.Cmp(*most) > 0) {
			most = v
		}
	}
	return most
}

// far returns a member of a family with a long word, and checks that it is one.
func far(t *testing.T, o *Oracle, f *Family) exact.Vec {
	w := f.Word(long/len(f.Loop) + 1)
	a := numeration.Automaton{Initial: o.Initial, Out: o.Out}
	for _, level := range o.Level {
		a.Final = append(a.Final, level == 0)
	}
	if !a.Accepts(w) {
		t.Fatalf("%v is no family of members", f)
	}
	return o.Value(w)
}

// checkLinear holds the supremum and the upper limit of a term to the best word of each length, and returns the first.
func checkLinear(t *testing.T, o *Oracle, c []number) Bound {
	const window = 24
	best, huge := bestByLength(o, c), algebraic.Small(1_000_000)
	all, late := greatest(best), greatest(best[long-window:])
	b, l := o.Linear(c, Mode{Places: 8}), o.Linear(c, Mode{Limit: true, Places: 8})
	t.Logf("%v: %v from %v to %v, and the limit %v from %v to %v", c, b.Status, b.Value.Low, b.Value.High, l.Status,
		l.Value.Low, l.Value.High)
	var isRight bool
	switch b.Status {
	case Empty:
		isRight = all == nil
	case Unbounded:
		isRight = l.Status == Unbounded && late.Cmp(huge) > 0 && valueAt(c, far(t, o, b.Family)).Cmp(huge) > 0
	case Attained:
		isRight = b.Value.IsExact() && b.Value.Low.Equal(*all) && valueAt(c, b.Witness).Equal(*all)
	default:
		isRight = all.Cmp(b.Value.High) < 0 && isNear(*all, b.Value.Low) &&
			(b.Family == nil || isNear(valueAt(c, far(t, o, b.Family)), *all))
		isRight = isRight && (b.Status == Undecided || greatest(best[:long/2]).Cmp(*all) < 0)
	}
	if !isRight {
		t.Fatalf("the best word has %v", all)
	}
	switch l.Status {
	case Empty:
		isRight = late == nil
	case Unbounded:
		isRight = b.Status == Unbounded
	case Diverges:
		isRight = late.Cmp(huge.Neg()) < 0
	case Attained:
		isRight = isNear(*late, l.Value.Low) && valueAt(c, far(t, o, l.Family)).Equal(l.Value.Low)
	default:
		isRight = isNear(*late, l.Value.Low) && !late.Equal(l.Value.Low) &&
			(l.Family == nil || isNear(valueAt(c, far(t, o, l.Family)), *late))
	}
	if !isRight {
		t.Fatalf("the best long word has %v", late)
	}
	return b
}

func someRow(r *rand.Rand, n int) exact.Vec {
	row := make(exact.Vec, n+1)
	for i := range row {
		row[i] = exact.NewInt(r.IntN(9) - 5)
	}
	return row
}

// The terms that are hardest to bound are those on the sides of the cone of directions.
func TestLinearBoundsAgreeWithTheBestWords(t *testing.T) {
	forSeeds(t, 120, func(t *testing.T, r *rand.Rand) {
		o := someOracle(t, r)
		if b := checkLinear(t, o, algebraic.Numbers(someRow(r, 2))); b.Status == Approached || b.Status == Undecided {
			t.Error("a rational bound is not attained")
		}
		for _, c := range halves(o.sides().canonical()) {
			b := checkLinear(t, o, append(c, algebraic.Small(1)))
			if b.Status == Unbounded || o.Systems[0].Degree() < 3 && !b.Value.IsExact() {
				t.Error("a side has no bound, or in a low degree no exact one")
			}
		}
	})
}

func TestMixedBases(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, r *rand.Rand) {
		base := func() *numeration.System { return numeration.Base([]int{2, 3, 4, -2}[r.IntN(4)]) }
		checkLinear(t, oracleOf(t, random.Numerals(r, base(), base(), base())), algebraic.Numbers(someRow(r, 3)))
	})
}

func TestRatiosAgreeWithTheBestWords(t *testing.T) {
	forSeeds(t, 120, func(t *testing.T, r *rand.Rand) {
		o, one := someOracle(t, r), exact.NewInt(1)
		num, den := someRow(r, 2), exact.NewVec(r.Int64N(2), r.Int64N(3), 1)
		at := func(x exact.Vec) number { return algebraic.Rational(num.Dot(x.With(one)).Over(den.Dot(x.With(one)))) }
		excess := func(lambda number) []*number {
			return bestByLength(o, minus(algebraic.Numbers(num), lambda, algebraic.Numbers(den)))
		}
		b, flaw := o.Ratio(num, den, Mode{Places: 8})
		l, _ := o.Ratio(num, den, Mode{Limit: true, Places: 8})
		t.Logf("%v/%v: %v %v, and the limit %v %v", num, den, b.Status, b.Value.Low, l.Status, l.Value.Low)
		var isRight bool
		switch {
		case flaw != nil:
			isRight = den.Dot(flaw.With(one)).Sign() <= 0
		case b.Status == Empty:
			isRight = o.IsEmpty()
		case b.Status == Unbounded:
			isRight = l.Status == Unbounded && at(far(t, o, b.Family)).Cmp(algebraic.Small(1000)) > 0
		case b.Status == Attained:
			isRight = at(b.Witness).Equal(b.Value.Low) && greatest(excess(b.Value.Low)).IsZero()
		case b.Status == Approached:
			isRight = isNear(at(far(t, o, b.Family)), b.Value.Low) && greatest(excess(b.Value.Low)).Sign() < 0
		}
		if !isRight {
			t.Fatal("the supremum is wrong")
		}
		if flaw == nil && l.Status.HasValue() {
			above := l.Value.Low.Add(algebraic.Small(1).Quo(algebraic.Small(1000)))
			value := at(far(t, o, l.Family))
			if greatest(excess(above)[long/2:]).Sign() >= 0 || !isNear(value, l.Value.Low) ||
				value.Equal(l.Value.Low) != (l.Status == Attained) {
				t.Fatal("the limit is wrong")
			}
		}
	})
}

func TestHullsHoldTheirMembers(t *testing.T) {
	forSeeds(t, 60, func(t *testing.T, r *rand.Rand) {
		s := random.System(r)
		a := random.Numerals(r, s, s, s)
		o := oracleOf(t, a)
		hull, envelope := o.Hull(4)
		var directions [][]number
		if envelope != nil {
			directions = envelope.Directions
		} else {
			for _, g := range slices.Concat(hull.Rays, hull.Lines) {
				directions = append(directions, algebraic.Numbers(g.Linear()))
			}
			for _, g := range hull.Lines {
				directions = append(directions, algebraic.Numbers(g.Linear().Neg()))
			}
			if slices.ContainsFunc(random.Members(a, 6),
				func(x exact.Vec) bool { return !hull.Contains(x.With(exact.NewInt(1))) }) {
				t.Fatalf("%v lacks a member", hull)
			}
		}
		for range 10 {
			c := algebraic.Numbers(someRow(r, 3))
			escapes := slices.ContainsFunc(directions, func(d []number) bool { return algebraic.Dot(c, d).Sign() > 0 })
			if escapes != (o.Linear(c, Mode{}).Status == Unbounded) {
				t.Fatalf("%v, on the directions %v", c, directions)
			}
		}
	})
}
