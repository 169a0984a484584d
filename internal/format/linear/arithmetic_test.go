package linear

import (
	"errors"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

func TestPower(t *testing.T) {
	huge := exact.NewInt(10).Pow(30)
	for _, test := range []struct {
		x    int
		n    exact.Int
		want string
	}{
		{2, exact.NewInt(40), "1099511627776"},
		{-2, exact.NewInt(-3), "-1/8"},
		{0, exact.NewInt(0), "1"},
		{0, huge, "0"},
		{-1, huge, "1"},
		{-1, huge.Add(exact.NewInt(1)), "-1"},
	} {
		if got, err := Power(exact.NewRat(test.x), test.n); err != nil || got.String() != test.want {
			t.Errorf("%d^%s = %s, %v; want %s", test.x, test.n, got, err, test.want)
		}
	}
	if _, err := Power(exact.NewRat(2), huge); !errors.As(err, new(*limit.Error)) {
		t.Errorf("2^%s gives %v, want a limit", huge, err)
	}
}

func TestCheck(t *testing.T) {
	for digits, fits := range map[int]bool{limit.Digits: true, limit.Digits + 10: false} {
		nines := exact.NewInt(10).Pow(digits).Sub(exact.NewInt(1))
		if err := Check(limit.None(), formula.Constant(nines.Rat())); (err == nil) != fits {
			t.Errorf("%d digits give %v", digits, err)
		}
	}
}

func TestFoldIsBalanced(t *testing.T) {
	got := Fold([]string{"a", "b", "c", "d", "e"}, func(x, y string) string { return "(" + x + y + ")" })
	if want := "((ab)(c(de)))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestRename(t *testing.T) {
	renamed, notes := Rename([]string{"a\nb", "x1"}, func(name string) bool { return name == "x1" })
	if !slices.Equal(renamed, []string{"x1_", "x1"}) || !slices.Equal(notes, []string{`x1_ stands for "a\nb"`}) {
		t.Errorf("got %q with %q", renamed, notes)
	}
}
