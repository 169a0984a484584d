//go:build linux

package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/number/lists"
)

// A cliff is a short, natural input on which a command takes longer than this.
const cliff = time.Second

// everyday are the constants that A, B and C stand for, in increasing order.
var everyday = []string{"7", "24", "60", "100", "1000", "1024", "3600", "4096", "86400", "1000000", "4294967296"}

// patterns are sets of two variables, x and y, as they come up in loops, calendars, memory and money.
var patterns = []struct{ name, set string }{
	{"same period", "[x, y] : 0 <= x < y < 10*C and exists p : B*p <= x and y < B*p + B"},
	{"crosses a period", "[x, y] : 0 <= x < y < 10*C and not exists p : B*p <= x and y < B*p + B"},
	{"real period", "[real x, real y] : 0 <= x < y < C and forall p : B*p <= x or B*p > y"},
	{"tiles", "[x, y] : 0 <= y < C and A*x <= y < A*x + A"},
	{"rounded up", "[x, y] : 0 <= x <= C and y = B*ceil(x/B)"},
	{"clock", "[x, y] : 0 <= x < 7*C and y = floor(x/A) mod B"},
	{"opening hours", "[x, y] : 0 <= x <= y <= C and x mod B < A and y mod B >= A"},
	{"wraps around", "[x, y] : 0 <= x < C and y = (x + A) mod C"},
	{"scaled and wrapped", "[x, y] : 0 <= x < B and y = (A*x + 1) mod C"},
	{"aligned", "[x, y] : x mod A = 0 and y mod B = 0 and 0 <= x <= y <= C"},
	{"two periods", "[x, y] : x >= 0 and x mod A = 1 and (x + y) mod B = 0 and 0 <= y < A"},
	{"change", "[x, y] : 0 <= y <= C and exists a, b : a, b >= 0 and x = a + b and y = A*a + B*b"},
	{"no change", "[x, y] : 0 <= x <= y <= C and not exists a, b : a, b >= 0 and y = A*a + (B + 1)*b"},
	{"rate", "[x, y] : 0 <= x <= C and y = floor(A*x/B)"},
	{"budget", "[x, y] : x, y >= 0 and A*x + B*y <= 1000*C"},
	{"every offset", "[x, y] : 0 <= x < C and 0 <= y < C and forall k : 0 <= k < A implies (x + k) mod B != y mod B"},
	{"next multiple", "[x, y] : 0 <= x < C and y >= x and y mod B = 0 and forall z : x <= z < y implies z mod B != 0"},
	{"nearest", "[real x, y] : 0 <= x <= C and forall k : abs(x - B*y) <= abs(x - B*k)"},
	{"doubling buffer", "[x, y] : power(y) and A <= y <= C and y < 2x <= 2y"},
	{"pages of a buffer", "[x, y] : power(y) and y <= C and 0 <= x < B*y"},
	{"clamped", "[x, y] : -C <= x <= C and y = min(max(x, A), B)"},
}

// questions are the arguments of each command, but for the input.
// Those of subset and equal have it a second time, less one line.
var questions = [][]string{
	{"hull"}, {"sat"}, {"valid"}, {"maximize", "2x - 3y"}, {"affine"}, {"contains", "--point", "86399,3600"},
	{"count"}, {"list", "--first", "10"}, {"formula"}, {"definable"}, {"subset"}, {"equal"}, {"plot", "--to", "svg"},
}

// cliffs runs every command that answers a question on each pattern, with a few draws of the constants.
func (b *bench) cliffs() {
	const draws = 3
	b.begin("Every question on short inputs with everyday constants. These are the runs that take over a second.",
		"command", "input", "constants", "autohull", "memory")
	random, runs := rand.New(rand.NewPCG(1, 0)), 0
	for _, pattern := range patterns {
		for range draws {
			at := random.Perm(len(everyday))[:3]
			slices.Sort(at)
			constants := []string{everyday[at[0]], everyday[at[1]], everyday[at[2]]}
			filler := strings.NewReplacer("A", constants[0], "B", constants[1], "C", constants[2])
			set := "{ " + filler.Replace(pattern.set) + " }"
			for _, question := range questions {
				needsIntegers := question[0] == "list" || question[0] == "definable"
				if !b.rows.MatchString(question[0]+" "+pattern.name) || needsIntegers && strings.Contains(set, "real") {
					continue
				}
				argv := slices.Concat(question, []string{"-e", set})
				if question[0] == "subset" || question[0] == "equal" {
					argv = append(argv, "-e", strings.Replace(set, " : ", " : x != -1 and ", 1))
				}
				ours := b.ours(trialOf(2*cliff, nil, argv...).single(1))
				runs++
				if ours.seconds() > cliff.Seconds() {
					b.add(ours, nil, []string{question[0], pattern.name, strings.Join(constants, ", ")}, ours.cells())
				}
			}
		}
	}
	b.aim(len(b.table) == 0, "no run over a second", "%d of %d are", len(b.table), runs)
}

// stalls times short inputs on which one method or another does not end. The corpus's own runner checks the answers.
func (b *bench) stalls() {
	b.versus("Short inputs on which some methods stall.")
	b.isLong = true
	for _, p := range b.problems("stalls/*") {
		argv := slices.Concat([]string{p.want.Command}, p.want.Args, []string{p.path})
		b.compare(p.name, b.ours(trialOf(b.limit, nil, argv...)))
	}
	over := lists.Count(b.we, func(r result) bool { return r.seconds() > cliff.Seconds() || r.bytes() > 100e6 })
	b.aim(over == 0, "each in a second and 100 MB", "%d of %d take more", over, len(b.we))
}
