package linear

import (
	"testing"

	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
)

var names = []string{"x", "y", "z"}

func TestSum(t *testing.T) {
	for _, test := range []struct {
		coefficients exact.Vec
		times, want  string
	}{
		{exact.NewVec(3, -1, 0), "", "3x - y"},
		{exact.NewVec(0, -1, 2), "*", "-y + 2*z"},
		{exact.NewVec(-2, 1, -7, 5), " ", "-2 x + y - 7 z"},
		{exact.NewVec(0, 0, 0), "", "0"},
	} {
		if got := Sum(test.coefficients, names, test.times); got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func TestConstraint(t *testing.T) {
	for _, test := range []struct {
		row      exact.Vec
		equality bool
		want     string
	}{
		{exact.NewVec(-3, 1, 0, 1), false, "3x - y >= 1"},
		{exact.NewVec(0, 2, 1, 4), false, "2y + z <= -4"},
		{exact.NewVec(-1, 0, 1, 0), true, "x - z = 0"},
		{exact.NewVec(0, 0, 0, 1), false, "0 <= -1"},
	} {
		p := &polyhedron.System{Inequalities: []exact.Vec{test.row}}
		if test.equality {
			p = &polyhedron.System{Equalities: p.Inequalities}
		}
		if got := Constraints(p, names, ""); len(got) != 1 || got[0] != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}
