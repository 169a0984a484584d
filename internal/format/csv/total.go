package csv

import (
	"slices"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

var (
	totals = strings.Fields("total totals subtotal totaal totale totaux sum summa summe suma somma somme " +
		"gesamt insgesamt итого всего 合計 合计 总计")
	averages = strings.Fields("average avg mean median")
	// wholes may label a row of sums, and a point too.
	wholes = strings.Fields("all overall σ")
)

// isSummary reports whether a label says that its row is worked out from the others.
func isSummary(label string) bool {
	label = strings.TrimRight(strings.ToLower(label), " .:")
	label = strings.TrimPrefix(strings.TrimPrefix(label, "grand "), "sub-")
	return slices.Contains(totals, label) || slices.Contains(averages, label)
}

// mayBeTotal reports whether a label has a word that a row of sums would have.
func mayBeTotal(label string) bool {
	words := strings.FieldsFunc(strings.ToLower(label), func(c rune) bool { return !unicode.IsLetter(c) })
	isTotal := func(word string) bool { return slices.Contains(totals, word) || slices.Contains(wholes, word) }
	return slices.ContainsFunc(words, isTotal)
}

// refuseSummary fails at a row whose label says that it is no point.
func (t *table) refuseSummary() {
	for _, r := range t.rows {
		for _, c := range r.cells {
			if isWord(c.Text) && isSummary(c.Text) {
				t.notAPoint(c)
			}
		}
	}
}

// refuseSums fails at a row whose label may be that of a total, if in some column it has
// the sum of the rows above it, or of all the others. An empty label may be one if it is alone.
func (t *table) refuseSums(points []exact.Vec) {
	for _, index := range t.labels {
		labels := t.cellsOf(index)
		hasOneEmpty := len(labels)-lists.Count(labels, isFilled) == 1
		isSuspect := func(c source.Word) bool { return !isFilled(c) && hasOneEmpty || mayBeTotal(c.Text) }
		if len(points) < 3 || !slices.ContainsFunc(labels, isSuspect) {
			continue
		}
		for axis := range t.columns {
			value := func(i int) exact.Rat { return points[i][axis].Over(points[i].Last()) }
			above := make([]exact.Rat, len(points)+1) // the sum of the rows before each
			for i := range points {
				above[i+1] = above[i].Add(value(i))
			}
			for i, label := range labels {
				v := value(i)
				isSum := i > 1 && v.Cmp(above[i]) == 0 || v.Add(v).Cmp(above[len(points)]) == 0
				if isSum && !v.IsZero() && isSuspect(label) {
					t.notAPoint(label)
				}
			}
		}
	}
}

func (t *table) notAPoint(label source.Word) {
	t.Failf(label, "the row %.40q looks like a total or an average of the others, which is no point; "+
		"remove it, or give it another label if it is one", label.Text)
}
