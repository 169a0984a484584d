package clausal

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

func lower(t *testing.T, text string) *Problem {
	t.Helper()
	in, err := settest.Input(isl.Read, source.Options{}, formula.NewBuilder(limit.None()), text)
	if err != nil {
		t.Fatal(err)
	}
	return Lower(limit.None(), in.Set)
}

func TestNumber(t *testing.T) {
	for text, want := range map[string]string{"0": "0", "-70": "-70", "10/4": "5/2", "-2/3": "-2/3"} {
		if got, ok := Number(limit.None(), text); !ok || got.String() != want {
			t.Errorf("%q is read as %v", text, got)
		}
	}
	for _, text := range []string{
		"", "-", "--1", "+1", " 1", "010", "-010", "010/1", "1/010", "0x10", "0b1", "1_0", "1.5", "1e9", "٣",
		"1/0", "1/", "/1", "1/-2", "1/2/3", "Inf", strings.Repeat("1", longest+1),
	} {
		if got, ok := Number(limit.None(), text); ok {
			t.Errorf("%.20q is read as %v", text, got)
		}
	}
}

func TestOnlyExistentialFormulasAreLowered(t *testing.T) {
	for text, want := range map[string]bool{
		"{ [x] : exists k : x = 2k }": true, "{ [x] : x mod 3 != 1 }": true, "{ [x] : not exists k : x = 2k }": false,
		"{ [x] : power(x) }": false, "{ [x, y] : y = ((exists k : x = 2k) ? 1 : 0) }": false,
	} {
		if got := lower(t, text) != nil; got != want {
			t.Errorf("%s: got %t", text, got)
		}
	}
	b := formula.NewBuilder(limit.None())
	x := b.NewVar(true)
	segment := b.Spanned([]exact.Vec{exact.NewVec(0, 1), exact.NewVec(2, 1)}, []formula.Term{x.Term()})
	if Lower(b.Meter, formula.NewSet([]string{"x"}, []*formula.Var{x}, b.Not(segment))) != nil {
		t.Error("the outside of a hull of points is lowered")
	}
}

func TestQuantifiersSideBySideHaveTheirOwnColumns(t *testing.T) {
	b := formula.NewBuilder(limit.None())
	x, k := b.NewVar(false), b.NewVar(false)
	half := b.Floor(k.Term().Scale(exact.NewInt(1).Over(exact.NewInt(2))))
	shared := b.Compare(x.Term(), formula.LessEq, half)
	is := func(n int) *formula.Formula {
		return b.Exists([]*formula.Var{k}, b.And(shared, b.Bound(k.Term(), formula.Equal, exact.NewRat(n))))
	}
	p := Lower(b.Meter, formula.NewSet([]string{"x"}, []*formula.Var{x}, b.And(is(6), is(2))))
	for point, want := range map[string]bool{"1 6 3 2 1": true, "2 6 3 2 1": false} {
		if _, err := p.Generator(b.Meter, Member{Point: point}, 1); (err == nil) != want {
			t.Errorf("%s: got %v", point, err)
		}
	}
}

func TestMembers(t *testing.T) {
	const open, floors = "{ [n, real t] : 0 < t < n }", "{ [x, y] : y = floor(x/2) + (x > 3 ? 10 : 0) and x mod 3 = 1 }"
	for _, c := range []struct {
		set string
		Member
		want string
	}{
		{open, Member{"1 1/2", "", ""}, "[2 1 2]"},
		{open, Member{"1 0", "", "0 1"}, "[1 0 1]"},
		{open, Member{"0 1", "2 0", ""}, "[1 0 0]"},
		{open, Member{"1 0", "", ""}, "not in the set"},
		{open, Member{"1 0", "", "0 -1"}, "not in the set"},
		{open, Member{"1 -1", "", "0 1"}, "not in the set"},
		{open, Member{"5 1", "1 2", ""}, "not in the set"},
		{open, Member{"0 0", "1 1", ""}, "not in the set"},
		{open, Member{"3/2 1", "", ""}, "not whole in column 1"},
		{open, Member{"2 1", "1/2 0", ""}, "not whole in column 1"},
		{open, Member{"0 0", "", "2 1"}, "not whole in column 1"},
		{open, Member{"2 1", "1", "0"}, "two directions"},
		{open, Member{"2", "", ""}, "the 2 columns"},
		{open, Member{"2 1", "1", ""}, "the 2 columns"},
		{open, Member{"2 x", "", ""}, "not a number"},
		{floors, Member{"4 12 2 10 1", "", ""}, "[4 12 1]"},
		{floors, Member{"4 11 1 10 1", "", ""}, "not in the set"},
		{floors, Member{"4 13 3 10 1", "", ""}, "not in the set"},
		{floors, Member{"4 2 2 0 1", "", ""}, "not in the set"},
		{floors, Member{"1 10 0 10 0", "", ""}, "not in the set"},
		{floors, Member{"5 12 2 10 1", "", ""}, "not in the set"},
	} {
		g, err := lower(t, c.set).Generator(limit.None(), c.Member, 2)
		if got := fmt.Sprint(g, err); !strings.Contains(got, c.want) {
			t.Errorf("%s, %v: got %s, want %s", c.set, c.Member, got, c.want)
		}
	}
}

