package polyhedron

import "math/bits"

// These functions sift the 64 rays of one word by the columns that they are in. Each ray
// has a binary counter, with one bit in each of a few planes. It starts at the complement
// of a threshold, and so overflows exactly when the threshold is passed.

// missNone returns those of the rays that are in every column.
func missNone(columns []bitset, index int, rays uint64) uint64 {
	for _, column := range columns {
		rays &= column[index]
		if rays == 0 {
			break
		}
	}
	return rays
}

// missAtMost returns those of the rays that are missing from at most so many columns.
func missAtMost(most int, columns []bitset, index int, rays uint64) uint64 {
	p0, p1, p2, p3 := startOf(most, 0), startOf(most, 1), startOf(most, 2), startOf(most, 3)
	switch {
	case most < 2:
		for _, column := range columns {
			carry := ^column[index]
			rays &^= p0 & carry
			if rays == 0 {
				break
			}
			p0 |= carry
		}
	case most < 16:
		for _, column := range columns {
			carry := ^column[index]
			p0, carry = p0^carry, p0&carry
			p1, carry = p1^carry, p1&carry
			p2, carry = p2^carry, p2&carry
			rays &^= p3 & carry
			if rays == 0 {
				break
			}
			p3 |= carry
		}
	default:
		return hitAtLeast(len(columns)-most, columns, index, rays)
	}
	return rays
}

// hitAtLeast returns those of the rays that are in at least so many columns.
func hitAtLeast(least int, columns []bitset, index int, rays uint64) uint64 {
	if least <= 0 {
		return rays
	}
	var storage [12]uint64 // least is below the dimension, which has at most 16 bits
	high := storage[:max(bits.Len(uint(least-1))-4, 0)]
	for i := range high {
		high[i] = startOf(least-1, 4+i)
	}
	p0, p1, p2, p3 := startOf(least-1, 0), startOf(least-1, 1), startOf(least-1, 2), startOf(least-1, 3)
	var passed uint64
	for _, column := range columns {
		carry := column[index]
		p0, carry = p0^carry, p0&carry
		p1, carry = p1^carry, p1&carry
		p2, carry = p2^carry, p2&carry
		p3, carry = p3^carry, p3&carry
		for i, p := range high {
			high[i], carry = p^carry, p&carry
		}
		passed |= carry
	}
	return rays & passed
}

// startOf returns a plane of the counters for a threshold.
func startOf(threshold, plane int) uint64 { return uint64(threshold>>plane&1) - 1 }
