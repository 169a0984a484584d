package autohull_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull"
)

func ints(values ...int64) (z []*big.Int) {
	for _, v := range values {
		z = append(z, big.NewInt(v))
	}
	return z
}

func rats(values ...int64) (z []*big.Rat) {
	for _, v := range values {
		z = append(z, big.NewRat(v, 1))
	}
	return z
}

func expectEqual(t *testing.T, set *autohull.Set, want string) {
	t.Helper()
	if holds, point, err := set.Equal(t.Context(), must(autohull.Parse(want))); !holds {
		t.Errorf("the set differs from %s at %v; error %v", want, point, err)
	}
}

// stepsOf returns those that some calls take.
func stepsOf(t *testing.T, calls func(ctx context.Context)) int64 {
	var monitor autohull.Monitor
	calls(autohull.WithMonitor(t.Context(), &monitor))
	return monitor.Work().Steps
}

var plane = []autohull.Variable{{Name: "x"}, {Name: "y"}}

func TestSetsFromNumbers(t *testing.T) {
	rows := []autohull.Constraint{{ints(-2, 0), big.NewInt(0)}, {ints(2, 3), big.NewInt(12)}}
	line := must(autohull.FromConstraints(plane, []autohull.Constraint{{ints(1, -1), big.NewInt(0)}}, rows, autohull.Options{}))
	expectEqual(t, line, "{ [x, y] : 0 <= x = y <= 2 }")
	points := must(autohull.FromPoints(plane, []autohull.Point{rats(0, 0), rats(2, 2), rats(0, 0)}, autohull.Options{}))
	expectEqual(t, must(line.Difference(points)), "{ [1, 1] }")
	expectEqual(t, must(autohull.FromPoints(plane, nil, autohull.Options{})), "{ [x, y] : false }")

	hull := must(points.Hull(t.Context()))
	expectEqual(t, must(hull.Set(autohull.Options{})), "{ [real x, real y] : 0 <= x = y <= 2 }")
	cone := &autohull.Polyhedron{Variables: []string{"x", "y"}, Vertices: []autohull.Point{rats(1, 0)}, Lines: [][]*big.Int{ints(0, 1)}}
	expectEqual(t, must(cone.Set(autohull.Options{})), "{ [real x, real y] : x = 1 }")
	for _, text := range []string{"{ [real x] : false }", "{ [real x] }"} {
		expectEqual(t, must(must(must(autohull.Parse(text)).Hull(t.Context())).Set(autohull.Options{})), text)
	}

	bound := must(line.MinimizeLinear(t.Context(), autohull.Objective{Coefficients: rats(-3, 1), Constant: big.NewRat(1, 2)}))
	if bound.Value.Cmp(big.NewRat(-7, 2)) != 0 || bound.Witness[0].Cmp(big.NewRat(2, 1)) != 0 {
		t.Errorf("got %+v", bound)
	}
}

