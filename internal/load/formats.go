package load

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/format/ine"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/lash"
	"github.com/autohull/autohull/internal/format/lp"
	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/mona"
	"github.com/autohull/autohull/internal/format/mps"
	"github.com/autohull/autohull/internal/format/normaliz"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/walnut"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/limit"
)

type format struct {
	name       string
	extensions []string
	binary     bool // its bytes are not decoded
	sniff      func(head []byte) bool
	read       reader
}

type reader func(request, io.Reader) (*Input, error)

var formats = []*format{
	{name: "isl", extensions: []string{".isl"}, sniff: islSet().Match, read: setReader(isl.Read)},
	{name: "smt2", extensions: []string{".smt2", ".smt"}, sniff: smtCommand().Match, read: textReader(smt2.Read, fromScript)},
	{name: "aut", extensions: []string{".aut"}, sniff: aut.Sniff, read: automatonReader(aut.Read)},
	{name: "walnut", extensions: []string{".txt"}, sniff: walnut.Sniff, read: readWalnut},
	{name: "lash", extensions: []string{".ndd", ".rva"}, binary: true, sniff: lash.Sniff, read: automatonReader(lash.Read)},
	{name: "mona", extensions: []string{".dfa"}, sniff: mona.Sniff, read: automatonReader(mona.Read)},
	{name: "ine", extensions: []string{".ine", ".ext"}, sniff: ine.Sniff, read: setReader(ine.Read)},
	{name: "normaliz", extensions: []string{".in"}, sniff: normaliz.Sniff, read: setReader(normaliz.Read)},
	{name: "lp", extensions: []string{".lp"}, sniff: lp.Sniff, read: textReader(lp.Read, fromProgram)},
	{name: "mps", extensions: []string{".mps"}, sniff: mps.Sniff, read: textReader(mps.Read, fromProgram)},
}

// Formats returns the names that [Options].Format takes.
func Formats() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// find returns the first format that passes a test, or nil.
func find(test func(*format) bool) *format {
	if i := slices.IndexFunc(formats, test); i >= 0 {
		return formats[i]
	}
	return nil
}

func byName(name string) *format {
	return find(func(f *format) bool { return strings.EqualFold(f.name, name) })
}

// named returns the format with a name, or nil for no name.
func named(name string) (*format, error) {
	if f := byName(name); f != nil || name == "" {
		return f, nil
	}
	if near, ok := source.Nearest(name, Formats()); ok {
		return nil, fmt.Errorf("unknown input format %q; did you mean %q?", name, near)
	}
	return nil, fmt.Errorf("unknown input format %q; use one of %s", name, strings.Join(Formats(), ", "))
}

// textReader adapts a parser that takes the whole text.
func textReader[T any](parse func(*formula.Builder, string) (T, error), input func(name string, parsed T) *Input) reader {
	return func(q request, r io.Reader) (*Input, error) {
		text, err := readAll(q.meter, r)
		if err != nil {
			return nil, err
		}
		parsed, err := parse(formula.NewBuilder(q.meter), text)
		if err != nil {
			return nil, err
		}
		return input(q.name, parsed), nil
	}
}

func setReader(parse func(*formula.Builder, string) (*formula.Set, error)) reader {
	return textReader(parse, func(_ string, set *formula.Set) *Input { return &Input{Set: set} })
}

func fromScript(_ string, script *smt2.Script) *Input { return &Input{Set: script.Set, Script: script} }

func fromProgram(name string, p *mip.Program) *Input {
	in := &Input{Set: p.Set, Objective: &Objective{Term: p.Objective, Maximize: p.Maximize}}
	for _, warning := range p.Warnings {
		warning.File = name
		in.Warnings = append(in.Warnings, warning.Error())
	}
	return in
}

// automatonReader adapts a parser that streams.
func automatonReader(parse func(*limit.Meter, io.Reader) (*automaton.Automaton, error)) reader {
	return func(q request, r io.Reader) (*Input, error) {
		a, err := parse(q.meter, r)
		if err != nil {
			return nil, err
		}
		return &Input{Set: formula.NewBuilder(q.meter).FromAutomaton(a)}, nil
	}
}

func readWalnut(q request, r io.Reader) (*Input, error) {
	a, system, err := walnut.Read(q.meter, r, walnut.Options{Base: q.Base, Output: q.Output})
	if err != nil {
		return nil, err
	}
	return &Input{Set: formula.NewBuilder(q.meter).FromAutomaton(a), System: system}, nil
}
