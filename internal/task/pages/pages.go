// Package pages asks the system for huge pages. A large array that is read at
// random spends much of its time waiting for addresses to be translated.
package pages

import "unsafe"

// hugeFrom is the size of the smallest array that is sure to hold a whole huge page.
const hugeFrom = 4 << 20

// Huge returns x, after advising that its capacity lie on huge pages. That is only a hint,
// and does most before the memory is first written.
func Huge[T any](x []T) []T {
	var element T
	if size := uintptr(cap(x)) * unsafe.Sizeof(element); size >= hugeFrom {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(x))), size))
	}
	return x
}
