package request

import (
	"errors"

	"github.com/autohull/autohull/internal/formula/quasi"
)

// A Handle is the content of the library's Set, which embeds one. It has no exported
// field or method, so the library's users see nothing of it; but the library's other
// public packages can [Open] it.
type Handle struct{ union Union }

// A Holder points to a value that embeds a Handle.
type Holder[S any] interface {
	*S
	handle() *Handle
}

func (h *Handle) handle() *Handle { return h }

// NewHandle returns the handle of a set.
func NewHandle(spaces ...*Subject) Handle { return Handle{spaces} }

var errNoSet = errors.New("a Set is nil or the zero value; get one from Parse or Read")

// Open returns what the handle of a set was made from, or an error if there is none.
func Open[S any, P Holder[S]](set P) (Union, error) {
	if set == nil || set.handle().union == nil {
		return nil, errNoSet
	}
	return set.handle().union, nil
}

// OpenOne is Open for a set in one space.
func OpenOne[S any, P Holder[S]](set P) (*Subject, error) {
	u, err := Open(set)
	if err != nil {
		return nil, err
	}
	x, err := u.Only()
	return x, ForLibrary(err)
}

// A FunctionHandle is a [Handle] for the library's Function.
type FunctionHandle struct{ function *quasi.Function }

// NewFunctionHandle returns that of a function.
func NewFunctionHandle(f *quasi.Function) FunctionHandle { return FunctionHandle{f} }

func (h *FunctionHandle) content() *quasi.Function { return h.function }

// OpenFunction is [Open] for one of those.
func OpenFunction[F any, P interface {
	*F
	content() *quasi.Function
}](f P) (*quasi.Function, error) {
	if f == nil || f.content() == nil {
		return nil, errors.New("a Function is nil or the zero value; get one from a method of Set, such as CountBy")
	}
	return f.content(), nil
}
