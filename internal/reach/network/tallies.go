package network

import (
	"maps"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// A census finds the discrete variables that can be columns. Such a one counts: a sum that has it is assigned to it.
// Nothing else reads a tally. Comparisons read a counter too, as they could a real.
type census struct {
	counts     map[int]bool
	isCompared map[int]bool
	isOpaque   map[int]bool // its value must be known where it is read
}

// fewValues is how many are well followed one by one. An integer whose range is no greater is no counter.
const fewValues = 64

// HasManyValues reports whether the discrete variables have had more than a few.
func (k *Machine) HasManyValues() bool { return len(k.numbers) > fewValues }

// WithCounters returns n with its counters as columns, which is the same system, or nil if it has none.
func (n *Network) WithCounters() *Network {
	if _, counters := n.columns(); counters == nil {
		return nil
	}
	z := *n
	z.HasCounters = true
	return &z
}

// columns returns the tallies and the counters of a network.
func (n *Network) columns() (tallies, counters []int) {
	c := census{map[int]bool{}, map[int]bool{}, map[int]bool{}}
	if c.read(n.Initial); n.Question != nil {
		c.condition(n.Question.Bad, false)
		c.read(n.Question.Horizon)
	}
	joint := Of(And) // the guards of a move are read as one conjunction
	for _, p := range n.Processes {
		for _, l := range p.Locations {
			c.condition(l.Invariant, true)
			for _, e := range l.Edges {
				if eachStatement(e.Do, c.statement); e.IsJoint {
					joint.Args = append(joint.Args, e.Guard)
				} else {
					c.condition(e.Guard, false)
				}
			}
		}
	}
	c.condition(joint, false)
	for i, d := range n.Discretes {
		switch isBounded := d.Sort == Bounded; {
		case !c.counts[i] || c.isOpaque[i] || d.IsLocal || d.Sort == Bool:
		case !isBounded && !c.isCompared[i]:
			tallies = append(tallies, i)
		case !isBounded || d.Most.Sub(d.Least).Cmp(exact.NewRat(fewValues)) > 0:
			counters = append(counters, i)
		}
	}
	return tallies, counters
}

func (c census) read(e *Expr) { maps.Copy(c.isOpaque, lists.Set(e.variables(Variable))) }

func (c census) statement(s Statement) {
	if s.Target == nil || s.Target.Op != Variable {
		c.read(s.Target)
		c.read(s.Value)
		return
	}
	s.Value.Walk(func(e *Expr) bool {
		if e.Op == Variable && e.Index == s.Target.Index {
			c.counts[e.Index] = true
		} else if e.Op != Sum && e.Op != Wrap {
			c.read(e)
		}
		return e.Op == Sum || e.Op == Wrap
	})
}

// condition takes in one. Whether it gets as far as an error must not depend on a column.
func (c census) condition(condition *Expr, mustBeConvex bool) {
	if condition.Has(Element, Quotient, Divided, Truncated, Remainder, Power) {
		c.read(condition)
		return
	}
	condition.Walk(func(e *Expr) bool {
		switch {
		case e.Op == And || !mustBeConvex && (e.Op == Or || e.Op == Not):
			return true
		case e.Op != Compare || mustBeConvex && (e.Rel == formula.NotEqual || e.Has(Wrap)):
			c.read(e)
		default:
			c.term(e.Args[0], false)
			c.term(e.Args[1], false)
		}
		return false
	})
}

// term takes in a side of a comparison. What may wrap has small factors, so that it does so in few ways.
func (c census) term(e *Expr, mayWrap bool) {
	const small = 16
	isFactor := func(x *Expr) bool { return x.Op == Number && (!mayWrap || x.Value.Abs().Cmp(exact.NewRat(small)) <= 0) }
	switch {
	case e.Op == Variable:
		c.isCompared[e.Index] = true
	case e.Op == Sum || e.Op == Wrap || e.Op == Product && lists.Count(e.Args, isFactor) >= len(e.Args)-1:
		for _, arg := range e.Args {
			c.term(arg, mayWrap || e.Op == Wrap)
		}
	default:
		c.read(e)
	}
}
