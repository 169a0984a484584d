package ident

import (
	"strings"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
)

// Nearest returns the first of the candidates that word is most likely a slip
// for, and false if none is close. Close is at most one edit for every three
// characters, rounded up; case does not count.
func Nearest(word string, candidates []string) (string, bool) {
	const longest = 64 // a distance takes quadratic time, and nobody types longer words
	word = strings.ToLower(word)
	length := utf8.RuneCountInString(word)
	if length > longest {
		return "", false
	}
	var nearest string
	found := false
	bound := (length + 2) / 3
	for _, candidate := range candidates {
		if utf8.RuneCountInString(candidate) > length+bound {
			continue
		}
		if d := edlib.OSADamerauLevenshteinDistance(word, strings.ToLower(candidate)); d <= bound {
			nearest, found = candidate, true
			bound = d - 1
		}
	}
	return nearest, found
}
