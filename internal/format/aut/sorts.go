package aut

import (
	"fmt"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

var sortKeywords = [...]string{automaton.Integer: "integer", automaton.Natural: "natural"}

// checkSorts returns the declared sorts, or fails with an error that shows an accepted
// word outside them.
func (p *parser) checkSorts(g *automaton.Graph) []automaton.Sort {
	// Only a track with a nonzero digit in the fraction or the sign needs a search.
	fractional, signed := make([]bool, g.Dim), make([]bool, g.Dim)
	for _, l := range g.Letters {
		if !l.IsStar() && l.Digits[0].Low != 0 {
			fractional[l.Track] = fractional[l.Track] || l.Part == automaton.FractionPart
			signed[l.Track] = signed[l.Track] || l.Part == automaton.SignPart
		}
	}
	sorts := make([]automaton.Sort, g.Dim)
	for _, claim := range p.sorts {
		track := p.tracks[claim.name]
		if claim.sort <= sorts[track] {
			continue
		}
		sorts[track] = claim.sort
		if !fractional[track] && (claim.sort == automaton.Integer || !signed[track]) {
			continue
		}
		if w, found := outside(p.Meter, g, track, claim.sort); found {
			example := describe(w)
			if !isLong(w) {
				example += fmt.Sprintf(", where it is %v", w.Value(g.Base, g.Dim)[track])
			}
			source.Failf(claim.at, "%.40q is declared %s, but the automaton accepts %s; change the sort or the edges",
				claim.name, sortKeywords[claim.sort], example)
		}
	}
	return sorts
}

// A duty is what the digits to come on a track must be.
type duty uint8

const (
	free duty = iota
	allZero
	allTop // all r-1
	broken
)

// after returns the duty after one more digit, where top is r-1.
//
// A fraction is whole exactly if it is 0 0 0 … or top top top …. Under the sign
// top a number is at most 0, and is 0 exactly if all its digits are top.
func (d duty) after(sort automaton.Sort, part automaton.Part, digit, top int32) duty {
	switch {
	case d == allZero && digit != 0, d == allTop && digit != top:
		return broken
	case d != free:
		return d
	case part == automaton.SignPart && sort == automaton.Natural && digit == top:
		return allTop
	case part != automaton.FractionPart:
		return free
	case digit == 0:
		return allZero
	case digit == top:
		return allTop
	}
	return broken
}

// outside looks for an accepted word whose value on a track is not of a sort.
// Every path of g starts an accepted word, so it is enough to search the product
// with the duties for a path that breaks one.
func outside(m *limit.Meter, g *automaton.Graph, track int, sort automaton.Sort) (automaton.Word, bool) {
	const duties = numeration.Node(broken + 1)
	node := func(q automaton.State, d duty) numeration.Node { return numeration.Node(q)*duties + numeration.Node(d) }
	roots := lists.Map(g.Initial, func(q automaton.State) numeration.Node { return node(q, free) })
	successors := func(n numeration.Node, add func(letter int32, to numeration.Node)) {
		edges := g.Out(automaton.State(n / duties))
		m.Spend(len(edges))
		for _, e := range edges {
			next := duty(n % duties)
			if l := g.Letters[e.Letter]; !l.IsStar() && l.Track == track {
				next = next.after(sort, l.Part, g.Symbol(e), int32(g.Base-1))
			}
			add(e.Letter, node(e.To, next))
		}
	}
	tree := numeration.ShortestPaths(g.Len()*int(duties), roots, successors)
	for _, n := range tree.Nodes {
		if duty(n%duties) == broken {
			stem, loop := g.Lasso(m, automaton.State(n/duties))
			return automaton.Word{Stem: g.Symbols(append(tree.PathTo(n), stem...), nil), Loop: g.Symbols(loop, nil)}, true
		}
	}
	return automaton.Word{}, false
}
