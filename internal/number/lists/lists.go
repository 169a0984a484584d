// Package lists has what package slices lacks. A list that it returns is new, and nil if it is empty.
package lists

// Map returns what a function makes of each entry, in order.
func Map[X, Y any](list []X, convert func(X) Y) []Y {
	if len(list) == 0 {
		return nil
	}
	z := make([]Y, len(list))
	for i, x := range list {
		z[i] = convert(x)
	}
	return z
}

// Pick returns the entries at some indices, in the order of those.
func Pick[T any](list []T, indices []int) []T {
	return Map(indices, func(i int) T { return list[i] })
}

// Filter returns the entries that pass a test.
func Filter[T any](list []T, keep func(T) bool) (z []T) {
	for _, x := range list {
		if keep(x) {
			z = append(z, x)
		}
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

// Indices returns 0, …, n - 1.
func Indices(n int) (z []int) {
	for i := range n {
		z = append(z, i)
	}
	return z
}
