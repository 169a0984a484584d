package smt2

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/modeltest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var readModel = modeltest.Of(ReadHorn, source.Options{})

// predicates is a line of declarations, of both dialects.
const predicates = "(declare-fun P (Int) Bool)(declare-rel Q (Int Int))(declare-fun B (Bool Bool) Bool)(declare-fun done () Bool)" +
	"(declare-var x Int)(declare-var y Int)(declare-var on Bool)\n"

func clauseCase(text, heading string, holds func(x []int) bool) modeltest.Case {
	return modeltest.Case{Text: predicates + text, Rules: modeltest.Rules{heading: holds}}
}

func always([]int) bool     { return true }
func never([]int) bool      { return false }
func positive(x []int) bool { return x[0] > 0 }
func climbs(x []int) bool   { return x[0] > 0 && x[1] == x[0]+1 }

var clauses = []modeltest.Case{
	clauseCase("(assert (P (- 2)))", "clause1: _ -> P", func(x []int) bool { return x[0] == -2 }),
	clauseCase("(rule done last 3)", "last: _ -> done", always),
	clauseCase("(declare-fun f (Int) Int)(declare-const k Int)(declare-rel R (Real))"+
		"(declare-var v (_ BitVec 8))(assert done)", "clause1: _ -> done", always),
	clauseCase("(assert done)", "clause1: _ -> done", always),
	clauseCase("(assert (forall ((a Int)) (=> (and (> a 0) (and true (P a))) (P (+ a 1)))))", "clause1: P -> P", climbs),
	clauseCase("(rule (=> (P x) (=> (> x 0) (= y (+ x 1)) (P y))) step)", "step: P -> P", climbs),
	clauseCase("(assert (! (or (not (P x)) (<= x 0) (P (+ x 1))) :named P))", "P: P -> P", climbs),
	clauseCase("(assert (not (and (P x) (> x 0) (not (P (+ x 1))))))", "clause1: P -> P", climbs),
	clauseCase("(assert (forall ((a Int)) (! (=> (exists ((c Int)) (and (P c) (> c 0) (= a c))) (forall ((d Int)) (=> (= d 1) (P (+ a d))))) :named up)))",
		"up: P -> P", climbs),
	clauseCase("(define-fun f ((a Int)) Bool (and (P a) (> a 0)))(rule (=> (and (f x) (P x)) (P (+ x 1))))", "clause1: P -> P", climbs),
	clauseCase("(assert (let ((a!1 (and (P x) (> x 0)))) (=> a!1 false)))", "clause1: P -> _", positive),
	clauseCase("(assert (not (exists ((a Int)) (and (P a) (> a 0)))))", "clause1: P -> _", positive),
	clauseCase("(assert (=> (P x) (<= x 0)))", "clause1: P -> _", positive),
	clauseCase("(assert (=> (and (P x) (forall ((a Int)) (=> (< a 1) (< a x)))) false))", "clause1: P -> _", positive),
	clauseCase("(query (and (P x) (> x y 0)) :print-certificate true)", "clause1: P -> _", func(x []int) bool { return x[0] > 1 }),
	clauseCase("(query (Q x x))", "clause1: Q -> _", func(x []int) bool { return x[0] == x[1] }),
	clauseCase("(query Q)", "clause1: Q -> _", always),
	clauseCase("(rule (=> false (P x)))(query done)", "clause2: done -> _", always),
	clauseCase("(assert (> x 0))", "clause1: _ -> _", always),
	clauseCase("(assert (=> (and (P x) false) false))", "clause1: _ -> _", never),
	clauseCase("(rule (=> (P x) (Q y x)))", "clause1: P -> Q", func(x []int) bool { return x[2] == x[0] }),
	clauseCase("(rule (=> (P (div y 2)) (P (ite on (mod y 2) 3))))", "clause1: P -> P", func(x []int) bool {
		return x[1] == 0 || x[1] == 3 || x[1] == 1 && x[0] < 3 // y is tried up to 6
	}),
	clauseCase("(rule (B on (not on)))", "clause1: _ -> B", func(x []int) bool { return x[0]+x[1] == 1 && min(x[0], x[1]) == 0 }),
	clauseCase("(rule (=> (P x) (B (< x 0) true)))", "clause1: P -> B", func(x []int) bool {
		return x[2] == 1 && (x[0] < 0 && x[1] == 1 || x[0] >= 0 && x[1] == 0)
	}),
	clauseCase("(query (and (B on false) on))", "clause1: B -> _", func(x []int) bool { return x[0] >= 1 && x[1] <= 0 }),
	{Text: predicates + "(rule (=> (or (P x) (= x 2)) (and (> x 0) (Q x 1))) r)", Rules: modeltest.Rules{
		"r: P -> Q":   func(x []int) bool { return x[1] == x[0] && x[2] == 1 },
		"r_2: P -> _": func(x []int) bool { return x[0] <= 0 },
		"r_3: _ -> Q": func(x []int) bool { return x[0] == 2 && x[1] == 1 },
		"r_4: _ -> _": never,
	}},
}

