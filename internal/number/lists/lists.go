// Package lists has what package slices lacks. A list that it returns is new, and nil if it is empty.
package lists

import "cmp"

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

// Best moves the n entries with the greatest keys to the front, in no particular order, and returns them.
func Best[T any, K cmp.Ordered](list []T, n int, key func(*T) K) []T {
	for low, high := 0, len(list)-1; low < high; { // Hoare's selection
		pivot, i, j := key(&list[(low+high)/2]), low, high
		for i <= j {
			for key(&list[i]) > pivot {
				i++
			}
			for key(&list[j]) < pivot {
				j--
			}
			if i <= j {
				list[i], list[j] = list[j], list[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
	return list[:n]
}
