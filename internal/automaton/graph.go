// Package automaton represents the arithmetic automata of Leroux's "Convex Hull
// of Arithmetic Automata", Definition 2.1.
//
// In base r and dimension m, a word is m sign digits, a star, the integer part,
// a star, and the fraction for ever. Digits come most significant first, in rows
// of one digit for each track. A sign digit is 0 or r-1, and is worth 0 or -1.
// The set is that of the values of the accepted words. Nothing asks for
// determinism, or that all the encodings of a member be accepted.
//
// Two liberties keep foreign automata small. An edge may read several tracks of
// a row at once, with a range of digits on each. And digits of the integer part
// may be negative, which is how a negative base is held.
package automaton

import (
	"math"
	"slices"
	"strconv"
)

// A State is an index into a Graph.
type State int32

// A Part is a part of a word.
type Part uint8

// The parts of a word, in order.
const (
	SignPart Part = iota
	IntegerPart
	FractionPart
)

// Star is the symbol that ends the sign part and the integer part.
const Star = math.MinInt32

// A Span is the digits from Low to High.
type Span struct{ Low, High int32 }

// A Letter is what an edge reads: one digit out of each span, on the tracks from
// Track on, within one row. A letter with no span is the star that ends Part.
type Letter struct {
	Part   Part
	Track  int
	Digits []Span
}

// IsStar reports whether l is a star.
func (l Letter) IsStar() bool { return len(l.Digits) == 0 }

// BeginsRow reports whether reading l multiplies what was read before by the base.
func (l Letter) BeginsRow() bool { return l.Track == 0 && !l.IsStar() }

// Match returns how many symbols l reads at the start of a word, or 0 if it cannot.
func (l Letter) Match(word []int32) int {
	if l.IsStar() && len(word) > 0 && word[0] == Star {
		return 1
	}
	for i, span := range l.Digits {
		if i == len(word) || word[i] < span.Low || word[i] > span.High {
			return 0
		}
	}
	return len(l.Digits)
}

// Worth returns the value of one of the digits of l.
func (l Letter) Worth(digit int32) int32 {
	if l.Part == SignPart {
		return -min(digit, 1)
	}
	return digit
}

// An Edge leads to a state, reading the letter with that index.
type Edge struct {
	To     State
	Letter int32
}

// A Component is the states from Start up to End, which are strongly connected.
type Component struct {
	Start, End State
	Cyclic     bool // it has an edge
}

// A Graph is an arithmetic automaton. It is never changed.
//
// Every state is reachable and starts an accepting run, so an empty set has no
// state. All the edges of a state read the same part and start on the same
// track. States are numbered by component, in topological order with the
// fraction last, and within a component in breadth-first order.
type Graph struct {
	Base, Dim int
	Integral  bool // every fraction digit is 0
	Linear    bool // the set is known to have a formula of linear arithmetic
	Initial   []State
	Letters   []Letter
	First     []int32 // state q has the edges from First[q] up to First[q+1]
	Edges     []Edge

	Components []Component // those that are cyclic, and runs of states between them
	Fraction   State       // the first state of the fraction part

	// If Muller is nil, a run accepts when it visits Accepting states for ever.
	// Otherwise the origins of the states that it visits for ever must be exactly
	// one of those sorted sets, and Accepting marks the states of the sets. Marks
	// are on cycles only.
	Accepting []bool
	Muller    [][]State
	Origin    []State // each state's number in the Builder, for infinite words only
}

// Len returns the number of states.
func (g *Graph) Len() int { return max(len(g.First)-1, 0) }

// IsEmpty reports whether g accepts nothing.
func (g *Graph) IsEmpty() bool { return g.Len() == 0 }

// Out returns the edges that leave q.
func (g *Graph) Out(q State) []Edge { return g.Edges[g.First[q]:g.First[q+1]] }

// Place returns the part that q reads, and the track that it reads next.
func (g *Graph) Place(q State) (Part, int) {
	l := g.Letters[g.Edges[g.First[q]].Letter]
	return l.Part, l.Track
}

// Symbol returns the digit, or Star, that an edge of a Serial graph reads.
func (g *Graph) Symbol(e Edge) int32 {
	if l := g.Letters[e.Letter]; !l.IsStar() {
		return l.Digits[0].Low
	}
	return Star
}

// EndsRow reports whether l reads the last track.
func (g *Graph) EndsRow(l Letter) bool { return l.Track+len(l.Digits) >= g.Dim }

// HasNegativeDigits reports whether g stands for a negative base.
func (g *Graph) HasNegativeDigits() bool {
	return slices.ContainsFunc(g.Letters, func(l Letter) bool {
		return slices.ContainsFunc(l.Digits, func(s Span) bool { return s.Low < 0 })
	})
}

// A Sort is the range of a variable.
type Sort uint8

// The sorts, each inside the one before.
const (
	Real Sort = iota
	Integer
	Natural
)

// An Automaton is a graph with what its file says about it.
type Automaton struct {
	*Graph
	Names      []string // of the coordinates
	Sorts      []Sort   // of the coordinates
	Reversed   bool     // the first track carries the last coordinate
	StateNames []string // by Origin, or nil
}

// Column returns the coordinate that a track carries.
func (a *Automaton) Column(track int) int {
	if a.Reversed {
		return a.Dim - 1 - track
	}
	return track
}

// Name returns the name of a state in the file, or else its number.
func (a *Automaton) Name(q State) string {
	if a.StateNames != nil {
		return a.StateNames[a.Origin[q]]
	}
	return strconv.Itoa(int(q))
}

// Named returns g with the variables x1, x2, … of one sort.
func Named(g *Graph, sort Sort) *Automaton {
	return &Automaton{Graph: g, Names: DefaultNames(g.Dim), Sorts: slices.Repeat([]Sort{sort}, g.Dim)}
}

// DefaultNames returns x1, x2, … for variables that have no names.
func DefaultNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i+1)
	}
	return names
}

// Constant returns a graph of dimension 0: the set of the empty vector if holds
// is set, and otherwise the empty set.
func Constant(base int, holds bool) *Graph {
	if !holds {
		return &Graph{Base: base, Integral: true}
	}
	return &Graph{
		Base: base, Integral: true, Initial: []State{0}, Fraction: 2,
		Letters:    []Letter{{Part: SignPart}, {Part: IntegerPart}, {Part: FractionPart, Digits: []Span{{}}}},
		First:      []int32{0, 1, 2, 3},
		Edges:      []Edge{{1, 0}, {2, 1}, {2, 2}},
		Components: []Component{{0, 2, false}, {2, 3, true}},
		Accepting:  []bool{false, false, true},
	}
}
