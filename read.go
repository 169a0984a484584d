package autohull

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// Options say how a set is read, and bound the work on it. A set that is made from
// others has the options of the receiver. The zero value gives the defaults.
type Options struct {
	// Format is "isl", "smt2", "aut", "walnut", "lash", "mona", "ine", "normaliz",
	// "porta", "lp", "mps", "csv" or "json", or for a model "horn", "mist" or "fast".
	// By default it is told from the content, then from the name.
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
	InitRegion, BadRegion string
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
	in, settings, err := read(ctx, name, r, options, false)
	switch {
	case err != nil:
		return nil, err
	case in.Model != nil:
		return (&Model{in, settings}).At(ctx, "")
	}
	x, err := request.NewSubject(in)
	if err != nil {
		return nil, exported(err)
	}
	return setOf(x, settings), nil
}

func read(ctx context.Context, name string, r io.Reader, options Options, wantsModel bool) (*format.Input, request.Settings, error) {
	settings := request.Settings{Base: options.Base, Places: options.Digits, Threads: options.Threads, MaxMemory: options.MaxMemory}
	if options.Base < 0 || options.Base == 1 {
		return nil, settings, errors.New("the base must be at least 2")
	}
	if options.Base > limit.Base {
		return nil, settings, exported(limit.Exceeded("digits in a base", limit.Base))
	}
	if options.Digits < 0 || options.Digits > limit.Digits {
		return nil, settings, fmt.Errorf("the digits must be from 1 to %d", limit.Digits)
	}
	in, err := request.Read(settings.Solver(ctx), name, r, format.Options{
		Format: options.Format, Base: options.Base, Output: options.Output, Real: options.Real,
		Systems: options.Systems, CustomBases: options.CustomBases,
		WantsModel: wantsModel, Natural: options.Natural, InitRegion: options.InitRegion, BadRegion: options.BadRegion,
	})
	return in, settings, exported(err)
}

// Warnings returns what [Read] chose where readers of the format disagree.
func (s *Set) Warnings() []string {
	x, _, err := request.Open(s)
	if err != nil {
		return nil
	}
	return each(x.Input.Warnings, (*source.Error).Error)
}
