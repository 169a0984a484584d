package request

import (
	"io"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
)

type enclosureJSON struct {
	Status  string      `json:"status"`
	Lower   string      `json:"lower,omitempty"`
	Upper   string      `json:"upper,omitempty"`
	Witness *Assignment `json:"witness,omitempty"`
}

// Ends returns those of the enclosure, of which one may be nil.
func (z *Optimum) Ends() (lower, upper *exact.Rat) {
	if z.goal.Maximize {
		return z.Enclosure.Value, z.Enclosure.Bound
	}
	return z.Enclosure.Bound, z.Enclosure.Value
}

func (z *Optimum) writeEnclosure(w io.Writer, f *format.Format) error {
	report, ends := enclosureJSON{Status: "enclosed", Witness: Assign(z.Names, z.Enclosure.Member)}, []string{}
	lower, upper := z.Ends()
	if lower != nil {
		report.Lower, ends = lower.String(), append(ends, "at least "+lower.String())
	}
	if upper != nil {
		report.Upper, ends = upper.String(), append(ends, "at most "+upper.String())
	}
	text := "enclosure: the optimum was not found, but is " + strings.Join(ends, " and ")
	if report.Witness == nil {
		text += ", unless the set is empty"
	}
	return writeShort(w, f, report, text, report.Witness.line("best member"))
}
