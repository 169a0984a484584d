package check

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// triangle returns (0, 0, 1), (2, 0, 1) and (0, 2, 1), plus the ray (0, 1, 0), as a list.
func triangle() *formula.Set {
	b := formula.NewBuilder(limit.None())
	vars := []*formula.Var{b.NewVar(true), b.NewVar(true), b.NewVar(true)}
	rows := []exact.Vec{exact.NewVec(0, 0, 1, 1), exact.NewVec(2, 0, 1, 1), exact.NewVec(0, 2, 1, 1), exact.NewVec(0, 1, 0, 0)}
	return formula.NewSet([]string{"x", "y", "z"}, vars, b.Spanned(rows, formula.Terms(vars)))
}

func TestFaces(t *testing.T) {
	const unshown = "does not show its dimensions"
	m, set, plane := limit.None(), triangle(), Flats{"0 0 1 -1 0"}
	holds := func(dimension, own string, isFacet bool) Answer {
		return Answer{Holds: new(true), Dimension: dimension, FaceDimension: own, Facet: &isFacet}
	}
	broken := func(x string) Answer {
		return Answer{Holds: new(false), Counterexample: Point{"x": x, "y": "0", "z": "1"}}
	}
	left, corner, far := exact.NewVec(-1, 0, 0, 0), exact.NewVec(-1, -1, 0, 0), exact.NewVec(1, 0, 0, -3)
	for _, c := range []struct {
		row exact.Vec
		Part
		want string
	}{
		{left, Part{Answer: holds("2", "1", true), Flats: plane, FaceFlats: Flats{plane[0], "1 0 0 0 1"}}, ""},
		{corner, Part{Answer: holds("2", "0", false), Flats: plane, FaceFlats: Flats{plane[0], "1 0 0 0 1", "0 1 0 0 1"}}, ""},
		{far, Part{Answer: holds("2", "-1", false), Flats: plane, FaceFlats: Flats{"0 0 0 1 1"}}, ""},
		{exact.NewVec(1, 0, 0, -1), Part{Answer: broken("2")}, ""},

		{far, Part{Answer: broken("2")}, "meets the inequality"},
		{far, Part{Answer: broken("4")}, "not shown"},
		{far, Part{Answer: Answer{Holds: new(false)}}, "none that its question"},
		{far, Part{Answer: holds("-1", "-1", false)}, "empty"},
		{far, Part{Answer: holds("2", "0", false), Flats: plane, FaceFlats: Flats{"0 0 0 1 1"}}, unshown},
		{far, Part{Answer: holds("2", "0", false), Flats: plane, FaceFlats: Flats{"1 0 0 0 9", "0 0 1 0 9", "1 0 1 -1 9"}}, unshown},
		{left.Neg(), Part{Answer: holds("2", "2", false), Flats: plane, FaceFlats: plane}, "not proved"},
		{left, Part{Answer: holds("2", "1", false), Flats: plane, FaceFlats: Flats{plane[0], "1 0 0 0 1"}}, "none that its question"},
		{left, Part{Answer: holds("3", "1", false), FaceFlats: Flats{plane[0], "1 0 0 0 1"}}, unshown},
		{left, Part{Answer: holds("3", "1", false), Flats: plane, FaceFlats: Flats{plane[0], "1 0 0 0 1"}}, unshown},
		{left, Part{Answer: holds("2", "2", false), Flats: plane, FaceFlats: plane}, unshown},
		{left, Part{Answer: holds("2", "1", true), Flats: plane, FaceFlats: Flats{plane[0], "1 0 0 0 0"}}, "not proved"},
		{left, Part{Answer: holds("2", "1", true), Flats: Flats{"0 0 1 -1"}}, "not 5 numbers"},
		{left, Part{Answer: holds("2", "1", true), FaceFlats: Flats{"x"}}, "not 5 numbers"},
	} {
		claim, err := c.Face(m, set.Names, c.row)
		if err == nil {
			err = Verify(m, set, nil, claim, &Proof{Way: ByList})
		}
		expect(t, c, err, c.want)
	}
}

func TestSeparations(t *testing.T) {
	const malformed, unreached = "none that its question", "does not reach"
	m, set, plane := limit.None(), triangle(), Flats{"0 0 1 -1 0"}
	outside := func(row string) Answer {
		numbers := strings.Fields(row)
		return Answer{Variables: set.Names, Inside: new(false), Inequality: &hulljson.Row{Coefficients: numbers[1:], Bound: numbers[0]}}
	}
	inside := func(direction, weights string, vertices ...string) Answer {
		return Answer{
			Variables: set.Names, Inside: new(true), Weights: strings.Fields(weights),
			Vertices: lists.Map(vertices, strings.Fields), Direction: Direction{List: strings.Fields(direction)},
		}
	}
	both := outside("2 1 0 0")
	both.Inside = new(true)
	for _, c := range []struct {
		point string
		Answer
		Flats
		want string
	}{
		{"3 0 1", outside("2 1 0 0"), plane, ""},
		{"3 0 2", outside("1 0 0 1"), plane, ""},
		{"1 5 1", inside("0 5 0", "1/2 1/2", "0 0 1", "2 0 1"), nil, ""},

		{"2 0 1", outside("2 1 0 0"), plane, "the point meets"},
		{"3 0 1", outside("1 1 0 0"), plane, "not proved"},
		{"3 0 1", outside("2 1 -1 0"), plane, "dimensions"},
		{"3 0 1", outside("2 1 -1 0"), Flats{plane[0], "0 1 0 0 0"}, "not proved"},
		{"3 0 3", outside("2 0 0 1"), plane, "dimensions"},
		{"3 0 1", outside("-1 0 0 0"), nil, "empty"},
		{"3 0 1", outside("2 1 0"), plane, malformed},
		{"3 0", outside("2 1 0"), plane, malformed},
		{"3 0 1", both, plane, malformed},
		{"1 5 1", inside("0 4 0", "1/2 1/2", "0 0 1", "2 0 1"), nil, "do not give"},
		{"2 0 2", inside("0 0 0", "1 1", "0 0 1", "2 0 1"), nil, "do not give"},
		{"3 0 1", inside("0 0 0", "-1/2 3/2", "0 0 1", "2 0 1"), nil, malformed},
		{"3 0 1", inside("0 0 0", "1", "3 0"), nil, malformed},
		{"3 0 1", inside("0 0", "1", "3 0 1"), nil, malformed},
		{"3 0 1", inside("0 0 0", "1 0", "3 0 1"), nil, malformed},
		{"3 0 1", inside("0 0 0", "1", "3 0 1"), nil, unreached},
		{"3 0 1", inside("1 0 0", "1", "2 0 1"), nil, unreached},
		{"2 -1 1", inside("0 -1 0", "1", "2 0 1"), nil, unreached},
	} {
		point, _ := clausal.Numbers(m, strings.Fields(c.point))
		claim, err := (&Part{Answer: c.Answer, Flats: c.Flats}).Separation(m, set.Names, point)
		if err == nil {
			err = Verify(m, set, nil, claim, &Proof{Way: ByList})
		}
		expect(t, c, err, c.want)
	}
}
