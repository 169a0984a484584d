package parallel

import (
	"math"
	"sync"

	"github.com/autohull/autohull/internal/limit"
)

// headStart is how many steps the first runner of a race takes alone: enough
// for most of what it can answer at all, and too few for a user to notice.
const headStart = 1 << 22

// A Runner tries to answer a question.
type Runner struct {
	Run func(m *limit.Meter) Result
	// Handicap is for a runner that is unlikely to win. Each of its steps counts for so many
	// more, and it waits for the others, even where it could have a thread of its own.
	Handicap int
}

// A Result says what a runner has found.
type Result uint8

// The results.
const (
	NoAnswer   Result = iota // it does not apply
	SomeAnswer               // another runner's might differ, as two witnesses do
	TheAnswer                // every runner would give the same bytes
)

// Race runs several ways to one answer side by side, and returns the index of
// the winner. It unwinds to Run only if none of them answers; the last must apply.
//
// The winner is the runner that needs the fewest steps, after the first one's
// head start, so it is the same in every run and with any number of threads.
// But the first to find TheAnswer wins at once.
// The first runner is also the last to be stopped for memory.
func Race(m *limit.Meter, runners ...Runner) int {
	r := &race{serial: m.Threads() == 1, best: math.MaxInt64, winner: -1}
	r.moved = sync.NewCond(&r.mutex)
	for i, runner := range runners {
		weight := int64(1 + runner.Handicap)
		r.lanes = append(r.lanes, &lane{race: r, weight: weight, spent: int64(min(i, 1)) * weight * headStart})
	}
	failures := make([]*limit.Error, len(runners))
	var group sync.WaitGroup
	for i, runner := range runners {
		fork := m.Rival(r.lanes[i], 1+max(m.Threads()-len(runners), 0), i > 0)
		group.Go(func() {
			result := NoAnswer
			failures[i] = fork.Run(func() {
				fork.Poll()
				result = runner.Run(fork)
			})
			r.finish(i, result, fork.Unreported())
		})
	}
	group.Wait()
	for i := 0; r.winner < 0; i++ {
		if failures[i] != nil {
			m.Stop(failures[i])
		}
	}
	return r.winner
}

type race struct {
	mutex  sync.Mutex
	moved  *sync.Cond
	lanes  []*lane
	serial bool  // one runner at a time: the one that is furthest behind
	best   int64 // the steps of the winner so far
	winner int
}

// A lane is one runner's share of a race.
type lane struct {
	race   *race
	weight int64 // of one step
	spent  int64
	over   bool
}

// Advance records steps, waits for the lane's turn, and reports whether it can
// still win, and whether it is the only one left.
func (l *lane) Advance(steps int64) (proceed, alone bool) {
	r := l.race
	r.mutex.Lock()
	defer r.mutex.Unlock()
	l.spent += l.weight * steps
	r.moved.Broadcast()
	for l.spent <= r.best && l.mustWait() {
		r.moved.Wait()
	}
	alone = true
	for _, other := range r.lanes {
		alone = alone && (other == l || other.over)
	}
	return l.spent <= r.best, alone
}

func (l *lane) mustWait() bool {
	const turn = headStart / 8
	for _, other := range l.race.lanes {
		ahead := (l.race.serial || l.weight > other.weight) && other.spent/turn < l.spent/turn
		if other != l && !other.over && (other.spent < headStart || ahead) {
			return true
		}
	}
	return false
}

func (r *race) finish(i int, result Result, steps int64) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	l := r.lanes[i]
	l.spent, l.over = l.spent+l.weight*steps, true
	if result != NoAnswer && (l.spent < r.best || l.spent == r.best && i < r.winner) {
		r.best, r.winner = l.spent, i
		if result == TheAnswer {
			r.best = -1
		}
	}
	r.moved.Broadcast()
}
