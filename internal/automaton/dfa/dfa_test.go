package dfa

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func integers(n int) (tracks []Track) {
	for i := range n {
		tracks = append(tracks, Track{ID: i})
	}
	return tracks
}

// atMost returns a lazy automaton for a·x ≤ b.
func atMost(base int, b exact.Int, a ...int64) *DFA {
	isAtMost := func(sign int) bool { return sign <= 0 }
	return Comparison(limit.None(), base, integers(len(a)), exact.NewVec(a...), b, isAtMost)
}

// accepts runs x on a vector of integers, written with that many rows.
func (x *DFA) accepts(v exact.Vec, rows int) bool {
	q, base := x.start, exact.NewInt(x.Base())
	for row := rows; row >= 0; row-- {
		for _, t := range x.tracks {
			digit, _ := v[t.ID].Div(base.Pow(row)).Mod(base).Int64()
			q = x.whole.row(q)[digit]
		}
	}
	return x.whole.label[q] == accept
}

// mooreClasses counts the classes of the states of each level by plain refinement.
func mooreClasses(x *DFA) int {
	class := slices.Clone(x.whole.label)
	for count := 0; ; {
		numbers, next := map[string]State{}, make([]State, len(class))
		for q := range State(len(class)) {
			signature := fmt.Sprint(x.whole.level[q], class[q])
			for _, to := range x.whole.row(q) {
				signature += fmt.Sprint(" ", class[to])
			}
			if _, ok := numbers[signature]; !ok {
				numbers[signature] = State(len(numbers))
			}
			next[q] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		class, count = next, len(numbers)
	}
}

func TestProductsAreRightAndMinimal(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 60 {
		base := []int{2, 3, 10}[r.IntN(3)]
		var rows [2][]int64
		var atoms [2]*DFA
		for i := range rows {
			rows[i] = []int64{r.Int64N(15) - 7, r.Int64N(15) - 7, r.Int64N(400) - 200}
			atoms[i] = Minimize(m, atMost(base, exact.NewInt(rows[i][2]), rows[i][:2]...))
		}
		x := Or(m, And(m, atoms[0], Not(atoms[1])), And(m, atoms[1], Not(atoms[0])))
		if mooreClasses(x) != x.whole.len() {
			t.Fatalf("%v in base %d is not minimal", rows, base)
		}
		for range 100 {
			v := exact.NewVec(r.Int64N(120)-60, r.Int64N(120)-60, -1)
			holds := func(row []int64) bool { return exact.NewVec(row...).Dot(v).Sign() <= 0 }
			if x.accepts(v, 6+r.IntN(3)) != (holds(rows[0]) != holds(rows[1])) {
				t.Fatalf("%v in base %d is wrong at %v", rows, base, v)
			}
		}
	}
}

func TestFingerprintsAgreeWithHopcroft(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), limit.None()
	for range 100 {
		base, dim := 2+r.IntN(2), 1+r.IntN(2)
		atom := func() *DFA {
			return atMost(base, exact.NewInt(r.IntN(9000)-4000), []int64{r.Int64N(19) - 9, r.Int64N(19) - 9}[:dim]...)
		}
		x, _ := product(m, atom(), atom(), State(r.IntN(2)))
		x.whole.force()
		table, outcomes, in := &x.whole, make([]outcome, x.whole.len()), x.whole.inverse()
		for q, exit := range table.label {
			if q < int(sinks) || int(table.level[q]) == dim {
				outcomes[q] = outcomeOf(exit)
			}
		}
		table.spread(outcomes, in)
		fast, plain := table.classesByFingerprint(m, table.label, outcomes), table.hopcroft(m, in, table.label, outcomes)
		for q := range plain {
			if fast == nil || fast[plain[q]] != fast[q] || plain[fast[q]] != plain[q] {
				t.Fatalf("the classes of state %d differ", q)
			}
		}
	}
}

// The hidden variable needs more digits than the visible one.
func TestProjectionAcceptsShortWords(t *testing.T) {
	m := limit.None()
	x := Project(m, And(m, atMost(2, exact.NewInt(0), 1000, -1), atMost(2, exact.NewInt(5000), 0, 1)), 1)
	for v := int64(-8); v < 8; v++ {
		if x.accepts(exact.NewVec(v), 3) != (v <= 5) {
			t.Errorf("wrong at %d", v)
		}
	}
}

func TestStatesGrowWithTheDigitsOfAConstant(t *testing.T) {
	states := func(digits int) int {
		return Minimize(limit.None(), atMost(2, exact.NewInt(10).Pow(digits), 2, 3)).Len()
	}
	if small, large := states(30), states(300); small > 2000 || large > 11*small {
		t.Errorf("%d states for 30 digits, and %d for 300", small, large)
	}
}

func TestCongruencesByDigitsAgreeWithResidues(t *testing.T) {
	m, one := limit.None(), exact.NewInt(1)
	for _, base := range []int{2, 3, 10} {
		for _, modulus := range []int64{16, 27, 48, 54, 100, 300} {
			for residue := range modulus {
				r, n := exact.NewInt(residue), exact.NewInt(modulus)
				fast := Minimize(m, Congruence(m, base, integers(1), exact.Vec{one}, r, n, true))
				plain := Minimize(m, Congruence(m, base, integers(1), exact.Vec{n.Add(one)}, r, n, true))
				if !slices.Equal(fast.whole.next, plain.whole.next) || !slices.Equal(fast.whole.label, plain.whole.label) {
					t.Fatalf("%d modulo %d in base %d", residue, modulus, base)
				}
			}
		}
	}
	lowDigits := Congruence(m, 2, integers(1), exact.Vec{one}, exact.NewInt(12345), exact.NewInt(2).Pow(64), true)
	if x := Minimize(m, lowDigits); x.Len() > 70 {
		t.Errorf("%d states modulo 2^64", x.Len())
	}
}

func halfSpaces() (x, y *DFA) {
	return atMost(2, exact.NewInt(1000), 37, -23, 11), atMost(2, exact.NewInt(777), -19, 41, -13)
}

func BenchmarkAtom(b *testing.B) {
	for b.Loop() {
		Minimize(limit.None(), atMost(2, exact.NewInt(1_000_000), 1009, 797))
	}
}

func unminimized() *DFA {
	m := limit.None()
	x, y := halfSpaces()
	z, _ := product(m, Minimize(m, x), Minimize(m, y), reject)
	z.whole.force()
	return z
}

func BenchmarkProduct(b *testing.B) {
	for b.Loop() {
		b.ReportMetric(float64(unminimized().Len()), "states")
	}
}

func BenchmarkMinimize(b *testing.B) {
	for b.Loop() {
		b.StopTimer()
		x := unminimized()
		b.StartTimer()
		b.ReportMetric(float64(Minimize(limit.None(), x).Len()), "states")
	}
}

func BenchmarkSubsetConstruction(b *testing.B) {
	m := limit.None()
	x := And(m, atMost(2, exact.NewInt(100), 7, -5, 3), atMost(2, exact.NewInt(77), -4, 9, -2))
	for b.Loop() {
		b.ReportMetric(float64(Project(m, x, 2).Len()), "states")
	}
}
