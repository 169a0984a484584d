package csv

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/source"
)

// What a cell is meant to be.

var (
	// missing lists what programs write for a number that they lack.
	missing = []string{"NaN", "nan", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "None"}
	// code matches the labels that start with no letter.
	code = source.Pattern(`^(` + strings.Join([]string{
		`#\s?\w+$`,                          // #3
		`\d+(st|nd|rd|th)\b`,                // 2nd
		`\d+[^\W\d_dghkmsxCFGKMVW]$`,        // 1a, where the letter is no usual unit
		`\d+[a-zA-Z]+\d\w*([-:]|$)`,         // 2024Q1, 3f2a-…
		`\d+[-:]\d|\d+[/.]\d+[/.]\d|0\d/\d`, // 2024-05-01, 10:30, 1.5.2024, 05/2024
		`\d+\.?[- ]?(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`,
	}, "|") + `)`)
	// quantity matches the start of a number.
	quantity = source.Pattern(`^[-+−]?\p{Sc}?[.,]?\d`)
)

func isNumber(text string) bool {
	return decimalPoint.isSimple(text) || notationsOf(text) != 0 || fraction().MatchString(text)
}

// isValue reports whether a cell is meant for a number, be it one that cannot be read,
// such as "5%" or "NaN". A row with such a cell is never passed over as a title.
func isValue(text string) bool {
	isLetter := func(c rune) bool { return unicode.IsLetter(c) && c != 'e' && c != 'E' }
	if strings.ContainsFunc(text, isLetter) {
		return slices.Contains(missing, text) || text == "Inf" || text == "Infinity"
	}
	return strings.ContainsFunc(text, unicode.IsDigit) && text[0] != 'e' && text[0] != 'E'
}

// isWord reports whether a cell is plainly text.
func isWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && !isValue(text)
}

// isLabel reports whether a cell is a word, a date or a code.
func isLabel(text string) bool { return isWord(text) || !isNumber(text) && code().MatchString(text) }

// isQuantity reports whether a cell is a number, with perhaps a unit or a slip of the hand after it.
func isQuantity(cell source.Word) bool {
	return quantity().MatchString(cell.Text) && !isLabel(cell.Text)
}

// countsFrom reports whether some cells are the whole numbers from one on, in order.
func countsFrom(first int, cells []source.Word) bool {
	for i, c := range cells {
		if c.Text != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(cells) > 0
}
