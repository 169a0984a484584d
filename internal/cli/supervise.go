package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	tick  = 50 * time.Millisecond  // between looks at the limits and the progress
	grace = 300 * time.Millisecond // for the work to stop by itself
)

// timing splits the time of an invocation.
type timing struct {
	start   time.Time
	reading atomic.Int64 // nanoseconds
}

// supervise runs work under the limits, and writes its results. The work watches
// the limits through its meter. Where it cannot, as in a read that blocks, it is
// left behind, so that the command still ends within a second.
func (inv *invocation) supervise(ctx context.Context, work func() error) error {
	inv.timing.start = time.Now()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	if inv.timeout > 0 {
		reason := &limit.Error{Reason: fmt.Sprintf("the time limit of %v was reached", inv.timeout)}
		defer time.AfterFunc(inv.timeout, func() { cancel(reason) }).Stop()
	}
	inv.settings = limit.Settings{Memory: sync.OnceValue(inv.memory), Threads: inv.threads, Progress: new(limit.Progress)}
	if inv.stats || inv.solving().Fixpoint {
		inv.settings.Log = new(limit.Log)
	}
	inv.meter = limit.New(ctx, inv.settings)
	done := make(chan error, 1)
	go func() {
		limit.GrowStack()
		done <- limit.Guard(func() error {
			defer inv.meter.Flush()
			return work()
		})
	}()
	finished, err := inv.watch(ctx, done, cancel)
	if finished && err == nil && !inv.isKeeping {
		inv.noEffect(inv.digits != 0 && !inv.hasDecimals, "--digits", "no value is irrational")
		isIdle := inv.solving().Fixpoint && inv.settings.Log.Entry().Figure("fixed points", limit.AllParts) == 0
		inv.noEffect(isIdle, "the fixpoint engine", "no hull of an automaton was needed")
	}
	if finished {
		err = inv.deliver(ctx, err)
	}
	if inv.stats && (err == nil || errors.Is(err, limit.ErrReached)) {
		inv.printStats(err != nil)
	}
	return err
}

// deliver is finish under the limits, since a write blocks while nobody reads its pipe.
func (inv *invocation) deliver(ctx context.Context, outcome error) error {
	done := make(chan error, 1)
	go func() { done <- limit.Guard(func() error { return inv.finish(outcome) }) }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(grace):
		return limit.Ended(ctx).In(request.Writing)
	}
}

// watch waits for the work, and shows its progress on a terminal or a [Display].
// It reports false if it gave up waiting.
func (inv *invocation) watch(ctx context.Context, done <-chan error, cancel func(error)) (finished bool, err error) {
	file, isFile := inv.stderr.(*os.File)
	live, shown := isFile && !inv.quiet && !inv.trace && term.IsTerminal(int(file.Fd())), false
	defer func() {
		if shown {
			fmt.Fprint(inv.stderr, "\r\x1b[K")
		}
	}()
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for waited := time.Duration(0); ; {
		select {
		case err := <-done:
			return true, err
		case <-ticker.C:
		}
		phase, count := inv.settings.Progress.Now()
		if ctx.Err() != nil {
			waited += tick
			if waited >= grace {
				return false, limit.Ended(ctx).In(phase)
			}
		} else if bound := inv.settings.Memory(); limit.Heap() > bound+bound/8 {
			// The meter normally stops the work first, so this check allows an eighth more.
			cancel(limit.OutOfMemory(bound))
		}
		elapsed := time.Since(inv.timing.start)
		if display, ok := inv.stderr.(Display); ok && !inv.quiet {
			display.ShowProgress(progressLine(elapsed, phase, count))
		} else if live && elapsed > time.Second && !inv.hidesProgress.Load() {
			shown = true
			fmt.Fprintf(inv.stderr, "\r\x1b[K%s", progressLine(elapsed, phase, count))
		}
	}
}

func progressLine(elapsed time.Duration, phase limit.Phase, count int64) string {
	line := fmt.Sprintf("%4.0fs %s", elapsed.Seconds(), phase.Name)
	if phase.Unit != "" {
		line += fmt.Sprintf(": %d %s", count, phase.Unit)
	}
	return line
}