var clauseFaults = [][2]string{
	{predicates + "(rule (=> (P x) (P (+ x 1))))(rule (=> (and (P x) (P y)) done) two)", `2:51: in "two": the clause is nonlinear: its body has both "P" and "P"`},
	{predicates + "(rule (=> (P x) (P (+ x 1))))(rule (=> (P x) (Q x x)))(rule (=> (and (P x) (Q y y)) done))", `2:76: in "clause3": the clause is nonlinear: its body has both "P" and "Q"`},
	{predicates + "(rule (=> (Q x y) (P x)))(rule (=> (and (P x) (P y)) (Q x y)))", `2:47: in "clause2": the clause is nonlinear`},
	{predicates + "(rule (=> (P x) (P (* x x))) square)", `2:20: in "square": a product of variables`},
	{predicates + "(assert (or done (P x)))", `2:18: in "clause1": this is not a Horn clause: its head has both`},
	{predicates + "(assert (exists ((a Int)) (P a)))", `2:27: in "clause1": the predicate "P" is under forall in the body or exists`},
	{predicates + "(assert (> (ite done 1 x) 0))", `2:17: in "clause1": the predicate "done" is inside a term`},
	{predicates + "(assert (B done on))", `2:12: in "clause1": the predicate "done" is inside an argument`},
	{predicates + "(query (not done))", `2:8: in "clause1": a query cannot negate`},
	{predicates + "(assert (Q 1))", `2:9: in "clause1": the number of arguments of "Q" must be 2, not 1`},
	{predicates + "(assert P)", `2:9: in "clause1": the number of arguments of "P" must be 1, not 0`},
	{predicates + "(assert (P on))", `2:12: in "clause1": expected a term of sort Int`},
	{predicates + "(assert (P count))", `2:12: in "clause1": unknown name "count"; bind it with forall`},
	{predicates + "(assert (forall ((a (Array Int Int))) done))", `2:21: in "clause1": the sort (Array Int Int)`},
	{predicates + "(rule)", "2:1: expected (rule clause)"},
	{predicates + "(minimize 1)", `2:2: the command "minimize" is not supported among Horn clauses`},
	{predicates + "(declare-rel P ())", `2:14: "P" is already declared`},
	{predicates + "(rule done last many)", "2:1: expected (rule clause)"},
	{predicates + "(rule (P (x 1)))", `2:10: in "clause1": the variable "x" takes no arguments`},
	{predicates + "(assert done)(query P)", "2:1: z3 takes no assertion for a clause of a query"},
	{predicates + "(rule (=> (P x) (> x 0)))(query P)", "2:1: before a query, the head of a rule must be a predicate"},
	{predicates + "(rule done)(assert (not done))(check-sat)", "2:1: z3's check-sat passes over rules"},
	{predicates + "(assert (P x))(assert (not (P 1)))(check-sat)", `2:12: in an assertion, z3 takes "x" of declare-var`},
	{"(declare-rel R (Int))(rule (R 0.5))", `1:31: in "clause1": expected a term of sort Int, but this one is Real`},
	{"(declare-rel R ((_ BitVec 8)))(query R)", `1:14: in "clause1": the predicate "R" has an argument of sort (_`},
	{"(declare-const n Int)(assert (> n 0))", `1:16: in "clause1": "n" is not a predicate`},
	{"(declare-rel R (" + strings.Repeat("Int ", limit.Dimension+1) + "))", "1:14: the limit of 10000 variables"},
}

