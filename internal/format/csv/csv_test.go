package csv

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

func input(b *formula.Builder, text string, isReal bool) (*source.Input, error) {
	q := &source.Request{Options: source.Options{Real: isReal}, Content: strings.NewReader(text), Meter: b.Meter, Builder: b}
	return source.Catch("", func() *source.Input { return Read(q) })
}

var read settest.Reader = func(b *formula.Builder, text string) (*formula.Set, error) {
	in, err := input(b, text, false)
	if err != nil {
		return nil, err
	}
	return in.Set, nil
}

// show prints the variables of a table, a real one with a tilde, its points, and where it warns.
func show(text string, isReal bool) string {
	in, err := input(formula.NewBuilder(limit.None()), text, isReal)
	if err != nil {
		return err.Error()
	}
	set := in.Set
	var words []string
	for i, name := range set.Names {
		if set.Vars[i].Real {
			name = "~" + name
		}
		words = append(words, name)
	}
	if g := set.Formula.Generators; g != nil && !g.Convex {
		for _, point := range g.Rows {
			words = append(words, fmt.Sprint(point.Coordinates()))
		}
	}
	for _, w := range in.Warnings {
		words = append(words, fmt.Sprintf("!%d:%d", w.Line, w.Column))
	}
	return strings.Join(words, " ")
}

const xy = "~x y [3/2 2] [-3 4]"

