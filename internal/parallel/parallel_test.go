package parallel

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/autohull/autohull/internal/limit"
)

type work = func(*limit.Meter) Result

func spend(steps int) work {
	return func(m *limit.Meter) Result {
		for range steps / 1000 {
			m.Spend(1000)
		}
		return SomeAnswer
	}
}

func forever(m *limit.Meter) Result {
	for {
		m.Spend(1000)
	}
}

func TestTheFewestStepsWin(t *testing.T) {
	declines := func(*limit.Meter) Result { return NoAnswer }
	fails := func(m *limit.Meter) Result { m.Stop(limit.Exceeded("things", 1)); return SomeAnswer }
	for _, threads := range []int{1, 2, 8} {
		for i, c := range []struct {
			first, second work
			winner        int
		}{
			{spend(headStart / 2), spend(0), 0},
			{spend(3 * headStart), spend(2*headStart + 5000), 0},
			{spend(3 * headStart), spend(2*headStart - 5000), 1},
			{forever, spend(headStart), 1},
			{spend(9 * headStart), forever, 0},
			{forever, func(*limit.Meter) Result { return TheAnswer }, 1},
			{declines, spend(headStart), 1},
			{spend(9 * headStart), fails, 0},
		} {
			if got := Race(limit.New(t.Context(), limit.Settings{Threads: threads}), Runner{Run: c.first}, Runner{Run: c.second}); got != c.winner {
				t.Errorf("race %d on %d threads: the winner is %d", i, threads, got)
			}
		}
	}
}

func TestAHandicappedRunnerGetsItsShare(t *testing.T) {
	const handicap, steps = 9, 40 * headStart
	for _, threads := range []int{1, 2} {
		var spent int64
		second := func(m *limit.Meter) Result {
			defer func() { spent = m.Spent() }()
			return forever(m)
		}
		m := limit.New(t.Context(), limit.Settings{Threads: threads})
		if got := Race(m, Runner{Run: spend(steps)}, Runner{Run: second, Handicap: handicap}); got != 0 || spent > steps/(1+handicap) {
			t.Errorf("on %d threads the winner is %d, and the second took %d steps", threads, got, spent)
		}
		if got := Race(m, Runner{Run: forever}, Runner{Run: spend(headStart), Handicap: handicap}); got != 1 {
			t.Errorf("on %d threads the winner is %d", threads, got)
		}
	}
}

func TestALimitStopsEveryThread(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := limit.New(ctx, limit.Settings{Threads: 4})
	m.Enter(&limit.Phase{Name: "counting", Advice: "count less"})
	var started atomic.Int32
	err := m.Run(func() {
		Race(m, Runner{Run: forever}, Runner{Run: func(m *limit.Meter) Result {
			Each(m, 3, func(m *limit.Meter, _ int) {
				if started.Add(1) == 3 {
					cancel()
				}
				forever(m)
			})
			return SomeAnswer
		}})
	})
	if err == nil || !errors.Is(err, context.Canceled) || err.Error() != "interrupted while counting; count less" {
		t.Errorf("got %v", err)
	}
}
