package fast

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/modeltest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

type Options = source.Options

func with(o Options) modeltest.Reader {
	return func(b *formula.Builder, text string) (*model.Model, error) {
		m, err := modeltest.Of(Read, o)(b, text)
		if err != nil {
			return nil, err
		}
		return m, m.BadFault
	}
}

// file has the transitions on line 2, and the strategy's statements on line 4.
func file(transitions, statements string) string {
	return "model m { var x, to; states p, from;\n" + transitions + "\n} strategy s {\n" + statements + "\n}"
}

func transition(name, guard, action string) string {
	return fmt.Sprintf("transition %s := { from := p; to := from; guard := %s; action := %s; };", name, guard, action)
}

const start = "Region init := { state = p };"

func guarded(guard string) string { return file(transition("t", guard, ""), start) }

func always([]int) bool { return true }

var models = []modeltest.Case{
	{Text: file(
		transition("a", "x > 0 && (to = 1) || !x >= -1", "")+
			transition("b", "(x + 1) * 2 != 3to - 2(x - 1) /* c */", "x'\n= to, to' = -x // d\n")+
			transition("b", "state = p && !false", "x' = ?"), start), Rules: modeltest.Rules{
		"init: _ -> p":   always,
		"a: p -> from":   func(x []int) bool { return (x[0] > 0 && x[1] == 1 || x[0] < -1) && x[2] == x[0] && x[3] == x[1] },
		"b: p -> from":   func(x []int) bool { return 4*x[0] != 3*x[1] && x[2] == x[1] && x[3] == -x[0] },
		"b_2: p -> from": func(x []int) bool { return x[3] == x[1] },
	}},
	{Text: file("", `Region init_a := {x = 0}; Region other := {x = 1}; Region low := {x < 0};
		Region all := post(init_a, t); if (isEmpty(all)) then print("}"); endif
		Region bad := low && {state != p} || {!(state = from || to < 2)};`), Rules: modeltest.Rules{
		"init_a_p: _ -> p":       func(x []int) bool { return x[0] == 0 },
		"init_a_from: _ -> from": func(x []int) bool { return x[0] == 0 },
		"bad_p: p -> _":          func(x []int) bool { return x[1] >= 2 },
		"bad_from: from -> _":    func(x []int) bool { return x[0] < 0 },
	}},
	{Text: file(transition("init", "false", ""), start), Rules: modeltest.Rules{
		"init_p: _ -> p":  always,
		"init: p -> from": func([]int) bool { return false },
	}},
	{Text: "model m { var state; states p, q; } strategy s { Region init := { state = q && state = 2 }; }", Rules: modeltest.Rules{
		"init: _ -> q": func(x []int) bool { return x[0] == 2 },
	}},
}

var faults = [][2]string{
	{"", `1:1: expected "model"`},
	{"model m { var x y;", `1:17: expected "," or ";"`},
	{"model m { var x; states p, p;", `1:28: the state "p" is already declared`},
	{"model m { var x; states p; }", `1:29: expected "strategy", but the input ends`},
	{"model m { /* var", "1:11: this comment is never closed"},
	{guarded("x * to > 0"), "2:53: a product of variables"},
	{file(transition("t", "true", "x' = ?, x' = 1"), start), `2:75: "x" is given two values`},
	{guarded("x"), "2:52: expected a comparison"},
	{guarded("x && true"), "2:53: expected a comparison"},
	{guarded("(x > 0) + 1 > 0"), "2:51: expected a term, but this is a formula"},
	{guarded("0 < x < 2"), `2:57: comparisons do not chain`},
	{guarded("count > 0"), `2:51: unknown variable "count"`},
	{guarded("state = form"), `2:59: unknown state "form"; did you mean "from"?`},
	{guarded(strings.Repeat("(", limit.Nesting+1)), "2:50052: the limit of 50000 levels"},
	{guarded(strings.Repeat("-", limit.Nesting+1)), "2:50052: the limit of 50000 levels"},
	{file("", "Region a := {x=0};"+strings.Repeat("\nRegion a := a || x=1;", limit.Nesting+1)+"Region init := a;"), "50005:21: the limit of 50000 levels"},
	{file("", ""), `3:3: no region has a name that starts with "init"; the strategy defines none`},
	{file("", "Region init := {x * x = 0};"), "4:19: a product of variables"},
	{file("", start+"\nRegion r := post*(init, {}); Region bad := r;"), "5:13: post needs the strategy to be run"},
	{file("", start+"\nRegion bad := {x >};"), "5:19: expected a term or a formula"},
	{file("", start+"{"), `5:2: expected "}", but the input ends`},
	{file("", start) + "x", "5:2: expected the end of the file"},
}

func TestRead(t *testing.T)   { with(Options{}).Check(t, models) }
func TestErrors(t *testing.T) { with(Options{}).Errors(t, faults) }
func FuzzRead(f *testing.F)   { with(Options{}).Fuzz(f, models, faults) }