func TestBadNumbersAreErrors(t *testing.T) {
	set, none := must(autohull.Parse("x > y")), autohull.Options{}
	for want, call := range map[string]func() error{
		"inequality 1 needs": func() error {
			_, err := autohull.FromConstraints(plane, nil, []autohull.Constraint{{ints(1), big.NewInt(0)}}, none)
			return err
		},
		"y is an integer variable, but is 1/2 in point 1": func() error {
			_, err := autohull.FromPoints(plane, []autohull.Point{{big.NewRat(1, 1), big.NewRat(1, 2)}}, none)
			return err
		},
		"distinct": func() error {
			_, err := autohull.FromPoints([]autohull.Variable{{Name: "x"}, {Name: "x"}}, nil, none)
			return err
		},
		"has 1 coefficients": func() error {
			_, err := set.MaximizeLinear(t.Context(), autohull.Objective{Coefficients: rats(1)})
			return err
		},
		"none of its own": func() error {
			_, err := set.Optimize(t.Context())
			return err
		},
	} {
		if err := call(); err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, autohull.ErrFault) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAFilesOwnObjective(t *testing.T) {
	const script = "(declare-const a Int)(declare-const b Int)(assert (and (<= 0 a 50) (<= 0 b) (<= (+ (* 2 a) (* 3 b)) 131)))" +
		"(maximize a)(maximize b)"
	for _, c := range []struct{ text, where, want string }{
		{"Maximize\n 3 x + y\nSubject To\n x + y <= 4\nEnd\n", "x <= 1", "6/1 [1/1 3/1]"},
		{"begin\n2 2 rational\n0 1\n3 -2\nend\nmaximize\n0 1\n", "x1 >= 0", "3/2 [3/2]"},
		{script, "a <= 40", "40/1 [40/1 17/1]"},
	} {
		b := must(must(must(autohull.Parse(c.text)).Where(c.where)).Optimize(t.Context()))
		if got := fmt.Sprint(b.Value, b.Witness); got != c.want {
			t.Errorf("%s: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestTheChecksOfAScript(t *testing.T) {
	const text = `(declare-const x Int) (push) (assert (= (* 2 x) 6)) (check-sat) (get-value (x)) (assert (> x 3)) (check-sat) (pop)`
	var got []string
	for c, err := range must(autohull.ReadScript(t.Context(), "script", strings.NewReader(text), autohull.Options{})).Checks(t.Context()) {
		got = append(got, fmt.Sprint(*must(c, err)))
	}
	if want := []string{"{true [3/1] [x] ((x 3))\n}", "{false [] [] }"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func chain(n int) *autohull.Set {
	all := must(autohull.Parse("{ [x, y] : false }"))
	for i := range n {
		point := must(autohull.Parse(fmt.Sprintf("{ [%d, %d] }", i, i*i%101)))
		if i%2 == 0 {
			all, point = point, all
		}
		all = must(all.Union(point))
	}
	return all
}

// Allocations stand in for time: they are the same in every run.
func TestAChainOfUnionsIsLinear(t *testing.T) {
	if short, long := testing.AllocsPerRun(1, func() { chain(100) }), testing.AllocsPerRun(1, func() { chain(1000) }); long > 11*short {
		t.Errorf("100 unions take %v allocations, and 1000 take %v", short, long)
	}
	if n, _, err := chain(200).Count(t.Context()); err != nil || n.Int64() != 200 {
		t.Errorf("got %v, %v", n, err)
	}
}

func TestASecondQuestionIsCheap(t *testing.T) {
	set := must(autohull.Parse("{ [n] : n >= 0 and not exists a, b, c, d : a, b, c, d >= 0 and n = 101a + 137b + 199c + 211d }"))
	first := stepsOf(t, func(ctx context.Context) { must(set.Maximize(ctx, "n")) })
	second := stepsOf(t, func(ctx context.Context) { must(must(set.Rename("m")).Hull(ctx)) })
	again := stepsOf(t, func(ctx context.Context) { must(set.Hull(ctx)) })
	if second > first/10 || again > 100 {
		t.Errorf("the questions take %d, %d and %d steps", first, second, again)
	}
}

func TestAnImageNeedsNoAutomaton(t *testing.T) {
	set := must(autohull.Parse("{ [x, y] : 0 <= x, y <= 5 }"))
	relation := must(autohull.Parse("{ [x, y] -> [1000000007x + 998244353y, 1234567891y + x] }"))
	steps := stepsOf(t, func(ctx context.Context) { set = must(set.Image(ctx, relation)) })
	if b := must(set.Maximize(t.Context(), "y")); b.Value.Cmp(big.NewRat(5*1234567892, 1)) != 0 || steps > 1<<24 {
		t.Errorf("got %v after %d steps", b.Value, steps)
	}
}

func TestAMonitorSaysWhoAnswered(t *testing.T) {
	var monitor autohull.Monitor
	set := must(autohull.Parse("{ [x, y] : x, y >= 0 and 1000000007x + 998244353y <= 10^15 }"))
	if _, _, err := set.Count(autohull.WithMonitor(t.Context(), &monitor)); err != nil {
		t.Fatal(err)
	}
	parts := slices.DeleteFunc(monitor.Work().Parts, func(w autohull.Work) bool { return w.Answers == 0 })
	if len(parts) != 1 || parts[0].Name != "barvinok" || monitor.Progress().Phase == "" {
		t.Errorf("got %+v and %+v", parts, monitor.Progress())
	}
}
