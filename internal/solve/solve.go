// Package solve answers questions about sets, and has their algebra. A question goes to the methods that the table of
// package plan gives it, and that apply to the set. Each simplifies the formula in its own way, cuts it into pieces,
// and puts the question to an oracle for each.
//
// A limit unwinds to the caller's [limit.Meter.Run]. An error says that a question does not apply.
package solve

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"sync/atomic"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/hull/direct"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/plan"
)

// Options say how the questions about a set are answered. A set that is made from it has the same.
type Options struct {
	Base     int // for sets without an automaton; 0 means 2
	Places   int // of an irrational value; 0 means 30
	Via      Route
	Fixpoint bool      // use the paper's algorithm, which implies Automaton
	Trace    io.Writer // for the paper's algorithm, or nil

	Without simplify.Rules // simplifications to leave out
	Avoid   direct.Ways    // ways to a hull to leave out
}

// A Route says which methods may answer for a formula.
type Route uint8

// The routes.
const (
	Auto      Route = iota // race the methods that apply
	Automaton              // always compile
	Search                 // compile only where search does not apply, though that may not end
)

// DecimalPlaces returns how many an irrational value has.
func (o Options) DecimalPlaces() int { return cmp.Or(o.Places, usualPlaces) }

const usualPlaces = 30

// A Set is a prepared set. It keeps what it has worked out, so that a second question is cheap. It is safe for
// concurrent use, and its callers must not change what it returns.
type Set struct {
	*formula.Set
	Options Options

	*work
}

// work is what has been found out about a set, whatever its names.
type work struct {
	// engine is the method that answered last, with its simplified formula and its oracles. A question takes it away
	// while it runs, and puts back its own winner. So one that a limit has stopped leaves nothing half done.
	engine atomic.Pointer[engine]

	shape       memo[direct.Shape]
	hull        memo[*polyhedron.Polyhedron]
	constraints memo[*polyhedron.System]
	frame       memo[*polyhedron.Frame]
	affine      memo[*affine.Hull]
	member      memo[[]exact.Rat]
	count       memo[*exact.Int]
	minimal     memo[*automaton.Graph]
	words       memo[*words.Graph]
}

// A memo holds a value once it is known. Two goroutines that both miss it both work it out, so neither waits for
// work under the limits of another.
type memo[T any] struct{ atomic.Pointer[T] }

func (c *memo[T]) get(find func() (T, error)) (T, error) {
	if known := c.Load(); known != nil {
		return *known, nil
	}
	value, err := find()
	if err == nil {
		c.Store(&value)
	}
	return value, err
}

// Prepare returns a set about which nothing is known yet.
func (o Options) Prepare(set *formula.Set) *Set { return &Set{set, o, new(work)} }

// Applies reports whether the set and its options allow a method. A set in number systems has only its words.
func (x *Set) Applies(method plan.Method) bool {
	if x.System != nil {
		return method == plan.Words
	}
	switch method {
	case plan.Words:
		return false
	case plan.Fixpoint:
		return x.Options.Fixpoint
	case plan.Search, plan.Table, plan.Barvinok, plan.Listing, plan.Rays, plan.Elimination:
		isAutomaton := func(f *formula.Formula) bool { return f.Kind == formula.Member }
		return x.Options.Via != Automaton && !x.Options.Fixpoint && (x.Set.Base == 0 || !x.Formula.Any(isAutomaton))
	}
	return true
}

// Offer returns those of some methods that apply.
func (x *Set) Offer(offers plan.Offers) plan.Offers {
	maps.DeleteFunc(offers, func(method plan.Method, _ plan.Work) bool { return !x.Applies(method) })
	return offers
}

// InBase returns an error that names something which needs an automaton in a base, if the set has none.
func (x *Set) InBase(what string) error {
	if x.Applies(plan.Automaton) {
		return nil
	}
	return fmt.Errorf("%s needs a set in one base ±r, and does not apply to other number systems, nor to a mixture", what)
}
