package task

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

const many = 1 << 22

type work = func(*Task) bool

func spend(m *limit.Meter, steps int) {
	for range steps / 1000 {
		m.Spend(1000)
	}
}

func answersAfter(steps int) work {
	return func(t *Task) bool {
		spend(t.Meter(), steps)
		return true
	}
}

func forever(t *Task) bool {
	for {
		t.Meter().Spend(1000)
	}
}

func meter(t *testing.T, threads int) *limit.Meter {
	return limit.New(t.Context(), limit.Settings{Threads: threads})
}

func TestTheEarliestClockWins(t *testing.T) {
	declines := func(*Task) bool { return false }
	fails := func(t *Task) bool {
		t.Meter().Stop(limit.Exceeded("things", 1))
		return true
	}
	for _, threads := range []int{1, 2, 8} {
		for i, c := range []struct {
			first, second work
			winner        int
		}{
			{answersAfter(many / 2), answersAfter(0), 0},
			{answersAfter(3 * many), answersAfter(2*many + 5000), 0},
			{answersAfter(3 * many), answersAfter(2*many - 5000), 1},
			{forever, answersAfter(many), 1},
			{answersAfter(9 * many), forever, 0},
			{declines, answersAfter(many), 1},
			{answersAfter(9 * many), fails, 0},
			{declines, declines, -1},
		} {
			if got := Race(meter(t, threads), Method{Work: c.first}, Method{Work: c.second, Delay: many}); got != c.winner {
				t.Errorf("race %d on %d threads: the winner is %d", i, threads, got)
			}
		}
	}
}

func TestATaskGetsItsShare(t *testing.T) {
	const stride, steps = 10, 40 * many
	for _, threads := range []int{1, 2} {
		m := meter(t, threads)
		sized := func(t *Task) bool {
			t.SetStride(stride)
			return forever(t)
		}
		Race(m, Method{Work: answersAfter(steps)}, Method{Work: sized})
		if second := m.Spent() - steps; second < steps/stride*9/10 || second > steps/stride*5/4 {
			t.Errorf("on %d threads the second took %d steps", threads, second)
		}
	}
}

func TestBudgetsAndRacesNest(t *testing.T) {
	var spent []int64
	for _, threads := range []int{1, 4} {
		m := meter(t, threads)
		if m.Try(many, func(m *limit.Meter) { Race(m, Method{Work: forever}, Method{Work: forever}) }) {
			t.Error("a race escaped its budget")
		}
		spent = append(spent, m.Spent())
		tries := func(t *Task) bool {
			return !t.Meter().Try(100*many, func(m *limit.Meter) { spend(m, 200*many) })
		}
		if Race(m, Method{Work: tries}, Method{Work: answersAfter(many)}) != 1 {
			t.Error("the steps of a budget did not count in a race")
		}
	}
	if spent[0] != spent[1] || spent[0] > many+many/100 {
		t.Errorf("the budget of %d steps was charged %v", many, spent)
	}
}

func TestTasksRestAtTheSamePlaceOnAnyThreads(t *testing.T) {
	run := func(threads int) (seen [][3]int) {
		runtime.LockOSThread() // as a program with a window does
		defer runtime.UnlockOSThread()
		s := New(meter(t, threads))
		defer s.Close()
		var counts [3]int
		for i := range counts {
			s.Add(Method{Stride: int64(i + 1), Work: func(t *Task) bool {
				for ; ; counts[i]++ {
					t.Meter().Spend(100 + i)
				}
			}})
		}
		for range 5 {
			s.Round()
			seen = append(seen, counts)
		}
		return seen
	}
	if one, four := run(1), run(4); !slices.Equal(one, four) || one[4][2] <= one[0][2] {
		t.Errorf("one thread saw %v, and four %v", one, four)
	}
}

func TestALimitStopsEveryThread(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := limit.New(ctx, limit.Settings{Threads: 4})
	m.Enter(&limit.Phase{Name: "counting", Advice: "count less"})
	var started atomic.Int32
	err := m.Run(func() {
		Race(m, Method{Work: forever}, Method{Work: func(t *Task) bool {
			Each(t.Meter(), 3, func(m *limit.Meter, _ int) {
				if started.Add(1) == 3 {
					cancel()
				}
				spend(m, 1<<50)
			})
			return true
		}})
	})
	if err == nil || !errors.Is(err, context.Canceled) || err.Error() != "interrupted while counting; count less" {
		t.Errorf("got %v", err)
	}
}

func TestAPanicOnAnyGoroutineReachesTheCaller(t *testing.T) {
	m := meter(t, 4)
	err := limit.Guard(func() error {
		Race(m, Method{Work: forever}, Method{Work: func(t *Task) bool {
			Each(t.Meter(), 8, func(_ *limit.Meter, i int) { _ = make([]int, 4)[i] })
			return true
		}})
		return nil
	})
	fault, ok := errors.AsType[*limit.Fault](err)
	if !ok || !strings.Contains(fault.Message, "out of range") || !strings.Contains(string(fault.Stack), t.Name()) {
		t.Errorf("got %v", err)
	}
}

func TestTheLogSaysWhoRanAndWhoAnswered(t *testing.T) {
	log := new(limit.Log)
	m := limit.New(t.Context(), limit.Settings{Threads: 1, Log: log})
	Race(m, Method{Name: "slow", Work: forever}, Method{Name: "quick", Work: answersAfter(2_000_000)},
		Method{Name: "late", Delay: 100 * many, Work: forever})
	e := log.Entry()
	if len(e.Parts) != 2 || e.Parts[1].Steps != 2_000_000 || !slices.Equal(e.AnsweredBy(), []string{"quick"}) {
		t.Errorf("the log is %+v", e)
	}
	if sum := e.Parts[0].Steps + e.Parts[1].Steps; sum != m.Spent() {
		t.Errorf("the parts have %d steps of %d", sum, m.Spent())
	}
}

func TestProgressShowsThePhaseOfTheLead(t *testing.T) {
	progress := new(limit.Progress)
	m := limit.New(t.Context(), limit.Settings{Progress: progress, Threads: 1})
	working := func(name string) Method {
		return Method{Name: name, Work: func(t *Task) bool {
			t.Meter().Enter(&limit.Phase{Name: name})
			for {
				t.Meter().Spend(1000)
			}
		}}
	}
	Watch(m, func() bool { return false }, working("lead"), working("rival"))
	if phase, _ := progress.Now(); phase.Name != "lead" {
		t.Errorf("the phase is %q", phase.Name)
	}
}
