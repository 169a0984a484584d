package porta

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var read = settest.Of(Read, false)

func ieq(rows string) string { return "DIM = 2\nINEQUALITIES_SECTION\n" + rows + "\nEND\n" }
func poi(rows string) string { return "DIM = 2\nCONV_SECTION\n" + rows + "\nEND\n" }

var sets = [][2]string{
	{ieq("(  1) -27/15x1 +x2 <= 4\n( 2) + 3/ 2 x1 => 2 # a remark"), "x1 x2: 9x1 - 5x2 >= -20, x1 >= 2"},
	{ieq("x1 - 1 =< 3 + x2\nx1+x1==4\n0.5x2 = 1"), "x1 x2: x1 - x2 <= 4, x1 = 2, x2 = 2"},
	{ieq("(1)   <= -1"), "x1 x2: false"},
	{ieq("") + "strong validity table :\n1 | * *", "x1 x2:"},
	{"DIM=2\nVALID\n9 1/2\nUPPER_BOUNDS 3 4\nELIMINATION_ORDER\nLOWER_BOUNDS\n\n0 -1\nEND", "x1 x2: x1 <= 3, x1 >= 0, x2 <= 4, x2 >= -1"},
	{"COMMENT a title\nDIM = 1\nCOMMENT\nEND of a story,\n3 lines long\nCONV_SECTION\n4\nEND", "x1: x1 = 4"},
	{poi("(1) 1/2 0\n(2) 7/ 2 0"), "x1 x2: x1 <= 3, x1 >= 1, x2 = 0"},
	{poi("1 -2\nCONE_SECTION\n0 1/3"), "x1 x2: x1 = 1, x2 >= -2"},
	{"DIM = 2\nCONE_SECTION\n1 1\n-1 -1\nEND", "x1 x2: x1 - x2 = 0"},
	{poi(""), "x1 x2: x1 = 0, x2 = 0"},
}

var faults = [][2]string{
	{"CONV_SECTION", `1:1: expected "DIM ="`},
	{"DIM = two", "1:7: expected the number of variables"},
	{"DIM = 2 3", "1:9: expected the end of the line"},
	{"DIM = 10001", "1:7: the limit of 10000 variables"},
	{"DIM = 2\nEND", "2:1: the file ends with no"},
	{"DIM = 2\n1 2", "2:1: expected a keyword"},
	{"DIM = 1\nCONV_SECTION\n1\n", `4:1: expected "END", but the input ends`},
	{"DIM = 1\nLOWER_BOUNDS\n0\n1\nEND", "4:1: expected a keyword"},
	{"DIM = 1\nVALID\n0\nx1 <= 3\nEND", "4:1: expected a keyword"},
	{ieq("LOWER BOUNDS"), `3:1: unknown keyword "LOWER BOUNDS"; did you mean "LOWER_BOUNDS"?`},
	{ieq("CONV_SECTION"), "3:1: the file has both"},
	{ieq("x3 <= 1"), "3:1: there is no variable x3"},
	{ieq("2x0 <= 1"), "3:2: there is no variable x0"},
	{ieq("x1 + y <= 1"), "3:6: expected a number or a variable"},
	{ieq("x1 x2 <= 1"), `3:4: expected "+"`},
	{ieq("x1 < 1"), `3:4: expected "+"`},
	{ieq("x1 <="), "3:6: expected a number or a variable"},
	{ieq("0 <= x1 <= 1"), "3:9: expected the end of the line"},
	{ieq("(1 x1 <= 1"), `3:11: expected ")"`},
	{poi("1"), "3:2: the row has 1 of its 2 numbers"},
	{poi("1 2 3"), "3:5: expected the end of the row after 2 numbers"},
	{poi("1 2/0"), "3:3: this fraction divides by zero"},
	{poi("1 1e999999"), "3:3: the limit of 100000 digits"},
}

func TestRead(t *testing.T)   { read.Sets(t, sets) }
func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, sets, faults) }

func TestReal(t *testing.T) {
	settest.Of(Read, true).Sets(t, [][2]string{
		{ieq("2x1 <= 1"), "~x1 ~x2: x1 <= 1/2"},
		{poi("1/2 3"), "~x1 ~x2: x1 = 1/2, x2 = 3"},
	})
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		"DIM=3\n\nVALID\n": true, "COMMENT a\nDIM = 1\nCONE_SECTION\n": true, "DIM = 3\n": false, "DIM = 3\nand END > 0": false,
	})
}

func TestRoundTrip(t *testing.T) {
	read.RoundTrip(t, WriteHull, "large")
	read.RoundTrip(t, settest.Generators(WriteGenerators), "large", "empty", "empty, no columns")
}

func TestWrite(t *testing.T) {
	names, sorts := []string{"n", "t"}, []automaton.Sort{automaton.Integer, automaton.Real}
	p := settest.Hull(2, []int64{0, 1, 2}, []int64{1, 0, 0})
	const head = "DIM = 2\n\nCOMMENT x1 is \"n\"\nCOMMENT x2 is \"t\" (real)\n\n"
	settest.Writer(WriteHull).Check(t, names, sorts, p,
		head+"VALID\n0 1/2\n\nINEQUALITIES_SECTION\n(  1) 2x2 == 1\n(  2) -x1 <= 0\n\nEND\n")
	settest.Generators(WriteGenerators).Check(t, names, sorts, p,
		head+"CONV_SECTION\n(  1) 0 1/2\n\nCONE_SECTION\n(  1) 1 0\n\nEND\n")
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "(%d) 3/2x1 - %dx2 <= 7\n", i, i)
		}
		return ieq(text.String())
	})
}
