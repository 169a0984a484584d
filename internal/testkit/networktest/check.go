package networktest

import (
	"errors"
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/network"
)

type checker struct {
	*network.Network
	broken error
}

func (c *checker) must(holds bool, fault string) {
	if !holds && c.broken == nil {
		c.broken = errors.New(fault)
	}
}

// check names a rule of package network that n breaks, or returns nil.
func check(n *network.Network) error {
	c := &checker{Network: n}
	Show(n)
	c.must(len(n.Processes) > 0, "there is no process")
	c.convex(n.Initial)
	for _, process := range n.Processes {
		c.must(len(process.Starts) > 0, "a process has no start")
		for _, start := range process.Starts {
			c.state(start.Condition)
		}
		for _, location := range process.Locations {
			c.location(location)
		}
	}
	if q := n.Question; q != nil {
		c.state(q.Bad)
		c.convex(q.Horizon)
	}
	return c.broken
}

func (c *checker) location(l network.Location) {
	c.convex(l.Invariant)
	c.linear(l.Rates)
	c.must(!l.Rates.Has(network.Variable, network.Continuous, network.Or, network.Not), "rates are not plain")
	for _, edge := range l.Edges {
		c.linear(edge.Guard)
		c.must(!slices.ContainsFunc(edge.Sets, c.isParameter), "an edge sets a parameter")
		c.block(edge.Do)
	}
}

func (c *checker) isParameter(index int) bool { return c.Reals[index].Kind == network.Parameter }

func (c *checker) block(statements []network.Statement) {
	for _, s := range statements {
		c.state(s.Target)
		c.state(s.Value)
		c.must(hasReal(s.Target) || !hasReal(s.Value), "a discrete variable or a choice reads a real")
		c.must(s.Target == nil || s.Target.Op != network.Continuous || !c.isParameter(s.Target.Index),
			"a statement sets a parameter")
		c.block(s.Then)
		c.block(s.Else)
	}
}

func hasReal(e *network.Expr) bool { return e.Has(network.Continuous, network.Primed) }

func (c *checker) state(e *network.Expr) {
	c.linear(e)
	c.must(!e.Has(network.Primed), "a prime is out of place")
}

func (c *checker) convex(e *network.Expr) {
	c.state(e)
	e.Walk(func(x *network.Expr) bool {
		isUnion := x.Op == network.Or || x.Op == network.Not || x.Op == network.Compare && x.Rel == formula.NotEqual
		c.must(!isUnion || !hasReal(x), "a condition is not convex")
		return true
	})
}

func (c *checker) linear(e *network.Expr) {
	e.Walk(func(x *network.Expr) bool {
		switch x.Op {
		case network.Product:
			c.must(lists.Count(x.Args, hasReal) <= 1, "a product is not linear")
		case network.Quotient, network.Element:
			c.must(!hasReal(x.Args[1]), "a divisor or an index reads a real")
		case network.Divided, network.Truncated, network.Remainder, network.Power, network.Wrap, network.If:
			c.must(!hasReal(x), "an operation on integers reads a real")
		}
		return true
	})
}
