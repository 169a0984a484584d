package phaver

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// An origin is a name where it is defined, which may be in another file than the one that is being read.
type origin struct {
	file *source.Parser
	name source.Word
}

// Failf unwinds with a message about the name.
func (o origin) Failf(format string, args ...any) { o.file.Failf(o.name, format, args...) }

// A system is an automaton, or a composition of some.
type system struct {
	origin
	automata  []*automaton
	variables timed.Scope[*variable]
}

func (s *system) equals(other *system) bool { return slices.Equal(s.automata, other.automata) }

// composition consumes one, and gives it a name.
func (r *reader) composition(name source.Word) {
	var automata []*automaton
	isIn := map[*automaton]bool{}
	for more := true; more; more = r.Accept("&") {
		part := r.Token.Word
		for _, a := range r.systems.Read(r.Parser).automata {
			if isIn[a] {
				r.Failf(part, "the automaton %.40q is in this composition twice", a.Name)
			}
			isIn[a] = true
			automata = append(automata, a)
		}
	}
	r.define(name, automata)
}

func (r *reader) define(name source.Word, automata []*automaton) {
	s := &system{origin: origin{r.Parser, name}, automata: automata}
	s.variables.Kind = "variable"
	for _, a := range automata {
		r.Meter.Spend(limit.NodeCost * (1 + len(a.variables.Names)))
		for _, name := range a.variables.Names {
			s.variables.Set(name, r.variables[name])
		}
	}
	r.systems.Set(name.Text, s)
	r.last = s
}

// network returns that of s. It renumbers the variables, so no other system can be used afterwards.
func (s *system) network() *network.Network {
	n := &network.Network{Reals: s.renumber()}
	isJoint := map[string]bool{}
	for _, sync := range timed.Syncs(lists.Map(s.automata, func(a *automaton) []string { return a.labels.Names })) {
		if len(sync) > 1 {
			isJoint[sync[0].Event] = true
			n.Syncs = append(n.Syncs, sync)
		}
	}
	for _, a := range s.automata {
		for _, location := range a.Locations {
			for i, edge := range location.Edges {
				location.Edges[i].IsJoint = isJoint[edge.Event]
			}
		}
		n.Processes = append(n.Processes, a.Process)
	}
	return n
}

// renumber leaves out the variables of other automata, and returns the rest. Each must be controlled just once.
func (s *system) renumber() (reals []network.Real) {
	owners := map[*variable]*automaton{}
	for _, a := range s.automata {
		for _, v := range a.own {
			if other := owners[v]; other != nil {
				s.Failf("both %.40q and %.40q control %.40q, which is not supported; make it an input_var of one",
					other.Name, a.Name, v.name)
			}
			owners[v] = a
		}
	}
	indices := map[int]int{}
	for i, name := range s.variables.Names {
		v, _ := s.variables.Lookup(name)
		kind := network.Analog
		if v.isParameter {
			kind = network.Parameter
		} else if owners[v] == nil {
			s.Failf("no automaton of %.40q controls the input %.40q, which is not supported", s.name.Text, name)
		}
		reals = append(reals, network.Real{Name: name, Kind: kind})
		indices[v.now.Index] = i
		v.now.Index, v.next.Index = i, i
	}
	for _, a := range s.automata {
		for _, location := range a.Locations {
			for i, edge := range location.Edges {
				location.Edges[i].Sets = lists.Map(edge.Sets, func(old int) int { return indices[old] })
			}
		}
	}
	return reals
}
