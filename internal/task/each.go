package task

import (
	"sync"
	"sync/atomic"

	"github.com/autohull/autohull/internal/task/limit"
)

// Each calls work for 0..n-1, on spare threads where there are some, and returns when all the calls have.
// A limit or a panic that ends one of them ends the caller.
func Each(m *limit.Meter, n int, work func(m *limit.Meter, i int)) {
	var (
		group   sync.WaitGroup
		taken   atomic.Int64
		failure atomic.Pointer[func()]
		forks   []*limit.Meter
	)
	// drain works on the next item until there is none, and calls between before each.
	drain := func(m *limit.Meter, between func()) {
		resume := limit.Carry(func() {
			for i := taken.Add(1); i <= int64(n) && failure.Load() == nil; i = taken.Add(1) {
				between()
				work(m, int(i-1))
			}
		})
		if resume != nil {
			failure.CompareAndSwap(nil, &resume)
		}
	}
	recruit := func() {
		for idle := int64(n) - taken.Load(); idle > 0 && m.Threads().Take(); idle-- {
			fork := m.Fork()
			forks = append(forks, fork)
			group.Go(func() {
				defer fork.Threads().Return()
				fork.Work(func(m *limit.Meter) { drain(m, func() {}) })
			})
		}
	}
	drain(m, recruit)
	group.Wait()
	for _, fork := range forks {
		m.Join(fork)
	}
	if resume := failure.Load(); resume != nil {
		(*resume)()
	}
}
