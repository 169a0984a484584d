package limit

import (
	"strings"
	"testing"
)

func TestMemoryLimit(t *testing.T) {
	bound := Heap() + 32<<20
	m := New(t.Context(), Settings{Memory: func() uint64 { return bound }})
	var kept [][]byte
	err := m.Run(func() {
		for len(kept) < 1000 {
			kept = append(kept, make([]byte, 1<<20))
			m.Spend(1 << 18)
		}
	})
	if err == nil || !strings.Contains(err.Error(), "memory limit") || len(kept) > 64 {
		t.Errorf("got %v after %d MiB", err, len(kept))
	}
}

func TestTryEndsOnlyItsOwnWork(t *testing.T) {
	spend := func(steps int) func(*Meter) {
		return func(m *Meter) {
			for range steps / 100 {
				m.Spend(100)
			}
		}
	}
	m := None()
	if !m.Try(1<<20, spend(1<<19)) || m.Try(1<<20, spend(1<<21)) {
		t.Error("the allowance does not decide")
	}
	stopped := m.Run(func() {
		m.Try(1<<20, func(m *Meter) { m.Stop(Exceeded("things", 1)) })
	})
	if stopped == nil {
		t.Error("another limit was taken for the end of the allowance")
	}
}