var tables = [][2]string{
	// Separators and quotes.
	{"x,y\n1.5,2\n-3,4", xy},
	{"x;y\n1,5;2\n-3;4\n", xy},
	{"x\ty\n1,5\t2\n-3\t4\n", xy},
	{"x|y\n1.5|2\n-3|4\n", xy},
	{"  x   y\n 1.5  2 \n-3  4\n", xy},
	{`"x", "y"` + "\n" + `"1,5", "2"` + "\n-3 , 4", xy},
	{"sep=;\nx\n1,5\n2,5\n", "~x [3/2] [5/2]"},
	{"\"a\nb\",\"c \"\"d\"\", e\"\n1,2", `a b c "d", e [1 2]`},
	// What surrounds the data.
	{"1,2\n3,4", "x1 x2 [1 2] [3 4]"},
	{"n\n1\n2", "n [1] [2]"},
	{"Run 7; May,,\n,,\nx,y,\n1.5,2,\n\n  \n-3,4,\n,,\n", xy},
	{";x;y\n;1,5;2\n;-3;4", xy},
	{"A title\n\n1,2\n3,4", "x1 x2 [1 2] [3 4]"},
	{"A title\n1,2\n3,-4", "x1 x2 [1 2] [3 -4]"},
	{"By,me\nRows,2\n\nx,y\n1.5,2\n-3,4", xy + " !2:1"},
	{"x,y\n(m),[s]\n1.5,2\n-3,4", xy},
	{"in,out\nx,y\n1.5,2\n-3,4", xy + " !1:1"},
	{"x,y\nkg,kg\n1.5,2\n-3,4", xy + " !2:1"},
	{"# x y\n1.5 2\n# 7 7\n-3 4", xy},
	{"x,y\n# first, 2\n1.5,2\n-3,4", xy},
	{"e1,e2\n1,2", "e1 e2 [1 2]"},
	{"name,x,y\nA 1,1.5,2\nB,-3,4", xy + " !1:1"},
	{"x,y\n", "x y !1:1"},
	{"#A000201, by \"me\n#\n1 1\n#a \"b\"\n2 3\n\n", "x1 x2 [1 1] [2 3]"},
	{"x,y\n# \"a\n1.5,2\n# b\"\n-3,4", xy},
	{"# 0 0\n1 1\n2 3", "x1 x2 [1 1] [2 3]"},
	{"1st,2nd\n1,2", "1st 2nd [1 2]"},
	// The index of pandas and R.
	{",x,y\n7,1.5,2\n3,-3,4", xy},
	{",Unnamed: 0,x,y\n0,0,1.5,2\n1,1,-3,4", xy},
	{",,x,y\na,1,1.5,2\na,2,-3,4", xy},
	{`"";"x";"y"` + "\n" + `"1";1,5;2` + "\n" + `"2";-3;4`, xy},
	{`"x" "y"` + "\n" + `"4" 1.5 2` + "\n" + `"9" -3 4`, xy},
	{`"x"` + "\n" + `"1" 5`, "x [5]"},
	{"x\ty\n1\t1.5\t2\n2\t-3\t4", xy},
	{"x,y\nAsh,1.5,2\nElm,-3,4", xy},
	{",0,1\n4,5,7\n2,8,9", "x1 x2 [5 7] [8 9]"},
	{"   0  1\n0  5  7\n1  8  9", "x1 x2 [5 7] [8 9]"},
	{",2023,2024\n0,5,7\n1,8,9", "2023 2024 [5 7] [8 9]"},
	{",0,1\n,5,7", "x1 x2 [0 1] [5 7]"},
	// Labels.
	{"id,x,y\n1a,1.5,2\n1g,-3,4", xy + " !1:1"},
	{"#,x,y\n#3,1.5,2\n#4,-3,4", xy + " !1:1"},
	{"id x y\n#3 1.5 2\n#4 -3 4", xy + " !1:1"},
	{"x,day,y\n1.5,2024-05-01T10:00Z,2\n-3,2 May 2024,4", xy + " !1:3"},
	{"x;y;day\n1,5;2;01.05.2024\n-3;4;05/2024", xy + " !1:5"},
	{"5/1/24,1,2\n5/2/24,3,4", "x1 x2 [1 2] [3 4] !1:1"},
	{"x,note,y,z\n1.5,,2,NA\n-3,,4,NA", xy + " !1:3"},
	{"land,x,y\nNA,1.5,2\nZA,-3,4", xy + " !1:1"},
	{"p,x\nA,1\nB,2\nC,3\nAll Saints,9\n,4", "x [1] [2] [3] [9] [4] !1:1"},
	// Numbers.
	{"1e3,2.50E-1,+1/3,−4,5.0", "x1 ~x2 ~x3 x4 x5 [1000 1/4 1/3 -4 5]"},
	{"1.125,2", "~x1 x2 [9/8 2]"},
	{"1,125;2", "~x1 x2 [9/8 2]"},
	{"1.125;0.5", "~x1 ~x2 [9/8 1/2]"},
	{"1.125;0,5", "x1 ~x2 [1125 1/2]"},
	{`"1,125",0.5,"1,000,000"`, "x1 ~x2 x3 [1125 1/2 1000000]"},
	{"1\u00a0000,5;1'000", "~x1 x2 [2001/2 1000]"},
}

