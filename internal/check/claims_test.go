package check

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

func parse(t *testing.T, text string) *formula.Set {
	t.Helper()
	in, err := settest.Input(isl.Read, source.Options{}, formula.NewBuilder(limit.None()), text)
	if err != nil {
		t.Fatal(err)
	}
	return in.Set
}

func expect(t *testing.T, what any, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("%+v: got %v, want %q", what, err, want)
	}
}

func TestBounds(t *testing.T) {
	const reach, unproved, malformed = "does not reach", "is not proved", "none that its question"
	m, set := limit.None(), parse(t, "{ [real x, real y] : x > 0 and 0 <= y <= 2 }")
	proof := Proof{
		Way: BySteps, Symbols: []string{"1 1 <= 0", "1 2 < 0", "1 2 <= 2"}, Steps: []string{"given -1", "given -2", "given 3"},
		Members: []clausal.Member{{Point: "1 2"}, {Point: "0 2", Near: "1 0"}, {Point: "1 0", Ray: "1 0"}, {Point: "1 1"}},
	}
	at := func(x, y string) Point { return Point{"x": x, "y": y} }
	along := func(x, y string) Direction { return Direction{Point: at(x, y)} }
	x, y, one := exact.NewVec(1, 0, 0), exact.NewVec(0, 1, 0), exact.NewVec(0, 0, 1)
	for _, c := range []struct {
		num, den exact.Vec
		maximize bool
		Answer
		want string
	}{
		{y, one, true, Answer{Status: "attained", Value: "2", Witness: at("1", "2")}, ""},
		{x, one, false, Answer{Status: "approached", Value: "0"}, ""},
		{x, one, true, Answer{Status: "unbounded", Direction: along("3", "0")}, ""},
		{y, x, true, Answer{Status: "unbounded", Direction: along("-1", "0"), Pole: at("0", "2")}, ""},

		{y, one, true, Answer{Status: "attained", Value: "2", Witness: at("1", "1")}, reach},
		{y, one, true, Answer{Status: "attained", Value: "2", Witness: at("0", "2")}, reach},
		{y, one, true, Answer{Status: "attained", Value: "2", Witness: at("7", "2")}, reach},
		{y, one, true, Answer{Status: "attained", Value: "1", Witness: at("1", "1")}, unproved},
		{y, one, true, Answer{Status: "approached", Value: "2"}, unproved},
		{x, y, false, Answer{Status: "approached", Value: "0"}, unproved},
		{y, one.Neg(), false, Answer{Status: "attained", Value: "-2", Witness: at("1", "2")}, unproved},
		{x.Neg().Minus(exact.NewInt(1), one), x, true, Answer{Status: "approached", Value: "-1"}, ""},
		{x.Neg(), x, true, Answer{Status: "approached", Value: "0"}, reach},
		{y, one, true, Answer{Status: "unbounded", Direction: along("1", "0")}, reach},
		{x, x, true, Answer{Status: "unbounded", Direction: along("1", "0")}, reach},
		{x, one, true, Answer{Status: "unbounded", Direction: along("1", "1")}, reach},
		{y, x, true, Answer{Status: "unbounded", Direction: along("0", "1")}, reach},
		{y, x, true, Answer{Status: "unbounded", Direction: along("-1", "0"), Pole: at("0", "1")}, reach},
		{y, x, true, Answer{Status: "unbounded", Direction: along("1", "0"), Pole: at("0", "2")}, reach},
		{x, one, true, Answer{Status: "unbounded", Direction: along("1", "0"), Pole: at("1", "0")}, reach},
		{y, x, true, Answer{Status: "unbounded", Direction: along("0", "0"), Pole: at("0", "2")}, reach},
		{y, one, true, Answer{Status: "empty"}, "whether the set is empty"},
		{y, one, true, Answer{Status: "attained", Value: "2"}, malformed},
		{y, one, true, Answer{Status: "attained", Value: "2.0", Witness: at("1", "2")}, malformed},
		{x, one, false, Answer{Status: "approached"}, malformed},
		{x, one, true, Answer{Status: "unbounded"}, malformed},
		{x, one, true, Answer{Status: "unbounded", Value: "1", Direction: along("1", "0")}, malformed},
		{y, one, true, Answer{Status: "attained", Value: "2", Witness: Point{"x": "1"}}, "each of the variables"},
		{y, one, true, Answer{Status: "attained", Value: "2", Witness: Point{"x": "1", "y": "2", "z": "0"}}, "each of the variables"},
	} {
		claim, err := c.Bound(m, set.Names, c.num, c.den, c.maximize)
		if err == nil {
			err = Verify(m, set, nil, claim, &proof)
		}
		expect(t, c, err, c.want)
	}
	for point, want := range map[string]string{"1 2": "", "0 2": "not shown", "1 0": "not shown", "2 2": "not shown"} {
		claim, _ := Inhabited(m, set.Names, at(point[:1], point[2:]))
		expect(t, point, Verify(m, set, nil, claim, &proof), want)
	}
	expect(t, "no way", Verify(m, set, nil, Claim{}, &Proof{}), "not known")
	for _, p := range []Proof{
		{Way: BySteps, Sweeps: Sweeps{Bounds: []string{""}}}, {Way: ByList, Members: proof.Members}, {Way: ByAutomaton, Steps: proof.Steps},
	} {
		expect(t, p, Verify(m, set, nil, Claim{}, &p), "other keys")
	}
	expect(t, "a false step", Verify(m, set, nil, Claim{}, &Proof{Way: BySteps, Steps: []string{"chain by"}}), "step 1")
	expect(t, "a false member", Verify(m, set, nil, Claim{}, &Proof{Way: BySteps, Members: []clausal.Member{{Point: "0 0"}}}), "member 1")
	expect(t, "digits", Verify(m, parse(t, "power(x)"), nil, Claim{}, &proof), "reads digits")
}

