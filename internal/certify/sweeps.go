package certify

import (
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/sweep"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A sweeper proves on an automaton. It is an oracle that keeps the reasons of its answers: for each constraint the
// bounds that have confirmed it, and for each generator the path that it followed.
type sweeper struct {
	*automaton.Automaton
	*sweep.Oracle
	found   []sweep.Answer
	members []clausal.Member

	mutex  sync.Mutex
	bounds map[string]string // by the key of a row on the tracks
}

func newSweeper(a *automaton.Automaton) *sweeper {
	p := &sweeper{Automaton: a, Oracle: sweep.New(a.Graph), bounds: map[string]string{}}
	p.Record = p.record
	return p
}

func (p *sweeper) admit(_ *limit.Meter, point []exact.Rat) exact.Vec {
	p.members = append(p.members, clausal.Member{Point: clausal.Text(point)})
	return exact.Homogeneous(point)
}

func (p *sweeper) beyond(m *limit.Meter, row exact.Vec) exact.Vec {
	if p.Dim == 0 && !p.IsEmpty() {
		return exact.NewVec(1)
	}
	for stage := 0; ; stage++ {
		if beyond, isOpen := p.Ask(m, stage, []exact.Vec{row}); !isOpen[0] {
			return beyond[0]
		}
	}
}

func (p *sweeper) hull(m *limit.Meter) *polyhedron.Polyhedron {
	switch {
	case p.IsEmpty():
		return polyhedron.Empty(p.Dim)
	case p.Dim == 0:
		return polyhedron.FromGenerators(m, 0, []exact.Vec{exact.NewVec(1)})
	}
	hull := (&query.Loop{Oracle: p}).Hull(m, p.Dim)
	isNeeded := lists.Set(lists.Map(hull.Generators(), exact.Vec.Key))
	p.found = lists.Filter(p.found, func(found sweep.Answer) bool {
		defer delete(isNeeded, found.Generator.Key())
		return isNeeded[found.Generator.Key()] || len(hull.Lines) > 0
	})
	return hull
}

// finish has bounds for the rows that are not strict. Beside equalities, a hull's are others than were asked about.
func (p *sweeper) finish(m *limit.Meter, c check.Claim) check.Proof {
	var rows []exact.Vec
	for _, row := range c.Rows {
		if !row.IsStrict {
			rows = append(rows, p.permute(row.Vec))
		}
	}
	isMissing := func(row exact.Vec) bool { return p.bounds[row.Key()] == "" }
	for stage, size := range p.Stages() {
		for some := range slices.Chunk(lists.Filter(rows, isMissing), size) {
			p.Settle(m, stage, some)
		}
	}
	if slices.ContainsFunc(rows, isMissing) || c.IsEmpty && !p.IsEmpty() {
		panic(errUnproved)
	}
	return check.Proof{Way: check.ByAutomaton, Members: p.members, Sweeps: check.Sweeps{
		Bounds: append([]string{}, lists.Map(rows, func(row exact.Vec) string { return p.bounds[row.Key()] })...),
		Paths:  append([]check.Path{}, lists.Map(p.found, func(a sweep.Answer) check.Path { return pathOf(a.Run) })...),
	}}
}

// permute turns the coordinates of a homogeneous row into tracks, and back.
func (p *sweeper) permute(x exact.Vec) exact.Vec {
	x = slices.Clone(x)
	if p.Reversed && x != nil {
		slices.Reverse(x.Linear())
	}
	return x
}

func (p *sweeper) Ask(m *limit.Meter, stage int, rows []exact.Vec) (beyond []exact.Vec, isOpen []bool) {
	for _, a := range p.Settle(m, stage, lists.Map(rows, p.permute)) {
		if a.Generator = p.permute(a.Generator); a.Generator != nil {
			p.found = append(p.found, a)
		}
		beyond, isOpen = append(beyond, a.Generator), append(isOpen, a.IsOpen)
	}
	return beyond, isOpen
}

// record writes the bounds of a constraint. In the fraction, the format has what is left to gain, in the unit of
// the row that a state reads.
func (p *sweeper) record(m *limit.Meter, row exact.Vec, bound func(automaton.State) exact.Int) {
	var text []byte
	for q := range automaton.State(p.Len()) {
		m.Spend(limit.LookupCost)
		y := bound(q)
		if q >= p.Fraction {
			if _, track := p.Place(q); track == 0 {
				y = y.Mul(exact.NewInt(p.Base))
			}
			y = y.Neg()
		}
		if text = append(y.Append(text), ' '); int(q) == p.Len()/64 {
			m.Reserve(80 * uint64(len(text)))
			text = slices.Grow(text, 80*len(text))
		}
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.bounds[row.Key()] = string(text[:len(text)-1])
}

func pathOf(r sweep.Run) check.Path {
	states := lists.Map(r.States, func(q automaton.State) int32 { return int32(q) })
	return check.Path{Stem: automaton.Text(r.Stem), Loop: automaton.Text(r.Loop), States: automaton.Text(states)}
}
