package request

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration/pisot"
	"github.com/autohull/autohull/internal/solve"
)

// envelopeJSON shares no key but the first with a polyhedron, so that no script takes it for one.
type envelopeJSON struct {
	Variables  []string       `json:"variables"`
	Polyhedron bool           `json:"polyhedron"`
	Beta       []string       `json:"beta"`
	Sides      []sideJSON     `json:"sides"`
	Directions [][]numberJSON `json:"directions"`
}

type sideJSON struct {
	Term  []numberJSON `json:"term"`
	Lower *ValueJSON   `json:"lower,omitempty"`
	Upper *ValueJSON   `json:"upper,omitempty"`
}

type numberJSON struct {
	Expression string `json:"expression"`
	Decimal    string `json:"decimal"`
}

// writeEnvelope writes what is known of a hull that is no rational polyhedron.
func writeEnvelope(w io.Writer, names []string, h *solve.IrrationalHull, f *format.Format, places int) error {
	switch f.Name {
	case "text":
		_, err := io.WriteString(w, envelopeText(names, h, places))
		return err
	case "json":
		return format.WriteJSON(w, newEnvelopeJSON(names, h, places))
	}
	return fmt.Errorf("%w, and the format %s holds only those; text and json give its best bounds", h, f.Name)
}

func newEnvelopeJSON(names []string, h *solve.IrrationalHull, places int) envelopeJSON {
	number := func(v algebraic.Number) numberJSON {
		return numberJSON{v.Expression(), algebraic.Exactly(v).Decimal(places)}
	}
	value := func(b *pisot.Bound) *ValueJSON {
		if b == nil {
			return nil
		}
		return new(newValueJSON(b.Status, b.Value, places))
	}
	beta := newValueJSON(solve.Attained, algebraic.Exactly(h.System.Beta), places)
	z := envelopeJSON{Variables: names, Beta: beta.Polynomial, Sides: []sideJSON{}}
	for _, side := range h.Sides {
		z.Sides = append(z.Sides, sideJSON{lists.Map(side.Coefficients, number), value(side.Lower), value(side.Upper)})
	}
	for _, d := range h.Directions {
		z.Directions = append(z.Directions, lists.Map(d, number))
	}
	return z
}

// envelopeText returns what is known of a hull that is no rational polyhedron, as people read it.
func envelopeText(names []string, h *solve.IrrationalHull, places int) string {
	names = ident.ShowAll(names)
	var z strings.Builder
	fmt.Fprintln(&z, "no rational polyhedron; it lies within these bounds, and comes arbitrarily close to each")
	for _, side := range h.Sides {
		fmt.Fprintln(&z, " ", sideText(side, names, places))
	}
	fmt.Fprintf(&z, "directions (%s)\n", strings.Join(names, ", "))
	for _, d := range h.Directions {
		fmt.Fprintf(&z, "  (%s)\n", strings.Join(lists.Map(d, algebraic.Number.Expression), ", "))
	}
	fmt.Fprintf(&z, "where %s is %v\n", h.System.Beta.Symbol(), h.System.Beta)
	return z.String()
}

// sideText returns a side as a chain of comparisons, which are strict where no member attains the bound.
func sideText(side pisot.Side, names []string, places int) string {
	relation := func(b *pisot.Bound, strict string) string {
		if b.Status == solve.Approached {
			return " " + strict + " "
		}
		return " " + strict + "= "
	}
	text, rounded := termText(side.Coefficients, names), false
	value := func(b *pisot.Bound, end int) string {
		if b.Value.IsExact() {
			return b.Value.Low.Expression()
		}
		rounded = true
		low, high := b.Value.EnclosureText(places)
		return [...]string{low, high}[end]
	}
	switch {
	case side.Upper == nil:
		text += relation(side.Lower, ">") + value(side.Lower, 0)
	case side.Lower == nil:
		text += relation(side.Upper, "<") + value(side.Upper, 1)
	case side.Lower.Value.Low.Equal(side.Upper.Value.High):
		text += " = " + value(side.Upper, 1)
	default:
		text = value(side.Lower, 0) + relation(side.Lower, "<") + text + relation(side.Upper, "<") + value(side.Upper, 1)
	}
	if rounded {
		text += "  (enclosed: the decimals are rounded outwards)"
	}
	return text
}

// termText returns a sum whose first coefficient that is not 0 is positive.
func termText(coefficients []algebraic.Number, names []string) string {
	var words []string
	for i, c := range coefficients {
		if c.IsZero() {
			continue
		}
		factor := c.Abs().Expression()
		switch {
		case factor == "1":
			factor = ""
		case strings.ContainsAny(factor, " /") && factor[0] != '(':
			factor = "(" + factor + ")*"
		default:
			factor += "*"
		}
		words = append(words, []string{"-", "", "+"}[c.Sign()+1], factor+names[i])
	}
	return strings.Join(slices.Delete(words, 0, 1), " ")
}
