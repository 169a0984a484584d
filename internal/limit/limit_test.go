package limit

import (
	"context"
	"errors"
	"strings"
	"sync/atomic"
	"testing"
)

func spend(steps int) Runner {
	return func(m *Meter) Result {
		for range steps / 1000 {
			m.Spend(1000)
		}
		return SomeAnswer
	}
}

func forever(m *Meter) Result {
	for {
		m.Spend(1000)
	}
}

func TestTheFewestStepsWin(t *testing.T) {
	declines := func(*Meter) Result { return NoAnswer }
	fails := func(m *Meter) Result { m.Stop(Exceeded("things", 1)); return SomeAnswer }
	for _, threads := range []int{1, 2, 8} {
		for i, c := range []struct {
			first, second Runner
			winner        int
		}{
			{spend(headStart / 2), spend(0), 0},
			{spend(3 * headStart), spend(2*headStart + 5000), 0},
			{spend(3 * headStart), spend(2*headStart - 5000), 1},
			{forever, spend(headStart), 1},
			{spend(9 * headStart), forever, 0},
			{forever, func(*Meter) Result { return TheAnswer }, 1},
			{declines, spend(headStart), 1},
			{spend(9 * headStart), fails, 0},
		} {
			if got := New(t.Context(), Settings{Threads: threads}).Race(c.first, c.second); got != c.winner {
				t.Errorf("race %d on %d threads: the winner is %d", i, threads, got)
			}
		}
	}
}

func TestALimitStopsEveryThread(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := New(ctx, Settings{Threads: 4})
	m.Enter(&Phase{Name: "counting", Advice: "count less"})
	var started atomic.Int32
	err := m.Run(func() {
		m.Race(forever, func(m *Meter) Result {
			m.Each(3, func(m *Meter, _ int) {
				if started.Add(1) == 3 {
					cancel()
				}
				forever(m)
			})
			return SomeAnswer
		})
	})
	if err == nil || !errors.Is(err, context.Canceled) || err.Error() != "interrupted while counting; count less" {
		t.Errorf("got %v", err)
	}
}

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
