package dfa

import (
	"math/rand/v2"
	"testing"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestPointsAgreeWithArithmetic(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 0)), limit.None()
	for range 200 {
		base, low := 2+r.IntN(3), r.Int64N(200)-100
		a, b, high := 2*r.Int64N(4)-4, 2+4*r.Int64N(2), low+r.Int64N(3)-1
		all := Constant(base, true)
		below := And(m, all, atMost(base, exact.NewInt(high), a, b))
		above := And(m, all, atMost(base, exact.NewInt(-low), -a, -b))
		value := func(point exact.Vec) int64 {
			v, _ := exact.NewVec(a, b).Dot(point).Int64()
			return v
		}
		point := exact.NewVec(r.Int64N(100)-50, r.Int64N(100)-50)
		spread := below.Renamed(func(id int) int { return 2 * id })
		want := value(point) <= high
		if below.Contains(m, point) != want || spread.Contains(m, exact.Vec{point[0], exact.NewInt(7), point[1]}) != want {
			t.Fatalf("%dx + %dy <= %d is wrong at %v in base %d", a, b, high, point, base)
		}
		if sample := above.Sample(m, r, r.IntN(5), 2); value(sample) < low {
			t.Fatalf("%dx + %dy >= %d has the sample %v in base %d", a, b, low, sample, base)
		}
		common := Common(m, below, above, 2)
		isOutside := common != nil && (value(common) < low || value(common) > high)
		if isEmpty := common == nil; isOutside || isEmpty != And(m, below, above).IsEmpty() {
			t.Fatalf("%d <= %dx + %dy <= %d has the point %v in base %d", low, a, b, high, common, base)
		}
	}
}

func TestFromPointsIsTheUnionOfItsPoints(t *testing.T) {
	r, m := rand.New(rand.NewPCG(7, 0)), limit.None()
	for range 60 {
		base, dim := 2+r.IntN(3), 1+r.IntN(3)
		var points []exact.Vec
		want := Constant(base, false)
		for range r.IntN(8) {
			point, single := make(exact.Vec, dim), Constant(base, true)
			for i := range point {
				point[i] = exact.NewInt(r.IntN(41) - 20)
				isZero := func(sign int) bool { return sign == 0 }
				single = And(m, single, Comparison(m, base, []Track{{ID: i}}, exact.NewVec(1), point[i], isZero))
			}
			points, want = append(points, point), Or(m, want, single)
		}
		if got := FromPoints(m, base, dim, points); !Equal(m, got, want) {
			t.Fatalf("the automaton of %v in base %d is another", points, base)
		}
	}
}
