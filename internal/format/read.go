package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format/lattice"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// Options say what an input does not say itself.
type Options struct {
	Format string // one of Names(Inputs), or "" to tell it from the content and then the extension
	Base   int    // of a Walnut automaton over a plain alphabet, or 0
	Output *int64 // the output that makes a member of a Walnut automaton, or nil for all but 0
	Real   bool   // the columns of a polyhedron, a program or a table are real, whatever its file says

	Systems     string // the number systems of a Walnut automaton, as walnut.Options has them
	CustomBases string // Walnut's folder of those, or ""
	LooksAround bool   // the input's name is a path, above which that folder is looked for

	WantsModel            bool   // a script that could be a formula or Horn clauses is read as clauses
	Natural               bool   // the counters of a FAST model are natural numbers
	InitRegion, BadRegion string // of a FAST model, or "" for the usual ones

	IsCompared bool // the set is to meet another, whose names a bare formula may use
	Unnamed    bool // the input is no file, and its name is only for messages
}

// An Input is a set or a model, with what else its file says.
type Input struct {
	Set       *formula.Set // or nil for a model
	Model     *model.Model
	Questions []Question      // of Horn clauses
	Objective *Objective      // or nil; a script has its own
	Script    *smt2.Script    // or nil
	Warnings  []*source.Error // where other readers take the file differently
	Hint      string          // what to tell a user who finds the set empty or a single point, or ""
	Doubts    []lattice.Doubt // that must be settled before the set is used

	Name    string
	Format  string
	Options Options // with which it was read

	UsesBase    bool     // Options.Base says how some track is read
	UsedSystems []string // the lines of Options.Systems that do

	hullTitle  string // what a hull in text says that it is, or ""
	system     string // Walnut's number system, or ""
	hasLetters bool   // a Walnut automaton has outputs other than 0 and 1
}

// An Objective is what a file asks to optimize.
type Objective struct {
	Term     formula.Term // over Set.Vars
	Maximize bool
	Unstated bool // the file gives no sense, and Maximize is only its format's default

	Set *formula.Set // if not nil, Term is over this, which has the input's variables first
}

var (
	reading = limit.Phase{Name: "reading", Unit: "MiB"}
	start   = source.Position{Line: 1, Column: 1}
)

// Read reads all of r. The name is for messages, and its extension may tell
// the format. A fault in the input is a [*source.Error], and an error for a
// limit has a [*limit.Error] in its chain.
func Read(m *limit.Meter, name string, r io.Reader, o Options) (*Input, error) {
	m.Enter(&reading)
	in, err := limit.Do(m, func() (*Input, error) {
		chosen, err := Named(Inputs, o.Format)
		if err != nil && o.Format != "" {
			return nil, err
		}
		s := unpack(m, r)
		in, err := read(request{m, name, o}, chosen, s)
		if broken := s.finish(err == nil); broken != nil {
			return nil, fmt.Errorf("%s: %w", name, broken)
		}
		return in, err
	})
	if fault, ok := errors.AsType[*source.Error](err); ok {
		return nil, source.In(name, fault)
	}
	return in, err
}

// A request is what a reader may need beside the content.
type request struct {
	meter *limit.Meter
	name  string
	Options
}

type reader func(request, io.Reader) (*Input, error)

// parse gives the whole text to a parser.
func parse[T any](q request, r io.Reader, parser func(*formula.Builder, string) (T, error)) (parsed T, err error) {
	text, err := readAll(q.meter, r)
	if err != nil {
		return parsed, err
	}
	return parser(formula.NewBuilder(q.meter), text)
}

// read reads unpacked content in format f, which it tells if f is nil.
func read(q request, f *Format, r io.Reader) (*Input, error) {
	head, r := peek(r)
	if f == nil {
		f = tellBinary(head)
	}
	if f == nil || !f.binary {
		if packer := packedBy(head); packer != "" {
			return nil, source.Errorf(start, "the input is packed with %s; unpack it, or use gzip", packer)
		}
		head, r = peek(source.Decode(r))
	}
	if len(head) < headSize && len(bytes.TrimSpace(head)) == 0 {
		return nil, source.Errorf(start, "the input is empty")
	}
	if f == nil {
		f = tellText(head, q.name)
	}
	if f == nil {
		return nil, untold(head)
	}
	if q.Output != nil && !f.outputs {
		return nil, source.Errorf(start, "--output is for Walnut automata, but the format of this input is %s", f.Name)
	}
	if q.Real && !f.columns {
		return nil, source.Errorf(start, "--real is for the columns of polyhedra and programs, but the format of this input is %s", f.Name)
	}
	if (q.Natural || q.InitRegion != "" || q.BadRegion != "") && !f.regions {
		return nil, source.Errorf(start, "--natural, --init and --bad are for FAST models, but the format of this input is %s", f.Name)
	}
	in, err := f.read(q, r)
	if err != nil {
		return nil, err
	}
	if in.Set != nil && len(in.Set.Vars) > limit.Dimension {
		return nil, source.Wrap(start, limit.Exceeded("variables", limit.Dimension))
	}
	if in.Model != nil {
		in.Model.BadFault = source.In(q.name, in.Model.BadFault)
	}
	in.Name, in.Format, in.Options = q.name, f.Name, q.Options
	for _, warning := range in.Warnings {
		warning.File = q.name
	}
	return in, nil
}
