package latte

import (
	"testing"

	"github.com/autohull/autohull/internal/testkit/settest"
)

var read = settest.Of(Read, false)

var sets = [][2]string{
	{"2 3\n3 -1 -1\n0 1 0\n", "x1 x2: x1 + x2 <= 3, x1 >= 0"},
	{"1 3\n4 -1 -2\nlinearity 1 1\nnonnegative 1 2", "x1 x2: x1 + 2x2 = 4, x2 >= 0"},
	{"1 3 7/2 -1 0 Nonnegative 1 1 nonnegative 1 2 linearity 0", "x1 x2: x1 <= 3, x1 >= 0, x2 >= 0"},
	{"0 2", "x1:"},
}

var faults = [][2]string{
	{"a title\n1 2\n1 1", "1:1: expected the number of rows, with which"},
	{"1 0", "1:3: a matrix needs a column"},
	{"1 10002", "1:3: the limit of 10000 variables"},
	{"99999999999 2\n1 1\n1", "3:2: the matrix ends after 1 whole rows"},
	{"2 2\n1 1\nlinearity 1 1", `3:1: "linearity" is not a number`},
	{"1 2\n1 1\n2 2", `3:1: expected "linearity" or "nonnegative"`},
	{"1 2\n1 1\nlinearity 1 2", "3:13: there is no row 2"},
	{"1 2\n1 1\nnonnegative 1 0", "3:15: there is no variable 0"},
	{"1 2\n1 1\nnonnegative", "3:12: expected the length of the list"},
}

func TestRead(t *testing.T)   { read.Sets(t, sets) }
func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, sets, faults) }

func TestReal(t *testing.T) {
	settest.Of(Read, true).Sets(t, [][2]string{{"1 2 1 -2", "~x1: x1 <= 1/2"}})
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		"1 2\n1 -1\nlinearity 1 1": true, "1 2\n1 -1\nnonnegative 1 1": true,
		"1 2\n1 -1\n": false, "linearity 1 1": false,
	})
}
