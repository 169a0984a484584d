package dfa

import (
	"slices"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/task/limit"
)

// Graph returns a minimal automaton as a serial graph on the given tracks, which
// must include its own. An integer track has zeros for its fraction. The graph is
// deterministic if x is weak, and otherwise guesses the least recurring colour.
func (x *DFA) Graph(m *limit.Meter, tracks []Track) *automaton.Graph {
	base, width := x.whole.base, int32(len(tracks))
	if width == 0 || x.IsEmpty() {
		g := automaton.Constant(base, !x.IsEmpty())
		g.Dim = len(tracks)
		return g
	}
	if len(x.tracks) < len(tracks) {
		space := newDFA(base, tracks)
		space.start = accept
		x = And(m, x, space)
	}
	// The sources are the states of both tables. A phase of the first is a level,
	// or 2·width before the first star. One of the second is a track plus width
	// times the guess, which is 0 for none and otherwise 1 + the colour.
	offset := automaton.State(x.whole.len())
	d := automaton.NewDraft(m, base, len(tracks), x.whole.len()+x.fraction.len())
	d.Expect(len(x.whole.next) + x.whole.len()/2 + len(x.fraction.next))
	signStar, star := d.Letter(automaton.Letter{}), d.Letter(automaton.Letter{Part: automaton.IntegerPart})
	letters := make([][]int32, 3*width)
	letter := func(part automaton.Part, track int32, digit int) int32 {
		known := &letters[int32(part)*width+track]
		for v := int32(len(*known)); int(v) <= digit; v++ {
			l := automaton.Letter{Part: part, Track: int(track), Digits: []automaton.Span{{Low: v, High: v}}}
			*known = append(*known, d.Letter(l))
		}
		return (*known)[digit]
	}
	whole := func(q State, level int32) {
		part, stride := automaton.IntegerPart, 1
		next := nextLevel(level, int(width))
		if level < width {
			part, stride = automaton.SignPart, base-1
			if next == width {
				next = 2 * width
			}
		}
		for digit := 0; digit < base; digit += stride {
			if to := x.whole.row(q)[digit]; to != reject {
				d.Edge(letter(part, level%width, digit), d.State(automaton.State(to), next))
			}
		}
		if exit := x.whole.label[q]; level == width && exit != reject {
			d.Edge(star, d.State(offset+automaton.State(exit), 0))
		}
	}
	fraction := func(q State, track, guess int32) {
		for digit := 0; digit == 0 || digit < base && tracks[track].Real; digit++ {
			to := q
			if tracks[track].Real {
				to = x.fraction.row(q)[digit]
			}
			colour := int32(x.fraction.label[to])
			edge := func(guess int32) {
				phase := (track+1)%width + guess*width
				d.Edge(letter(automaton.FractionPart, track, digit), d.State(offset+automaton.State(to), phase))
			}
			if to != reject && colour >= guess-1 {
				edge(guess)
			}
			if !x.weak && guess == 0 && colour%2 == 0 {
				edge(1 + colour)
			}
		}
	}
	d.Start(0, automaton.State(x.start))
	return d.Explore(func(source automaton.State, phase int32) bool {
		switch {
		case source >= offset:
			q, guess := State(source-offset), phase/width
			fraction(q, phase%width, guess)
			return x.weak && x.fraction.label[q] == 0 || int32(x.fraction.label[q]) == guess-1
		case phase == 2*width:
			d.Edge(signStar, d.State(source, width))
		default:
			whole(State(source), phase)
		}
		return false
	})
}

// Filter returns the members of g that are in the set of x, whose tracks are
// integer and have those of g as their IDs. g must be Integral, and have no
// negative digits. It is not determinized, which could cost far more.
func Filter(m *limit.Meter, g *automaton.Graph, x *DFA) *automaton.Graph {
	g = g.Buchi(m)
	own := make([]bool, g.Dim)
	for _, t := range x.tracks {
		own[t.ID] = true
	}
	if slices.ContainsFunc(g.Letters, func(l automaton.Letter) bool {
		return slices.ContainsFunc(l.Digits, func(s automaton.Span) bool { return s.Low != s.High })
	}) {
		g = g.Serial(m)
	}
	const likelyGrowth = 6 // room that is never written costs nothing
	d := g.Derive(m)
	d.Expect(min(len(g.Edges)*min(1+x.Len()/2, likelyGrowth), limit.Edges))
	d.Start(int32(x.start), g.Initial...)
	return d.Explore(func(q automaton.State, phase int32) bool {
		for _, e := range g.Out(q) {
			l, p := g.Letters[e.Letter], State(phase)
			if l.IsStar() && l.Part == automaton.IntegerPart {
				p = x.whole.label[p]
			}
			for i, s := range l.Digits {
				if own[l.Track+i] {
					p = x.whole.row(p)[s.Low]
				}
			}
			if p != reject {
				d.Edge(e.Letter, d.State(e.To, int32(p)))
			}
		}
		return g.Accepting[q]
	})
}
