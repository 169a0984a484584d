package reach

import (
	"math/rand/v2"
	"slices"

	"github.com/autohull/autohull/internal/automaton/dfa"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A probe looks for a bad state by visiting single states, breadth first from a few small initial ones. That
// proves nothing if it fails. But where the sets are intricate, it often finds a run long before they have one.

const (
	probedStarts  = 6       // for each initial piece
	mostProbed    = 1 << 18 // states
	mostProbedRun = 10_000  // pieces, each of which is replayed on its own
)

// A visit is a state, and the link that led to it.
type visit struct {
	link
	before *visit
	length int
}

// probe returns a run from Outside to Outside, or nil.
func (s *system) probe(m *limit.Meter, base int) []link {
	type place struct {
		location int
		state    string
	}
	var queue []*visit
	seen := map[place]bool{}
	meet := func(v *visit) {
		if key := (place{v.to, v.next.Key()}); !seen[key] && v.length < mostProbedRun {
			seen[key], queue = true, append(queue, v)
		}
	}
	for _, l := range s.starts(m, base) {
		meet(&visit{link: l})
	}
	for ; len(queue) > 0 && len(seen) < mostProbed; queue = queue[1:] {
		v := queue[0]
		if v.to == model.Outside {
			return v.run()
		}
		for _, p := range s.pieces {
			if p.from != v.to {
				continue
			}
			if l, isEnabled := p.try(m, v.next); isEnabled && p.to == model.Outside {
				return (&visit{link: l, before: v}).run()
			} else if isEnabled {
				meet(&visit{l, v, v.length + 1})
			}
		}
	}
	return nil
}

func (v *visit) run() (run []link) {
	for ; v != nil; v = v.before {
		run = append(run, v.link)
	}
	slices.Reverse(run)
	return run
}

// starts returns a few uses of each initial piece, with small states.
func (s *system) starts(m *limit.Meter, base int) (links []link) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, p := range s.pieces {
		if p.from != model.Outside {
			continue
		}
		states := p.relation(m, base).image(m, dfa.Constant(base, true))
		for i := 0; i < probedStarts && !states.IsEmpty(); i++ {
			state := states.Sample(m, random, i/2, len(p.update))
			links = append(links, link{p, nil, p.inputsBetween(m, nil, state), state})
		}
	}
	return links
}

// try returns one use of a piece at a state, if it is enabled.
func (p *piece) try(m *limit.Meter, x exact.Vec) (_ link, isEnabled bool) {
	point := slices.Concat(x, make(exact.Vec, p.inputs)).With(one)
	m.Spend(limit.NodeCost + limit.ScanCost(len(point)*(len(p.equalities)+len(p.inequalities))))
	var u exact.Vec
	if p.inputs > 0 {
		fails := func(row exact.Vec) bool { return row.Linear()[p.sources:].IsZero() && row.Dot(point).Sign() > 0 }
		if slices.ContainsFunc(p.inequalities, fails) {
			return link{}, false
		}
		b := formula.NewBuilder(m)
		vars := newVars(b, p.inputs)
		u = solution(m, p.on(b, append(constants(x), formula.Terms(vars)...)), vars)
		if u == nil {
			return link{}, false
		}
	}
	next, isEnabled := p.fire(x, u)
	m.Spend(limit.ScanCost(len(point) * len(next)))
	return link{p, x, u, next}, isEnabled
}
