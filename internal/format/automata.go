package format

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/walnut"
	"github.com/autohull/autohull/internal/number/exact"
)

// The adapters of the writers of automata.

type signedWriter = func(w io.Writer, a *automaton.Automaton, negative bool) error

// automatonWriter adapts a writer whose format has signs.
func automatonWriter(write func(io.Writer, *automaton.Automaton) error) signedWriter {
	return func(w io.Writer, a *automaton.Automaton, _ bool) error { return write(w, a) }
}

// writeWalnutHull writes a command about the input, if that is a Walnut automaton
// of the very set, and otherwise about what build --to walnut writes.
func writeWalnutHull(w io.Writer, h Hull) ([]string, error) {
	locate := builtEntry
	switch {
	case h.Input.System != "" && (h.Set.Automaton != nil || h.Set.System != nil && h.Set.Formula == h.Input.Set.Formula):
		locate = inputEntry
	case h.Set.System != nil:
		return nil, errors.New("in a number system, a command for Walnut can be about the whole input only, " +
			"with no --where or --onto")
	}
	entry, placing := locate(h)
	advice, err := walnut.WriteHull(w, entry, h.Set.Names, h.Polyhedron)
	if h.Dim == 0 { // the command names no automaton
		return advice, err
	}
	return append(placing, advice...), err
}

// inputEntry returns the input as an automaton of Walnut, with advice if it is not yet
// where Walnut looks for it.
func inputEntry(h Hull) (entry walnut.Entry, advice []string) {
	path, output := inputPath(h.Input), h.Input.Options.Output
	entry = walnut.Entry{
		Name: walnut.EntryName(path), System: h.Input.System,
		Word: output != nil || walnut.IsWord(path, h.Input.HasLetters), Output: output,
	}
	if entry.IsAt(path) {
		return entry, nil
	}
	return entry, []string{fmt.Sprintf("for this command, save the input as '%s'", entry.Path())}
}

// builtEntry returns the automaton that build --to walnut writes, with advice on it.
func builtEntry(h Hull) (entry walnut.Entry, advice []string) {
	entry = walnut.Entry{Name: walnut.EntryName(inputPath(h.Input)), System: fmt.Sprintf("msd_%d", h.Base)}
	if h.Input.Format == "walnut" { // the new automaton must not replace the input
		entry.Name += "_part"
	}
	isNegative := func(v exact.Int) bool { return v.Sign() < 0 }
	if slices.ContainsFunc(slices.Concat(h.Generators()...), isNegative) {
		entry.System = fmt.Sprintf("msd_neg_%d", h.Base)
	}
	const saveBuilt = "for this command, save as '%s' what 'build --to walnut' writes from the same input and flags"
	return entry, []string{fmt.Sprintf(saveBuilt, entry.Path())}
}

// inputPath returns a path for an input that shows its folder, if that is known.
func inputPath(in *Input) string {
	if in.Options.Unnamed {
		return "input"
	}
	path, err := filepath.Abs(in.Name)
	if err != nil {
		return in.Name
	}
	return path
}
