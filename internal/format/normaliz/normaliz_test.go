package normaliz

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var read = settest.Of(Read, false)

var sets = [][2]string{
	{"amb_space 2", "x1 x2: x1 >= 0, x2 >= 0"},
	{"amb_space 2 inhom_equations 1 1 1 -3", "x1 x2: x1 + x2 = 3, x1 >= 0, x2 >= 0"},
	{"amb_space 2 equations 1 1 -2 inequalities 0", "x1 x2: x1 - 2x2 = 0"},
	{"amb_space 2 equations 1 1 -2 no_pos_orth_def", "x1 x2: x1 - 2x2 = 0"},
	{"/* a */ amb_space 2 /* b */ inhom_inequalities 1 -1/2 0.5 1e0 IntegerHull", "x1 x2: x1 - x2 <= 2"},
	{"amb_space 1 inequalities 1 -1 nonnegative total_degree", "x1: x1 <= 0, x1 >= 0"},
	{"amb_space 2 strict_inequalities 1 1 1 grading 1 1", "x1 x2: x1 + x2 >= 1"},
	{"amb_space 3 signs -1 0 1 grading unit_vector 2", "x1 x2 x3: x1 <= 0, x3 >= 0"},
	{"amb_space 1 signs 0", "x1: x1 >= 0"},
	{"amb_space 2 strict_signs -1 1", "x1 x2: x1 <= -1, x2 >= 1"},
	{"amb_space 1 congruences 1 1 3", "x1: x1 = 0 mod 3, x1 >= 0"},
	{"amb_space 1 inhom_congruences 1 1 2 7", "x1: x1 = 5 mod 7, x1 >= 0"},
	{"amb_space 2 constraints 2 1 0 ~ 2 (7) 0 1 = 4", "x1 x2: x1 = 2 mod 7, x1 >= 0, x2 = 4, x2 >= 0"},
	{"amb_space 2 constraints 2 1/2 1 < 3/2 1 0 > -2", "x1 x2: x1 + 2x2 <= 1, x1 >= -1"},
	{"amb_space 2 constraints 2 symbolic -x[1]+2x[2]<=x[2]+3/2; 1 + x[1] ~ 3 (5);", "x1 x2: x1 - x2 >= -1, x1 = 2 mod 5"},
	{"amb_space 1 vertices 2 -3 2 5 1", "x1: x1 <= 5, x1 >= -1"},
	{"amb_space 2 cone 1 1 -1 inhom_inequalities 1 1 0 -2", "x1 x2: x1 + x2 = 0, x1 >= 0, x1 >= 2"},
	{"amb_space 2 subspace 1 1 1 vertices 1 3 0 1", "x1 x2: x1 - x2 = 3"},
	{"amb_space 2 polytope 2 -4 6 inequalities 1 1 1", "x1: x1 <= 6, x1 >= -1, x1 >= -4"},
	{"amb_space 2 polytope 0", "x1: false"},
	{"amb_space 0 equations 99999999999", ":"},

	// Notations.
	{"amb_space auto nonnegative inhom_inequalities [[-1, -2, 7]; [1 0 -1],]", "x1 x2: x1 + 2x2 <= 7, x1 >= 0, x1 >= 1, x2 >= 0"},
	{"amb_space auto inequalities [] grading [1,1]", "x1 x2:"},
	{"amb_space auto inhom_equations transpose [[1,0],[0,1],[-2,-3]] inequalities 0", "x1 x2: x1 = 2, x2 = 3"},
	{"amb_space 2 inhom_inequalities transpose 2 1 0 0 1 -2 -3", "x1 x2: x1 >= 2, x2 >= 3"},
	{"amb_space 3 inhom_inequalities 2 sparse 1..3:1 2:-1/2 4:5; 3:1 3:0 1:1;", "x1 x2 x3: 2x1 - x2 + 2x3 >= -10, x1 >= 0"},
	{"amb_space 2 inequalities transpose 2000000000 sparse 1999999999:1; 5:-1;", "x1 x2: x1 >= 0, x2 <= 0"},
	{"amb_space 1 polytope transpose 2000000000", ":"},
	{"amb_space 2 polytope transpose 3 sparse 2:4;", "x1: x1 <= 4, x1 >= 0"},
	{"amb_space 2 strict_inequalities unit_matrix", "x1 x2: x1 >= 1, x2 >= 1"},
	{"amb_space 2 signs unit_vector 2", "x1 x2: x2 >= 0"},
	{"amb_space 2 signs sparse 1:-1;", "x1 x2: x1 <= 0"},
	{"amb_space 1 constraints 2 1 >= 2; 1 <= 3;", "x1: x1 <= 3, x1 >= 2"},
	{"amb_space 2 hom_constraints 1 1 <= 3", "x1 x2: x1 - 3x2 <= 0"},
	{"amb_space 2 hom_constraints 1 symbolic x[1] + 1 >= 3;", "x1 x2: x1 - 2x2 >= 0"},
	{"2 2\n1 0\n1 3\nintegral_closure\n1 2\n1 0\ngrading", "x1 x2: 3x1 - x2 >= 0, x2 >= 0"},
	{"2 1 0 3 polytope", "x1: x1 <= 3, x1 >= 0"},
	{"1 3 1 2 7 inhom_congruences 0 1 inequalities", "x1: x1 = 5 mod 7"},
	{"1 1 1 inequalities /* 1 1 -1 inequalities */ notes on a cone 1 1 1 grading", "x1: x1 >= 0"},

	// Lattices.
	{"amb_space 2 lattice 3 2 0 0 3 4 6", "x1 x2: x1 = 0 mod 2, x1 >= 0, x2 = 0 mod 3, x2 >= 0"},
	{"amb_space 2 lattice 1 2 3 inequalities 0", "x1 x2: 3x1 - 2x2 = 0"},
	{"amb_space 1 lattice 1 5 offset 2 inequalities 0", "x1: x1 = 2 mod 5"},
	{"amb_space 2 saturation 1 2 0 offset 1 1", "x1 x2: x1 >= 0, x2 = 1, x2 >= 0"},
	{"amb_space 1 offset -3 inequalities 0", "x1: x1 = -3"},
	{"amb_space 1 cone_and_lattice 2 4 6", "x1: x1 = 0 mod 2, x1 >= 0"},
	{"amb_space 1 cone_and_lattice 1 4 subspace 1 6", "x1: x1 = 0 mod 2"},
	{"amb_space 2 polytope 2 0 9 lattice 2 3 0 1 1", "x1: x1 <= 9, x1 = 1 mod 3, x1 >= 0"},

	// Other kinds.
	{"amb_space 2 dehomogenization 1 -1", "x1 x2: x1 - x2 = 1, x1 >= 0, x2 >= 0"},
	{"amb_space 2 excluded_faces 1 1 -1", "x1 x2: x1 - x2 >= 0, x1 - x2 >= 1"},
	{"amb_space 1 inhom_excluded_faces 1 1/2 -1", "x1: x1 >= 2, x1 >= 3"},
	{"amb_space 2 cone 2 1 0 1 2 open_facets 1 0", "x1 x2: 2x1 - x2 >= 0, 2x1 - x2 >= 1, x2 >= 0"},
	{"amb_space 2 rees_algebra 1 2", "x1 x2: x1 - 2x2 >= 0, x2 >= 0"},
	{"amb_space 1 polyhedron 2 1 2 1 0", "x1: x1 >= 1"},
	{"amb_space 1 polyhedron 1 1 0", "x1: false"},
	{"amb_space 1 extreme_rays 1 1 support_hyperplanes 1 1 generated_lattice 1 2", "x1: x1 = 0 mod 2, x1 >= 0, x1 >= 0"},
	{"amb_space 2 equations 1 1 1 convert_equations", "x1 x2: x1 + x2 = 0"},
	{"amb_space 2 /* x1 is \"t\" (real) */", "~x1 x2: x1 >= 0, x2 >= 0"},

	// The slices that Normaliz 3.11 takes.
	{"amb_space 2 grading 2 4 IntegerHull PrimalMode", "x1 x2: x1 + 2x2 = 1, x1 >= 0, x2 >= 0"},
	{"amb_space 2 grading 2 4 LatticePoints", "x1 x2: false"},
	{"amb_space 2 grading 2 4 IntegerHull NoGradingDenom", "x1 x2: false"},
	{"amb_space 1 cone_and_lattice 1 3 total_degree Deg1Elements", "x1: x1 = 0 mod 3, x1 = 3, x1 >= 0"},
	{"amb_space 2 cone 1 1 1 total_degree IntegerHull", "x1 x2: x1 + x2 = 2, x1 - x2 = 0, x1 >= 0"},
	{"amb_space 2 lattice 2 0 0 1 0 inequalities 2 0 -1 -2 1 nonnegative Deg1Elements", "x1 x2: false"},
	{"amb_space 2 cone 2 1 1 2 8 NumberLatticePoints", "x1 x2: 4x1 - x2 >= 0, x1 - x2 <= 0, x1 = 1"},
	{"amb_space 2 cone 2 2 1 1 2 IntegerHull", "x1 x2: 2x1 - x2 >= 0, x1 - 2x2 <= 0"},
	{"amb_space 1 total_degree IntegerHull constraints 1 1 >= 2", "x1: x1 >= 2"},
	{"amb_space 1 total_degree HilbertSeries", "x1: x1 >= 0"},

	// What leaves the set alone.
	{"amb_space 1 vertices 0 cone 0 lattice 0 inequalities 1 -1", "x1: x1 <= 0"},
	{"amb_space 1 excluded_faces 0 congruences 1 1 2", "x1: x1 = 0 mod 2, x1 >= 0"},
	{"amb_space 1 expansion_degree 5 nr_coeff_quasipol -1 polynomial (x[1]+1)^2/3; no_coord_transf signs -1", "x1: x1 <= 0"},
	{"amb_space 1 hilbert_basis_rec_cone 1 -1 0 gb_weight [1, 2] signs -1", "x1: x1 <= 0"},
}

