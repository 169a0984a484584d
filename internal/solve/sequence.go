package solve

import (
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// A Sequence finds solutions of one stack of formulas after another, as the checks of a script ask for. A check
// mostly has much in common with the one before, and then costs what is new in it.
type Sequence struct {
	Options Options

	hasBegun bool
	model    func(*formula.Var) exact.Rat // the latest solution, or nil
	solved   *formula.Stack               // formulas that hold there
	search   *increments                  // or nil
}

// increments are a search that takes the formulas of a stack as assumptions. So all that it learns stays true.
type increments struct {
	*formula.Importer
	oracle *search.Oracle
	stack  *formula.Stack     // the latest
	copies []*formula.Formula // of its formulas
	popped int                // formulas that it has had and no longer needs, whose atoms it still decides
}

// Member returns the values of some variables at a solution of a stack, or nil if there is none. afresh must do the
// same, by the methods for any set. All stacks must be of one builder.
func (s *Sequence) Member(
	m *limit.Meter, stack *formula.Stack, vars []*formula.Var, afresh func(*limit.Meter) ([]exact.Rat, error),
) (member []exact.Rat, err error) {
	var found func(*formula.Var) exact.Rat
	winner := plan.Afresh
	if s.hasBegun && s.Options.Via != Automaton && !s.Options.Fixpoint {
		winner = s.race(m, stack, &found, func(t *task.Task) bool {
			member, err = afresh(t.Meter())
			return true
		})
	} else {
		member, err = afresh(m)
	}
	s.hasBegun = true
	switch {
	case winner == plan.Afresh:
		if member != nil && err == nil {
			s.adopt(vars, member)
		}
		return member, err
	case winner == plan.Increments && found == nil:
		return nil, nil
	case winner == plan.Increments:
		s.model, s.solved = found, nil
		if !s.satisfies(m, stack) {
			return nil, errBadWitness
		}
	}
	return append([]exact.Rat{}, lists.Map(vars, s.model)...), nil
}

func (s *Sequence) race(
	m *limit.Meter, stack *formula.Stack, found *func(*formula.Var) exact.Rat, afresh plan.Work,
) plan.Method {
	var after *increments
	winner := plan.Check.Race(m, plan.Offers{
		plan.Evaluation: func(t *task.Task) bool { return s.model != nil && s.satisfies(t.Meter(), stack) },
		plan.Afresh:     afresh,
		plan.Increments: func(t *task.Task) (isAnswer bool) {
			after, s.search = s.search.movedTo(t.Meter(), stack), nil // a search that is stopped is of no more use
			if after != nil {
				*found = after.solve(t.Meter())
			}
			return after != nil
		},
	})
	switch winner {
	case plan.Increments:
		s.search = after
	case plan.Afresh:
		s.search = nil
	}
	return winner
}

// adopt takes the values of some variables, and 0 for the others, for the next point to try.
func (s *Sequence) adopt(vars []*formula.Var, member []exact.Rat) {
	values := make(map[*formula.Var]exact.Rat, len(vars))
	for i, v := range vars {
		values[v] = member[i]
	}
	s.model, s.solved = func(v *formula.Var) exact.Rat { return values[v] }, nil
}

// satisfies reports whether the formulas of a stack, as they were read, have no quantifier and hold at the model.
func (s *Sequence) satisfies(m *limit.Meter, stack *formula.Stack) bool {
	e, isEvaluable := formula.Evaluator(s.model), true
	e.Decide = func(*formula.Formula) bool {
		isEvaluable = false
		return false
	}
	for _, f := range stack.Above(stack.Shared(s.solved)) {
		m.Spend(limit.AtomCost)
		if !e.Holds(f) || !isEvaluable {
			return false
		}
	}
	s.solved = stack
	return true
}

// movedTo returns the search for a stack, or nil if that has a quantifier. It begins anew once more formulas have gone
// than are in force.
func (c *increments) movedTo(m *limit.Meter, stack *formula.Stack) *increments {
	const slack = 16
	if c == nil || c.popped > stack.Len()+slack {
		s := simplify.New(formula.NewBuilder(m), simplify.AllRules, simplify.ForSearch)
		c = &increments{Importer: s.NewImporter(), oracle: search.New(s, simplify.Problem{Formula: s.True})}
	}
	c.Meter = m
	shared := stack.Shared(c.stack)
	c.popped += c.stack.Len() - shared.Len()
	c.stack, c.copies = stack, c.copies[:shared.Len()]
	for _, f := range stack.Above(shared) {
		if !f.IsEvaluable() {
			return nil
		}
		c.copies = append(c.copies, c.Copy(f))
	}
	return c
}

// solve returns the values at a solution, or nil.
func (c *increments) solve(m *limit.Meter) func(*formula.Var) exact.Rat {
	m.Enter(&searching)
	if len(c.copies) == 0 {
		return func(*formula.Var) exact.Rat { return exact.Rat{} }
	}
	values := c.oracle.Satisfy(m, c.copies...)
	if values == nil {
		return nil
	}
	return func(v *formula.Var) exact.Rat { return values(c.Var(v)) }
}