func TestSteps(t *testing.T) {
	const set = "{ [x, real t] : (x <= 0 or x >= 5) and 1 <= x + t and t <= 0 }"
	symbols := []string{"1 1 <= 0", "1 1 <= 4", "and -1 2", "1 1 1 2 < 1", "1 2 <= 0", "1 2 < 0", "1 1 1 2 <= 0", "1 2 <= 1"}
	// These show x ≥ 5, and then each case adds one more line.
	steps := []string{"given -3", "given -4", "given 5", "whole 3", "sum 1 -4 1 5 1 1", "chain -2 by 4"}
	for line, want := range map[string]string{
		"part 3 2": "", "sum 1 1 1 -2": "", "sum 1 6 1 -5": "", "chain 1 -1 by": "", "chain 5 by 4 1": "",
		"sum 1 -4 1 7": "", "sum 1 5 1 -5": "",

		"given 1": "not in the input", "given 3": "not in the input", "given 5 5": "too long", "assume 1": "no known rule",
		"part 3 1": "no part", "part -3 2": "no conjunction", "whole 1": "no conjunction", "whole -3": "no conjunction",
		"given 9": "does not exist", "given 0": "does not exist", "given 05": "does not exist", "given": "does not exist",
		"sum 1 -1 1 2": "no falsehood", "sum 1 5 1 -6": "no falsehood", "sum": "no falsehood", "sum 1 8 1 -5": "no falsehood",
		"sum 1 -4 1 1": "leaves a column", "sum -1 2 1 1": "not positive", "sum 0 6": "not positive",
		"sum 1/2 1 1/2 -2": "a fraction", "sum 1x 1": "not a number", "sum 1 -3 1 1 1 -2": "no atom",
		"chain 6 by 1 2 3 4 5 6": "does not follow", "chain by 7": "does not exist", "chain by": "does not follow",
	} {
		p := lower(t, set)
		facts, err := p.Check(limit.None(), symbols, append(slices.Clip(steps), line))
		switch {
		case want != "" && (err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "step 7 ")):
			t.Errorf("%s: got %v, want %q", line, err, want)
		case want == "" && err != nil:
			t.Errorf("%s: %v", line, err)
		case want == "" && (!facts.Has(p.Row(exact.NewVec(-1, 0, 5), false)) || facts.Has(p.Row(exact.NewVec(-1, 0, 6), false)) || facts.Has(False)):
			t.Errorf("%s: the facts are not just that x is at least 5", line)
		}
	}
	for _, symbol := range []string{"and 9", "1 3 <= 0", "1 1 <= 0 0", "1 1", "1/2 1 <= 0", "1 1 = 0"} {
		if _, err := lower(t, set).Check(limit.None(), append(slices.Clip(symbols), symbol), nil); err == nil {
			t.Errorf("%q is a symbol", symbol)
		}
	}
}

// What a chain supposes is gone after it, and a clause of two literals leaves neither.
func TestAChainForgets(t *testing.T) {
	p := lower(t, "{ [x, y] : x <= 0 or y <= 0 }")
	symbols := []string{"1 1 <= 0", "1 2 <= 0", "and -1 -2"}
	for _, last := range []string{"chain by 2", "chain by 2 2", "chain -1 -2 by 2"} {
		_, err := p.Check(limit.None(), symbols, []string{"given -3", "whole 3", "chain 1 2 by 2", last})
		if err == nil || !strings.HasPrefix(err.Error(), "step 4 does not follow") {
			t.Errorf("%s: got %v", last, err)
		}
	}
	if _, err := p.Check(limit.None(), append(symbols, "1 1 <= 5"), []string{"given -3", "whole 3", "sum 1 1 1 -4", "chain 4 by 2 3"}); err == nil {
		t.Error("a clause of two literals gives its first")
	}
}
