package search_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/simplify"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/smt/search"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/random"
)

// budget is the steps for all the questions about one set. Only on an unbounded one may they not suffice.
const budget = 1 << 22

// A trial is the oracle of a formula that no rule has simplified, with a plain way to tell its members.
type trial struct {
	*testing.T
	*search.Oracle
	*formula.Builder
	random.Formula
	vars []*formula.Var
}

func newTrial(t *testing.T, m *limit.Meter, f random.Formula) *trial {
	b := formula.NewBuilder(m)
	set, err := isl.Parse(b, f.Text)
	if err != nil {
		t.Fatal(err)
	}
	s := simplify.New(b, 0, simplify.ForSearch)
	p := simplify.Problem{Formula: s.Lower(set.Formula), Outputs: formula.Terms(set.Vars)}
	return &trial{t, search.New(s, p), b, f, set.Vars}
}

func (c *trial) isMember(point []exact.Rat) bool {
	var values []*big.Rat
	for i, x := range point {
		if !c.Real[i] && !x.IsInt() {
			return false
		}
		values = append(values, x.Big())
	}
	return c.Holds(values)
}

// members returns those from low to high, among the whole numbers and for reals also the thirds.
func (c *trial) members(low, high int) [][]exact.Rat {
	points := [][]exact.Rat{nil}
	for _, isReal := range c.Real {
		den := 1
		if isReal {
			den = 3
		}
		var longer [][]exact.Rat
		for _, point := range points {
			for num := low * den; num <= high*den; num++ {
				longer = append(longer, append(slices.Clip(point), exact.NewInt(num).Over(exact.NewInt(den))))
			}
		}
		points = longer
	}
	return slices.DeleteFunc(points, func(point []exact.Rat) bool { return !c.isMember(point) })
}

// checkAbove asks for a member above a height, which must exist, and evaluates it.
func (c *trial) checkAbove(direction exact.Vec, height exact.Rat) {
	term := formula.Row(direction.With(exact.Int{}), formula.Terms(c.vars))
	values := c.Satisfy(c.Meter, c.Compare(term, formula.Greater, formula.Constant(height)))
	if values == nil {
		c.Fatalf("%s along %v: no member is above %v", c.Text, direction, height)
	}
	var point []exact.Rat
	for _, v := range c.vars {
		point = append(point, values(v))
	}
	if !c.isMember(point) || direction.At(point).Cmp(height) <= 0 {
		c.Fatalf("%s along %v: %v is no member above %v", c.Text, direction, point, height)
	}
}

// ask checks the answer for a direction from both sides, and returns its kind. No known member
// may pass it, and evaluated witnesses must come near it.
func (c *trial) ask(direction exact.Vec, known [][]exact.Rat) (kind string) {
	g := c.Furthest(c.Meter, direction, nil)
	switch {
	case g == nil && len(known) > 0:
		c.Fatalf("%s has the member %v", c.Text, known[0])
	case g == nil:
		return "empty"
	case !polyhedron.IsPoint(g) && direction.Dot(g).Sign() <= 0:
		c.Fatalf("%s: the ray %v does not go along %v", c.Text, g, direction)
	case !polyhedron.IsPoint(g):
		c.checkAbove(direction, exact.NewRat(1_000_000))
		return "unbounded"
	}
	top, best := polyhedron.Height(direction, g), c.Attain(c.Meter, direction)
	for _, point := range known {
		if order := direction.At(point).Cmp(top); order > 0 || order == 0 && best == nil {
			c.Fatalf("%s along %v: %v beats the bound %v, attained at %v", c.Text, direction, point, top, best)
		}
	}
	below := top.Sub(exact.NewInt(1).Over(exact.NewInt(1_000_000)))
	c.checkAbove(direction, below)
	twice := direction.Scale(exact.NewInt(2)) // another question, with a cutoff that just lets the answer in
	if h := c.Furthest(c.Meter, twice, new(below.Add(below))); h == nil || polyhedron.Height(direction, h).Cmp(top) != 0 {
		c.Fatalf("%s along %v: got %v above a cutoff, and %v with none", c.Text, direction, h, g)
	}
	if best == nil {
		return "approached"
	}
	if !c.isMember(best.Coordinates()) || polyhedron.Height(direction, best).Cmp(top) != 0 {
		c.Fatalf("%s along %v: %v does not attain %v", c.Text, direction, best, top)
	}
	return "attained"
}

func someDirection(r *rand.Rand, n int) exact.Vec {
	direction := make(exact.Vec, n)
	for i := range direction {
		direction[i] = exact.NewInt(r.IntN(7) - 3)
	}
	return direction
}

