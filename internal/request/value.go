package request

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/solve"
)

// A ValueJSON is the status of a bound, and its value in whichever forms it has.
type ValueJSON struct {
	Status     solve.Status `json:"status"`
	Value      string       `json:"value,omitempty"`
	Decimal    string       `json:"decimal,omitempty"`
	Polynomial []string     `json:"polynomial,omitempty"`
	Enclosure  []string     `json:"enclosure,omitempty"`
}

// newValueJSON returns the JSON of a bound. A value that is not rational is rounded to so many places.
func newValueJSON(status solve.Status, value algebraic.Real, places int) ValueJSON {
	z := ValueJSON{Status: status}
	switch v, isRational := value.Rat(); {
	case !status.HasValue():
	case isRational:
		z.Value = v.String()
	case value.IsExact():
		z.Decimal, z.Polynomial = value.Decimal(places), hulljson.Numbers(exact.Vec(value.Low.Polynomial()))
		slices.Reverse(z.Polynomial)
	default:
		low, high := value.Enclosure(places)
		z.Decimal, z.Enclosure = value.Decimal(places), []string{low.String(), high.String()}
	}
	return z
}

// ValueText returns a value as people read it. One that is only enclosed says "about".
func ValueText(value algebraic.Real, places int) string {
	if value.IsExact() {
		return value.Low.String()
	}
	return "about " + value.Decimal(places)
}

// valueLines returns the status and the value of a bound, and then what else there is to say of that value.
func valueLines(status solve.Status, value algebraic.Real, places int) []string {
	if !status.HasValue() {
		return []string{string(status)}
	}
	lines := []string{ValueText(value, places) + ", " + string(status)}
	switch _, isRational := value.Rat(); {
	case isRational:
	case value.IsExact():
		lines = append(lines, "decimal: "+value.Decimal(places))
	default:
		low, high := value.EnclosureText(places)
		lines = append(lines, fmt.Sprintf("enclosure: no exact value is known; it is proved to lie from %s to %s", low, high))
	}
	return lines
}

// A FamilyJSON has the words of a family, as rows of digits with the most significant first.
type FamilyJSON struct {
	Systems []string   `json:"systems"`
	Prefix  [][]string `json:"u"`
	Loop    [][]string `json:"v"`
	Suffix  [][]string `json:"w"`
}

// NewFamilyJSON returns the JSON of a family, or nil for nil.
func NewFamilyJSON(f *solve.Family) *FamilyJSON {
	if f == nil {
		return nil
	}
	rows := func(w words.Word) [][]string {
		z := make([][]string, len(w))
		for i, row := range w {
			for _, digit := range row[:len(f.Systems)] {
				z[i] = append(z[i], strconv.Itoa(int(digit)))
			}
		}
		return z
	}
	return &FamilyJSON{SystemNames(f), rows(f.Prefix), rows(f.Loop), rows(f.Suffix)}
}

// SystemNames returns those of the digits of a family, by track, as Walnut has them.
func SystemNames(f *solve.Family) []string {
	return lists.Map(f.Systems, func(s *numeration.System) string { return "msd_" + s.Name })
}

// familyLines returns the digits of a family by variable, and its first members. The names are as people read them.
func familyLines(f *solve.Family, names []string) []string {
	if f == nil {
		return nil
	}
	var patterns []string
	for track, name := range names {
		digits := func(w words.Word) string {
			var z strings.Builder
			for _, row := range w {
				if digit := strconv.Itoa(int(row[track])); len(digit) == 1 {
					z.WriteString(digit)
				} else {
					z.WriteString("[" + digit + "]")
				}
			}
			return z.String()
		}
		pattern := fmt.Sprintf("%s = %s(%s)^k %s", name, digits(f.Prefix), digits(f.Loop), digits(f.Suffix))
		patterns = append(patterns, strings.TrimSpace(pattern))
	}
	members := lists.Map(f.First, func(x exact.Vec) string { return "(" + strings.Join(hulljson.Numbers(x), ", ") + ")" })
	systems := strings.Join(slices.Compact(SystemNames(f)), ", ")
	return []string{
		fmt.Sprintf("family, in the digits of %s: %s", systems, strings.Join(patterns, ", ")),
		fmt.Sprintf("its members (%s): %s, …", strings.Join(names, ", "), strings.Join(members, ", ")),
	}
}
