package format

import (
	"cmp"
	"strings"
	"testing"
)

func TestTell(t *testing.T) {
	for _, c := range []struct{ name, head, want string }{
		{"-e", "3x > y", "isl"},
		{"-e", "max(x, y) <= 3", "isl"},
		{"-e", "(x + 1) <= 3 and (assertion >= 0)", "isl"},
		{"-e", "[n] -> { [i] : i < n }", "isl"},
		{"-", "{0, 1} {0, 1}\n0 1\n", "walnut"},
		{"-", "3\n0 1\n0 -> 0\n", "walnut"},
		{"-", "3\n0 1\n1 1\n", "walnut"},
		{"-", ",0,1\n0,5,7\n", "csv"},
		{"formula.txt", "# a remark\nx > 0", "isl"},
		{"broken.txt", "# x > 0\nmsd_2\n0 -> 1", "walnut"},
		{"BROKEN.LP.GZ", "x >= 1", "lp"},
		{"dir.lp/broken", "x >= 1", "isl"},
		{"broken.rva", "junk", "lash"},
		{"title.ine", "amb_space example\nbegin\n1 2 integer\n", "ine"},
		{"-e", "DIM = 3", "isl"},
		{"-e", "x + 1", "isl"},
		{"-e", "digit(x,1,0)", "isl"},
		{"-e", "TRUE", "isl"},
		{"-", "0 <= x,\ny < 3", "isl"},
		{"-", "x > 0 # so\nand y > 0", "isl"},
		{"-", "x > 0 or\ny > 0", "isl"},
		{"-", "exists real\na : x = a", "isl"},
		{"-", "\"#\" > 0", "isl"},
		{"-", "[x]\n>= 0", "isl"},
		{"-", "{ \"a\"[x] : x > 0 }", "isl"},
		{"-", strings.Repeat("#\n", headSize/2), "isl"},
		{"-", "DIM = 1\nLOWER_BOUNDS\n0\nEND", "porta"},
		{"broken.poi", "3 4", "porta"},
		{"-", "{\"holds\": true}", "json"},
		{"list.json", "[[1, 2]]", "json"},
		{"points.txt", "1,2\n3,4", "csv"},
		{"-", "1\t2\n3\t4\n5\t6", "csv"},
		{"b000201.txt", "# index and term\n1 1\n2 3\n3 4\n", "csv"},
		{"points.ine", "0.5 -1\n2 3.5\n", "csv"},
		{"-", "3\n0\n1\n2\n", "csv"},
		{"f.txt", "x y\n0 1\n1 1\n", "csv"},
		{"f.csv", "2 2\n0 1\n", "csv"},
		{"-", "5,7\n", "csv"},
		{"f.latte", "2 2\n5 1\n1 3", "latte"},
		{"points.csv", "1 2\n3 4\n5 6", "csv"},
	} {
		if got := cmp.Or(tell([]byte(c.head), c.name), byName(Inputs, "isl")); got.Name != c.want {
			t.Errorf("%s, %q: got %v, want %s", c.name, c.head, got, c.want)
		}
	}
}

func TestOtherFilesAreNoFormulas(t *testing.T) {
	for kind, text := range map[string]string{
		"settings":     "width = 3\nheight = 4\n",
		"with a title": "[box]\nwidth = 3\n",
		"constraints":  "x >= 0\ny >= 0\n",
		"prose":        "Some points of mine\n",
		"maybe states": "2\t3\n0\t1\n",
		"maybe a size": "2 2\n5 1\n1 3\n",
		"maybe either": "2 2\n0 1\n# last\n1 1\n",
		"qhull":        "2\n3\n0 0\n1 0\n0 1\n",
		"DIMACS":       "p cnf 2 1\n1 -2 0\n",
		"OPB":          "* one row\n+1 x1 +2 x2 >= 1;\n",
		"AMPL":         "var x >= 0;\nmaximize gain: x;\n",
		"MiniZinc":     "% a model\nconstraint x > 0;\n",
		"FAST":         "model m {\n guard := x > 0;\n}\n",
		"XML":          "<?xml version=\"1.0\"?>\n<a/>\n",
	} {
		for _, name := range []string{"-", "f.dat", "f.txt"} {
			if got := describe(load(name, text, Options{})); !strings.HasPrefix(got, "error ") || !strings.Contains(got, "--from") {
				t.Errorf("%s as %s: got %s", kind, name, got)
			}
		}
	}
}
