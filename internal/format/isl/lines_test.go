package isl

import (
	"strings"
	"testing"
)

// listings holds texts that are no formulas, with the position of the line that shows it.
var listings = map[string]string{
	"DIM = 2\n\nINEQUALITIES_SECTION\n+x1 + x2 <= 4\n-x1 <= 0\nEND\n": ":3:1:",
	"DIM = 1\r\nEND\r\n":            ":2:1:",
	"width = 3 # cm\nheight = 4":    ":2:1:",
	"x + y <= 4\nx >= 0":            ":2:1:",
	"x + y <= 4\n  - x <= 0":        ":2:3:",
	"x <= y\n-x <= 0":               ":2:1:",
	"x <= 2*3\n(x + y) mod 2 = 0":   ":2:1:",
	"x <= 1\n+ 2\nEnd":              ":3:1:",
	"exists k : x = 2k + 1\nk >= 0": ":2:1:",
}

func TestListsAreRefused(t *testing.T) {
	for text, at := range listings {
		_, err := Parse(newBuilder(), text)
		wantError(t, err, at+" this line would continue the term above it")
	}
}

func TestWrappedFormulas(t *testing.T) {
	for _, text := range []string{
		"x >= 0\nand y >= 0 and\nx + y\n<=\n3",
		"0 <= x\n + y\n - 1 <= 2",
		"0 <= 3 -\nx <= y",
		"0 <= (3\n-x) <= y",
		"x <= 3\n- y",
		"2\nx\n-y <= 3",
		"x + y <= 2\nx",
		"x <= 2 *\ny <= 4",
		"{ [x, y] : x >= 1\ny >= 0 }",
	} {
		got, want := members(read(t, text)), members(read(t, strings.ReplaceAll(text, "\n", " ")))
		if got != want {
			t.Errorf("%q has the members %s, want %s", text, got, want)
		}
	}
}
