package request

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// Solving says how the questions about an input are answered.
type Solving = solve.Options

// ViaAutomaton is the route on which every formula is compiled.
const ViaAutomaton = solve.Automaton

// Read asks for the content of a file. It refuses one that has two readings, if a point tells them apart.
type Read struct {
	Name    string
	Reader  io.Reader
	Options format.Options
	Solving Solving
	Limits  Limits
	Time    string // the name of a clock to add to a timed model, which shows the time since the start, or ""
}

// An Input is a set, a script or a model, as it was read.
type Input struct {
	*format.Input
	Solving Solving
	Limits  Limits // of the library's calls about it, and about what is made from it

	prepared Union // its spaces, if it is kept
}

// Answer is a [Request].
func (q Read) Answer(m *limit.Meter) (_ *Input, err error) {
	in := &Input{Solving: q.Solving, Limits: q.Limits}
	m.As("reading", func(m *limit.Meter) {
		in.Input, err = format.Read(m, q.Name, q.Reader, q.Options)
		for i := 0; err == nil && i < len(in.Doubts); i++ {
			var point []exact.Rat
			if point, err = q.Solving.Prepare(in.Doubts[i].Disputed).Member(m); point != nil {
				err = source.In(q.Name, in.Doubts[i].Refusal)
			}
		}
	})
	if err == nil && q.Time != "" && in.Network != nil {
		in.Network, err = in.Network.WithTime(q.Time)
	}
	return in, err
}

// CheckUse refuses an option that says how to read an input, if that is true of none: the answer would be about
// another set than its user thinks.
func CheckUse(base int, systems []string, inputs ...*Input) error {
	for _, system := range systems {
		isUsed := func(in *Input) bool { return slices.Contains(in.UsedSystems, strings.TrimSpace(system)) }
		if !slices.ContainsFunc(inputs, isUsed) {
			return fmt.Errorf("--system says how to read the tracks of a Walnut automaton, "+
				"but none here is in %.40q; leave it out", system)
		}
	}
	usesBase := slices.ContainsFunc(inputs, func(in *Input) bool { return in.UsesBase })
	for _, in := range inputs {
		switch set := in.Set; {
		case base == 0 || set == nil:
		case set.Base != 0 && set.Base != base:
			return fmt.Errorf("%s is an automaton in base %d, so --base cannot be %d; "+
				"leave it out, or convert the automaton with formula", in.Name, set.Base, base)
		case !usesBase && !in.Solving.Prepare(set).Applies(plan.Automaton):
			return fmt.Errorf("%s has number systems of its own, so --base does not apply; leave it out", in.Name)
		}
	}
	return nil
}

// Subject returns the set of an input that is no model. It refuses several spaces, and a script whose
// formulas are all outside its set.
func (in *Input) Subject() (*Subject, error) {
	if in.Spaces != nil {
		return Union(lists.Map(in.Spaces, in.subject)).Only()
	}
	if in.Script == nil {
		return in.subject(in.Set), nil
	}
	return in.subjectOf(in.Script.Models), in.Script.Unasserted
}

func (in *Input) subject(set *formula.Set) *Subject {
	return &Subject{Set: in.Solving.Pinned(set), Input: in}
}

// Given returns the subject of a set that was not read.
func Given(set *formula.Set, options solve.Options, limits Limits) *Subject {
	in := &Input{Solving: options, Limits: limits}
	in.Input = &format.Input{Set: set, Name: "input", Options: format.Options{Unnamed: true}}
	return in.subject(set)
}
