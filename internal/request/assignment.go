package request

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/exact"
)

// An Assignment gives variables their values. In JSON it is an object in their order.
type Assignment struct {
	names  []string
	values []exact.Rat
}

// Assign pairs names with values. It returns nil for nil values.
func Assign(names []string, values []exact.Rat) *Assignment {
	if values == nil {
		return nil
	}
	return &Assignment{names, values}
}

// MarshalJSON implements json.Marshaler.
func (a *Assignment) MarshalJSON() ([]byte, error) { return a.AppendJSON(nil), nil }

// AppendJSON appends the object to z.
func (a *Assignment) AppendJSON(z []byte) []byte {
	z = append(z, '{')
	for i, name := range a.names {
		if i > 0 {
			z = append(z, ',')
		}
		key, _ := json.Marshal(name) // a string always has an encoding
		z = fmt.Appendf(z, `%s:"%v"`, key, a.values[i])
	}
	return append(z, '}')
}

// Show writes a line with a label and the assignment, if that has something to say.
func (a *Assignment) Show(w io.Writer, label string) {
	if a == nil || len(a.names) == 0 {
		return
	}
	fmt.Fprintf(w, "%s: %v\n", label, a)
}

func (a *Assignment) String() string {
	var equations []string
	for i, name := range a.names {
		equations = append(equations, ident.Show(name)+" = "+a.values[i].String())
	}
	return strings.Join(equations, ", ")
}
