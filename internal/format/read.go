package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

type (
	// Options say what an input does not say itself.
	Options = source.Options
	// An Input is a set or a model, with what else its file says.
	Input = source.Input
	// An Objective is what a file asks to optimize.
	Objective = source.Objective
	// A Check is one question whether a set has a member, with what else a script asks then.
	Check = source.Check
	// ScriptModels are those of a script, with and without its Booleans.
	ScriptModels = source.Models
	// An Optimum is what a check is told about one of its objectives.
	Optimum = source.Optimum
	// A Question is a query or a check-sat among Horn clauses.
	Question = source.Question
)

var (
	reading = limit.Phase{Name: "reading", Unit: "MiB"}
	start   = source.Start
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
		q := &source.Request{Options: o, Name: name, Content: s, Meter: m, Builder: formula.NewBuilder(m)}
		in, err := source.Catch(name, func() *Input { return read(q, chosen) })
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

// read reads unpacked content in format f, which it tells if f is nil.
func read(q *source.Request, f *Format) *Input {
	head, r := peek(q.Content)
	if f == nil {
		f = tellBinary(head)
	}
	if f == nil || !f.binary {
		if packer := packedBy(head); packer != "" {
			source.Failf(start, "the input is packed with %s; unpack it, or use gzip", packer)
		}
		head, r = peek(source.Decode(r))
	}
	if len(head) < headSize && len(bytes.TrimSpace(head)) == 0 {
		source.Failf(start, "the input is empty")
	}
	if f == nil {
		f = tellText(head, q.Name)
	}
	if f == nil {
		source.Must(untold(head))
	}
	if q.Output != nil && !f.outputs {
		source.Failf(start, "--output is for Walnut automata, but the format of this input is %s", f.Name)
	}
	if q.Real && !f.columns {
		source.Failf(start, "--real is for the columns of polyhedra and programs, but the format of this input is %s", f.Name)
	}
	if (q.Natural || q.InitRegion != "" || q.BadRegion != "") && !f.regions {
		source.Failf(start, "--natural, --init and --bad are for FAST models, but the format of this input is %s", f.Name)
	}
	q.Content = r
	in := f.read(q)
	if in.Set != nil && len(in.Set.Vars) > limit.Dimension {
		source.Must(limit.Exceeded("variables", limit.Dimension))
	}
	if in.Model != nil {
		in.Model.BadFault = source.In(q.Name, in.Model.BadFault)
	}
	in.Name, in.Format, in.Options = q.Name, f.Name, q.Options
	for _, warning := range in.Warnings {
		warning.File = q.Name
	}
	return in
}
