package sweep

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/exact"
)

// wordTier has values in machine words. Weights are below 2⁶², and a value is
// extended only if the base times it is too, so no sum overflows.
type wordTier struct {
	values  []int64
	letters []wordLetter
	bound   int64
}

type wordLetter struct{ scale, weight int64 }

// reset starts a question, or reports false if its weights are too large.
func (t *wordTier) reset(g *automaton.Graph, weights exact.Vec) bool {
	if slices.ContainsFunc(weights, func(w exact.Int) bool { return w.BitLen() > 62 }) {
		return false
	}
	if t.values == nil {
		t.values, t.letters, t.bound = make([]int64, g.Len()), make([]wordLetter, len(weights)), (1<<62-1)/int64(g.Base)
	}
	for id, l := range g.Letters {
		t.letters[id].weight, _ = weights[id].Int64()
		if t.letters[id].scale = 1; l.BeginsRow() {
			t.letters[id].scale = int64(g.Base)
		}
	}
	for q := range t.values {
		t.values[q] = math.MinInt64
	}
	for _, q := range g.Initial {
		t.values[q] = 0
	}
	return true
}

func (t *wordTier) at(q automaton.State) exact.Int { return exact.NewInt(t.values[q]) }

func (t *wordTier) relax(p *passes, start, end automaton.State) bool {
	first, edges, values, letters := p.g.First, p.g.Edges, t.values, t.letters
	latest, dirty, records := p.latest, p.dirty, p.records
	fits := true
	for q := start; q < end; q++ {
		if !dirty[q] {
			continue
		}
		y, from := values[q], latest[q]
		if fits = -t.bound <= y && y <= t.bound; !fits {
			break
		}
		dirty[q] = false
		at := first[q]
		for i, e := range edges[at:first[q+1]] {
			if l := letters[e.Letter]; y*l.scale+l.weight > values[e.To] {
				values[e.To], latest[e.To], dirty[e.To] = y*l.scale+l.weight, int32(len(records)), true
				records = append(records, record{from, at + int32(i)})
			}
		}
	}
	p.records = records
	return fits
}
