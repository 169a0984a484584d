// Package lists has what package slices lacks. Each function returns a new list, which is nil if it is empty.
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
