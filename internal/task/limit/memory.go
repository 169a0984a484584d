package limit

import (
	"fmt"
	"runtime"
	"runtime/metrics"
)

// Reserve unwinds to Run if that many more bytes would exceed the memory limit.
// Call it before one allocation that may be large, which polling would notice too late.
func (m *Meter) Reserve(bytes uint64) {
	const large = 4 << 20
	if bytes >= large {
		m.checkMemory(bytes)
	}
}

func (m *Meter) checkMemory(bytes uint64) {
	if m.settings.Memory == nil {
		return
	}
	bound := m.settings.Memory()
	for a := m.account; a != nil; a = a.outer {
		if a.pacer != nil {
			bound = min(bound, a.pacer.Memory(m.settings.Memory()))
		}
	}
	if Heap()+bytes <= bound {
		return
	}
	runtime.GC()
	if Heap()+bytes > bound-bound/8 { // with less room than that, the collector would take all the time
		m.Stop(OutOfMemory(m.settings.Memory()))
	}
}

// Heap returns the bytes that objects and stacks occupy, garbage included.
func Heap() uint64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	return samples[0].Value.Uint64() + samples[1].Value.Uint64()
}

// OutOfMemory returns the error for a memory limit of that many bytes.
func OutOfMemory(bound uint64) *Error {
	return &Error{Reason: fmt.Sprintf("the memory limit of %d MiB was reached", bound>>20)}
}
