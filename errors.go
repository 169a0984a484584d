package autohull

import (
	"errors"
	"fmt"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// ErrLimit matches, by [errors.Is], the error of a call that was stopped by its
// context, by the memory limit, or by a limit on sizes. The error of a context that
// ended matches too.
var ErrLimit = limit.ErrReached

// ErrFault matches the error for a mistake of this package, and not of its caller: a panic on any of its goroutines,
// or an answer that fails its check. The program can go on, and the message says what to report.
var ErrFault = limit.ErrFault

// ErrNotProved matches the error for a certificate that does not prove its answer.
var ErrNotProved = errors.New("the certificate does not prove its answer")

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
	if errors.Is(err, ErrLimit) {
		return err
	}
	if e, ok := errors.AsType[*source.Error](err); ok {
		return &InputError{e.File, e.Line, e.Column, request.InLibraryTerms(e.Message)}
	}
	return err
}