func TestOptions(t *testing.T) {
	text := file(transition("t", "true", "x' = x - 1, to' = ?"), start+"Region a := {state = p && x < 2}; Region b := {state = from};")
	with(Options{Natural: true, InitRegion: "a", BadRegion: "b"}).Check(t, []modeltest.Case{{Text: text, Rules: modeltest.Rules{
		"a: _ -> p":    func(x []int) bool { return x[0] < 2 && min(x[0], x[1]) >= 0 },
		"t: p -> from": func(x []int) bool { return x[2] == x[0]-1 && min(x[2], x[3]) >= 0 },
		"b: from -> _": always,
	}}})
	with(Options{BadRegion: "c"}).Errors(t, [][2]string{{text, `3:3: there is no region "c"; the regions are a, b, init`}})
}

func TestStrategies(t *testing.T) {
	const (
		reach  = "Transitions t := {a}; Region r := post*(init, t, 2);"
		bads   = "Region bad1 := {state = p}; Region bad2 := {state = p && x = 1};"
		starts = "Region u := {state = from}; Region r := post*(u, {b}); Region s := post*(init, {a});"
	)
	for _, c := range []struct {
		statements string
		Options
		want string // the sort and the rules, or a part of the fault
	}{
		{statements: "Transitions t := {a, b};", want: "integer: init a b"},
		{statements: reach, want: "natural: init a"},
		{statements: "Transitions t := {a}; Transitions t := {b, b}; print(pre*(init, t));", want: "natural: init b"},
		{statements: "Transitions t := {a}; Transitions u := t; print(post*(init, u));", want: "natural: init a"},
		{statements: reach + "Transitions t := {b};", want: "natural: init a"},
		{statements: reach + "Region s := post*(init, {a, b});", want: "takes other transitions"},
		{statements: reach + "Region s := post*(r, {b});", Options: Options{InitRegion: "init"}, want: "takes other"},
		{statements: "Transitions t := {a, a};", want: `omits the transition "b", but no post* takes it`},
		{statements: "Region r := post*(init, {a, other});", want: `unknown transition "other"`},
		{statements: "Region r := post*(init, t);", want: "expected transitions in braces"},
		{statements: reach + "if (c) then Transitions t := {b}; endif print(post*(init, t));", want: `"if"`},

		{statements: "Region u := {state = from}; Region r := post*(u, {a});", want: "natural: u a"},
		{statements: "Region r := post*(!init, {a});", want: "natural: init a"},
		{statements: starts, want: "several initial regions; choose with --init among init, u"},
		{statements: starts, Options: Options{InitRegion: "u"}, want: "natural: u b"},
		{statements: reach + "Region init := {false};", want: "natural: init a"},
		{statements: "Region init2 := {false};", want: "several initial regions"},
		{statements: "Region init := {false};", want: `the initial region "init" is defined in two ways`},
		{statements: start, want: "integer: init a b"},

		{statements: bads, want: "no verdict: :4:65: there are several bad regions; choose with --bad among bad1, bad2"},
		{statements: bads + "Region bad := {false};", want: "several bad regions"},
		{statements: bads, Options: Options{BadRegion: "bad2"}, want: "integer: init a b bad2"},
		{statements: bads + "Region bad := bad1 || bad2;", want: "integer: init a b bad"},
		{statements: bads + "print(bad1); Region bad := bad1 && bad2;", want: "several bad regions"},
		{statements: reach + "Region Bad := init; Region bad_hit := r && Bad;", want: "natural: init a Bad"},
		{statements: reach + "Region bad := init; Region bad_hit := r && {x = 1};", want: "several bad regions"},
		{statements: "Region bad := init; Region bad := {false};", Options: Options{BadRegion: "bad"}, want: "two ways"},
		{statements: "Region bad = init;", want: `expected ":="`},
	} {
		text := file(transition("a", "true", "")+transition("b", "true", ""), start+c.statements)
		in, err := settest.Input(Read, c.Options, formula.NewBuilder(limit.None()), text)
		got := fmt.Sprint(err)
		if err == nil {
			got = summary(in.Model)
		}
		if !strings.Contains(got, c.want) || err == nil && (in.Model.BadFault == nil && got != c.want || in.Warnings != nil) {
			t.Errorf("%s: got %s, %v; want %s", c.statements, got, in, c.want)
		}
	}
}

func summary(m *model.Model) string {
	if m.BadFault != nil {
		return fmt.Sprint("no verdict: ", m.BadFault)
	}
	text := "integer:"
	if m.Locations[0].Natural {
		text = "natural:"
	}
	for _, rule := range m.Rules {
		text += " " + rule.Name
	}
	return text
}

func TestNonlinearBadRegion(t *testing.T) {
	text := file("", start+"Region bad := {x > x * (to + 1)};")
	in, err := settest.Input(Read, Options{}, formula.NewBuilder(limit.None()), text)
	if err != nil || in.Model.HasBad || !in.Model.HasUnreadBad || !strings.Contains(fmt.Sprint(in.Warnings), `"bad" is skipped`) {
		t.Errorf("got %v, %v", in, err)
	}
}

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		file("", ""): true, "// a\n/* b */ model m\n{\n\tvar": true,
		"": false, "model,year\n1,2": false, "model x { [x] }": false, "/* model m { var": false,
	})
}

func BenchmarkRead(b *testing.B) {
	with(Options{}).Benchmark(b, func(rows int) string {
		transitions := strings.Repeat(transition("t", "x > 2to", "x' = x + 1"), rows)
		return file(transitions, start+"Region r := post*(init, {t});")
	})
}
