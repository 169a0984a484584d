package autohull

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// Options say how a set is read, and bound the work on it. A set that is made from
// others has the options of the receiver. The zero value gives the defaults.
type Options struct {
	// Format is "isl", "smt2", "aut", "walnut", "lash", "mona", "ine", "normaliz",
	// "porta", "latte", "lp", "mps", "csv" or "json", or for a model "horn", "mist", "fast", "pnml",
	// "imitator", "tchecker" or "phaver". By default it is told from the content, then from the name.
	Format string
	// Base is the base in which formulas are compiled, to which power and digit refer,
	// and in which a Walnut automaton over a plain alphabet is read. By default it
	// is that of an automaton in the same set, or else 2: see [Set].
	Base int
	// Output, if not nil, takes the members of a Walnut word automaton to be where
	// it has this output, in place of any but 0.
	Output *int64
	// Real takes the columns of a cdd, Normaliz, PORTA, LP or MPS file, or of a table, to be
	// real, so that the set is the polyhedron itself, or the relaxation of the program.
	Real bool
	// Systems has a line for each number system of a Walnut automaton that is not built in:
	// "NAME=[0;2,(1,2)]" for Ostrowski's, or "NAME=FILE" with the path of Walnut's file of its
	// valid words. Plain alphabets are in the first, which may also be just a name, such as "fib".
	Systems string
	// CustomBases is the path of Walnut's folder of that name, in which to look for other systems.
	CustomBases string
	// Natural takes the counters of a FAST model to be natural numbers.
	Natural bool
	// InitRegion and BadRegion name the regions of a FAST model. They are needed if it has several.
	// BadRegion also names the bad set of a PHAVer script, or lists the labels of TChecker's bad states, as in "a,b".
	InitRegion, BadRegion string
	// Property is the question about a timed model: the text of IMITATOR's .imiprop file,
	// or the rest of a PHAVer script. Messages call it "property".
	Property string
	// Time names a clock to add to a timed model, which shows the time since the start.
	Time string
	// KeepBudget ends the work on a model at its budget, which is the same on every machine,
	// even under a context with a deadline. By default the deadline replaces the budget.
	KeepBudget bool
	// Digits is the decimal places of an irrational value. By default they are 30.
	Digits int
	// MaxMemory stops a call when the heap of the process would exceed this many
	// bytes. By default there is no limit.
	MaxMemory uint64
	// Threads bounds the goroutines that work on one call. By default it is GOMAXPROCS.
	Threads int
}

// Parse returns the set that a text describes, with the default options. The text
// is usually a formula in isl's notation, such as "{ [x, y] : 3x > y >= 0 }".
func Parse(text string) (*Set, error) {
	return Read(context.Background(), "text", strings.NewReader(text), Options{})
}

// Read returns the set that r describes, in any input format, gzipped or not. The
// name is for messages, and its extension may tell the format. A fault in the input
// is an [*InputError]. A model stands for its reachable set, if it has just one
// location with variables: see [Model.At].
func Read(ctx context.Context, name string, r io.Reader, options Options) (*Set, error) {
	in, err := read(ctx, name, r, options, false)
	switch {
	case err != nil:
		return nil, err
	case in.IsModel():
		return (&Model{in, options}).At(ctx, "")
	}
	return united(call(ctx, in.Limits, func(*limit.Meter) (request.Union, error) { return in.Union() }))
}

func read(ctx context.Context, name string, r io.Reader, o Options, wantsModel bool) (*request.Input, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	q := request.Read{Name: name, Reader: r, Solving: o.solving(), Limits: o.limits(), Options: format.Options{
		Format: o.Format, Base: o.Base, Output: o.Output, Real: o.Real,
		Systems: o.Systems, CustomBases: o.CustomBases,
		WantsModel: wantsModel, Natural: o.Natural, InitRegion: o.InitRegion, BadRegion: o.BadRegion,
	}}
	if q.Time = o.Time; o.Property != "" {
		q.Options.Property, q.Options.PropertyName = o.Property, "property"
	}
	return call(ctx, q.Limits, q.Answer)
}

func (o Options) check() error {
	switch {
	case o.Base < 0 || o.Base == 1:
		return errors.New("the base must be at least 2")
	case o.Base > limit.Base:
		return limit.Exceeded("digits in a base", limit.Base)
	case o.Digits < 0 || o.Digits > limit.Digits:
		return fmt.Errorf("the digits must be from 1 to %d", limit.Digits)
	}
	return nil
}

func (o Options) solving() request.Solving { return request.Solving{Base: o.Base, Places: o.Digits} }

func (o Options) limits() request.Limits {
	return request.Limits{Threads: o.Threads, MaxMemory: o.MaxMemory}
}

// isUnbounded reports whether the deadline of a context replaces the budget for a model.
func (o Options) isUnbounded(ctx context.Context) bool {
	_, hasDeadline := ctx.Deadline()
	return hasDeadline && !o.KeepBudget
}

// Warnings returns what [Read] has left out of the file, or chose where that does not change the set.
func (s *Set) Warnings() []string {
	u, err := request.Open(s)
	if err != nil {
		return nil
	}
	return warnings(u[0].Input)
}

func warnings(in *request.Input) []string {
	return lists.Map(in.Warnings, func(w *source.Error) string { return request.InLibraryTerms(w.Error()) })
}
