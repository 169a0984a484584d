package automaton

import (
	"encoding/binary"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Acceptor tells the members of a graph's set. It serves one goroutine.
type Acceptor struct {
	*Graph // Integral, or else serial and without Muller sets
	meter  *limit.Meter
	// safe has, for each set of tracks with only zeros to come, the states that accept all digits on the others.
	safe map[string][]bool
}

// Acceptor returns an acceptor for the set of g.
func (g *Graph) Acceptor(m *limit.Meter) Acceptor {
	if !g.Integral && !g.IsEmpty() && g.Dim > 0 {
		g = g.Buchi(m).Serial(m)
	}
	return Acceptor{Graph: g, safe: map[string][]bool{}}
}

// Accepts reports whether a point, with one coordinate for each track, is in the set.
//
// It follows the runs on all the words that may have that value. The carry of a track is the value of
// the word so far, less that of as many leading digits of the coordinate. It must stay within ±1.
func (a Acceptor) Accepts(m *limit.Meter, point []exact.Rat) bool {
	g := a.Graph
	a.meter = m
	if g.IsEmpty() || g.Dim == 0 {
		return !g.IsEmpty()
	}
	r := reading{Graph: g, meter: m, seen: map[string]bool{}}
	r.expand(point)
	for r.start(); len(r.pending) > 0; {
		at := r.pending[len(r.pending)-1]
		r.pending = r.pending[:len(r.pending)-1]
		if part, _ := g.Place(at.state); part != FractionPart {
			r.step(at)
			continue
		}
		rest := make([]exact.Rat, g.Dim)
		for i, x := range point {
			rest[i] = x.Sub(x.Floor().Add(exact.NewInt(at.carries[i])).Rat())
		}
		if a.acceptsFraction(at.state, rest) {
			return true
		}
	}
	return false
}

// A reading is the search through the signs and the integer part.
type reading struct {
	*Graph
	meter   *limit.Meter
	digits  [][]int32 // by row from the least significant, then by track; the last row only repeats the signs
	pending []position
	seen    map[string]bool
}

// A position is a state with the row that it is in, or before, and the carries. The row is -1 after the last.
type position struct {
	state   State
	row     int
	carries []int32
}

// expand sets the digits to those of the integer parts of a point.
func (r *reading) expand(point []exact.Rat) {
	base, rest := exact.NewInt(r.Base), lists.Map(point, exact.Rat.Floor)
	for isOver := false; !isOver; {
		row := make([]int32, len(rest))
		isOver = true
		for i, x := range rest {
			r.meter.Spend(limit.NumberCost(x.BitLen()))
			rest[i] = x.Div(base)
			isOver = isOver && rest[i].Cmp(x) == 0
			digit, _ := x.Mod(base).Int64()
			row[i] = int32(digit)
		}
		r.digits = append(r.digits, row)
	}
}

// start puts the runs before their signs, for each length of the word. Until a sign is read,
// its carry lacks that sign, and is what the leading digits of the coordinate are worth, negated.
func (r *reading) start() {
	top := len(r.digits) - 1
	carries := lists.Map(r.digits[top], func(digit int32) int32 { return min(digit, 1) })
	for row := top; row >= -1 && slices.Max(carries) <= 2 && slices.Min(carries) >= -1; row-- {
		for _, q := range r.Initial {
			r.reach(position{q, row, carries})
		}
		carries = slices.Clone(carries)
		for i := 0; i < len(carries) && row >= 0; i++ {
			carries[i] = carries[i]*int32(r.Base) - r.digits[row][i]
		}
	}
}

func (r *reading) reach(at position) {
	r.meter.Spend(limit.NodeCost + len(at.carries))
	key := binary.AppendVarint(binary.AppendUvarint(nil, uint64(at.state)), int64(at.row))
	for _, carry := range at.carries {
		key = append(key, byte(carry))
	}
	if !r.seen[string(key)] {
		r.seen[string(key)], r.pending = true, append(r.pending, at)
	}
}

func (r *reading) step(at position) {
	for _, e := range r.Out(at.state) {
		r.meter.Spend(limit.LookupCost)
		l := r.Letters[e.Letter]
		switch {
		case !l.IsStar() && (l.Part == SignPart || at.row >= 0):
			r.read(position{e.To, at.row, at.carries}, l, 0)
		case l.IsStar() && (l.Part == SignPart || at.row < 0):
			r.reach(position{e.To, at.row, at.carries})
		}
	}
}

// read tries the digits of a letter from the i-th on, and reaches the positions after it.
func (r *reading) read(at position, l Letter, i int) {
	if i == len(l.Digits) {
		endsRow := l.Part == IntegerPart && r.EndsRow(l)
		if !endsRow || at.row == len(r.digits)-1 { // the row of signs may be repeated
			r.reach(at)
		}
		if endsRow {
			r.reach(position{at.state, at.row - 1, at.carries})
		}
		return
	}
	span, track := l.Digits[i], l.Track+i
	for carry := int32(-1); carry <= 1; carry++ {
		isPossible := carry-at.carries[track] == l.Worth(span.Low) || carry-at.carries[track] == l.Worth(span.High)
		if l.Part == IntegerPart {
			digit := carry - at.carries[track]*int32(r.Base) + r.digits[at.row][track]
			isPossible = span.Low <= digit && digit <= span.High
		}
		if isPossible {
			carries := slices.Clone(at.carries)
			carries[track] = carry
			r.read(position{at.state, at.row, carries}, l, i+1)
		}
	}
}
