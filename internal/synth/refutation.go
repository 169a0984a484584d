package synth

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/synth/refute"
)

// A Refutation is the reason why a set has no formula.
type Refutation struct {
	Names []string

	// It is one of these three.
	Line     *refute.Line // on which the set is not periodic in the end
	Quadrant exact.Vec    // the signs of one in which it fails Muchnik's criterion
	Point    []exact.Rat  // at which changes of membership accumulate, along the Axis
	Axis     int
}

func (r *Refutation) String() string {
	names := make([]string, len(r.Names))
	for i, name := range r.Names {
		names[i] = ident.Show(name)
	}
	if r.Point != nil {
		values := make([]string, len(names))
		for i, name := range names {
			values[i] = name + " = " + r.Point[i].String()
		}
		return fmt.Sprintf("membership changes infinitely often as %s approaches the point %s", names[r.Axis], strings.Join(values, ", "))
	}
	if r.Line == nil {
		sides := map[int]string{1: ">=", -1: "<="}
		return fmt.Sprintf("where %s %s 0 and %s %s 0, however long a period is allowed to be, there are squares of one size arbitrarily "+
			"far out on which the set has none (Muchnik's criterion)", names[0], sides[r.Quadrant[0].Sign()], names[1], sides[r.Quadrant[1].Sign()])
	}
	t := "t"
	for slices.Contains(names, t) {
		t += "'"
	}
	equations, changes := make([]string, len(names)), make([]string, len(r.Line.Changes))
	for i, name := range names {
		equations[i] = name + " = " + affine(r.Line.Step[i], t, r.Line.Start[i])
	}
	for i, change := range r.Line.Changes {
		changes[i] = change.String()
	}
	return fmt.Sprintf("on the line %s, membership never becomes periodic as %s grows; it changes at %s = %s, ...",
		strings.Join(equations, ", "), t, t, strings.Join(changes, ", "))
}

// affine writes a·t + b.
func affine(a exact.Int, t string, b exact.Int) string {
	text := a.String() + t
	switch {
	case a.IsZero():
		return b.String()
	case a.Abs().IsOne():
		text = strings.Replace(text, "1", "", 1)
	}
	switch b.Sign() {
	case 1:
		text += " + " + b.String()
	case -1:
		text += " - " + b.Neg().String()
	}
	return text
}
