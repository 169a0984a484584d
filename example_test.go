package autohull_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"os"
	"strings"

	"github.com/autohull/autohull"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// A counter system is explored until its reachable set is stable, and the hull of
// that set is its best linear invariant. Here n processes share a lock that lets in
// up to three readers or one writer; n is any number.
func Example() {
	ctx := context.Background()
	reached := must(autohull.Parse("{ [idle, readers, writers] : idle >= 1 and readers = 0 and writers = 0 }"))
	step := must(autohull.Parse(`{
		[i, r, w] -> [i - 1, r + 1, w] : i >= 1 and w = 0 and r < 3;
		[i, r, w] -> [i - 1, r, w + 1] : i >= 1 and w = 0 and r = 0;
		[i, r, w] -> [i + 1, r - 1, w] : r >= 1;
		[i, r, w] -> [i + 1, r, w - 1] : w >= 1 }`))
	for {
		next := must(reached.Image(ctx, step))
		stable, _, err := next.Subset(ctx, reached)
		if err != nil {
			log.Fatal(err)
		}
		if stable {
			break
		}
		reached = must(reached.Union(next))
	}
	fmt.Println(must(reached.Hull(ctx)))
	// Output:
	// constraints
	//   idle + readers + writers >= 1
	//   idle >= 0
	//   readers >= 0
	//   writers >= 0
	//   readers + 3writers <= 3
	// vertices (idle, readers, writers)
	//   (0, 0, 1)
	//   (0, 1, 0)
	//   (0, 3, 0)
	//   (1, 0, 0)
	// rays
	//   (1, 0, 0)
}

func ExampleSet_Hull() {
	set := must(autohull.Parse("{ [x, y] : 3x > y and y >= 0 }"))
	for _, c := range must(set.Hull(context.Background())).Inequalities {
		fmt.Println(c.Coefficients, "<=", c.Bound)
	}
	// Output:
	// [-3 1] <= -1
	// [-1 0] <= -1
	// [0 -1] <= 0
}

func ExampleRead() {
	const doubles = "msd_2 msd_2\n0 1\n0 0 -> 0\n0 1 -> 1\n1 0\n1 0 -> 0\n1 1 -> 1\n"
	ctx := context.Background()
	set := must(autohull.Read(ctx, "doubles.txt", strings.NewReader(doubles), autohull.Options{}))
	fmt.Println(must(set.Formula(ctx)))
	// Output: { [x1, x2] : x1 >= 0 and x2 = 2x1 }
}

func ExampleSet_Maximize() {
	set := must(autohull.Parse("{ [x, y] : 3x > y and y >= 0 }"))
	bound := must(set.Maximize(context.Background(), "y / x"))
	fmt.Println(bound.Value.RatString(), bound.Status)
	// Output: 3 approached
}

func ExampleSet_Minimize() {
	set := must(autohull.Parse("{ [x, y] : x, y >= 0 and 7x + 11y >= 100 }"))
	bound := must(set.Minimize(context.Background(), "5x + 8y"))
	fmt.Println(bound.Value.RatString(), bound.Status, bound.Witness)
	// Output: 72 attained [8/1 4/1]
}

func ExampleSet_Affine() {
	set := must(autohull.Parse("{ [x, y] : exists k : x = 6k + 1 and y = 2x }"))
	hull := must(set.Affine(context.Background()))
	fmt.Println(hull.Equalities, hull.Congruences)
	// Output: [{[-2 1] 0}] [{[1 0] 1 6}]
}

func ExampleSet_Formula() {
	set := must(autohull.Parse("{ [n] : exists a, b : a, b >= 0 and n = 4a + 6b }"))
	fmt.Println(must(set.Formula(context.Background())))
	// Output: { [n] : n mod 2 = 0 and (n = 0 or n >= 4) }
}

func ExampleSet_Certify() {
	ctx := context.Background()
	set := must(autohull.Parse("{ [x] : 2 < 3x < 20 }"))
	var certificate bytes.Buffer
	hull := must(set.Certify(ctx, &certificate))
	fmt.Println(hull.Vertices, set.Verify(ctx, &certificate))
	// Output: [[1/1] [6/1]] <nil>
}

func ExampleSet_Equal() {
	open := must(autohull.Parse("{ [real x] : 0 < x <= 1 }"))
	closed := must(autohull.Parse("{ [real x] : 0 <= x <= 1 }"))
	fmt.Println(open.Equal(context.Background(), closed))
	// Output: false [0/1] <nil>
}

func ExampleSet_Sat() {
	fmt.Println(must(autohull.Parse("{ [x, y] : x, y >= 0 and 7x + 11y = 58 }")).Sat(context.Background()))
	// Output: true [2/1 4/1] <nil>
}

func ExampleSet_Valid() {
	fmt.Println(must(autohull.Parse("{ [n] : n < 7 or exists a, b : a, b >= 0 and n = 3a + 5b }")).Valid(context.Background()))
	// Output: false [7/1] <nil>
}

func ExampleSet_Project() {
	set := must(must(autohull.Parse("{ [x, y] : y = 3x }")).Rename("step", "address"))
	addresses := must(must(set.Where("0 <= step < 4")).Project("address"))
	for _, address := range []int64{6, 7, 12} {
		fmt.Println(address, must(addresses.Contains(context.Background(), autohull.Point{big.NewRat(address, 1)})))
	}
	// Output:
	// 6 true
	// 7 false
	// 12 false
}

func ExampleSet_WriteAutomaton() {
	if err := must(autohull.Parse("x = 1")).WriteAutomaton(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// arithmetic-automaton 1
	// base 2
	// variables x
	// integer x
	// initial 0
	// buchi 4
	// 0 0 1
	// 1 * 2
	// 2 0 2
	// 2 1 3
	// 3 * 4
	// 4 0 4
}

func ExampleSet_Count() {
	n, finite, err := must(autohull.Parse("{ [i, j] : 0 <= j <= i < 10^12 }")).Count(context.Background())
	fmt.Println(n, finite, err)
	// Output: 500000000000500000000000 true <nil>
}

func ExampleSet_Members() {
	gaps := must(autohull.Parse("{ [n] : n >= 0 and not exists a, b : a, b >= 0 and n = 3a + 5b }"))
	for member, err := range gaps.Members(context.Background()) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Print(member)
	}
	// Output: [1][2][4][7]
}

func ExampleSet_UpperLimit() {
	file := must(os.Open("examples/fibonacci-periods.txt"))
	defer file.Close()
	periods := must(autohull.Read(context.Background(), file.Name(), file, autohull.Options{Digits: 6}))
	bound := must(periods.UpperLimit(context.Background(), "x1 / x2"))
	fmt.Println(bound.Irrational, bound.Irrational.Decimal, bound.Irrational.Polynomial, bound.Status)
	fmt.Println(bound.Family.First)
	// Output:
	// (5 + √5)/2 3.618034 [1 -5 5] approached
	// [[16/1 5/1] [45/1 13/1] [121/1 34/1]]
}

func ExampleIrrationalHullError() {
	file := must(os.Open("examples/wythoff.txt"))
	defer file.Close()
	_, err := must(autohull.Read(context.Background(), file.Name(), file, autohull.Options{})).Hull(context.Background())
	if hull, ok := errors.AsType[*autohull.IrrationalHullError](err); ok {
		side := hull.Sides[0]
		fmt.Println(side.Coefficients, side.Lower.Value, side.Lower.Status, side.Upper.Value, side.Upper.Status)
	}
	// Output: [1 (-1 - √5)/2] -1/1 approached 0/1 attained
}