func TestLists(t *testing.T) {
	b := formula.NewBuilder(limit.None())
	n, x, y := b.NewVar(false), b.NewVar(true), b.NewVar(true)
	rows := []exact.Vec{exact.NewVec(1, 2), exact.NewVec(1, 0)}
	of := func(f *formula.Formula, vars ...*formula.Var) *formula.Set { return formula.NewSet(nil, vars, f) }
	half := b.Spanned(rows, []formula.Term{x.Term()})
	from := func(numerator int64, isStrict bool) Claim {
		return Claim{Rows: []Row{{exact.NewVec(-2, numerator), isStrict}}}
	}
	for _, c := range []struct {
		*formula.Set
		Claim
		want string
	}{
		{of(half, x), from(1, false), ""},
		{of(half, x), from(0, true), ""},
		{of(half, x), Member([]exact.Rat{exact.NewInt(1).Over(exact.NewInt(2))}), ""},
		{of(half, x), from(1, true), "breaks it"},
		{of(half, x), from(2, false), "breaks it"},
		{of(half, x), Empty, "empty"},
		{of(b.Not(half), x), Claim{}, "which it is not"},
		{of(half, y, x), Claim{}, "which it is not"},
		{of(b.Power(x.Term()), x), Claim{}, "which it is not"},
		{of(b.Spanned(rows, []formula.Term{n.Term()}), n), Claim{}, "which it is not"},
	} {
		expect(t, c.Claim, Verify(b.Meter, c.Set, nil, c.Claim, &Proof{Way: ByList}), c.want)
	}
}

func TestMembersAndStrictRowsOnAnAutomaton(t *testing.T) {
	m, set := limit.None(), parse(t, "{ [real x] : true }")
	for _, c := range []struct {
		example
		Claim
		point, want string
	}{
		{interval, Claim{}, "-1/2", ""}, {interval, Claim{}, "1", "member 1"}, {interval, Claim{}, "0 0", "member 1"},
		{integers, Claim{}, "1/2", "member 1"}, {interval, Claim{}, "x", "member 1"},
		{interval, Claim{Rows: []Row{{exact.NewVec(1, 0), true}}}, "0", "a member reaches it"},
	} {
		compile := func(*limit.Meter, *formula.Set) (*automaton.Automaton, error) { return c.automaton(t), nil }
		expect(t, c.point, Verify(m, set, compile, c.Claim, &Proof{Way: ByAutomaton, Members: []clausal.Member{{Point: c.point}}}), c.want)
	}
}

func TestAMemberOfAnAutomatonHasNoDirection(t *testing.T) {
	compile := func(*limit.Meter, *formula.Set) (*automaton.Automaton, error) { return interval.automaton(t), nil }
	proof := &Proof{Way: ByAutomaton, Members: []clausal.Member{{Point: "0", Ray: "1"}}}
	expect(t, proof, Verify(limit.None(), nil, compile, Claim{}, proof), "member 1")
}

func TestPolarAgreesWithTheEngine(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), limit.None()
	for range 100 {
		points := lists.Map(lists.Indices(3+r.IntN(14)), func(int) exact.Vec {
			return exact.NewVec(r.Int64N(3), r.Int64N(3), r.Int64N(2), r.Int64N(2), r.Int64N(2), 1)
		})
		hull := polyhedron.FromGenerators(m, 5, points)
		rows := append(hull.Constraints(), exact.Unit(6, 5).Neg())
		if !spans(m, 6, rows, points) || !spans(m, 6, points, rows) || spans(m, 6, rows, hull.Vertices[1:]) {
			t.Fatalf("%v", points)
		}
	}
}

