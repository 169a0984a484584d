package synth

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/number/algebraic"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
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
	names := ident.ShowAll(r.Names)
	if r.Point != nil {
		values := make([]string, len(names))
		for i, name := range names {
			values[i] = name + " = " + r.Point[i].String()
		}
		return fmt.Sprintf("membership changes infinitely often as %s approaches the point %s",
			names[r.Axis], strings.Join(values, ", "))
	}
	if r.Line == nil {
		sides := map[int]string{1: ">=", -1: "<="}
		side := func(i int) string { return names[i] + " " + sides[r.Quadrant[i].Sign()] + " 0" }
		return fmt.Sprintf("where %s and %s, however long a period is allowed to be, there are squares of one size "+
			"arbitrarily far out on which the set has none (Muchnik's criterion)", side(0), side(1))
	}
	t := "t"
	for slices.Contains(names, t) {
		t += "'"
	}
	equations, changes := make([]string, len(names)), lists.Map(r.Line.Changes, exact.Int.String)
	for i, name := range names {
		equations[i] = name + " = " + algebraic.Polynomial{r.Line.Start[i], r.Line.Step[i]}.In(t)
	}
	return fmt.Sprintf("on the line %s, membership never becomes periodic as %s grows; it changes at %s = %s, ...",
		strings.Join(equations, ", "), t, t, strings.Join(changes, ", "))
}
