package sweep

import (
	"math"
	"math/bits"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A goal is a constraint in the terms of the graph. Its row is multiplied by a power of two, so that the values that a
// search keeps about fill their top words. The unit of a top word is 2^exponent of the row as it was given.
type goal struct {
	row      exact.Vec
	lowLen   int // the words below the top
	exponent int
	entries  []wide   // of the row
	weights  []weight // by letter
	most     gains
	least    gains // of the negated row

	// The floats count in a unit in which the greatest of c is about 1, which is 2^floatShift of the least word.
	floatShift int
	topUnit    float64 // of a top word
	coefs      []float64
	isSharp    bool       // b is so short that a few digits of y tell good paths from the best
	gain, loss [2]float64 // by zone: the most that a row adds, and takes
}

// A weight is what a letter does to y. It reads the digits that are worth most.
type weight struct {
	scale int64
	above int64 // y·scale + above, of the top words alone, is no less than the result
	floor int64 // the constant ceiling of the place that it leads to
	next  int   // the track there
	wide
}

// gains bound what digits add, in some unit.
type gains struct {
	digit [2][]int64 // by zone and track; never negative
	signs int64
	star  int64
}

// With a low word, the values in a zone with loops fill so many bits of the top one. Without, they fill at least the
// second number, as finer ceilings choose better.
const filledBits, leastBits = 56, 36

// newGoal returns that of a row, with room for values that grow by so many bits.
func (o *Oracle) newGoal(m *limit.Meter, row exact.Vec, room int) *goal {
	g, z := o.g, &goal{row: row}
	longest := 0
	for _, c := range row.Linear() {
		longest = max(longest, c.BitLen())
	}
	// A value is at most a few rows of gains or losses, and b, from 0. A step multiplies it by the base.
	const few = 5
	span := longest + bits.Len(uint(g.Dim*g.Base)) + few
	length := max(span, row.Last().BitLen()+1) + 2*bits.Len(uint(g.Base)) + room
	if z.exponent = min(length-leastBits, 0); length > filledBits+few {
		z.exponent = length - filledBits
		z.lowLen = (z.exponent + wordLen - 1) / wordLen
	}
	shift := wordLen*z.lowLen - z.exponent
	z.floatShift, z.topUnit = longest+shift, min(math.Ldexp(1, z.exponent-longest), math.MaxFloat32)
	m.Spend((limit.RationalCost*len(row) + len(g.Letters)*limit.ItemCost) * (1 + z.lowLen))
	words := make([]uint64, z.lowLen*(2*len(row)+len(g.Letters)+1))
	fresh := func() (x wide) {
		x.low, words = words[:z.lowLen:z.lowLen], words[z.lowLen:]
		return x
	}
	negated := make([]wide, len(row))
	z.entries = make([]wide, len(row))
	for i, c := range row {
		z.entries[i], negated[i] = fresh(), fresh()
		z.entries[i].set(c, shift)
		negated[i].set(c.Neg(), shift)
	}
	z.weights = make([]weight, len(g.Letters))
	for id, l := range g.Letters {
		w := weight{scale: 1, next: (l.Track + len(l.Digits)) % g.Dim, wide: fresh()}
		if l.BeginsRow() {
			w.scale = int64(g.Base)
		}
		if isPoint(l) {
			w.mulAdd(z.entries[g.Dim], 1, w.wide)
		}
		for i := range l.Digits {
			if t, digit := l.Track+i, int64(z.digit(l, i)); digit > 0 {
				w.mulAdd(z.entries[t], digit, w.wide)
			} else if digit < 0 {
				w.mulAdd(negated[t], -digit, w.wide)
			}
		}
		w.above = w.top + int64(min(z.lowLen, 1))*(w.scale+1)
		z.weights[id] = w
	}
	z.measure(o, negated)
	return z
}

// digit returns the worth of the best digit in a span of a letter.
func (z *goal) digit(l automaton.Letter, i int) int32 {
	return l.Worth(l.Best(i, z.row[l.Track+i].Sign()))
}

// sharp is the most that b can be for that, in the unit of the floats.
const sharp = 1 << 10

// measure finds the most that digits add and take.
func (z *goal) measure(o *Oracle, negated []wide) {
	dim := o.g.Dim
	z.most = gains{digit: [2][]int64{make([]int64, dim), make([]int64, dim)}, star: z.entries[dim].ceil()}
	z.least = gains{digit: [2][]int64{make([]int64, dim), make([]int64, dim)}}
	z.coefs = append(make([]float64, dim), z.entries[dim].float(-z.floatShift))
	z.isSharp = math.Abs(z.coefs[dim]) < sharp
	for t := range dim {
		up, down := z.entries[t].ceil(), negated[t].ceil()
		z.coefs[t] = z.entries[t].float(-z.floatShift)
		z.most.signs += max(down, 0)
		for zone, digits := range o.digits {
			low, high := digits[t].Low, digits[t].High
			z.most.digit[zone][t] = max(up*int64(high), down*int64(-low), 0)
			z.least.digit[zone][t] = max(down*int64(high), up*int64(-low), 0)
			z.gain[zone] += max(z.coefs[t]*float64(low), z.coefs[t]*float64(high))
			z.loss[zone] -= min(z.coefs[t]*float64(low), z.coefs[t]*float64(high))
		}
	}
}

// sum returns no less than what any row adds.
func (most gains) sum() (sum int64) {
	for t := range most.digit[whole] {
		sum += max(most.digit[whole][t], most.digit[fraction][t])
	}
	return sum
}

// coarser returns the gains in a unit that is greater by so many bits.
func (most gains) coarser(shift int) gains {
	up := func(x int64) int64 { return -(-x >> shift) }
	digit := [2][]int64{lists.Map(most.digit[whole], up), lists.Map(most.digit[fraction], up)}
	return gains{digit, up(most.signs), up(most.star)}
}

// floors returns ceilings that depend on the zone and the track alone, less a margin.
//
// If a row adds at most G, no digits raise a y of at most -G/(r-1). Before the fraction, the star must not lift it
// above the ceiling there either. Within a row, a ceiling is what the best digits make of that at its start.
func (most gains) floors(base int, margin int64) (z [2][]int64) {
	r, start := int64(base), int64(math.MaxInt64)
	for zone := fraction; zone >= whole; zone-- {
		var sum int64
		for _, gain := range most.digit[zone] {
			sum += gain
		}
		start = min(start, -(sum+r-2)/(r-1)-margin)
		z[zone] = append(make([]int64, 0, len(most.digit[zone])), start)
		floor := r * start
		for _, gain := range most.digit[zone][:len(most.digit[zone])-1] {
			floor += gain
			z[zone] = append(z[zone], floor)
		}
		start -= most.star
	}
	return z
}

// noCeiling is below every value.
const noCeiling = math.MinInt64

// setFloors gives each letter the ceiling of the place that it leads to, and returns them all.
func (z *goal) setFloors(g *automaton.Graph, margin int64) [2][]int64 {
	floors := z.most.floors(g.Base, margin)
	for id, l := range g.Letters {
		w, part := &z.weights[id], l.Part
		if l.IsStar() {
			part++
		}
		if w.floor = floors[zoneOf(part)][w.next]; part == automaton.SignPart {
			w.floor = noCeiling
		}
	}
	return floors
}
