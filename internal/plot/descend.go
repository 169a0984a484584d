package plot

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A prefix stands for the words that reach a state with the digits of some place.
// At level k all the digits down to that of rᵏ are read, which tells ⌊x/rᵏ⌋. The
// place is that number less the least one in the window, so it is small wherever
// the window lies. From the level of its axis on, it is the index of the cell.
type prefix struct {
	place [space]int32
	state automaton.State
}

// A descent follows the words of an automaton, one row of digits at a time.
type descent struct {
	*automaton.Graph
	meter *limit.Meter
	grid  *grid
	ends  [][]bool // ends[k][q]: from q, the integer part can end after exactly k rows
}

// descend marks the cells that hold the value of an accepted word. The automaton
// has no negative digit, and gives a whole variable no fraction but 0. It need be
// neither deterministic nor closed under padding.
//
// The descent starts at a level where the window lies within [-rᵏ, rᵏ). Longer
// words have only repeated their signs until there, and shorter ones join at their
// own level. Every state starts an accepting run, so a prefix that has reached
// the levels of all axes, and has the right number of rows left, shows a member.
func descend(m *limit.Meter, a *automaton.Automaton, g *grid) {
	order := make([]int, a.Dim)
	settled := g.axes[0].level
	for track := range order {
		order[a.Column(track)] = track
		settled = min(settled, g.axes[track].level)
	}
	d := &descent{Graph: a.Rows(m, order), meter: m, grid: g}
	top := logarithm(d.Base, g.box(g.all()).radius()) + 1
	d.countRows(top)
	signed := d.signed()
	var prefixes []prefix
	for level := top; level >= 0 || len(prefixes) > 0; level-- {
		switch {
		case level == top:
			prefixes = d.enter(d.padded(signed), level)
		case level >= 0:
			prefixes = append(prefixes, d.enter(signed, level)...)
		}
		if level == 0 {
			prefixes = d.readStar(prefixes)
		}
		if level > settled {
			prefixes = d.readRow(prefixes, level-1)
			continue
		}
		for _, p := range prefixes {
			*g.at(cell{int(p.place[0]), int(p.place[1]), int(p.place[2])}) = true
		}
		prefixes = nil
	}
}

// countRows fills ends up to a level.
func (d *descent) countRows(top int) {
	for k := range top + 1 {
		d.meter.Spend(len(d.Edges))
		ends := make([]bool, d.Fraction)
		for q := range d.Fraction {
			ends[q] = slices.ContainsFunc(d.Out(q), func(e automaton.Edge) bool {
				l := d.Letters[e.Letter]
				return l.Part == automaton.IntegerPart && l.IsStar() == (k == 0) && (k == 0 || d.ends[k-1][e.To])
			})
		}
		d.ends = append(d.ends, ends)
	}
}

// signed returns the prefixes that end with the first star. Their places are the
// values of their signs, 0 or -1.
func (d *descent) signed() (prefixes []prefix) {
	for _, q := range d.Initial {
		for _, e := range d.Out(q) {
			for bits := range int32(1) << d.Dim {
				signs := [space]int32{-(bits & 1), -(bits >> 1 & 1), -(bits >> 2)}
				if d.readsSigns(e, signs) {
					prefixes = append(prefixes, prefix{signs, e.To})
				}
			}
		}
	}
	return d.readStar(prefixes)
}

// padded returns all that signed prefixes reach by repeating their signs.
func (d *descent) padded(signed []prefix) (prefixes []prefix) {
	seen := map[prefix]bool{}
	for work := slices.Clone(signed); len(work) > 0; work = work[1:] {
		p := work[0]
		if seen[p] {
			continue
		}
		seen[p] = true
		prefixes = append(prefixes, p)
		for _, e := range d.Out(p.state) {
			d.meter.Spend(limit.ItemCost)
			if d.readsSigns(e, p.place) {
				work = append(work, prefix{p.place, e.To})
			}
		}
	}
	return prefixes
}

func (d *descent) readsSigns(e automaton.Edge, signs [space]int32) bool {
	l := d.Letters[e.Letter]
	for i, span := range l.Digits {
		if digit := -signs[i] * int32(d.Base-1); digit < span.Low || digit > span.High {
			return false
		}
	}
	return !l.IsStar()
}

// enter returns the signed prefixes that can go on from a level, with their places there.
func (d *descent) enter(signed []prefix, level int) (prefixes []prefix) {
	scales := d.scales(level)
	for _, p := range signed {
		inside := d.ends[level][p.state]
		for i, s := range scales {
			place := exact.NewInt(p.place[i]).Sub(s.least)
			inside = inside && place.Sign() >= 0 && place.Cmp(exact.NewInt(s.last)) <= 0
			p.place[i] = int32(small(place) / s.group)
		}
		if inside {
			prefixes = append(prefixes, p)
		}
	}
	return prefixes
}

func (d *descent) readStar(prefixes []prefix) (next []prefix) {
	for _, p := range prefixes {
		for _, e := range d.Out(p.state) {
			if d.Letters[e.Letter].IsStar() {
				next = append(next, prefix{p.place, e.To})
			}
		}
	}
	return next
}

// readRow extends prefixes by the digits of a level, as far as they stay in the window.
func (d *descent) readRow(prefixes []prefix, level int) (next []prefix) {
	scales, seen := d.scales(level), make(map[prefix]bool, len(prefixes))
	for _, p := range prefixes {
		for _, e := range d.Out(p.state) {
			d.meter.Spend(1)
			l := d.Letters[e.Letter]
			if l.IsStar() || level >= 0 && !d.ends[level][e.To] {
				continue
			}
			places := cell{}.alone()
			for i, span := range l.Digits {
				places.low[i], places.high[i] = scales[i].refine(int(p.place[i]), span, d.Base)
			}
			for c := range places.cells() {
				d.meter.Spend(limit.ItemCost)
				q := prefix{[space]int32{int32(c[0]), int32(c[1]), int32(c[2])}, e.To}
				if !seen[q] {
					seen[q] = true
					next = append(next, q)
				}
			}
		}
	}
	return next
}

// A scale describes the places of one axis at one level.
type scale struct {
	least   exact.Int // ⌊x/rᵏ⌋ at the start of the grid
	digit   int       // least mod r
	last    int       // the place at its end
	group   int       // the places that count as one
	settled bool      // the level is below that of the axis, so places stay as they are
}

func (d *descent) scales(level int) (scales []scale) {
	for _, a := range d.grid.axes[:d.Dim] {
		units := exact.NewInt(d.Base).Pow(max(level-a.level, 0))
		d.meter.Spend(units.BitLen())
		s := scale{least: a.first.Div(units), group: 1, settled: level < a.level}
		s.digit = small(s.least.Mod(exact.NewInt(d.Base)))
		s.last = small(a.first.Add(exact.NewInt(a.size*a.group - 1)).Div(units).Sub(s.least))
		if level <= a.level {
			s.group = a.group
		}
		scales = append(scales, s)
	}
	return scales
}

// refine returns the places, from start up to end, that follow one of the level
// above by a digit of a span.
func (s scale) refine(place int, span automaton.Span, base int) (start, end int) {
	if s.settled {
		return place, place + 1
	}
	zero := place*base - s.digit
	low, high := max(zero+int(span.Low), 0), min(zero+int(span.High), s.last)
	if low > high {
		return 0, 0
	}
	return low / s.group, high/s.group + 1
}
