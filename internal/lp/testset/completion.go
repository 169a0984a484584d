package testset

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A completion is Buchberger's algorithm, on vectors in place of binomials.
type completion struct {
	meter   *limit.Meter
	bounded []int                     // the columns that must not become negative. They determine a vector
	cost    func(exact.Vec) exact.Vec // which orders vectors, before those columns do
	basis   []move
}

// A move is a vector whose subtraction improves.
type move struct {
	exact.Vec
	support uint64 // a bit for each bounded column in which it is positive; columns may share one
}

// oriented returns x or -x as a move, or false for 0.
func (c *completion) oriented(x exact.Vec) (z move, isMove bool) {
	sign := 0
	if cost := c.cost(x); !cost.IsZero() {
		sign = cost[cost.Leading()].Sign()
	}
	for i := 0; sign == 0 && i < len(c.bounded); i++ {
		sign = x[c.bounded[i]].Sign()
	}
	if z.Vec = x; sign < 0 {
		z.Vec = x.Neg()
	}
	for i, column := range c.bounded {
		if z.Vec[column].Sign() > 0 {
			z.support |= 1 << (i % 64)
		}
	}
	return z, sign != 0
}

// fits returns how often y can be subtracted from the positive part of x.
func (c *completion) fits(y, x move) (times exact.Int) {
	if y.support&^x.support != 0 {
		return times
	}
	c.meter.Spend(len(c.bounded))
	for _, column := range c.bounded {
		switch a, b := x.Vec[column], y.Vec[column]; {
		case b.Sign() <= 0:
		case a.Cmp(b) < 0:
			return exact.Int{}
		case times.IsZero() || a.Cmp(times.Mul(b)) < 0:
			times = a.Div(b)
		}
	}
	return times
}

// reduced subtracts moves of the basis from x while one fits, and reports false if nothing is left.
func (c *completion) reduced(x exact.Vec) (move, bool) {
	z, isMove := c.oriented(x)
	for i := 0; isMove && i < len(c.basis); i++ {
		if times := c.fits(c.basis[i], z); !times.IsZero() {
			c.meter.Spend(limit.NodeCost + limit.ItemCost*len(x) + i/4)
			z, isMove = c.oriented(z.Minus(times, c.basis[i].Vec))
			i = -1
		}
	}
	return z, isMove
}

// complete returns the minimal test set, given moves that connect all solutions.
//
// Two moves from one solution must lead to the same least one, which shows in their difference. If they need different
// slacks they can be made in either order. A move that a newer one fits in leaves the basis, and comes back reduced.
// The ideal of the positive parts grows with each new move, so by Dickson's lemma it ends.
func (c *completion) complete(generators []exact.Vec) []exact.Vec {
	c.basis = nil
	for _, x := range generators {
		c.add(x)
	}
	isPaired := map[*exact.Int]bool{} // with all that came before it, by its first entry
	for {
		i := slices.IndexFunc(c.basis, func(x move) bool { return !isPaired[&x.Vec[0]] })
		if i < 0 {
			return lists.Map(c.basis, func(x move) exact.Vec { return x.Vec })
		}
		x := c.basis[i]
		isPaired[&x.Vec[0]] = true
		for _, y := range slices.Clone(c.basis[:i]) {
			if x.support&y.support != 0 {
				c.add(x.Minus(exact.NewInt(1), y.Vec))
			}
		}
		c.meter.Count(len(c.basis))
	}
}

func (c *completion) add(x exact.Vec) {
	for pending := []exact.Vec{x}; len(pending) > 0; pending = pending[1:] {
		c.meter.Spend(limit.NodeCost + len(c.basis))
		z, isMove := c.reduced(pending[0])
		if !isMove {
			continue
		}
		c.basis = append(slices.DeleteFunc(c.basis, func(y move) bool {
			isCovered := !c.fits(z, y).IsZero()
			if isCovered {
				pending = append(pending, y.Vec)
			}
			return isCovered
		}), z)
	}
}
