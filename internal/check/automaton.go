package check

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// A checker is at work on an automaton, which it takes as data.
type checker struct {
	*automaton.Automaton
	meter *limit.Meter
	live  []bool
}

func byAutomaton(m *limit.Meter, set *formula.Set, compile Compiler, c Claim, p *Proof) ([]Generator, error) {
	a, err := compile(m, set)
	if err != nil {
		return nil, err
	}
	m.Enter(&phase)
	k := &checker{Automaton: a, meter: m}
	closed := lists.Filter(c.Rows, func(row Row) bool { return !row.IsStrict })
	flaws := make([]error, len(closed))
	task.Each(m, 1+min(len(closed), len(p.Bounds)), func(m *limit.Meter, i int) {
		if i == 0 {
			k.live = liveStates(m, a.Graph)
		} else if a.Dim > 0 {
			flaws[i-1] = k.holds(m, lists.Map(closed[i-1].Vec, exact.Int.Big), p.Bounds[i-1])
		}
	})
	switch {
	case c.IsEmpty != k.isEmpty():
		return nil, errNotEmpty
	case len(p.Bounds) != len(closed):
		return nil, fmt.Errorf("it has bounds for %d constraints of %d", len(p.Bounds), len(closed))
	case a.Dim == 0 && len(closed) > 0:
		return nil, errors.New("it has constraints and no variables")
	}
	for i, err := range flaws {
		if err != nil {
			return nil, unproved(i, err)
		}
	}
	for i, row := range c.Rows {
		if row.IsStrict && !isBeyondReach(m, set, compile, row.Vec) {
			return nil, unproved(i, errors.New("a member reaches it"))
		}
	}
	return k.generators(p)
}

func (k *checker) isEmpty() bool {
	return !slices.ContainsFunc(k.Initial, func(q automaton.State) bool { return k.live[q] })
}

// isBeyondReach reports whether the automaton of the members at which a row is at least 0 accepts nothing.
func isBeyondReach(m *limit.Meter, set *formula.Set, compile Compiler, row exact.Vec) bool {
	part, _ := set.Joined(m, formula.And, func(b *formula.Builder, vars []*formula.Var) (*formula.Formula, error) {
		return b.Sign(formula.Row(row, formula.Terms(vars)), formula.GreaterEq), nil
	})
	a, err := compile(m, part)
	return err == nil && (&checker{a, m, liveStates(m, a.Graph)}).isEmpty()
}

// generators returns those of the paths and the members of a proof.
func (k *checker) generators(p *Proof) (found []Generator, _ error) {
	if k.Dim == 0 {
		return []Generator{{exact.NewVec(1), true}}, nil
	}
	for i, path := range p.Paths {
		value, err := k.follow(path)
		if err != nil {
			return nil, fmt.Errorf("path %d %w", i+1, err)
		}
		found = append(found, Generator{Vec: value})
	}
	for i, member := range p.Members {
		point, err := clausal.Numbers(k.meter, strings.Fields(member.Point))
		if err != nil || len(point) != k.Dim || member.Ray+member.Near != "" || !k.accepts(point) {
			return nil, fmt.Errorf("member %d is not in the set", i+1)
		}
		found = append(found, Generator{exact.Homogeneous(point), true})
	}
	return found, nil
}

func (k *checker) accepts(point []exact.Rat) bool {
	tracks := lists.Pick(point, lists.Map(lists.Indices(k.Dim), k.Column))
	isFraction := func(x exact.Rat) bool { return !x.IsInt() }
	return (!k.Integral || !slices.ContainsFunc(point, isFraction)) && k.Acceptor(k.meter).Accepts(k.meter, tracks)
}
