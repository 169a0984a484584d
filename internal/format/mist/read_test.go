package mist

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/modeltest"
	"github.com/autohull/autohull/internal/testkit/settest"
)

var read = modeltest.Of(Read, source.Options{})

func net(rules string) string { return "vars a b rules\n" + rules + "\ninit a=1 target b>=1" }

func counters(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "x%d\n", i)
	}
	return "vars\n" + text.String()
}

var models = []modeltest.Case{
	{Text: net("a>=1, b=0 -> a'=a-2; # a remark\ntrue -> a' = a+b+0, b'=0;\n" +
		"a in [1,2], a>=2 -> ;\ntrue->a'=b,b'=a,b'=a+0;"), Rules: modeltest.Rules{
		"init: _ -> main":   func(x []int) bool { return x[0] == 1 && x[1] >= 0 },
		"t1: main -> main":  func(x []int) bool { return x[0] >= 2 && x[1] == 0 && x[2] == x[0]-2 && x[3] == 0 },
		"t2: main -> main":  func(x []int) bool { return x[2] == x[0]+x[1] && x[2] >= 0 && x[3] == 0 },
		"t3: main -> main":  func(x []int) bool { return x[0] == 2 && x[2] == 2 && x[3] == x[1] && x[3] >= 0 },
		"t4: main -> main":  func(x []int) bool { return x[2] == x[1] && x[3] == x[0] && min(x[2], x[3]) >= 0 },
		"target: main -> _": func(x []int) bool { return x[1] >= 1 },
	}},
	{Text: net("a=0, b>=1 -> b'=b+a; true -> b'=b+a, a'=a; true -> b'=b-a;"), Rules: modeltest.Rules{
		"init: _ -> main":   func(x []int) bool { return x[0] == 1 && x[1] >= 0 },
		"t1: main -> main":  func(x []int) bool { return x[0] == 0 && x[1] >= 1 && x[2] == 0 && x[3] == x[1] },
		"t2: main -> main":  func(x []int) bool { return x[2] == x[0] && x[3] == x[0]+x[1] && min(x[2], x[3]) >= 0 },
		"t3: main -> main":  func(x []int) bool { return x[2] == x[0] && x[3] == x[1]-x[0] && min(x[2], x[3]) >= 0 },
		"target: main -> _": func(x []int) bool { return x[1] >= 1 },
	}},
	{Text: "vars a\u00a0b rules init a>=1,\tb=0 target a>=1\n,b>=2 a=3 invariants a=1, c=2", Rules: modeltest.Rules{
		"init: _ -> main":    func(x []int) bool { return x[0] >= 1 && x[1] == 0 },
		"target1: main -> _": func(x []int) bool { return x[0] >= 1 && x[1] >= 2 },
		"target2: main -> _": func(x []int) bool { return x[0] == 3 },
	}},
}

var faults = [][2]string{
	{"", `1:1: expected "vars", but the input ends`},
	{"vars a, b", `1:7: expected "rules"`},
	{"vars a a rules", `1:8: the variable "a" is already declared`},
	{counters(limit.Dimension+1) + "rules", "10002:1: the limit of 10000 variables"},
	{"vars idle rules idel>=1", `1:17: unknown variable "idel"; did you mean "idle"?`},
	{net("a<1 -> ;"), `2:2: expected "=", ">=" or "in"`},
	{net("a>=b -> ;"), "2:4: expected a number"},
	{net("a>=1 b>=1 -> ;"), `2:6: expected "," or "->"`},
	{net("a>=1 -> a=0;"), `2:10: expected "'"`},
	{net("a>=1 -> a'=;"), "2:12: expected a variable or a number"},
	{net("a>=1 -> a'=0"), `3:1: expected "," or ";"`},
	{net("a>=" + strings.Repeat("9", limit.Digits+1)), "2:4: the limit of 100000 digits"},
	{"vars a rules init a=0", `1:22: expected "," or "target", but the input ends`},
	{"vars a rules init a=0 target", "1:29: expected a test"},
	{net("") + " rules", "3:22: rules is out of place"},
	{net("") + " invariants a=1 target a>=1", "3:37: target is out of place"},
	{net("true -> b'=b+a;"), "2:12: mist empties a here, though the rule does not assign it; add a' = 0 to move"},
	{net("a>=0 -> b'=a;"), "2:12: mist empties a here"},
	{net("true -> a'=0, a'=1;"), `2:15: "a" is given two values in one rule`},
}

func TestRead(t *testing.T)   { read.Check(t, models) }
func TestErrors(t *testing.T) { read.Errors(t, faults) }
func FuzzRead(f *testing.F)   { read.Fuzz(f, models, faults) }

func TestSniff(t *testing.T) {
	settest.Sniffs(t, Sniff, map[string]bool{
		net(""): true, "# a net\n\nvars\n\ta b": true,
		"": false, "vars": false, "vars,b\n1,2": false, "vars x >= 1": false, "vars\n1\n2": false, `"`: false,
	})
}

func BenchmarkRead(b *testing.B) {
	read.Benchmark(b, func(rows int) string {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "x%d>=1 -> x%[1]d'=x%[1]d-1, x%d'=x%[2]d+%d;\n", i%125, 125+i%123, i)
		}
		return counters(250) + "rules\n" + text.String() + "init x0=1 target x1>=1"
	})
}
