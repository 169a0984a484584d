package network

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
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

// Variables returns the names of those that a user sees, the reals first, and which of them are real.
func (n *Network) Variables() (names []string, areReal []bool) {
	for _, x := range n.Reals {
		if !x.IsHidden {
			names, areReal = append(names, x.Name), append(areReal, true)
		}
	}
	for _, d := range n.Discretes {
		if !d.IsLocal {
			names, areReal = append(names, d.Name), append(areReal, d.Sort == Rational)
		}
	}
	return names, areReal
}

// Values returns those of the [Network.Variables] at a state, given those of the columns.
func (k *Machine) Values(b *formula.Builder, s State, columns []formula.Term) (values []formula.Term) {
	for i, x := range k.Reals {
		if !x.IsHidden {
			values = append(values, columns[i])
		}
	}
	for i, d := range k.Discretes {
		switch column, isTally := k.tallies[i]; {
		case isTally && d.Sort == Word:
			values = append(values, wrapped(b, columns[column]))
		case isTally:
			values = append(values, columns[column])
		case !d.IsLocal:
			values = append(values, formula.Constant(k.numbers[s[len(k.Processes)+i]]))
		}
	}
	return values
}

// IsWhole reports whether a column has only whole values.
func (k *Machine) IsWhole(column int) bool {
	for i, c := range k.tallies {
		if c == column {
			return k.Discretes[i].Sort == Word
		}
	}
	return false
}

// Parameters returns the reals that are such.
func (n *Network) Parameters() []int {
	return lists.Filter(lists.Indices(len(n.Reals)), func(i int) bool { return n.Reals[i].Kind == Parameter })
}

// WithTime returns n with one more clock, which starts at 0 and is never set.
func (n *Network) WithTime(name string) (*Network, error) {
	isStray := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' }
	if names, _ := n.Variables(); slices.Contains(names, name) {
		return nil, fmt.Errorf("the model has a variable %q already; give the time another name", name)
	} else if strings.ContainsFunc(name, isStray) {
		return nil, fmt.Errorf("%.40q is no name for the time; use letters, digits and _", name)
	}
	z := *n
	z.Reals = append(slices.Clip(n.Reals), Real{Name: name, Kind: Clock})
	time := &Expr{Op: Continuous, Index: len(n.Reals)}
	z.Initial = Of(And, n.Initial, Comparison(time, formula.Equal, Constant(exact.Rat{})))
	return &z, nil
}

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

// Asking returns n with another question, or with none.
func (n *Network) Asking(q *Question) *Network {
	z := *n
	z.Question = q
	return &z
}

// Condition returns a formula on some variables, which stand for the [Network.Variables], if it has only comparisons.
func (n *Network) Condition(vars []*formula.Var, f *formula.Formula) (_ *Expr, isLinear bool) {
	var named []*Expr
	for i, x := range n.Reals {
		if !x.IsHidden {
			named = append(named, &Expr{Op: Continuous, Index: i})
		}
	}
	for i, d := range n.Discretes {
		if !d.IsLocal {
			named = append(named, &Expr{Op: Variable, Index: i})
		}
	}
	isStranger := func(v *formula.Var) bool { return !slices.Contains(vars, v) }
	isHard := func(g *formula.Formula) bool { return g.Kind == formula.Congruent }
	if !f.IsEvaluable() || f.Any(isHard) || slices.ContainsFunc(f.Free(), isStranger) {
		return nil, false
	}
	var convert func(f *formula.Formula) *Expr
	convert = func(f *formula.Formula) *Expr {
		switch {
		case f.Kind == formula.Compare:
			return Comparison(Of(Sum, lists.Map(f.Monomials(), func(m formula.Monomial) *Expr {
				return Of(Product, Constant(m.Coef), named[slices.Index(vars, m.Var)])
			})...), f.Rel, Constant(f.Bound))
		case f.Kind == formula.Or || f.IsFalse():
			return Of(Or, lists.Map(f.Args, convert)...)
		}
		return Of(And, lists.Map(f.Args, convert)...)
	}
	return convert(f), true
}
