//go:build peers

package interop

import (
	"cmp"
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// iscc reads each hull and each formula of integers, and finds as many points in a box as autohull does in the set.
func TestIscc(t *testing.T) {
	sameCount := func(t *testing.T, written, text string) {
		var bounds []string
		names := make([]string, len(hull(t, "-e", text).Variables))
		for i := range names {
			names[i] = fmt.Sprint("v", i)
			bounds = append(bounds, "-9 <= "+names[i]+" <= 9")
		}
		box, list := strings.Join(bounds, " and "), strings.Join(names, ",")
		command := exec.CommandContext(t.Context(), "iscc")
		command.Stdin = strings.NewReader(fmt.Sprintf("S := %s; card (S * { [%s] : %s });\n", written, list, box))
		out, err := command.CombinedOutput()
		got := cmp.Or(strings.Trim(string(out), "{ }\n"), "0")
		if want := autohull(t, "count", "--names", list, "--where", box, "-e", text); err != nil || got+"\n" != want {
			t.Errorf("iscc gives %s (%v) and not %s for\n%s", out, err, want, written)
		}
	}
	for _, s := range sets {
		if !s.real {
			t.Run(s.name, func(t *testing.T) {
				sameCount(t, s.write(t, "isl"), s.write(t, "isl"))
				sameCount(t, autohull(t, "formula", "-e", s.text), s.text)
			})
		}
	}
	for _, condition := range []string{
		"abs(x - y) <= 3", "min(x, 2y) + 2max(x, -y) > 3", "min(x + 1/2, y) < 2", "y < x/2", "-(x mod 3) + y >= 0",
		"2*((x + y) mod 5) != y", "y = floor((2x + 1)/3) or x - 3floor(y/4) > 5", "exists k : x = 6k + 1 and 5k < y",
		"y - abs(x) >= 1 and not (x mod 4 = 1)", "max(x/2, y) < 3",
	} {
		text := "{ [x, y] : " + condition + " }"
		t.Run(condition, func(t *testing.T) { sameCount(t, autohull(t, "formula", "-e", text), text) })
	}
}