var polyhedra = [][2]string{
	{"amb_space 1 vertices 2 1 3 1 2", "~x1: x1 <= 1/2, x1 >= 1/3"},
	{"amb_space 1 congruences 1 1 2", "~x1: x1 >= 0"},
	{"amb_space 2 lattice 1 2 2 offset 1 0 inequalities 0", "~x1 ~x2: x1 - x2 = 1"},
	{"amb_space 1 strict_inequalities 1 2", "~x1: x1 >= 1/2"},
}

var faults = [][2]string{
	{"cone 1", `1:1: expected "amb_space"`},
	{"1 2\n1 0\n0", "3:1: expected the type of the matrix"},
	{"1 2 1 0 cone\n1 3 1 1 1 grading", "2:3: expected 2 numbers in a row"},
	{"1 2 1 -1 lattice_ideal", `1:10: the item "lattice_ideal" is not supported: it gives binomials`},
	{"amb_space auto", "1:11: the dimension is not known"},
	{"amb_space auto\ncone 1 1", "2:1: the dimension is not known"},
	{"amb_space auto\ninhom_congruences [[1]]", "2:19: expected at least 2 numbers"},
	{"amb_space 10001", "1:11: the limit of 10000 variables"},
	{"amb_space 2\nnumber_field", `2:1: the item "number_field" is not supported: the numbers must be rational`},
	{"amb_space 1\nlattice 1\n1/2", "3:1: expected a whole number"},
	{"amb_space 1\nlattice 1 1\nsaturation 1 1", `3:1: "saturation" cannot stand beside "lattice"`},
	{"amb_space 1\noffset 1\noffset 2", `3:1: a file can have only one "offset"`},
	{"amb_space 1\nprojection_coordinates 2", "2:24: expected 0 or 1"},
	{"amb_space 1\ncone 2 1 2\nopen_facets 1", `3:1: "open_facets" needs`},
	{"amb_space 2\nhom_constraints 1\n1 < 2", `3:3: "hom_constraints" cannot be strict`},
	{"amb_space 2\nequatons 0", `2:1: unknown item "equatons"; did you mean "equations"?`},
	{"amb_space 2\nNonnegative", `2:1: write "Nonnegative" in lower case`},
	{"amb_space 2\ncone 1 sparse 3:1;", "2:15: there is no column 3"},
	{"amb_space 2\ncone 1 sparse 2..1:1;", "2:18: this range of columns ends before"},
	{"amb_space 2\ncone 1 sparse 1:1", "2:18: expected the number of a column, but the input ends"},
	{"amb_space 1\ncone transpose 99999999 sparse 1..99999999:1;", "2:35: the limit of"},
	{"amb_space 1\nvertices 1 sparse 1:1;", "2:22: expected a positive denominator"},
	{"amb_space 2\ncone [[1 1 1]]", "2:6: expected 2 numbers in a row"},
	{"amb_space 2\ncone [[1 1] [1]]", "2:13: this row has 1 numbers"},
	{"amb_space 2\ncone [[1 1]", `2:12: expected "["`},
	{"amb_space 2\ncone 99999999999\n1 1", "3:4: expected a number, but the input ends"},
	{"amb_space 2\ncone 1\n1 1 1", "3:5: expected the name of an item"},
	{"amb_space 2 /* open", "1:13: this comment is never closed"},
	{"amb_space 1\ncongruences 1\n1 0", "3:3: a modulus cannot be 0"},
	{"amb_space 1\nsigns -2", `2:7: expected -1, 0 or 1, found "-2"`},
	{"amb_space 1\nvertices 1\n1 0", "3:3: expected a positive denominator"},
	{"amb_space 2\ncone 0\npolytope 0", `3:1: "polytope" cannot stand beside`},
	{"amb_space 0\npolytope 1", "2:1: a polytope needs"},
	{"amb_space 0\npolytope []", "2:1: a polytope needs"},
	{"amb_space 1\nconstraints 1\n1 != 2", "3:3: expected one of"},
	{"amb_space 1\nconstraints 1 symbolic\nx[2] >= 0;", "3:3: there is no coordinate 2"},
	{"amb_space 1\nconstraints 1 symbolic\ny >= 0;", "3:1: expected a number or a coordinate"},
	{"amb_space 1\nconstraints 1 symbolic\nx[1] >= 0", `3:10: expected ";"`},
	{"1 1 1 cone\nspare\n1 1 -1 inequalities", "3:8: Normaliz passes over this matrix"},
	{"amb_space 2 grading 2 4\nIntegerHull", "2:1: every degree is a multiple of 2"},
	{"amb_space 1 grading 2 total_degree\nIntegerHull", `2:1: "IntegerHull" asks for the points of degree 1, but`},
	{"amb_space 2 inequalities 1 1 0\nIntegerHull", `2:1: "IntegerHull" asks for the points of degree 1 of a cone with`},
	{"amb_space 2\nprojection_coordinates 0 1 LatticePoints", `2:1: for "LatticePoints" Normaliz passes over`},
}

