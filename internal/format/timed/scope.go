package timed

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/reach/network"
)

// A Scope says what the names of one kind stand for.
type Scope[T any] struct {
	Kind   string   // such as "location", for messages
	Names  []string // in the order of their declaration
	values map[string]T
}

// Lookup returns what a name stands for, if anything.
func (s *Scope[T]) Lookup(name string) (value T, isKnown bool) {
	value, isKnown = s.values[name]
	return value, isKnown
}

// Set gives a name a meaning, in place of any that it had.
func (s *Scope[T]) Set(name string, value T) {
	if s.values == nil {
		s.values = map[string]T{}
	}
	if _, isKnown := s.values[name]; !isKnown {
		s.Names = append(s.Names, name)
	}
	s.values[name] = value
}

// Declare is Set for a name that must be new.
func (s *Scope[T]) Declare(p *source.Parser, name source.Word, value T) {
	if _, isKnown := s.values[name.Text]; isKnown {
		p.Failf(name, "the %s %.40q is declared twice", s.Kind, name.Text)
	}
	s.Set(name.Text, value)
}

// Truncate forgets all but the first names.
func (s *Scope[T]) Truncate(count int) {
	for _, name := range s.Names[count:] {
		delete(s.values, name)
	}
	s.Names = s.Names[:count]
}

// Find returns what a name stands for, which must be known.
func (s *Scope[T]) Find(p *source.Parser, name source.Word) T {
	value, isKnown := s.values[name.Text]
	if !isKnown {
		p.Suggest(name, s.Kind, s.Names)
		p.Failf(name, "unknown %s %.40q", s.Kind, name.Text)
	}
	return value
}

// Refuse unwinds because a flag has a name that is not known.
func (s *Scope[T]) Refuse(flag, name string) {
	const mostListed = 10
	advice := "the model has none"
	if nearest, ok := ident.Nearest(name, s.Names); ok {
		advice = fmt.Sprintf("did you mean %q?", nearest)
	} else if len(s.Names) > 0 {
		advice = "use one such as " + strings.Join(s.Names[:min(len(s.Names), mostListed)], ", ")
	}
	source.Failf(source.Start, "%s: unknown %s %.40q; %s", flag, s.Kind, name, advice)
}

// Name consumes a name of the scope's kind, which need not be known.
func (s *Scope[T]) Name(p *source.Parser) source.Word {
	if !p.Is(source.Name) {
		p.Expected("the name of the " + s.Kind)
	}
	return p.Next().Word
}

// Read consumes a known name, and returns what it stands for.
func (s *Scope[T]) Read(p *source.Parser) T { return s.Find(p, s.Name(p)) }

// An Automaton is a process that is being read, whose edges may lead to locations that are still to come.
type Automaton struct {
	network.Process
	Places  Scope[int]
	targets []source.Word // of all edges, in order
}

// NewAutomaton returns one with no location.
func NewAutomaton(name string) *Automaton {
	return &Automaton{Process: network.Process{Name: name}, Places: Scope[int]{Kind: "location"}}
}

// AddLocation declares one, and returns it. It stays in place until the next is added.
func (a *Automaton) AddLocation(p *source.Parser, name source.Word) *network.Location {
	a.Places.Declare(p, name, len(a.Locations))
	a.Locations = append(a.Locations, network.Location{Name: name.Text})
	return &a.Locations[len(a.Locations)-1]
}

// AddEdge gives the last location an edge, whose target [Automaton.Link] will look up.
func (a *Automaton) AddEdge(edge network.Edge, target source.Word) {
	last := &a.Locations[len(a.Locations)-1]
	last.Edges = append(last.Edges, edge)
	a.targets = append(a.targets, target)
}

// Link looks up the targets of the edges.
func (a *Automaton) Link(p *source.Parser) {
	for _, location := range a.Locations {
		for i := range location.Edges {
			location.Edges[i].To = a.Places.Find(p, a.targets[0])
			a.targets = a.targets[1:]
		}
	}
}

// Syncs returns a sync for each event, of all the processes that declare it. Those of process i are events[i].
func Syncs(events [][]string) (syncs []network.Sync) {
	index := map[string]int{}
	for process, declared := range events {
		for _, event := range declared {
			if _, isKnown := index[event]; !isKnown {
				index[event] = len(syncs)
				syncs = append(syncs, nil)
			}
			syncs[index[event]] = append(syncs[index[event]], network.Part{Process: process, Event: event})
		}
	}
	return syncs
}
