package lists

import (
	"slices"
	"strconv"
	"testing"
)

func isOdd(n int) bool { return n%2 == 1 }

func TestOrderIsKept(t *testing.T) {
	got := Map(Pick(Filter([]int{1, 2, 3, 4, 5}, isOdd), []int{2, 0, 0}), strconv.Itoa)
	if !slices.Equal(got, []string{"5", "1", "1"}) {
		t.Errorf("got %v", got)
	}
}

func TestAnEmptyResultIsNil(t *testing.T) {
	if Map([]int{}, isOdd) != nil || Pick([]int{1}, []int{}) != nil || Filter([]int{2}, isOdd) != nil {
		t.Error("got a list")
	}
}