func TestReadHorn(t *testing.T)   { readModel.Check(t, clauses) }
func TestHornErrors(t *testing.T) { readModel.Errors(t, clauseFaults) }
func FuzzHorn(f *testing.F)       { readModel.Fuzz(f, clauses, clauseFaults) }

func TestHornQuestions(t *testing.T) {
	names := func(rules []model.Rule) (text string) {
		for _, r := range rules {
			text += strings.TrimPrefix(r.Name, "clause")
		}
		return text
	}
	// Each question with its clauses; then those of the whole model, and the unasked ones.
	for text, want := range map[string]string{
		"(assert (P 0))(check-sat)(get-model)":                   "check 1; 1+",
		"(assert (P 0))(assert (not (P 0)))":                     "check 12; 12+",
		"(assert (not done))(check-sat)(assert done)(check-sat)": "check 1; check 12; 12+",
		"(rule (P 0))":                         "1+",
		"(rule (P 0))(query P)(exit)(query Q)": "query 12; 12+",
		"(rule (P 0))(query P)(query Q)":       "query 12; query 13; 123+",
		"(query P)(rule (P 0))":                "query 1; 1+2",
		"(query P)(rule done)(query done)":     "query 1; query 23; 213+",
		"(query P)(rule (P 0))(query done)":    "query 1; query 23; 213+ with a fault",
		"(rule (P 0))(query P)(check-sat)":     "query 12; check 1; 12+",
	} {
		h, err := settest.Input(ReadHorn, source.Options{}, newBuilder(), predicates+text)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, q := range h.Questions {
			got += map[bool]string{false: "check ", true: "query "}[q.IsQuery] + names(q.Model().Rules) + "; "
		}
		got += names(h.Model.Rules) + "+" + names(h.Model.Unasked)
		if h.Model.BadFault != nil {
			got += " with a fault"
		}
		if got != want || len(h.Warnings) != len(h.Model.Unasked) {
			t.Errorf("%s: got %s, %v; want %s", text, got, h.Warnings, want)
		}
	}
}

func TestPlainArgumentsNeedNoQuantifier(t *testing.T) {
	m, err := readModel(newBuilder(), predicates+"(declare-rel R (Int Bool))(rule (=> (and (R x on) on (< x y)) (R y on)))")
	if err != nil {
		t.Fatal(err)
	}
	r := m.Locations[m.Rules[0].To]
	if !m.Rules[0].Relation.Formula.IsEvaluable() || !slices.Equal(r.Variables, []string{"x1", "x2"}) || !slices.Equal(r.Bools, []bool{false, true}) {
		t.Errorf("the relation has a quantifier, or the location is wrong: %v", r)
	}
}

func TestRealArguments(t *testing.T) {
	m, err := readModel(newBuilder(), "(declare-rel R (Real Int Bool))(declare-var n Int)(rule (R (/ n 2) n (> n 0)))")
	if err != nil {
		t.Fatal(err)
	}
	const want = "[[-1/2 -1 0] [0 0 0] [1/2 1 1]]"
	near := slices.DeleteFunc(members(m.Rules[0].Relation), func(x []exact.Rat) bool { return x[1].Abs().Cmp(exact.NewRat(1)) > 0 })
	if reals := m.Locations[0].Reals; !slices.Equal(reals, []bool{true, false, false}) || fmt.Sprint(near) != want {
		t.Errorf("the reals are %v, and the rule has %v; want %s", reals, near, want)
	}
}

