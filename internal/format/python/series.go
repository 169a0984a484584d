package python

import (
	"fmt"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
)

// seriesCode evaluates a representation.
//
// The valid words of one length are worth an interval. So each digit is the least that leaves the rest in the next
// interval. That starts at 0 and ends below a weight, unless some weights are negative.
const seriesCode = `
def _digits(n, first, recurrence, highest, has_negatives):
    """Return the digits of n, the least significant first, given the weights and their recurrence."""
    if n < 0 and not has_negatives:
        return [-digit for digit in _digits(-n, first, recurrence, highest, False)]
    weights, spans = list(first), [(0, 0)]
    while not spans[-1][0] <= n <= spans[-1][1]:
        k, (low, high) = len(spans), spans[-1]
        while len(weights) <= k:
            weights.append(sum(c * weights[-1 - i] for i, c in enumerate(recurrence)))
        most = highest * weights[k - 1]
        spans.append((low + min(most, 0), high + max(most, 0)) if has_negatives else (0, weights[k] - 1))
    digits = []
    for weight, (low, high) in reversed(list(zip(weights, spans[:-1]))):
        digits.append(max(0, -((n - (low if weight < 0 else high)) // -weight)))
        n -= digits[-1] * weight
    return digits[::-1]


def _value(tracks, v, matrices, w):
    """Return v * M(d1) * ... * M(dk) * w, for the digits of all the tracks from the most significant."""
    for k in reversed(range(max(map(len, tracks)))):
        matrix = matrices.get(tuple(track[k] if k < len(track) else 0 for track in tracks))
        if matrix is None:
            return 0
        v = [sum(x * entry for x, entry in zip(v, column) if entry) for column in zip(*matrix)]
    return int(sum(x * y for x, y in zip(v, w)))
`

func (m *module) series(names []string, r *numeration.Representation) {
	m.add(1, "_tracks = [")
	for i, s := range r.Systems {
		first, recurrence := s.Recurrence()
		m.add(2, fmt.Sprintf("_digits(%s, %s, %s, %d, %s),", names[i], tuple(lists.Map(first, integer)),
			tuple(lists.Map(recurrence, integer)), s.Highest, boolean(s.Negative)))
	}
	m.add(1, "]")
	if len(r.Endless.Start) > 0 {
		m.value("_is_endless = ", r.Endless)
		m.add(1, "if _is_endless:")
		m.add(2, "return inf")
	}
	m.value("return ", r.Finite)
}

// value adds a statement that ends with that of a series.
func (m *module) value(start string, s *numeration.Series) {
	numbers := func(row []exact.Rat) string { return tuple(lists.Map(row, number)) }
	m.add(1, start+"_value(")
	m.add(2, "_tracks,")
	m.add(2, numbers(s.Start)+",")
	m.add(2, "{")
	for i, row := range s.Rows {
		m.add(3, tuple(lists.Map(row, func(d int32) string { return fmt.Sprint(d) }))+": (")
		for _, entries := range s.Matrices[i] {
			m.add(4, numbers(entries)+",")
		}
		m.add(3, "),")
	}
	m.add(2, "},")
	m.add(2, numbers(s.End)+",")
	m.add(1, ")")
}
