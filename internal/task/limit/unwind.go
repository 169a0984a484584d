package limit

import (
	"errors"
	"fmt"
	"runtime/debug"
)

// Work ends early by one of three panics. A limit unwinds to the nearest Run, which returns it. The end of an account
// unwinds to whoever opened that. Any other is a fault, and goes on to Guard.

// stop is the panic that carries a limit to Run.
type stop struct{ err *Error }

// Stop unwinds to Run, which returns err.
func (m *Meter) Stop(err *Error) { panic(stop{err.In(*m.phase)}) }

// Run calls work, and returns the limit that stopped it, if one did.
func (m *Meter) Run(work func()) (err *Error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
		default:
			panic(r)
		}
	}()
	if m.HasEnded() {
		return Ended(m.ctx).In(*m.phase)
	}
	work()
	return nil
}

// Do is Run for work that has a result and errors of its own.
func Do[T any](m *Meter, work func() (T, error)) (result T, err error) {
	if reached := m.Run(func() { result, err = work() }); reached != nil {
		return result, reached
	}
	return result, err
}

// ErrFault matches every [*Fault], by [errors.Is].
var ErrFault = errors.New("a fault in autohull")

// A Fault is a mistake of the program: a panic, or an answer that fails its check.
type Fault struct {
	Message string
	Stack   []byte // of the goroutine that panicked, or nil
}

func (f *Fault) Error() string {
	return fmt.Sprintf("this is a fault in autohull, and not in the input; please report it: %s", f.Message)
}

// Is makes f match ErrFault.
func (f *Fault) Is(target error) bool { return target == ErrFault }

// Carry calls work, and returns nil if that returns. Otherwise it returns a function that goes on unwinding,
// which another goroutine may call.
func Carry(work func()) (resume func()) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop, closed, *Fault:
			resume = func() { panic(r) }
		default:
			fault := &Fault{fmt.Sprint(r), debug.Stack()}
			resume = func() { panic(fault) }
		}
	}()
	work()
	return nil
}

// Guard calls work, and returns its error, or else the limit or the fault that ended it. No panic gets past it.
func Guard(work func() error) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
		case *Fault:
			err = r
		default:
			err = &Fault{fmt.Sprint(r), debug.Stack()}
		}
	}()
	return work()
}
