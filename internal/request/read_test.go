package request

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestOnlyADoubtThatMattersIsRefused(t *testing.T) {
	const (
		interval = "begin\n3 2 rational\n0 1\n5 -2\n0 2\nend\n" // from 0 to 5/2, with its first row twice
		ieq      = "DIM = 1\nINEQUALITIES_SECTION\nx1 >= 0\n2x1 <= 5\n"
		poi      = "DIM = 1\nCONV_SECTION\n0\n2\n"
		in       = "amb_space 1 inhom_inequalities 2 1 0 -2 5\n"
	)
	for _, c := range []struct {
		text   string
		isReal bool
		want   string
	}{
		{text: interval + "nonnegative"},
		{text: "begin\n1 2 integer\n1 1\nend\nnonnegative", want: `input:5:1: cdd and lrs pass over "nonnegative"`},
		{text: "linearity 1 1\n" + interval + "linearity 1 3"},
		{text: "linearity 1 2\n" + interval + "linearity 1 1", want: "input:8:1: lrs heeds only the last"},
		{text: "linearity 1 2\nlinearity 1 1\n" + interval, want: "input:2:1: lrs heeds only the last"},
		{text: interval + "strict_inequality 1 1", want: "strict_inequality"},
		{text: interval + "strict_inequality 1 2"},
		{text: interval + "strict_inequality 1 2", isReal: true, want: "strict_inequality"},
		{text: interval + "strict_inequality 1 2\nmaximize 0 1", want: "strict_inequality"},

		{text: ieq + "COMMENT tighter\nx1 <= 1\nEND", want: "input:6:1: PORTA takes this row"},
		{text: ieq + "COMMENT\nx1 <= 1\nEND", want: "input:6:1: PORTA takes this row"},
		{text: ieq + "COMMENT implied\nx1 <= 2\n2 rows since 1999\nEND"},
		{text: poi + "COMMENT inside\n1\nEND"},
		{text: poi + "COMMENT outside\n3\nEND", want: "PORTA takes this row"},
		{text: ieq + "UPPER_BOUNDS\n2\nEND"},
		{text: ieq + "UPPER_BOUNDS\n2\nEND", isReal: true, want: "input:5:1: PORTA applies"},
		{text: ieq + "UPPER_BOUNDS\n3\nEND", isReal: true},

		{text: in + "excluded_faces 1 1"},
		{text: in + "excluded_faces 1 1 LatticePoints", want: `input:2:1: for "LatticePoints" Normaliz keeps`},
		{text: in + "inhom_excluded_faces 1 -1 2 IntegerHull", want: "inhom_excluded_faces"},
		{text: in + "inhom_excluded_faces 1 -2 5 IntegerHull"},
	} {
		_, err := Read{Name: "input", Reader: strings.NewReader(c.text), Options: format.Options{Real: c.isReal}}.Answer(limit.None())
		if (err == nil) != (c.want == "") || !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%q, real %t: got %v, want %q", c.text, c.isReal, err, c.want)
		}
	}
}
