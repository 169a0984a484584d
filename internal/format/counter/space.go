package counter

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Space is the variables that all locations of a model share. It reads the names of
// variables and assignments to them, and makes the relations of rules.
type Space struct {
	Scope
	b       *formula.Builder
	natural bool

	before, after []*formula.Var
	kept          []*formula.Formula // by variable: it keeps its value
	signs         []*formula.Formula // that the variables are not negative, before and then after; nil if they may be
	step, state   formula.Set        // with no formula yet; all relations share their slices
}

// NewSpace returns the space of the declared variables, which p has read.
func NewSpace(p *source.Parser, b *formula.Builder, declared []source.Word, natural bool) *Space {
	s := &Space{Scope: NewScope(p, "variable", declared), b: b, natural: natural}
	for i, w := range declared {
		p.Variables(w, i+1)
	}
	s.before, s.after = b.NewIntegers(len(declared)), b.NewIntegers(len(declared))
	for i, v := range s.before {
		s.kept = append(s.kept, b.Compare(s.after[i].Term(), formula.Equal, v.Term()))
	}
	s.state = *formula.NewSet(s.Names, s.before, nil)
	s.step = *formula.NewSet(slices.Concat(s.Names, Primed(s.Names)), slices.Concat(s.before, s.after), nil)
	if natural {
		s.signs = lists.Map(s.step.Vars, func(v *formula.Var) *formula.Formula { return b.Sign(v.Term(), formula.GreaterEq) })
	}
	return s
}

// Location returns a location with these variables.
func (s *Space) Location(name string) model.Location {
	return model.Location{Name: name, Variables: s.Names, Natural: s.natural}
}

// Variable consumes the name of a variable, and returns its value before a step.
func (s *Space) Variable() formula.Term { return s.before[s.Index()].Term() }

// Name returns that of a variable before a step.
func (s *Space) Name(v *formula.Var) string { return s.Names[slices.Index(s.before, v)] }

// An Assigner consumes the right side of an assignment, and returns what it says of the new value.
type Assigner func(next formula.Term) *formula.Formula

// Step consumes assignments "x' = …" with commas between them and a semicolon after. It returns
// the relation of making them all at once where the guard holds, and the variables that they assign.
func (s *Space) Step(guard *formula.Formula, assign Assigner) (*formula.Set, map[*formula.Var]bool) {
	parts, assigned := slices.Clone(s.kept), map[*formula.Var]bool{}
	s.p.List(";", func() {
		name := s.p.Token.Word
		i := s.Index()
		s.p.Expect("'", "=")
		part := assign(s.after[i].Term())
		if assigned[s.before[i]] && part != parts[i] {
			s.p.Failf(name, "%.40q is given two values in one rule, which assigns all at once; keep one", name.Text)
		}
		parts[i], assigned[s.before[i]] = part, true
	})
	return s.relation(s.step, append(parts, guard), s.signs[len(s.signs)/2:]), assigned
}

// Initial returns the rule that leads to the states at a location that satisfy f.
func (s *Space) Initial(name string, location int, f *formula.Formula) model.Rule {
	relation := s.relation(s.state, []*formula.Formula{f}, s.signs[:len(s.signs)/2])
	return model.Rule{Name: name, From: model.Outside, To: location, Relation: relation}
}

// Bad returns the rule that holds in the states at a location that satisfy f.
func (s *Space) Bad(name string, location int, f *formula.Formula) model.Rule {
	relation := s.relation(s.state, []*formula.Formula{f}, nil)
	return model.Rule{Name: name, From: location, To: model.Outside, Relation: relation}
}

func (s *Space) relation(set formula.Set, parts, signs []*formula.Formula) *formula.Set {
	parts = append(parts, signs...)
	s.b.Meter.Spend(limit.ItemCost * len(parts))
	set.Formula = s.b.And(parts...)
	return &set
}
