package request

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/exact"
)

// An Assignment gives variables their values. In JSON it is an object in their order.
type Assignment struct {
	Names  []string
	Values []exact.Rat
}

// Assign pairs names with the first values. It returns nil for nil values.
func Assign(names []string, values []exact.Rat) *Assignment {
	if values == nil {
		return nil
	}
	return &Assignment{names, values[:len(names)]}
}

// A Point is some coordinates.
type Point = []exact.Rat

// ParsePoint reads coordinates such as "1,2/3", which may stand in brackets.
func ParsePoint(text string) (point []exact.Rat, err error) {
	if text = strings.Trim(text, " ()[]"); text == "" {
		return nil, nil
	}
	for field := range strings.SplitSeq(text, ",") {
		v, err := exact.ParseRat(strings.TrimSpace(strings.ReplaceAll(field, "−", "-")))
		if err != nil {
			return nil, err
		}
		point = append(point, v)
	}
	return point, nil
}

// MarshalJSON implements json.Marshaler.
func (a *Assignment) MarshalJSON() ([]byte, error) { return a.AppendJSON(nil), nil }

// AppendJSON appends the object to z.
func (a *Assignment) AppendJSON(z []byte) []byte {
	z = append(z, '{')
	for i, name := range a.Names {
		if i > 0 {
			z = append(z, ',')
		}
		key, _ := json.Marshal(name) // a string always has an encoding
		z = fmt.Appendf(z, `%s:"%v"`, key, a.Values[i])
	}
	return append(z, '}')
}

// line returns a label with the assignment, or "" if that has nothing to say.
func (a *Assignment) line(label string) string {
	if a == nil || len(a.Names) == 0 {
		return ""
	}
	return fmt.Sprintf("%s: %v", label, a)
}

func (a *Assignment) String() string {
	var equations []string
	for i, name := range a.Names {
		equations = append(equations, ident.Show(name)+" = "+a.Values[i].String())
	}
	return strings.Join(equations, ", ")
}
