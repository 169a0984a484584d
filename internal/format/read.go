package format

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

type (
	// Options say what an input does not say itself.
	Options = source.Options
	// An Input is a set or a model, with what else its file says.
	Input = source.Input
)

var reading = limit.Phase{Name: "reading", Unit: "MiB"}

// Read reads all of r. The name is for messages, and its extension may tell
// the format. A fault in the input is a [*source.Error], and an error for a
// limit has a [*limit.Error] in its chain.
func Read(m *limit.Meter, name string, r io.Reader, o Options) (*Input, error) {
	chosen, err := Named(Inputs, o.Format)
	if err != nil && o.Format != "" {
		return nil, err
	}
	m.Enter(&reading)
	q := &source.Request{Options: o, Name: name, Meter: m, Builder: formula.NewBuilder(m)}
	file := &stream{meter: m, r: r, room: limit.FileSize}
	in, err := limit.Do(m, func() (*Input, error) {
		return source.Catch(name, func() *Input { return open(q, chosen, file.unpack()) })
	})
	if file.isBroken() { // which is no fault in the input
		return nil, fmt.Errorf("%s: %w", name, file.err)
	}
	return in, err
}

// open reads unpacked content in format f, which it tells if f is nil. A text that shows none is a formula.
func open(q *source.Request, f *Format, content *bufio.Reader) (in *Input) {
	if q.Listener != nil && f == nil && awaitScript(content) {
		f = byName(Inputs, "smt2")
	}
	if q.Listener != nil && f != nil && f.listens {
		return read(q, f, source.Decode(content))
	}
	head, _ := content.Peek(headSize) // a stream has no error but its end
	if f == nil {
		f = find(Inputs, func(f *Format) bool { return f.IsBinary && f.sniff(head) })
	}
	if f != nil && f.IsBinary {
		return read(q, f, content)
	}
	content = bufio.NewReaderSize(source.Decode(content), content.Size())
	head, _ = content.Peek(headSize)
	if len(head) < headSize && len(bytes.TrimSpace(head)) == 0 {
		source.Failf(source.Start, "the input is empty")
	}
	if end := bytes.LastIndexByte(head, '\n'); len(head) == headSize && end > 0 {
		head = head[:end+1] // a line that is cut could hide a mark
	}
	head = bytes.Clone(head)
	if f == nil {
		f = tell(head, q.Name)
	}
	if fault := source.Try(func() { in = read(q, cmp.Or(f, byName(Inputs, "isl")), content) }); fault != nil {
		explain(fault, head, f == nil)
		source.Fail(fault)
	}
	return in
}

func read(q *source.Request, f *Format, content io.Reader) *Input {
	refuse := func(isAmiss bool, flags string) {
		if isAmiss {
			source.Failf(source.Start, "%s, but the format of this input is %s", flags, f.Name)
		}
	}
	refuse(q.Output != nil && !f.outputs, "--output is for Walnut automata")
	refuse(q.Real && !f.columns, "--real is for the columns of polyhedra and programs")
	refuse((q.Natural || q.InitRegion != "") && !f.regions, "--natural and --init are for FAST models")
	refuse(q.BadRegion != "" && !f.bad, "--bad is for FAST, TChecker and PHAVer models")
	refuse(q.PropertyName != "" && !f.asked, "--property is for IMITATOR and PHAVer models")
	q.Content = content
	in := f.read(q)
	switch {
	case in.Network != nil:
		checkNames(q, in.Network)
	case in.Model != nil:
		in.Model.BadFault = source.In(q.Name, in.Model.BadFault)
		for _, location := range in.Model.Locations {
			q.CheckNames(location.Name)
		}
	default:
		if len(in.Set.Vars) > limit.Dimension {
			source.Must(limit.Exceeded("variables", limit.Dimension))
		}
		q.CheckNames(in.Set.Names...)
	}
	for _, set := range in.Spaces {
		q.CheckNames(set.Names...)
	}
	if in.Script != nil {
		q.CheckNames(in.Script.Bools...)
	}
	in.Name, in.Format, in.Options = q.Name, f.Name, q.Options
	for _, warning := range in.Warnings {
		warning.File = cmp.Or(warning.File, q.Name)
	}
	return in
}

func checkNames(q *source.Request, n *network.Network) {
	for _, v := range n.Reals {
		q.CheckNames(v.Name)
	}
	for _, v := range n.Discretes {
		q.CheckNames(v.Name)
	}
	for _, process := range n.Processes {
		q.CheckNames(process.Name)
		for _, location := range process.Locations {
			q.CheckNames(location.Name)
		}
	}
}
