package sweep

import (
	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// extraPasses is how many passes go on after a ray is in sight. Each doubles the precision
// with which it points the furthest way, and so saves questions. But it also doubles the
// entries of the ray, and the directions that come of large rays have blunter ceilings.
const extraPasses = 2

// rowByRow is converge for one cyclic component, with improvements that wait for the next pass.
func (p *passes) rowByRow(m *limit.Meter, c automaton.Component) (path, loop []int32, fits bool) {
	if p.marked(due, c.Start, c.End) == c.End && p.marked(waiting, c.Start, c.End) == c.End {
		return nil, nil, true
	}
	f := p.forest(m, c)
	p.values.aim(m, p, f)
	for extra := extraPasses; ; {
		p.promote(m, c)
		switch q := p.values.furthestAbove(p.active, f); {
		case len(p.active) == 0:
			return nil, nil, true
		case q != none && extra == 0:
			path, loop := p.gainingLoop(q, f)
			return path, loop, true
		case q != none:
			extra--
		}
		if !p.pass(m, c, waiting) {
			return nil, nil, false
		}
	}
}

// promote makes the waiting states of c due, and lists all that are as active.
func (p *passes) promote(m *limit.Meter, c automaton.Component) {
	p.active = p.active[:0]
	for _, mark := range [...]mark{due, waiting} {
		for q := p.marked(mark, c.Start, c.End); q < c.End; q = p.marked(mark, q+1, c.End) {
			p.marks[q], p.active = due, append(p.active, q)
		}
	}
	m.Spend(len(p.active))
}

// gainingLoop returns a path and a loop that gains, for a state above its threshold.
//
// Values at a state only rise, so if the recorded path meets one twice, that is such
// a loop, and the first is taken. Either way the recorded part is simple, so the
// rays that come out are finitely many.
func (p *passes) gainingLoop(q automaton.State, f *forest) (path, loop []int32) {
	edges := p.edges(p.latest[q])
	path = p.path(p.latest[q])
	met := map[automaton.State]int{}
	for i, e := range edges {
		if at, again := met[e.To]; again {
			return path[:at:at], path[at : i+1]
		}
		met[e.To] = i + 1
	}
	way, loop := f.lasso(q)
	return append(path, way...), loop
}