// counter counts to 10 at one location, where 10 is bad, and can leave for another.
func counter(t *testing.T) *model.Model {
	return &model.Model{
		Locations: []model.Location{{Name: "p", Variables: []string{"x"}}, {Name: "q", Variables: []string{"x"}}},
		Rules: []model.Rule{
			{Name: "init", From: model.Outside, To: 0, Relation: parse(t, "{ [x] : x = 0 }")},
			{Name: "up", From: 0, To: 0, Relation: parse(t, "{ [x, y] : x < 10 and y = x + 1 }")},
			{Name: "leave", From: 0, To: 1, Relation: parse(t, "{ [x, y] : y >= x }")},
			{Name: "bad", From: 0, To: model.Outside, Relation: parse(t, "{ [x] : x >= 10 }")},
			{Name: "worse", From: 1, To: model.Outside, Relation: parse(t, "{ [x] : x >= 10 }")},
		},
	}
}

// areMet decides obligations by trying all small points.
func areMet(all []Obligation) bool {
	return !slices.ContainsFunc(all, func(o Obligation) bool {
		for x := range 32 * 32 {
			at := func(v *formula.Var) exact.Rat { return exact.NewRat(x>>(5*slices.Index(o.Set.Vars, v))%32 - 8) }
			if o.Set.Formula.Holds(at) {
				return o.IsEmpty
			}
		}
		return !o.IsEmpty
	})
}

func TestInvariants(t *testing.T) {
	for _, c := range []struct {
		p, q         string
		isSafe, want bool
	}{
		{"0 <= x <= 10", "x >= 0", false, true}, {"0 <= x <= 10", "x >= 0", true, false}, {"0 <= x <= 9", "x >= 0", false, false},
		{"1 <= x <= 10", "x >= 0", false, false}, {"0 <= x <= 10", "x >= 1", false, false}, {"0 <= x <= 10", "x >= y", false, false},
	} {
		all, err := Inductive(limit.None(), counter(t), []*formula.Set{parse(t, c.p), parse(t, c.q)}, c.isSafe)
		if got := err == nil && areMet(all); got != c.want {
			t.Errorf("%v: got %t, %v", c, got, err)
		}
	}
	unread, inBase := counter(t), func(base int) *formula.Set {
		set := parse(t, "x >= 0")
		set.Base = base
		return set
	}
	unread.HasUnreadBad = true
	for _, sets := range [][]*formula.Set{{inBase(2)}, {inBase(2), inBase(3)}} {
		_, err := Inductive(limit.None(), counter(t), sets, false)
		expect(t, sets, err, "does not fit")
	}
	inSystem := inBase(0)
	inSystem.System = numeration.Known("fib")
	_, err := Inductive(limit.None(), counter(t), []*formula.Set{inSystem, inBase(0)}, false)
	expect(t, "a number system", err, "does not fit")
	_, err = Inductive(limit.None(), unread, []*formula.Set{inBase(0), inBase(2)}, true)
	expect(t, "bad states that were not read", err, "does not fit")
}

func TestRuns(t *testing.T) {
	rule := func(name string, state ...string) Move { return Move{Rule: name, State: state} }
	loop := func(times, state string, body ...Move) Move {
		return Move{Times: times, State: []string{state}, Body: body}
	}
	start, up, bad := rule("init", "0"), rule("up", "1 1"), rule("bad")
	for i, run := range [][]Move{
		{start, loop("10", "1 0", up), bad}, // the true one
		nil,
		{start, loop("10", "1 0", up)},
		{start, loop("9", "1 0", up), bad},
		{start, loop("11", "1 0", up), bad},
		{start, loop("5", "1 5", rule("up", "1 6")), bad},
		{start, loop("5", "2 0", rule("up", "2 1")), bad},
		{start, loop("-10", "-1 0", up), bad},
		{start, loop("1", "10 0", rule("leave", "10 10")), rule("worse")},
		{start, loop("10", "1 0", up), bad, start, loop("10", "1 0", up), bad},
		{start, loop("10", "1 0", up), rule("worse")},
		{start, loop("10", "1 0", up), rule("bad", "0")},
		{start, loop("10", "1 0", rule("up", "1")), bad},
		{start, loop("10", "1/2 0", up), bad},
		{start, {Times: "10", Body: []Move{up}}, bad},
		{start, loop("10", "1 0", up), rule("none")},
		{rule("init", "10"), bad},
		{start, loop("10", "1 0", up), bad, {Rule: "worse", Times: "1", State: []string{}, Body: []Move{}}},
		{start, {Rule: "worse", Times: "10", State: []string{"1 0"}, Body: []Move{up}}, bad},
		{start, loop("10", "1 0", up), {Rule: "bad", Times: "2"}},
		{{Times: "1", Body: []Move{rule("init", "0 0"), loop("0 10", "0 1 0", rule("up", "0 1 1")), bad}}},
	} {
		all, err := Replay(limit.None(), counter(t), run)
		if got := err == nil && areMet(all); got != (i == 0) {
			t.Errorf("%v: got %t, %v", run, got, err)
		}
	}
}
