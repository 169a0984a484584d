package tableau

import (
	"github.com/autohull/autohull/internal/number/exact"
)

// greedyPivots is how many pivots take the steepest step before Bland's rule,
// which is slower but cannot cycle, takes over.
const greedyPivots = 200

// crossCmp returns the sign of a·b - c·d.
func crossCmp(a, b, c, d exact.Int) int { return exact.CrossDiv(a, b, c, d, exact.NewInt(1)).Sign() }

// restore is the dual simplex method. The objective must have no positive entry,
// and keeps it so. It moves to a feasible point, which is then optimal, or reports
// false if there is none, or as soon as mayImprove does: the objective only falls.
func (t *tableau) restore(mayImprove func(*tableau) bool) bool {
	for pivots := 0; mayImprove(t); pivots++ {
		r := -1
		for i, row := range t.slacks {
			switch {
			case sign(row) >= 0:
			case r < 0,
				pivots < greedyPivots && row[constant].Cmp(t.slacks[r][constant]) < 0,
				pivots >= greedyPivots && t.slackNames[i] < t.slackNames[r]:
				r = i
			}
		}
		if r < 0 {
			return true
		}
		c := t.entering(t.slacks[r])
		if c < 0 {
			t.blameName(t.slackNames[r])
			t.blame(t.slacks[r])
			t.deny(t.slacks[r])
			return false
		}
		t.pivot(r, c)
	}
	return false
}

func always(*tableau) bool { return true }

// entering returns the column that raises row at the least cost to the
// objective, or -1 if none but a line does.
func (t *tableau) entering(row exact.Vec) int {
	c := -1
	for j := t.first; j < t.width()-t.lines; j++ {
		if row[j].Sign() <= 0 {
			continue
		}
		order := 1
		if c >= 0 {
			order = crossCmp(t.objective[j], row[c], t.objective[c], row[j])
		}
		if order > 0 || order == 0 && t.columnNames[j] < t.columnNames[c] {
			c = j
		}
	}
	return c
}

// maximize is the primal simplex method, from a feasible point, for one of the
// tableau's own rows. If that grows without bound it returns the column along
// which it does, and otherwise -1.
func (t *tableau) maximize(goal exact.Vec) (unbounded int) {
	lines := t.width() - t.lines
	if c := goal[lines:].Leading(); c >= 0 {
		return lines + c
	}
	for pivots := 0; ; pivots++ {
		c := -1
		for j := t.first; j < lines; j++ {
			switch {
			case goal[j].Sign() <= 0:
			case c < 0,
				pivots < greedyPivots && goal[j].Cmp(goal[c]) > 0,
				pivots >= greedyPivots && t.columnNames[j] < t.columnNames[c]:
				c = j
			}
		}
		if c < 0 {
			return -1
		}
		r := t.leaving(c)
		if r < 0 {
			return c
		}
		t.pivot(r, c)
	}
}

// leaving returns the slack that reaches 0 first as column c grows, or -1.
func (t *tableau) leaving(c int) int {
	r := -1
	for i, row := range t.slacks {
		if row[c].Sign() >= 0 {
			continue
		}
		order := 1
		if r >= 0 {
			best := t.slacks[r]
			order = crossCmp(row[constant], best[c], best[constant], row[c])
			if order == 0 {
				order = crossCmp(row[delta], best[c], best[delta], row[c])
			}
		}
		if order > 0 || order == 0 && t.slackNames[i] < t.slackNames[r] {
			r = i
		}
	}
	return r
}
