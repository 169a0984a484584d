package spaces

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A side is some variables of a set, in a row.
type side struct {
	set      *formula.Set
	from, to int
}

func domainOf(x *formula.Set) side {
	s := x.SomeSpace()
	return side{x, s.Parameters, s.Parameters + s.Domain.Size()}
}

func rangeOf(x *formula.Set) side { return side{x, domainOf(x).to, len(x.Vars)} }

func tuplesOf(x *formula.Set) side { return side{x, x.SomeSpace().Parameters, len(x.Vars)} }

// A column is a variable of a set in the making.
type column struct {
	*formula.Var
	name string
	sort automaton.Sort
}

func terms(columns []column) []formula.Term {
	return lists.Map(columns, func(c column) formula.Term { return c.Term() })
}

// A frame makes a set from some operands, and has the parameters of them all.
type frame struct {
	*formula.Builder
	operands   []*formula.Set
	parameters []column
	made       []*formula.Var // for tuples
}

func newFrame(m *limit.Meter, operands ...*formula.Set) *frame {
	f := &frame{Builder: formula.NewBuilder(m), operands: operands}
	for _, x := range operands {
		for i, name := range x.Names[:x.SomeSpace().Parameters] {
			if k := f.parameter(name); k < 0 {
				f.parameters = append(f.parameters, column{name: name, sort: x.Sorts[i]})
			} else {
				f.parameters[k].sort = min(f.parameters[k].sort, x.Sorts[i])
			}
		}
	}
	for i, c := range f.parameters {
		f.parameters[i].Var = f.NewVar(c.sort == automaton.Real)
	}
	return f
}

func (f *frame) parameter(name string) int {
	return slices.IndexFunc(f.parameters, func(c column) bool { return c.name == name })
}

// columns returns new ones that can hold each of some sides of one length. They have the names of the first.
func (f *frame) columns(first side, others ...side) (z []column) {
	for i := range first.to - first.from {
		c := column{name: first.set.Names[first.from+i], sort: first.set.Sorts[first.from+i]}
		for _, s := range others {
			c.sort = min(c.sort, s.set.Sorts[s.from+i])
		}
		c.Var = f.NewVar(c.sort == automaton.Real)
		z, f.made = append(z, c), append(f.made, c.Var)
	}
	return z
}

// has returns "an operand has the member whose tuples are these".
func (f *frame) has(x *formula.Set, tuples ...[]column) *formula.Formula {
	own := lists.Map(x.Names[:x.SomeSpace().Parameters], func(name string) column {
		return f.parameters[f.parameter(name)]
	})
	return f.Import(x, terms(append(own, slices.Concat(tuples...)...)))
}

// set returns the one in a space whose tuples have some columns. The others are existential. A name that is taken gets
// a prime.
func (f *frame) set(domain, image *formula.Tuple, shown []column, body *formula.Formula) (*formula.Set, error) {
	z := &formula.Set{Space: &formula.Space{Parameters: len(f.parameters), Domain: domain, Range: image}}
	for _, c := range slices.Concat(f.parameters, shown) {
		for slices.Contains(z.Names, c.name) {
			c.name += "'"
		}
		z.Names, z.Sorts, z.Vars = append(z.Names, c.name), append(z.Sorts, c.sort), append(z.Vars, c.Var)
	}
	if len(z.Vars) > limit.Dimension {
		return nil, limit.Exceeded("variables", limit.Dimension)
	}
	z.Formula = f.Exists(lists.Filter(f.made, func(v *formula.Var) bool { return !slices.Contains(z.Vars, v) }), body)
	for _, x := range f.operands {
		if err := z.ShareBase(new(*z), x); err != nil {
			return nil, err
		}
	}
	return z, nil
}

// like is [frame.set] in the space of an operand.
func (f *frame) like(x *formula.Set, shown []column, body *formula.Formula) (*formula.Set, error) {
	return f.set(x.SomeSpace().Domain, x.SomeSpace().Range, shown, body)
}
