// Package seq holds the loops over slices that the standard library lacks.
package seq

import "slices"

// Map returns f of each element, which it calls in order. The result for no elements is nil.
func Map[X, Y any](list []X, f func(X) Y) (z []Y) {
	z = slices.Grow(z, len(list))
	for _, x := range list {
		z = append(z, f(x))
	}
	return z
}

// Count returns how many elements pass a test.
func Count[X any](list []X, test func(X) bool) (n int) {
	for _, x := range list {
		if test(x) {
			n++
		}
	}
	return n
}

// Set returns the distinct elements.
func Set[X comparable](list []X) map[X]bool {
	set := make(map[X]bool, len(list))
	for _, x := range list {
		set[x] = true
	}
	return set
}
