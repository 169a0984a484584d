package autohull

import (
	"errors"
	"fmt"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// ErrLimit matches, by [errors.Is], the error of a call that was stopped by its
// context, by the memory limit, or by a limit on sizes. The error of a context that
// ended matches too.
var ErrLimit = limit.ErrReached

// ErrNotProved matches the error for a certificate that does not prove its hull.
var ErrNotProved = errors.New("the certificate does not prove its hull")

// An InputError is a fault in a text or a file.
type InputError struct {
	Name         string // of the input
	Line, Column int    // from 1
	Message      string
}

func (e *InputError) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.Name, e.Line, e.Column, e.Message)
}

// exported returns an error in the types of this package.
func exported(err error) error {
	if _, ok := errors.AsType[*limit.Error](err); ok {
		return err
	}
	if e, ok := errors.AsType[*source.Error](err); ok {
		return &InputError{e.File, e.Line, e.Column, e.Message}
	}
	return err
}
