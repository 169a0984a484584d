package autohull_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull"
)

func TestFunctionsAndMaps(t *testing.T) {
	parse := func(text string) *autohull.Set {
		set, err := autohull.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return set
	}
	ctx := t.Context()
	nest, reads := parse("[N] -> { S[i] : 0 <= i < N; T[i, j] : 0 <= j < i < N }"), parse("{ S[i] -> A[i]; T[i, j] -> A[i + j] }")
	if len(nest.Spaces()) != 2 || nest.Space() != "S[i]; T[i, j]" || !slices.Equal(nest.Parameters(), []string{"N"}) {
		t.Errorf("the spaces are %s, with the parameters %v", nest.Space(), nest.Parameters())
	}
	at := func(f *autohull.Function, err error, point ...int64) string {
		if err != nil {
			return err.Error()
		}
		var values []*big.Rat
		for _, v := range point {
			values = append(values, big.NewRat(v, 1))
		}
		status, z, err := f.At(values...)
		return fmt.Sprint(status, z, err)
	}
	cells, err := reads.Apply(nest)
	if err != nil {
		t.Fatal(err)
	}
	restricted, _ := reads.Intersect(nest)
	readers, _ := restricted.Inverse()
	instances, errInstances := nest.CountBy(ctx)
	touched, errTouched := cells.CountBy(ctx)
	last, errLast := cells.MaximizeBy(ctx, "2x2")
	reuse, errReuse := readers.CountBy(ctx)
	first, errFirst := readers.Spaces()[1].LexMin(ctx)
	both, errBoth := nest.LexMax(ctx)
	for _, c := range [][2]string{
		{at(instances, errInstances, 10), "attained[55/1] <nil>"},
		{at(touched, errTouched, 10), "attained[18/1] <nil>"},
		{at(last, errLast, 10), "attained[34/1] <nil>"},
		{at(last, errLast, 0), "empty[] <nil>"},
		{at(reuse, errReuse, 10, 5), "attained[4/1] <nil>"},
		{at(first, errFirst, 10, 5), "attained[3/1 2/1] <nil>"},
		{at(first, errFirst, 10), "[] got 1 values for a function of 2 parameters"},
		{at(both, errBoth), "each space has its own answer; ask one of Set.Spaces: S[i]; T[i, j]"},
		{at(new(autohull.Function), nil), "[] a Function is nil or the zero value; get one from a method of Set, such as CountBy"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
	if _, _, err := nest.Count(ctx); err == nil || !strings.Contains(err.Error(), "depends on N; use Set.CountBy") {
		t.Errorf("Count gives the error %v", err)
	}
	if _, err := nest.Hull(ctx); err == nil || !strings.Contains(err.Error(), "choose one with Set.Spaces") {
		t.Errorf("Hull gives the error %v", err)
	}
	flat, _ := parse("[N] -> { [i] : 0 <= i < N <= 4 }").Flatten()
	if n, _, err := flat.Count(ctx); err != nil || n.Int64() != 10 {
		t.Errorf("the flat set has %v members, with the error %v", n, err)
	}
	steps, _ := restricted.Compose(readers)
	distances, _ := steps.Deltas()
	domain, _ := restricted.Domain()
	image, _ := restricted.Range()
	for _, pair := range [][2]*autohull.Set{
		{domain, nest}, {image, cells}, {distances.Spaces()[0], parse("[N] -> { S[0] : N > 0 }")},
	} {
		if isEqual, _, err := pair[0].Equal(ctx, pair[1]); !isEqual {
			t.Errorf("%s differs, with the error %v", pair[0].Space(), err)
		}
	}
}

func ExampleSet_CountBy() {
	set, _ := autohull.Parse("[N] -> { S[i, j, k] : 0 <= k < j < i < N }")
	count, _ := set.CountBy(context.Background())
	_, value, _ := count.At(big.NewRat(1000, 1))
	fmt.Println(count)
	fmt.Println(value[0].RatString())
	// Output:
	// N*(N - 2)*(N - 1)/6  if N >= 3
	// 0  otherwise
	// 166167000
}

func TestAnEmptySetWithParametersHasOneCount(t *testing.T) {
	s := must(autohull.Parse("[N] -> { [x] : 0 <= x < N < 0 }"))
	if got := fmt.Sprintln(s.Count(t.Context())); got != "0 true <nil>\n" {
		t.Errorf("got %s", got)
	}
}
