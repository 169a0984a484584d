package ident

import (
	"strings"
	"unicode/utf8"
)

// Nearest returns the first of the candidates that word is most likely a slip
// for, and false if none is close. Close is at most one edit for every three
// characters, rounded up; case does not count.
func Nearest(word string, candidates []string) (string, bool) {
	const longest = 64 // a distance takes quadratic time, and nobody types longer words
	x := []rune(strings.ToLower(word))
	if len(x) > longest {
		return "", false
	}
	nearest, found, bound := "", false, (len(x)+2)/3
	for _, candidate := range candidates {
		if utf8.RuneCountInString(candidate) > len(x)+bound {
			continue
		}
		if d := distance(x, []rune(strings.ToLower(candidate))); d <= bound {
			nearest, found, bound = candidate, true, d-1
		}
	}
	return nearest, found
}

// distance returns the fewest insertions, deletions, replacements and exchanges
// of neighbours that turn x into y, no character being edited twice.
func distance(x, y []rune) int {
	older, old, row := make([]int, len(y)+1), make([]int, len(y)+1), make([]int, len(y)+1)
	for j := range row {
		row[j] = j
	}
	for i := range x {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range y {
			d := old[j]
			if x[i] != y[j] {
				d = 1 + min(d, old[j+1], row[j])
			}
			if i > 0 && j > 0 && x[i] == y[j-1] && x[i-1] == y[j] {
				d = min(d, older[j-1]+1)
			}
			row[j+1] = d
		}
	}
	return row[len(y)]
}
