package autohull_test

import (
	"fmt"
	"testing"

	"github.com/autohull/autohull"
)

func TestBooleansOfAScript(t *testing.T) {
	must := func(s *autohull.Set, err error) *autohull.Set {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	expect := func(got, want string) {
		t.Helper()
		if got != want+"\n" {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	const declarations = "(declare-const on Bool)(declare-const x Int)"
	ctx, show := t.Context(), fmt.Sprintln
	s := must(autohull.Parse(declarations + "(assert (and (<= 0 x 1) (=> on (= x 1))))"))
	off := must(autohull.Parse(declarations + "(assert (and (<= 0 x 1) (not on)))"))

	expect(show(s.Variables(), s.AllVariables()), "[x] [on x]")
	expect(show(s.Count(ctx)), "3 true <nil>")
	expect(show(must(s.Project("x")).Count(ctx)), "2 true <nil>")
	expect(show(must(s.Project("on")).Valid(ctx)), "true [] <nil>")
	expect(show(must(off.Project("on")).Valid(ctx)), "false [1/1] <nil>")
	expect(show(off.Subset(ctx, s)), "true [] <nil>")
	expect(show(s.Equal(ctx, off)), "false [1/1 1/1] <nil>")

	on := must(s.Difference(off))
	expect(show(on.Variables(), on.AllVariables()), "[x] [on x]")
	expect(show(on.Count(ctx)), "1 true <nil>")
	expect(show(must(on.Intersect(off)).Count(ctx)), "0 true <nil>")
	expect(show(must(must(s.Complement()).Where("0 <= x <= 1")).Count(ctx)), "1 true <nil>")
	expect(show(must(s.Intersect(must(autohull.Parse("{ [x] : x >= 1 }")))).Count(ctx)), "1 true <nil>")

	var members string
	for member, err := range must(must(s.Rename("n")).Where("n = 1")).Members(ctx) {
		members += show(member, err)
	}
	expect(members, "[0 1] <nil>\n[1 1] <nil>")
}