// In a box of integers the known members are all, so the comparison is with enumeration.
func TestAnswersHoldAgainstMembers(t *testing.T) {
	const box, rounds = 3, 100
	for name, c := range map[string]struct {
		shape random.Shape
		kinds []string // that must occur
	}{
		"integers":           {random.Shape{Variables: 3, Box: box}, []string{"empty", "attained"}},
		"mixed":              {random.Shape{Variables: 2, Box: box, Reals: true}, []string{"attained", "approached"}},
		"unbounded integers": {random.Shape{Variables: 2}, []string{"attained", "unbounded"}},
		"unbounded mixed":    {random.Shape{Variables: 2, Reals: true}, []string{"attained", "unbounded"}},
	} {
		t.Run(name, func(t *testing.T) {
			met, unfinished := map[string]int{}, 0
			for seed := range uint64(rounds) {
				r := rand.New(rand.NewPCG(seed, 0))
				isDone := limit.None().Try(budget, func(m *limit.Meter) {
					trial := newTrial(t, m, random.NewFormula(r, c.shape))
					known := trial.members(-box, box)
					for range 4 {
						met[trial.ask(someDirection(r, c.shape.Variables), known)]++
					}
				})
				if !isDone {
					unfinished++
				}
			}
			if c.shape.Box > 0 && unfinished > 0 || unfinished > rounds/20 {
				t.Errorf("%d sets took more than %d steps", unfinished, budget)
			}
			if slices.ContainsFunc(c.kinds, func(kind string) bool { return met[kind] < 5 }) {
				t.Errorf("the kinds of answer were %v", met)
			}
			t.Log(met, unfinished)
		})
	}
}

// So many columns go to branch and cut: at once if the formula is convex, and else cell by cell.
func TestWideProgramsAgreeWithEnumeration(t *testing.T) {
	const n = 12
	r := rand.New(rand.NewPCG(1, 0))
	for round := range 10 {
		var names []string
		for i := range n {
			names = append(names, fmt.Sprint("x", i))
		}
		rows := []exact.Vec{someDirection(r, n), someDirection(r, n), someDirection(r, n)}
		var atoms []string
		for _, row := range rows {
			var terms []string
			for i, a := range row {
				terms = append(terms, fmt.Sprintf("(%v)*%s", a, names[i]))
			}
			atoms = append(atoms, strings.Join(terms, " + ")+" < 0")
		}
		word, list := []string{"and", "or"}[round%2], strings.Join(names, ", ")
		f := random.Formula{Real: make([]bool, n)}
		f.Text = fmt.Sprintf("{ [%s] : 0 <= %s <= 1 and %s and (%s %s %s) }", list, list, atoms[0], atoms[1], word, atoms[2])
		f.Holds = func(values []*big.Rat) bool {
			var point []exact.Rat
			for _, x := range values {
				point = append(point, exact.FromBigRat(x))
			}
			holds := func(i int) bool { return rows[i].At(point).Sign() < 0 }
			isOutside := slices.ContainsFunc(point, func(x exact.Rat) bool { return !x.IsZero() && !x.Num().IsOne() })
			return !isOutside && holds(0) && (holds(1) && holds(2) || word == "or" && (holds(1) || holds(2)))
		}
		c := newTrial(t, limit.None(), f)
		known := c.members(0, 1)
		for range 5 {
			c.ask(someDirection(r, n), known)
		}
	}
}

func TestKnownAnswers(t *testing.T) {
	for _, c := range []struct {
		text      string
		direction exact.Vec
		want      string // the furthest generator, and the member there
	}{
		{"{ [real x] : 2x < 7 }", exact.NewVec(1), "[7 2] []"},
		{"{ [x] : 2x < 8 }", exact.NewVec(1), "[3 1] [3 1]"},
		{"{ [x, real y] : 0 < y < 1 and x < 2y + 1 }", exact.NewVec(1, 1), "[2 1 1] []"},
		{"{ [real x] : x < 1 or x = 1 }", exact.NewVec(1), "[1 1] [1 1]"},
		{"{ [x, real y] : x < y < x + 1 and 2y = 2x + 2 }", exact.NewVec(1, 0), "[] []"},
		{"{ [x, y] : 1 <= 3x - 3y <= 2 }", exact.NewVec(1, 0), "[] []"},
		{"{ [x, y] : x >= 0 and 2x = 3y }", exact.NewVec(1, 0), "[3 2 0]"},
		{"{ [x] : forall y : y <= 5 or y > x }", exact.NewVec(1), "[5 1] [5 1]"},
		{"{ [x, y] : x, y >= 0 and 1000003x + 998244353y = 999244356 }", exact.NewVec(1, 0), "[1 1 1] [1 1 1]"},
	} {
		var got string
		limit.None().Try(budget, func(m *limit.Meter) {
			o := newTrial(t, m, random.Formula{Text: c.text})
			g := o.Furthest(m, c.direction, nil)
			if got = fmt.Sprint(g); g == nil || polyhedron.IsPoint(g) {
				got += fmt.Sprint(" ", o.Attain(m, c.direction))
			}
		})
		if got != c.want {
			t.Errorf("%s: got %q, want %s", c.text, got, c.want)
		}
	}
}
