package sweep

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// exactTier has values of any size, and prunes nothing. It is the reference of wordTier.
type exactTier struct {
	values     exact.Vec // by state
	thresholds exact.Vec // by rank in the forest of the current component
}

// exactCost is the steps that one edge takes.
const exactCost = 4

func (t *exactTier) at(q automaton.State) exact.Int { return t.values[q] }

func (t *exactTier) relax(p *passes, start, end automaton.State, _ bool, next mark) (steps int, fits bool) {
	for q := start; q < end; q++ {
		if p.marks[q] != due {
			continue
		}
		p.marks[q] = settled
		steps += exactCost * len(p.g.Out(q))
		y, from := t.values[q], p.latest[q]
		for i, e := range p.g.Out(q) {
			v := p.goal.weights[e.Letter].AddMul(y, p.scales[e.Letter])
			if p.latest[e.To] == unreached || v.Cmp(t.values[e.To]) > 0 {
				t.values[e.To], p.latest[e.To] = v, int32(len(p.records))
				p.marks[e.To] = due
				if p.g.EndsRow(p.g.Letters[e.Letter]) {
					p.marks[e.To] = next
				}
				p.records = append(p.records, record{from, p.g.First[q] + int32(i)})
			}
		}
	}
	return steps, true
}

func (t *exactTier) aim(m *limit.Meter, p *passes, f *forest) {
	m.Spend(exactCost * len(f.steps))
	t.thresholds = f.loopThresholds(m, p.goal.weights, p.scales)
	for _, s := range f.steps[len(f.loops):] {
		t.thresholds = append(t.thresholds, t.thresholds[s.to].Sub(p.goal.weights[s.letter]).Div(p.scales[s.letter]))
	}
}

func (t *exactTier) furthestAbove(states []automaton.State, f *forest) automaton.State {
	best, most := automaton.State(none), exact.Int{}
	for _, q := range states {
		if excess := t.values[q].Sub(t.thresholds[f.rank[q-f.start]]); excess.Cmp(most) > 0 {
			best, most = q, excess
		}
	}
	return best
}
