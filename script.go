package autohull

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/autohull/autohull/internal/request"
)

// A Script is the questions of an SMT-LIB script: its check-sat commands, or the queries among Horn clauses.
// It comes from [ReadScript], never changes, and is safe for concurrent use.
type Script struct {
	input   *request.Input
	options Options
}

var errNoScript = errors.New("a Script is nil or the zero value; get one from ReadScript")

// ReadScript returns the script that r holds. The arguments are those of [Read]. A script that asks nothing, or any
// other set, has the one question whether it has a member.
func ReadScript(ctx context.Context, name string, r io.Reader, options Options) (*Script, error) {
	in, err := read(ctx, name, r, options, false)
	if err != nil {
		return nil, err
	}
	if in.IsModel() && in.Questions == nil {
		return nil, fmt.Errorf("%s is a model that asks no question; use ReadModel", name)
	}
	return &Script{in, options}, nil
}

// A Check is the answer to one question of a script.
type Check struct {
	// Sat is what a solver says. For Horn clauses it means safe after check-sat, and reached after a query.
	Sat bool
	// Witness is a model that is best for each objective in turn, with a coordinate for each of the Variables.
	// It is nil if there is none, and for Horn clauses.
	Witness   Point
	Variables []string
	// Response is what a solver prints for the get-model, get-value and other requests that follow the check.
	Response string
}

// Checks answers the questions in order, each when it is wanted. An error is the last element of the sequence.
func (s *Script) Checks(ctx context.Context) iter.Seq2[*Check, error] {
	return func(yield func(*Check, error) bool) {
		if s == nil || s.input == nil {
			yield(nil, errNoScript)
			return
		}
		for _, q := range s.input.Checks(request.Shape{}, s.options.isUnbounded(ctx)) {
			result, err := call(ctx, s.options.limits(), q)
			if err != nil {
				yield(nil, err)
				return
			}
			c := &Check{Sat: result.IsSat, Witness: assigned(result.Witness), Response: result.Response}
			if result.Witness != nil {
				c.Variables = slices.Clone(result.Witness.Names)
			}
			if !yield(c, nil) {
				return
			}
		}
	}
}