var faults = [][2]string{
	{"some words\n", "1:1: the table has no row of numbers"},
	{"x,y\n1,2\n3,abc", `3:3: "abc" is not a number`},
	{"x,y\n1,abc", `2:3: "abc" is not a number`},
	{"x,y\nNaN,NaN\n1,2", `2:1: "NaN" is not a number`},
	{"$1,$2\n3,4", `1:1: "$1" is not a number`},
	{"x,y\n1,2 kg\n3,4 kg", `2:3: "2 kg" is not a number`},
	{"name,2020\nA,1\nB,2", `1:1: "name" is not a number`},
	{"x,y\n1,2\n\nx,y\n3,4", `4:1: "x" is not a number`},
	{"é,y\n\"é\",1.5\n1,", `2:1: "é" is not a number`},
	{"x,y\n1.5,2\n3", `3:2: this row has no number for "y"`},
	{"x\ty\tz\n1\t\t2", `2:3: this row has no number for "y"`},
	{"x,y\n1,234.5,6", "2:9: this row has 3 cells, but the header has 2"},
	{"3\n1,2\n3,4", "2:3: this row has 2 cells, but the first row has 1"},
	{"x\n1,5\n2,5", "2:1: each row may be one number or several"},
	{"x;y\n1.234;5", `2:1: "1.234" may be a fraction or count thousands`},
	{"x\ty\n5\t1,234", `2:3: "1,234" may be a fraction or count thousands`},
	{"1,5;2.5", `1:5: "2.5" has another decimal mark`},
	{"0.5;1,23,4", `1:5: "1,23,4" is not a number`},
	{"x,y\n5 kg\n1,2", `2:1: "5 kg" is not a number`},
	{"x,y\nnone,7kg\n1,2", `2:6: "7kg" is not a number`},
	{"5 kg,7 kg\n1,2", `1:1: "5 kg" is not a number`},
	{"x,y\n1,2m\n3,4m", `2:3: "2m" is not a number`},
	{"x,y\n1,2\n3a,4", `3:1: "3a" is not a number`},
	{"day\n2024-05-01", "1:1: the table has no column of numbers"},
	{"x y z\n1 2\n3 4", `2:4: this row has no number for "z"`},
	{"x,y\n1,5,7\n2,5,9", "2:5: this row has 3 cells, but the header has 2"},
	{",y\n1.5,2\n3,4", `2:1: column 1 has no name, and "1.5" is no index`},
	{"p,x\nA,1\n\np,x\nB,2\nC,3", "2:1: this row may be a note or a point"},
	{"p,x\nA,1.4\nB,1.4\nGrand Total:,3", `4:1: the row "Grand Total:" looks like a total`},
	{",x\n0,1\n1,3\nmean,2", `4:1: the row "mean" looks like`},
	{"p,x\nAll,3\nA,1\nB,2", `2:1: the row "All" looks like`},
	{"p,x\nA,1\nB,2\nNorth total,3\nC,9", `4:1: the row "North total" looks like`},
	{"p,x\nA,1\nB,2\n,3", `4:1: the row "" looks like`},
	{"x,x\n1,2", `1:3: a second column is named "x"`},
	{"x,,z\n1,2,3", "1:3: column 2 has no name"},
	{"x,y\n1,\"2\n3,4\n", "2:1: the quotes of this row do not pair up"},
	{"1,1e999999", "1:3: the limit of 100000 digits"},
	{strings.Repeat("1,", limit.Dimension+1), "1:20001: the limit of 10000 variables"},
}

func TestRead(t *testing.T) {
	for _, c := range tables {
		if got := show(c[0], false); got != c[1] {
			t.Errorf("%q:\n got %s\nwant %s", c[0], got, c[1])
		}
	}
	if got := show("x,y\n1,2", true); got != "~x ~y [1 2]" {
		t.Errorf("over the reals: got %s", got)
	}
}

func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, tables, faults) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		"x,y\n1,2": true, "Title\n\nx;y\n(m);[s]\n2;1,5\n;\n": true, "1\t2\n3\t4\n5\t6": true, "sep=;\n": true,
		"# b-file\n1 2\n3 4\n5 6": true, `"x"` + "\n" + `"1" 5` + "\n" + `"2" 8`: true, "2 3\n1 2 3\n4 5 6": false,
		"1,2": false, "1,2\n": true, "7\n": true, "p cnf 2 1\n1 -2 0\n": false, "3 2\n3 4\n5 6\n7 8": false, "x <=\n1,2\n3,4": false,
		"digit(x,\n1,0)": false, "1\t2\n3\t4\n5\t6\ncone": false,
	})
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "%d;-%d,25;7\n", 7*i, i)
		}
		return "x;y;z\n" + text.String()
	})
}

func TestSimpleCellsFitTheirPattern(t *testing.T) {
	cells := []string{""}
	for i := 0; len(cells[i]) < 5; i++ {
		for _, c := range "01-.," {
			cells = append(cells, cells[i]+string(c))
		}
	}
	for _, cell := range cells {
		for _, n := range []notation{decimalPoint, decimalComma} {
			if n.isSimple(cell) && notationsOf(cell)&n == 0 {
				t.Errorf("%q is simple but no number with %q", cell, decimalMarks[n])
			}
		}
	}
}