func TestRead(t *testing.T)      { read.Sets(t, sets) }
func TestReal(t *testing.T)      { settest.Of(Read, true).Sets(t, polyhedra) }
func TestErrors(t *testing.T)    { read.Errors(t, faults) }
func TestRoundTrip(t *testing.T) { read.RoundTrip(t, settest.Constraints(WriteHull)) }
func FuzzRead(f *testing.F)      { read.Fuzz(f, sets, polyhedra, faults) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		"/* a */\namb_space 2": true, "amb_spaces > 2": false, "": false,
		"1 2\n-1 1\ncone\n": true, "2 2\n1 0\n0 1\n": false, "2 cone": false,
	})
}

// A set that is just its generators must reach the solver as such.
func TestGeneratorsStay(t *testing.T) {
	for _, text := range []string{
		"amb_space 3 polytope 2 0 0 1 1",
		"amb_space 3 cone 1 1 2 3 vertices 1 1 1 1 2",
		"amb_space 3 cone_and_lattice 2 2 3 0 3 5 7",
	} {
		if set, err := read(formula.NewBuilder(limit.None()), text); err != nil || set.Formula.Kind != formula.Generated {
			t.Errorf("%q is not read as generators alone: %v", text, err)
		}
	}
}

func TestFractions(t *testing.T) {
	for text, want := range map[string]bool{
		"amb_space 2 grading 1/2 1": false, "amb_space 1 vertices 1 4 2": false, "amb_space 1 vertices 1 1 2": true,
		"amb_space 1 constraints 1 1 <= 0.5": true, "amb_space 2 polytope 1 1/2": true,
	} {
		if file, err := settest.Input(Read, source.Options{}, formula.NewBuilder(limit.None()), text); err != nil || (file.Hint != "") != want {
			t.Errorf("%q: want fractions %t, got %+v, %v", text, want, file, err)
		}
	}
}

func TestWrite(t *testing.T) {
	settest.Constraints(WriteHull).Check(t, []string{"*/"}, []automaton.Sort{automaton.Integer}, settest.Hull(1, []int64{-2, 1}),
		"amb_space 1\n/* x1 is \"\\x2a/\" */\ninhom_equations 1\n 1 2\ninhom_inequalities 1\n 0 1\nSupportHyperplanes\nVerticesOfPolyhedron\n")
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "1 -%d 3/2 0 7 <= %d\n", i, 7*i)
		}
		return fmt.Sprintf("amb_space 5\nconstraints %d\n%s", rows, &text)
	})
}

func BenchmarkSparse(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "%d:1 %d:-3;\n", i+1, rows-i)
		}
		return fmt.Sprintf("amb_space %d\ninequalities %d sparse\n%s", rows, rows, &text)
	})
}
