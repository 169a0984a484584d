package request

import (
	"context"
	"errors"

	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Handle is the content of the library's Set, which embeds one. It has no exported
// field or method, so the library's users see nothing of it; but the library's other
// public packages can [Open] it.
type Handle struct {
	subject  Subject
	settings Settings
}

// Settings bound the work on a set.
type Settings struct {
	Base      int
	Places    int
	Threads   int
	MaxMemory uint64 // or 0 for no limit
}

// A Holder points to a value that embeds a Handle.
type Holder[S any] interface {
	*S
	handle() *Handle
}

func (h *Handle) handle() *Handle { return h }

// NewHandle returns the handle of a set.
func NewHandle(x Subject, settings Settings) Handle { return Handle{x, settings} }

var errNoSet = errors.New("a Set is nil or the zero value; get one from Parse or Read")

// Open returns what the handle of a set was made from, or an error if there is none.
func Open[S any, P Holder[S]](set P) (Subject, Settings, error) {
	if set == nil || set.handle().subject.Set == nil {
		return Subject{}, Settings{}, errNoSet
	}
	return set.handle().subject, set.handle().settings, nil
}

// Solver returns a solver that stops when ctx ends or the settings are exceeded.
func (o Settings) Solver(ctx context.Context) *solve.Solver {
	limits := limit.Settings{Threads: o.Threads}
	if o.MaxMemory > 0 {
		limits.Memory = func() uint64 { return o.MaxMemory }
	}
	_, isTimed := ctx.Deadline()
	return &solve.Solver{Meter: limit.New(ctx, limits), IsTimed: isTimed, Base: o.Base, Places: o.Places}
}
