package network

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
)

func (n *Network) locationName(locations []int32) string {
	names := make([]string, len(locations))
	for p, l := range locations {
		names[p] = n.Processes[p].Locations[l].Name
	}
	return strings.Join(names, Separator)
}

// Location returns the name of that of a state.
func (k *Machine) Location(s State) string { return k.locationName(s[:len(k.Processes)]) }

// Locate returns the condition that the network is in a location, which may be named in part: by locations of some
// processes, as in "gate.down,near", where a process may be left out if no other has such a location. It may also be
// the name of a whole one, in which * stands for any text.
func (n *Network) Locate(name string) (*Expr, error) {
	if strings.Contains(name, "*") {
		pattern := strings.ReplaceAll(regexp.QuoteMeta(name), `\*`, ".*")
		compiled, err := regexp.Compile("^" + pattern + "$")
		return &Expr{Op: Matches, Pattern: compiled}, err
	}
	isSingle := len(n.Processes) == 1 && len(n.Processes[0].Locations) == 1
	if name == "" && !isSingle {
		return nil, fmt.Errorf("a model stands for its reachable set at one location; choose with --at among %.200s, "+
			"or '*' for all", strings.Join(n.QualifiedNames(), ", "))
	}
	parts := strings.FieldsFunc(name, func(c rune) bool { return c == ',' })
	if whole := strings.Split(name, Separator); len(whole) == len(n.Processes) && len(whole) > 1 {
		parts = nil
		for p, l := range whole {
			parts = append(parts, n.Processes[p].Name+"."+l)
		}
	}
	z := Of(And)
	for _, part := range parts {
		at, err := n.locatePart(strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(z.Args, func(other *Expr) bool { return other.Index == at.Index }) {
			return nil, fmt.Errorf("%q names two locations of the automaton %s, which is in one at a time", name,
				n.Processes[at.Index].Name)
		}
		z.Args = append(z.Args, at)
	}
	return z, nil
}

func (n *Network) locatePart(name string) (*Expr, error) {
	var found []*Expr
	var names []string
	for p, process := range n.Processes {
		for l, location := range process.Locations {
			if qualified := process.Name + "." + location.Name; name == qualified || name == location.Name {
				found, names = append(found, &Expr{Op: At, Index: p, Size: l}), append(names, qualified)
			}
		}
	}
	switch near, isNear := ident.Nearest(name, n.QualifiedNames()); {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return nil, fmt.Errorf("several automata have a location %q; choose among %.200s", name, strings.Join(names, ", "))
	case isNear:
		return nil, fmt.Errorf("the model has no location %q; did you mean %q?", name, near)
	}
	return nil, fmt.Errorf("the model has no location %q; it has %.200s", name, strings.Join(n.QualifiedNames(), ", "))
}

// QualifiedNames returns those of the locations of all processes, each with its process if there are several.
func (n *Network) QualifiedNames() (names []string) {
	for _, p := range n.Processes {
		for _, l := range p.Locations {
			if len(n.Processes) == 1 {
				names = append(names, l.Name)
			} else {
				names = append(names, p.Name+"."+l.Name)
			}
		}
	}
	return names
}
