package sweep

import (
	"math"
	"math/bits"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/pages"
)

// wordTier has values in machine words. What a row adds is below 2⁶⁰, and a value is
// extended only if the base times it is below 2⁶², so no sum overflows. A threshold
// is at most what a row adds between rows, and twice that inside one.
type wordTier struct {
	values     []int64
	thresholds []int64 // by rank in the forest of the current component
	letters    []wordLetter
	bound      int64
	ample      int64 // a value that no row can lower, so that every loop gains on it

	// From these values down, at the start of a row and inside one, no digits lead
	// above the cutoff: with u the most that a row adds, r·y + u ≤ y once y ≤ -u/(r-1).
	hopeless [2]int64
}

// wordEdges is how many edges are followed in one step.
const wordEdges = 4

type wordLetter struct {
	weight int64
	scale  int32
	ends   mark // all ones if it ends a row
}

// reset starts a question, or reports false if its weights are too large.
func (t *wordTier) reset(g *automaton.Graph, goal goal) bool {
	weights, cutoff := goal.weights, goal.cutoff
	if slices.ContainsFunc(weights, func(w exact.Int) bool { return w.BitLen()+bits.Len(uint(g.Dim)) > 60 }) {
		return false
	}
	if t.values == nil {
		t.values, t.letters = pages.Huge(make([]int64, g.Len())), make([]wordLetter, len(weights))
		t.bound = (1<<62 - 1) / int64(g.Base)
	}
	var loss int64
	for id, l := range g.Letters {
		w, _ := weights[id].Int64()
		t.letters[id], loss = wordLetter{weight: w, scale: 1}, max(loss, -w)
		if l.BeginsRow() {
			t.letters[id].scale = int32(g.Base)
		}
		if g.EndsRow(l) {
			t.letters[id].ends = math.MaxUint8
		}
	}
	t.ample = 2 * int64(g.Dim) * min(loss, t.bound/int64(2*g.Dim))
	t.hopeless = [2]int64{math.MinInt64, math.MinInt64}
	if gain, fits := rowGain(g, weights).Int64(); fits && gain < t.bound && cutoff > -t.bound {
		t.hopeless[0] = min(cutoff, -(gain+int64(g.Base)-2)/int64(g.Base-1))
		t.hopeless[1] = t.hopeless[0] - gain
	}
	goal.ceiling.fill(t.values)
	for _, q := range g.Initial {
		t.values[q] = 0
	}
	return true
}

func (t *wordTier) at(q automaton.State) exact.Int { return exact.NewInt(t.values[q]) }

func (t *wordTier) relax(p *passes, start, end automaton.State, cyclic bool, next mark) (steps int, fits bool) {
	first, edges := p.g.First, p.g.Edges
	values, letters := t.values, t.letters
	latest, marks, records := p.latest, p.marks, p.records // what an improvement writes
	followed, highest := 0, t.bound
	delay := next - due
	if cyclic && next == due {
		highest = t.ample
	}
	for q := p.marked(due, start, end); q < end; q = p.marked(due, q+1, end) {
		y, from := values[q], latest[q]
		at := first[q]
		marks[q] = settled
		if y <= t.hopeless[1] || y <= t.hopeless[0] && letters[edges[at].Letter].scale > 1 {
			continue
		}
		if y < -t.bound || y > highest {
			return followed / wordEdges, false
		}
		followed += int(first[q+1] - at)
		for i, e := range edges[at:first[q+1]] {
			l := letters[e.Letter]
			if v := y*int64(l.scale) + l.weight; v > values[e.To] {
				values[e.To], latest[e.To] = v, int32(len(records))
				marks[e.To] = due + delay&l.ends // next if the row ends, with no branch
				records = append(records, record{from, at + int32(i)})
			}
		}
	}
	p.records = records
	return followed / wordEdges, true
}

func (t *wordTier) aim(m *limit.Meter, p *passes, f *forest) {
	m.Spend(len(f.steps) / wordEdges)
	z := slices.Grow(t.thresholds[:0], len(f.steps))[:len(f.steps)]
	for i, threshold := range f.loopThresholds(m, p.goal.weights, p.scales) {
		z[i], _ = threshold.Int64()
	}
	for i := len(f.loops); i < len(z); i++ {
		l := t.letters[f.steps[i].letter]
		z[i] = floorDiv(z[f.steps[i].to]-l.weight, int64(l.scale))
	}
	t.thresholds = z
}

// floorDiv returns ⌊n/d⌋ for a positive d, by a shift if it can.
func floorDiv(n, d int64) int64 {
	if d&(d-1) == 0 {
		return n >> bits.TrailingZeros64(uint64(d))
	}
	return n/d + (n%d)>>63
}

func (t *wordTier) furthestAbove(states []automaton.State, f *forest) automaton.State {
	best, most := automaton.State(none), int64(0)
	for _, q := range states {
		if excess := t.values[q] - t.thresholds[f.rank[q-f.start]]; excess > most {
			best, most = q, excess
		}
	}
	return best
}
