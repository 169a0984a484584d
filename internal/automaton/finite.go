package automaton

import (
	"slices"
)

// An Encoding says how a finite word of digits stands for a vector of integers.
type Encoding struct {
	LeastFirst bool // the least significant row comes first
	Signed     bool // the most significant row holds sign digits
	Negative   bool // the base is -r; this excludes Signed
}

// Finite returns the automaton of the vectors that the accepted finite words
// encode, with default names. A word that stops inside a row, or has no proper
// signs, encodes nothing. The dimension must be positive, and no label a star.
//
// Least significant first is the reversed graph. A negative base is the product
// with the parity of the rows to come, the digits of odd rows being negated.
func (b *Builder) Finite(code Encoding) *Automaton {
	from, m := b.table(code.LeastFirst), int32(b.dim)
	isShort := func(l Letter) bool { return len(l.Digits) < b.dim }
	reversed := code.LeastFirst && slices.ContainsFunc(from.Letters, isShort)
	// Phases 0..m-1 are the tracks of an even row, and m..2m-1 those of an odd one.
	signs, signsRead := 2*m, 3*m
	fraction := signsRead + 1
	starts, last := []int32{0}, int32(0) // the phases in which the rows begin and end
	if code.Negative {
		starts, last = []int32{0, m}, m
	}
	outside := State(from.Len()) // the source of the states that the file leaves implicit
	d := NewDraft(b.meter, b.base, b.dim, from.Len()+1)
	d.source = from
	d.Expect(len(from.Edges) + len(from.Edges)/8 + len(from.Initial) + from.Len()/2)
	letters := newPlacement(len(from.Letters), func(label, phase int32) (int32, int32) {
		l := Letter{IntegerPart, int(phase % m), slices.Clone(from.Letters[label].Digits)}
		if reversed {
			slices.Reverse(l.Digits)
		}
		next := phase + int32(len(l.Digits))
		switch {
		case phase >= signs:
			l.Part = SignPart
			if !isSign(l.Digits, b.base) {
				return unreadable, 0
			}
		case phase >= m:
			for i, s := range l.Digits {
				l.Digits[i] = Span{-s.High, -s.Low}
			}
			next %= 2 * m
		case !code.Negative:
			next %= m
		}
		return d.Letter(l), next
	})
	signStar, star := d.Letter(Letter{Part: SignPart}), d.Letter(Letter{Part: IntegerPart})
	zeros := func(part Part) int32 { return d.Letter(Letter{Part: part, Digits: make([]Span, m)}) }

	if code.Signed {
		d.Start(signs, from.Initial...)
	} else {
		d.Start(signs, outside)
	}
	g := d.Explore(func(q State, phase int32) bool {
		switch {
		case phase == fraction:
			d.Edge(zeros(FractionPart), d.State(outside, fraction))
		case q == outside && phase == signs:
			d.Edge(zeros(SignPart), d.State(outside, signsRead))
		case q == outside:
			for _, start := range starts {
				for _, initial := range from.Initial {
					d.Edge(signStar, d.State(initial, start))
				}
			}
		case phase == signsRead:
			d.Edge(signStar, d.State(q, 0))
		default:
			for _, e := range from.Out(q) {
				if p := letters.of(e.Letter, phase); p.letter != unreadable {
					d.Edge(p.letter, d.State(e.To, p.next))
				}
			}
			if from.Accepting[q] && phase == last {
				d.Edge(star, d.State(outside, fraction))
			}
		}
		return phase == fraction
	})
	sort := Natural
	if code.Signed || code.Negative {
		sort = Integer
	}
	a := Named(g, sort)
	a.Reversed = reversed && m > 1
	return a
}
