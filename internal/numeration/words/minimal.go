package words

import (
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/task/limit"
)

// minimal returns the same series in the fewest dimensions (Schützenberger 1961). It keeps the span of the vectors
// that words make of the end, and of that the span of those that they make of the start.
func (w *weighted) minimal() *numeration.Series {
	order := lists.Indices(len(w.edges))
	slices.SortFunc(order, func(i, k int) int { return slices.Compare(w.rows.Lists[i], w.rows.Lists[k]) })
	backwards := span(w.meter, len(order), lists.Map(w.end, exact.Int.Rat), func(letter int, x vector) vector {
		z := make(vector, len(x))
		w.meter.Spend(limit.ItemCost * len(w.edges[order[letter]]))
		for _, e := range w.edges[order[letter]] {
			if !x[e.to].IsZero() {
				z[e.from] = z[e.from].Add(x[e.to].Mul(e.weight.Rat()))
			}
		}
		return z
	})
	start := lists.Map(backwards.basis, func(x vector) exact.Rat { return x[0] })
	forwards := span(w.meter, len(order), start, func(letter int, x vector) vector {
		w.meter.Spend(limit.RationalCost * len(x) * len(x))
		return lists.Map(backwards.images[letter], x.dot)
	})
	z := &numeration.Series{Start: forwards.first, End: lists.Map(forwards.basis, backwards.first.dot)}
	for letter, images := range forwards.images {
		if slices.ContainsFunc(images, func(x vector) bool { return x.leading() >= 0 }) {
			z.Rows = append(z.Rows, w.rows.Lists[order[letter]])
			z.Matrices = append(z.Matrices, lists.Map(images, func(x vector) []exact.Rat { return x }))
		}
	}
	return z
}

type vector []exact.Rat

func (x vector) leading() int {
	return slices.IndexFunc(x, func(v exact.Rat) bool { return !v.IsZero() })
}

func (x vector) dot(y vector) (z exact.Rat) {
	for i, v := range x {
		z = z.Add(v.Mul(y[i]))
	}
	return z
}

// A subspace is the least that has a vector, and that some linear maps keep.
type subspace struct {
	basis  []vector   // each has a leading 1, where the others have 0
	first  vector     // the coordinates of that vector
	images [][]vector // by map, those of the image of each of the basis
}

func span(m *limit.Meter, maps int, first vector, apply func(letter int, x vector) vector) *subspace {
	s := new(subspace)
	var pivots []int
	subtract := func(x vector, factor exact.Rat, y vector) {
		for i := 0; i < len(y) && !factor.IsZero(); i++ {
			if m.Spend(1); !y[i].IsZero() {
				m.Spend(limit.RationalCost)
				x[i] = x[i].Sub(factor.Mul(y[i]))
			}
		}
	}
	for pending := []vector{first}; len(pending) > 0; pending = pending[1:] {
		x := slices.Clone(pending[0])
		for i, y := range s.basis {
			subtract(x, x[pivots[i]], y)
		}
		pivot := x.leading()
		if pivot < 0 {
			continue
		}
		x = lists.Map(x, func(v exact.Rat) exact.Rat { return v.Quo(x[pivot]) })
		for _, y := range s.basis {
			subtract(y, y[pivot], x)
		}
		s.basis, pivots = append(s.basis, x), append(pivots, pivot)
		for letter := range maps {
			pending = append(pending, apply(letter, x))
		}
	}
	s.first = lists.Pick(first, pivots)
	for letter := range maps {
		s.images = append(s.images, lists.Map(s.basis, func(x vector) vector { return lists.Pick(apply(letter, x), pivots) }))
	}
	return s
}
