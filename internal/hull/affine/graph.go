package affine

import (
	"math"
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/automaton/policy"
	"github.com/autohull/autohull/internal/geometry/lattice"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var phase = limit.Phase{Name: "computing the affine hull"}

// Propagate returns a point of the closure of a graph's set, and calls found with
// differences of such points that generate all the others. The graph must have a
// member and a track.
//
// It is Karr's propagation. Every edge multiplies differences by a scalar, so one
// pass does it: give each state the value of one path through it, and each edge
// adds the amount by which it disagrees with those values, scaled by the least
// power of the base that the rest of a word can apply.
func Propagate(m *limit.Meter, g *automaton.Graph, found func(difference []exact.Rat)) (origin []exact.Rat) {
	m.Enter(&phase)
	p := propagation{Graph: g, meter: m, found: found}
	tails := p.fractions()
	rows := p.rowsToGo()
	heads := make([]exact.Vec, g.Len())
	queue := slices.Clone(g.Initial)
	for _, q := range queue {
		heads[q] = make(exact.Vec, g.Dim)
	}
	for i := 0; i < len(queue); i++ {
		if g.Integral && origin != nil && p.lattice.IsAll(g.Dim) {
			break
		}
		for _, e := range g.Out(queue[i]) {
			m.Spend(limit.NodeCost * g.Dim)
			head := p.extend(heads[queue[i]], g.Letters[e.Letter])
			switch {
			case heads[e.To] != nil:
				p.disagree(head, heads[e.To], rows[e.To])
			case e.To < g.Fraction:
				heads[e.To], queue = head, append(queue, e.To)
			default:
				heads[e.To] = head
				point := Difference(tails[e.To-g.Fraction], head.Neg().With(exact.Int{}).Coordinates())
				if origin == nil {
					origin = point
				}
				found(Difference(point, origin))
			}
			for _, track := range choices(g.Letters[e.Letter]) {
				p.disagree(exact.Unit(g.Dim, track), make(exact.Vec, g.Dim), rows[e.To])
			}
		}
	}
	for _, row := range p.lattice {
		found(row.With(exact.Int{}).Coordinates())
	}
	return origin
}

type propagation struct {
	*automaton.Graph
	meter   *limit.Meter
	found   func([]exact.Rat)
	lattice lattice.Lattice // of the differences in the integer part
}

// choices returns the tracks on which a letter has more than one digit.
func choices(l automaton.Letter) (tracks []int) {
	for i, s := range l.Digits {
		if s.Low < s.High {
			tracks = append(tracks, l.Track+i)
		}
	}
	return tracks
}

// extend returns the value of a prefix after the lowest digits of a letter.
func (p *propagation) extend(head exact.Vec, l automaton.Letter) exact.Vec {
	head = slices.Clone(head)
	if l.BeginsRow() {
		head = head.Scale(exact.NewInt(p.Base))
	}
	for i, s := range l.Digits {
		head[l.Track+i] = head[l.Track+i].Add(exact.NewInt(l.Worth(s.Low)))
	}
	return head
}

func (p *propagation) disagree(x, y exact.Vec, rows int32) {
	if x.Cmp(y) != 0 {
		scale := exact.NewInt(p.Base).Pow(int(rows))
		p.meter.Spend(limit.ItemCost * p.Dim * (p.Dim + scale.BitLen()))
		p.lattice.Add(exact.Combine(scale, x, scale.Neg(), y))
	}
}

// rowsToGo returns, for each state, the fewest rows that begin before a fraction does.
func (p *propagation) rowsToGo() []int32 {
	rows := slices.Repeat([]int32{math.MaxInt32 - 1}, p.Len())
	clear(rows[p.Fraction:])
	for _, c := range slices.Backward(p.Components) {
		for changed := c.Start < p.Fraction; changed; {
			changed = false
			p.meter.Spend(int(p.First[c.End] - p.First[c.Start]))
			for q := c.End - 1; q >= c.Start; q-- {
				for _, e := range p.Out(q) {
					through := rows[e.To]
					if p.Letters[e.Letter].BeginsRow() {
						through++
					}
					if through < rows[q] {
						rows[q], changed = through, c.Cyclic
					}
				}
			}
		}
	}
	return rows
}

// fractions returns the value of the first edges from each state of the fraction,
// counting the row that it reads as the first, and reports where other edges
// disagree. Later rows would scale those differences down. That changes neither
// their span nor, as they are 0 there, their whole coordinates.
func (p *propagation) fractions() [][]exact.Rat {
	tails := make([][]exact.Rat, p.Len()-int(p.Fraction))
	r := exact.NewRat(p.Base)
	through := func(e automaton.Edge) []exact.Rat {
		p.meter.Spend(limit.AtomCost * p.Dim)
		l, tail := p.Letters[e.Letter], slices.Clone(tails[e.To-p.Fraction])
		for i := 0; i < p.Dim && p.EndsRow(l); i++ {
			tail[i] = tail[i].Quo(r)
		}
		for i, s := range l.Digits {
			tail[l.Track+i] = tail[l.Track+i].Add(exact.NewRat(s.Low).Quo(r))
		}
		return tail
	}
	policy.Unwind(automaton.Component{Start: p.Fraction, End: automaton.State(p.Len())},
		func(q automaton.State) automaton.State { return p.Out(q)[0].To },
		func(cycle []automaton.State) { tails[cycle[0]-p.Fraction] = p.cycle(cycle) },
		func(q automaton.State) { tails[q-p.Fraction] = through(p.Out(q)[0]) })
	for q := p.Fraction; int(q) < p.Len(); q++ {
		for _, e := range p.Out(q) {
			p.found(Difference(through(e), tails[q-p.Fraction]))
			for _, track := range choices(p.Letters[e.Letter]) {
				p.found(exact.Unit(p.Dim, track).With(r.Num()).Coordinates())
			}
		}
	}
	return tails
}

// cycle returns the value of going round a cycle of first edges for ever.
func (p *propagation) cycle(states []automaton.State) []exact.Rat {
	var letters []int32
	for _, q := range states {
		letters = append(letters, p.Out(q)[0].Letter)
	}
	_, track := p.Place(states[0])
	stem := slices.Concat(make([]int32, p.Dim), []int32{automaton.Star, automaton.Star}, make([]int32, track))
	return automaton.Word{Stem: stem, Loop: p.Symbols(letters, nil)}.Value(p.Base, p.Dim)
}
