package tableau

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/lp/program"
	"github.com/autohull/autohull/internal/lp/simplex"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A branching is branch and bound for the greatest objective at which every direction
// is whole, in the manner of Lenstra (1983): fix one direction to each integer in
// turn, outward from the optimum of the relaxation. That optimum is concave in
// the integer, so each side ends at the first slice that cannot improve.
type branching struct {
	cutoff    *exact.Rat      // what a solution must exceed, if anything
	discrete  bool            // the objective is whole at every solution
	incumbent []simplex.Value // the best so far
	nodes     int
	depth     int
	deadline  int64
	progress  *program.Progress
	isLate    bool // the deadline has passed, so every node is given up
}

// mayImprove reports whether the objective at the current point beats the cutoff. A node
// at which it does not is pruned.
func (b *branching) mayImprove(t *tableau) bool {
	b.isLate = b.isLate || t.meter.Spent() > b.deadline
	may := !b.isLate
	switch {
	case b.cutoff == nil || !may:
	case b.discrete:
		may = t.floor(t.objective).Cmp(b.cutoff.Floor()) > 0
	default:
		may = crossCmp(t.objective[constant], b.cutoff.Den(), b.cutoff.Num(), t.den) > 0
	}
	if !may && !b.isLate {
		t.blame(t.objective)
		t.denyAbove(*b.cutoff, b.discrete)
	}
	return may
}

// explore searches a tableau at its optimum, which may improve. With a basis just
// reduced it branches on the thinnest direction, and else on the costliest.
func (b *branching) explore(t *tableau, reduced bool) {
	k := t.costliest()
	if k < 0 {
		b.record(t)
		return
	}
	if reduced {
		k = 0
	}
	b.depth++
	if b.depth > limit.Nesting {
		t.meter.Stop(limit.Exceeded("levels of branching", limit.Nesting))
	}
	row := t.directions[k]
	sides, fan := t.sides(row), t.newFan(row)
	// Reducing the basis solves a linear program for each slack and column, and in many
	// dimensions gives dense rows. It is worth that once the slices here cost as much.
	width := t.width() - t.first + firstColumn
	nodeBudget := b.nodes + (len(t.slacks)+width)*max(1, width*width*width/512)
	for len(sides) > 0 && b.mayImprove(t) {
		s := sides[0]
		sides = sides[1:]
		if b.nodes > nodeBudget {
			b.reduceAndBranch(t, t.offset(row, s.next, s.step))
		} else if b.slice(t, k, s.next) {
			s.next = s.next.Add(exact.NewInt(s.step))
			sides = append(sides, s)
		}
		fan.add(s.step)
	}
	fan.close(!b.isLate && b.incumbent == nil)
	b.depth--
}

// sides returns the two of a row that is not whole at the current point, the nearer first.
func (t *tableau) sides(row exact.Vec) []side {
	down := side{next: t.floor(row), step: -1}
	up := side{next: down.next.Add(exact.NewInt(1)), step: 1}
	if t.offset(row, down.next, 1)[constant].Cmp(t.offset(row, up.next, -1)[constant]) > 0 {
		return []side{up, down}
	}
	return []side{down, up}
}

// costliest returns a direction that is not whole at the current point, or -1. In few
// dimensions it is the first, which is the thinnest. In many it is the one for which
// the next pivot on either side lowers the objective most (Driebeek 1966).
func (t *tableau) costliest() int {
	const few = 8
	best, highest := -1, 0.0
	for k, row := range t.directions {
		if t.isWhole(row) {
			continue
		}
		if len(t.directions) <= few {
			return k
		}
		t.meter.Spend(t.width())
		rates := [2]float64{widest, widest} // per unit, by the side to which the row goes
		for j := t.first; j < t.width(); j++ {
			if to := simplex.Upper.Times(row[j]); !row[j].IsZero() {
				rates[to] = min(rates[to], math.Abs(t.ratio(t.objective[j])/t.ratio(row[j])))
			}
		}
		fraction := t.ratio(row[constant].Mod(t.den))
		cost := (rates[simplex.Lower]*fraction + thinnest) * (rates[simplex.Upper]*(1-fraction) + thinnest)
		if best < 0 || cost > highest {
			best, highest = k, cost
		}
	}
	return best
}

// A side is the integers from next on, in steps of ±1.
type side struct {
	next exact.Int
	step int
}

// slice searches where direction k has a value, and reports false if that node is pruned.
func (b *branching) slice(t *tableau, k int, value exact.Int) bool {
	b.nodes++
	t = t.clone()
	defer t.release()
	row := t.offset(t.directions[k], value, 1)
	t.directions = slices.Delete(t.directions, k, k+1)
	if !t.fix(row) || !t.restore(b.mayImprove) {
		return false
	}
	b.explore(t, false)
	return true
}

// reduceAndBranch searches where a row is at least 0, with a basis that suits what is
// left of the polyhedron above the cutoff.
func (b *branching) reduceAndBranch(t *tableau, row exact.Vec) {
	b.nodes++
	t = t.clone()
	defer t.release()
	t.require(row)
	if !t.restore(b.mayImprove) {
		return
	}
	if b.cutoff == nil {
		t.reduce()
	} else {
		least := *b.cutoff
		if b.discrete {
			least = least.Floor().Add(exact.NewInt(1)).Rat()
		}
		t.require(t.offset(t.objective.Scale(least.Den()), least.Num(), 1))
		t.reduce()
		t.dropLastSlack()
	}
	b.explore(t, true)
}

func (b *branching) record(t *tableau) {
	t.blame(t.objective)
	b.incumbent = make([]simplex.Value, len(t.watched))
	for i, row := range t.watched {
		b.incumbent[i] = simplex.Value{Real: row[constant].Over(t.den), Delta: row[delta].Over(t.den)}
	}
	b.cutoff = new(t.objective[constant].Over(t.den))
	b.progress.Find(b.incumbent)
}

// column returns one entry of each watched row.
func (t *tableau) column(c int) exact.Vec {
	z := make(exact.Vec, len(t.watched), len(t.watched)+1)
	for i, row := range t.watched {
		z[i] = row[c]
	}
	return z
}
