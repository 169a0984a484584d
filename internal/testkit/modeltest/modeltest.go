// Package modeltest helps to test the readers of counter systems: it evaluates the
// rules of a model at all small points.
package modeltest

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

// A Reader parses a text.
type Reader func(*formula.Builder, string) (*model.Model, error)

// Of returns the Reader of a format.
func Of(read source.Reader, o source.Options) Reader {
	return func(b *formula.Builder, text string) (*model.Model, error) {
		in, err := settest.Input(read, o, b, text)
		if err != nil {
			return nil, err
		}
		return in.Model, nil
	}
}

// A Case is a text, and the rules that it should be read as.
type Case struct {
	Text  string
	Rules Rules
}

// Rules maps the heading of each rule, "name: from -> to" with "_" for Outside, to a
// test of the values before a step and then those after it.
type Rules map[string]func(x []int) bool

// Relations are compared from -reach to reach, and quantifiers range twice as far.
const reach = 3

// Check compares the rules of each text with those it should have.
func (read Reader) Check(t *testing.T, cases []Case) {
	t.Helper()
	for _, c := range cases {
		m, err := read(formula.NewBuilder(limit.None()), c.Text)
		if err == nil {
			err = check(m)
		}
		if err == nil {
			err = compare(m, c.Rules)
		}
		if err != nil {
			t.Errorf("%s\n%v", c.Text, err)
		}
	}
}

func compare(m *model.Model, want Rules) error {
	name := func(location int) string {
		if location == model.Outside {
			return "_"
		}
		return m.Locations[location].Name
	}
	var headings []string
	for _, rule := range m.Rules {
		headings = append(headings, fmt.Sprintf("%s: %s -> %s", rule.Name, name(rule.From), name(rule.To)))
	}
	if len(headings) != len(want) || slices.ContainsFunc(headings, func(h string) bool { return want[h] == nil }) {
		return fmt.Errorf("the rules are %s", strings.Join(headings, "; "))
	}
	for i, rule := range m.Rules {
		p, x := point{}, make([]int, len(rule.Relation.Vars))
		differs := func() bool {
			for j, v := range rule.Relation.Vars {
				x[j] = p[v]
			}
			return p.holds(rule.Relation.Formula) != want[headings[i]](x)
		}
		if p.some(rule.Relation.Vars, reach, differs) {
			return fmt.Errorf("%s is wrong at %v", headings[i], x)
		}
	}
	return nil
}

// A point gives variables their values.
type point map[*formula.Var]int

// some reports whether test passes for some values of vars from -bound to bound.
func (p point) some(vars []*formula.Var, bound int, test func() bool) bool {
	if len(vars) == 0 {
		return test()
	}
	defer delete(p, vars[0])
	for x := -bound; x <= bound; x++ {
		p[vars[0]] = x
		if p.some(vars[1:], bound, test) {
			return true
		}
	}
	return false
}

func (p point) holds(f *formula.Formula) bool {
	if f.Kind == formula.Exists {
		return p.some(f.Vars, 2*reach, func() bool { return p.holds(f.Args[0]) }) != f.Negated
	}
	if len(f.Args) > 0 {
		decisive := f.Kind == formula.Or
		return decisive == slices.ContainsFunc(f.Args, func(g *formula.Formula) bool { return p.holds(g) == decisive })
	}
	return f.Holds(func(v *formula.Var) exact.Rat {
		x, ok := p[v]
		if !ok {
			panic("modeltest: a relation has a free variable that is not its own")
		}
		return exact.NewRat(x)
	})
}

// check returns the first thing that m should promise and does not.
func check(m *model.Model) error {
	named := map[string]bool{}
	for _, rule := range m.Rules {
		s, dim := rule.Relation, m.Dim(rule.From)+m.Dim(rule.To)
		switch {
		case named[rule.Name]:
			return fmt.Errorf("two rules are named %q", rule.Name)
		case len(formula.Distinct(slices.Clone(s.Vars))) != dim || len(s.Names) != dim || len(s.Sorts) != dim:
			return fmt.Errorf("%q does not have %d variables", rule.Name, dim)
		case rule.To == model.Outside && !m.HasBad:
			return fmt.Errorf("%q leads to Outside, but HasBad is not set", rule.Name)
		}
		named[rule.Name] = true
	}
	return nil
}

// asSet returns a reader that gives a set of no interest for any sound model.
func (read Reader) asSet(b *formula.Builder, text string) (*formula.Set, error) {
	m, err := read(b, text)
	if err != nil {
		return nil, err
	}
	return formula.NewSet(nil, nil, b.True), check(m)
}

// Errors is [settest.Reader.Errors] for models.
func (read Reader) Errors(t *testing.T, cases [][2]string) {
	t.Helper()
	settest.Reader(read.asSet).Errors(t, cases)
}

// Fuzz checks that any text gives a sound model, an error with a position, or a limit.
func (read Reader) Fuzz(f *testing.F, cases []Case, faults [][2]string) {
	var seeds [][2]string
	for _, c := range cases {
		seeds = append(seeds, [2]string{c.Text})
	}
	settest.Reader(read.asSet).Fuzz(f, seeds, faults)
}

// Benchmark is [settest.Reader.Benchmark] for models.
func (read Reader) Benchmark(b *testing.B, generate func(rows int) string) {
	settest.Reader(func(b *formula.Builder, text string) (*formula.Set, error) {
		_, err := read(b, text)
		return nil, err
	}).Benchmark(b, generate)
}
