package parametric

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/lists"
)

// mostChambers bounds the disjoint pieces of a count. With more, nobody reads them, and a sum is shorter.
const mostChambers = 48

// piecesOfSum returns the pieces of a count that is infinite where a formula holds, and elsewhere a sum. They are
// disjoint, unless that would be far longer than the sum.
func (p Problem) piecesOfSum(summands []summand, infinite *formula.Formula) (pieces []quasi.Piece, isSum bool) {
	p.Meter.Enter(&shortening)
	infinite = p.plainly(p.unconditional(infinite))
	summands = p.collected(summands)
	sum := lists.Map(summands, func(s summand) quasi.Piece {
		return quasi.Piece{Where: p.And(s.where, p.Not(infinite)), Status: quasi.Attained, Count: s.count}
	})
	var chambers []quasi.Piece
	p.Meter.Try(2*shorteningSteps, p.within(func() { chambers = p.chambers(summands, p.Not(infinite)) }))
	const readable, mostSaved = 2000, 4 // characters, and the factor that merging may gain
	if length(chambers) > mostSaved*max(length(sum), readable) {
		chambers = nil
	}
	if chambers != nil {
		pieces = slices.DeleteFunc(p.merged(chambers), func(piece quasi.Piece) bool { return len(piece.Count) == 0 })
	}
	if chambers == nil || length(pieces) > max(length(sum), readable) {
		pieces, isSum = sum, len(sum) > 1
	}
	return append(pieces, p.merged([]quasi.Piece{{Where: infinite, Status: quasi.Infinite}})...), isSum
}

func length(pieces []quasi.Piece) (n int) {
	for _, piece := range pieces {
		n += piece.Count.Length() + piece.Where.Length().Intricacy
	}
	return n
}

// collected adds up the summands that have the same condition, and drops those that are 0.
func (p Problem) collected(summands []summand) (z []summand) {
	counts, shortest := map[*formula.Formula][]quasi.Poly{}, map[*formula.Formula]*formula.Formula{}
	for _, s := range summands {
		if shortest[s.where] == nil {
			shortest[s.where] = p.And(p.irredundant([]*formula.Formula{s.where})...)
		}
		where := shortest[s.where]
		if counts[where] == nil {
			z = append(z, summand{where: where})
		}
		counts[where] = append(counts[where], s.count)
	}
	for i, s := range z {
		z[i].count = quasi.Tidy(p.Builder, quasi.Total(p.Meter, counts[s.where]...))
	}
	return slices.DeleteFunc(z, func(s summand) bool { return len(s.count) == 0 })
}

// chambers cuts a set of parameters by the condition of each summand in turn. It returns nil if the parts are too many.
func (p Problem) chambers(summands []summand, within *formula.Formula) []quasi.Piece {
	type chamber struct {
		conjuncts []*formula.Formula
		counts    []quasi.Poly
		sample    *formula.Evaluation // or nil
	}
	all, probe := []chamber{{conjuncts: []*formula.Formula{within}}}, p.newProbe()
	for _, s := range summands {
		var next []chamber
		for _, c := range all {
			var sides []chamber
			for _, side := range []*formula.Formula{s.where, p.Not(s.where)} {
				part, isEmpty := chamber{append(slices.Clip(c.conjuncts), side), c.counts, c.sample}, false
				if c.sample == nil || !c.sample.Holds(side) {
					part.sample, isEmpty = probe.find(part.conjuncts...)
				}
				if side == s.where {
					part.counts = append(slices.Clip(c.counts), s.count)
				}
				if !isEmpty {
					sides = append(sides, part)
				}
			}
			if len(sides) == 1 {
				sides[0].conjuncts = c.conjuncts
			}
			next = append(next, sides...)
		}
		if all = next; len(all) > mostChambers {
			return nil
		}
	}
	pieces := []quasi.Piece{}
	for _, c := range all {
		count := quasi.Total(p.Meter, c.counts...)
		if len(c.counts) > 1 {
			count = quasi.Tidy(p.Builder, count)
		}
		pieces = append(pieces, quasi.Piece{Where: p.And(c.conjuncts...), Status: quasi.Attained, Count: count})
	}
	return pieces
}