func TestHelpers(t *testing.T) {
	// The last rule of each script, with the locations that it joins and its pairs of states.
	const helpers = "(rule (P 1))(rule (P 3))(declare-rel R (Int))"
	for text, want := range map[string]string{
		"(rule (=> (and (P x) (P y) (< x y)) (Q x y)))":                                    "-1 1 [[1 3]]",
		"(rule (=> (and (P x) done) (R x)))":                                               "-1 4 []",
		"(rule (=> (and (P x) (R y) (= y 0)) (R (- x))))":                                  "4 4 [[0 -3] [0 -1]]",
		"(rule (=> (and (P x) (P y)) (Q x y)))(rule (=> (and (Q x 1) (P x)) (R (+ x 1))))": "-1 4 [[2] [4]]",
		"(rule (B true false))(rule (=> (and (B on false) (P x)) (R (ite on x 0))))":       "-1 4 [[1] [3]]",
	} {
		m, err := readModel(newBuilder(), predicates+helpers+text)
		if err != nil {
			t.Fatal(err)
		}
		r := m.Rules[len(m.Rules)-1]
		if got := fmt.Sprint(r.From, r.To, members(r.Relation)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestGetModelFollowsACheck(t *testing.T) {
	for text, want := range map[string]int{
		"(assert done)(check-sat)(get-model)": 1,
		"(assert done)(get-model)(check-sat)": 0,
		"(check-sat)(assert done)(get-model)": 0,
		"(rule done)(query done)(get-model)":  0,
		"(check-sat)(get-model)(get-model)":   2,
	} {
		h, err := settest.Input(ReadHorn, source.Options{}, newBuilder(), predicates+text)
		if err != nil {
			t.Fatal(err)
		}
		if got := lists.Count(h.Steps, func(s source.Step) bool { return s.WantsSolution }); got != want {
			t.Errorf("%s asks for %d solutions, want %d", text, got, want)
		}
	}
}

func TestIsHorn(t *testing.T) {
	for text, want := range map[string]bool{
		"; a\n( set-logic HORN)":                                           true,
		`(set-info :origin "a ) ""b")(declare-rel |(| ())`:                 true,
		"(declare-const n Int)(assert ; )\n|)|)(declare-fun P (Int) Bool)": true,
		"(set-logic HORN)(declare-const n Int)":                            false,
		"(declare-fun p () Bool)(declare-fun f (Int) Int)":                 false,
		`(echo "(declare-rel P ())") ; (set-logic HORN)`:                   false,
		"(exit)(declare-rel P ())":                                         false,
		"(declare-fun":                                                     false,
		"(()":                                                              false,
		"":                                                                 false,
	} {
		if isHorn(scanner(text), (*reader).run) != want {
			t.Errorf("IsHorn(%q) = %v", text, !want)
		}
	}
}

func FuzzIsHorn(f *testing.F) {
	f.Add(predicates)
	f.Add(`(declare-const n Int)(echo "(declare-rel")(assert (> |n| 0)) ; (declare-rel P ())`)
	f.Fuzz(func(t *testing.T, text string) {
		if isHorn(scanner(text), (*reader).run) && !strings.Contains(text, "HORN") {
			if _, err := parse(newBuilder(), text); err == nil {
				t.Error("an ordinary script is taken for Horn clauses")
			}
		}
	})
}

func TestWriteDefinitions(t *testing.T) {
	set := func(assertion string) *formula.Set {
		return read(t, "(declare-const n Int)(declare-const b Int)(assert "+assertion+")").Set
	}
	mixed := func(name string) model.Location {
		return model.Location{Name: name, Variables: []string{"x1", "x2"}, Bools: []bool{false, true}}
	}
	m := &model.Model{Locations: []model.Location{mixed("a b"), mixed("skipped"), mixed("a|\nb"), {Name: "done"}}}
	sets := []*formula.Set{set("(and (= b 1) (<= (+ n b) 3))"), nil, set("(or (< b 1) (> b 1) ((_ divisible 2) n))"), read(t, "(assert false)").Set}
	const want = `; a title
; x3 stands for "a|\nb"
(define-fun |a b| ((x1 Int) (x2 Bool)) Bool (and x2 (<= (+ x1 (ite x2 1 0)) 3)))
(define-fun x3 ((x1 Int) (x2 Bool)) Bool (or (not x2) (= (mod x1 2) 0)))
(define-fun done () Bool false)
`
	var got strings.Builder
	if err := WriteDefinitions(&got, "a title", m, sets); err != nil || got.String() != want {
		t.Errorf("got %s, %v; want %s", &got, err, want)
	}
	if WriteDefinitions(&got, "a title", m, []*formula.Set{set("(exists ((k Int)) (< n k b))")}) == nil {
		t.Error("a quantifier is written")
	}
}

func BenchmarkReadHorn(b *testing.B) {
	readModel.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "(rule (=> (and (Q x y) (< x %d)) (Q (+ x 1) (ite on y x))))\n", i)
		}
		return predicates + text.String()
	})
}
