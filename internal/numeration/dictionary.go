package numeration

import (
	"encoding/binary"
	"slices"
)

// A Dictionary numbers distinct lists.
type Dictionary struct {
	numbers map[string]int32
	Lists   [][]int32
}

// Number returns the number of a list, which it may keep.
func (d *Dictionary) Number(list []int32) int32 {
	key := make([]byte, 0, 32) // on the stack, for most lists
	for _, v := range list {
		key = binary.AppendVarint(key, int64(v))
	}
	n, isKnown := d.numbers[string(key)]
	if !isKnown {
		if d.numbers == nil {
			d.numbers = map[string]int32{}
		}
		n = int32(len(d.Lists))
		d.numbers[string(key)], d.Lists = n, append(d.Lists, list)
	}
	return n
}

// Shared returns the one copy of a list.
func (d *Dictionary) Shared(list []int32) []int32 {
	n := d.Number(list)
	return d.Lists[n]
}

// Set returns the number of a set of states, which it sorts.
func (d *Dictionary) Set(states []int32) int32 { return d.Number(Distinct(states)) }

// Distinct sorts a list in place, and drops its repeats.
func Distinct(list []int32) []int32 {
	slices.Sort(list)
	return slices.Compact(list)
}
