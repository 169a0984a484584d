package clausal

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// NotANumber describes a text that [Number] refuses.
const NotANumber = "not a number such as 7 or -2/3, with no leading zero"

// longest is the most characters of a number in a certificate. Reading takes time in their square.
const longest = 10 * limit.Digits

// Number reads "7" or "-2/3", and nothing that readers differ on. math/big alone would take "010/1" for 8, and also
// exponents, which can be vast.
func Number(m *limit.Meter, text string) (_ exact.Rat, ok bool) {
	numerator, denominator, isFraction := strings.Cut(text, "/")
	if len(text) > longest || !IsInteger(numerator) || isFraction && (!IsInteger(denominator) || denominator < "1") {
		return exact.Rat{}, false
	}
	m.Spend(limit.ItemCost + len(text)*len(text)>>14)
	num, _ := exact.ParseInt(numerator)
	if !isFraction {
		return num.Rat(), true
	}
	den, _ := exact.ParseInt(denominator)
	return num.Over(den), true
}

// Numbers reads each of some texts.
func Numbers(m *limit.Meter, texts []string) ([]exact.Rat, error) {
	numbers := make([]exact.Rat, len(texts))
	for i, text := range texts {
		var ok bool
		if numbers[i], ok = Number(m, text); !ok {
			return nil, fmt.Errorf("has %.40q, which is %s", text, NotANumber)
		}
	}
	return numbers, nil
}

// IsInteger reports whether a text is decimal digits with no leading zero, perhaps after a minus sign.
func IsInteger(text string) bool {
	text = strings.TrimPrefix(text, "-")
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text == "0" || text != "" && text[0] != '0'
}

// Text returns some numbers with blanks between them.
func Text(numbers []exact.Rat) string { return strings.Join(lists.Map(numbers, exact.Rat.String), " ") }
