package seq

import (
	"maps"
	"slices"
	"testing"
)

func TestLoops(t *testing.T) {
	words := []string{"bb", "a", "bb"}
	length := func(word string) int { return len(word) }
	if got := Map(words, length); !slices.Equal(got, []int{2, 1, 2}) {
		t.Errorf("Map = %v", got)
	}
	if got := Map([]string{}, length); got != nil {
		t.Errorf("Map of nothing = %#v, want nil", got)
	}
	if got := Count(words, func(word string) bool { return word == "bb" }); got != 2 {
		t.Errorf("Count = %d", got)
	}
	if got := Set(words); !maps.Equal(got, map[string]bool{"a": true, "bb": true}) {
		t.Errorf("Set = %v", got)
	}
}
