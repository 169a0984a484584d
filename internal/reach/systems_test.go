package reach

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// A toy is a random system of three counters that runs on machine integers, with no code of the package.
type toy struct {
	locations int
	bound     int // on the size of the counters, or 0 for none
	start     state
	rules     []toyRule
	bad       toyRule
}

type state struct {
	location int
	x        [3]int
}

// A line is the coefficients of the counters, and a constant.
type line [4]int

// A toyRule may be taken if its guards are not positive and its parity, unless that is zero, is even.
type toyRule struct {
	from, to int
	guards   []line
	parity   line
	update   [3]line
	choice   int // the first counter also gains from 0 to this
}

func (l line) at(x [3]int) int { return l[0]*x[0] + l[1]*x[1] + l[2]*x[2] + l[3] }

func (l line) String() string {
	return fmt.Sprintf("(+ (* %d a) (* %d b) (* %d c) %d)", l[0], l[1], l[2], l[3])
}

func newToy(r *rand.Rand, bound int) *toy {
	small := func(size int) int { return r.IntN(2*size+1) - size }
	anyLine := func() line { return line{small(1), small(1), small(1), small(6)} }
	y := &toy{locations: 1 + r.IntN(3), bound: bound, start: state{0, [3]int{small(2), small(2), 0}}}
	for i := range y.locations + 1 + r.IntN(3) {
		rule := toyRule{from: i % y.locations, to: r.IntN(y.locations), choice: r.IntN(8) / 6}
		for range r.IntN(3) {
			guard := anyLine()
			guard[3] -= 3
			rule.guards = append(rule.guards, guard)
		}
		if r.IntN(6) == 0 {
			rule.parity = anyLine()
		}
		for j := range rule.update {
			switch r.IntN(12) {
			case 0: // a reset
			case 1:
				rule.update[j] = anyLine()
			case 2:
				rule.update[j][r.IntN(3)] = 1 + r.IntN(2)
			default:
				rule.update[j][j], rule.update[j][3] = 1, small(2)*r.IntN(2)
			}
		}
		y.rules = append(y.rules, rule)
	}
	y.bad = toyRule{from: r.IntN(y.locations), guards: []line{anyLine(), anyLine(), anyLine()}}
	return y
}

func (r toyRule) isEnabled(s state) bool {
	return s.location == r.from && r.parity.at(s.x)%2 == 0 && !slices.ContainsFunc(r.guards, func(g line) bool { return g.at(s.x) > 0 })
}

func (y *toy) successors(r toyRule, s state) (next []state) {
	for extra := 0; extra <= r.choice && r.isEnabled(s); extra++ {
		x := [3]int{r.update[0].at(s.x) + extra, r.update[1].at(s.x), r.update[2].at(s.x)}
		if y.bound == 0 || slices.Max(x[:]) <= y.bound && slices.Min(x[:]) >= -y.bound {
			next = append(next, state{r.to, x})
		}
	}
	return next
}

// search returns the states within so many steps.
func (y *toy) search(depth int) []state {
	seen, states := map[state]bool{y.start: true}, []state{y.start}
	for done := 0; done < len(states) && depth > 0; depth-- {
		for end := len(states); done < end; done++ {
			for _, r := range y.rules {
				for _, next := range y.successors(r, states[done]) {
					if !seen[next] {
						seen[next], states = true, append(states, next)
					}
				}
			}
		}
	}
	return states
}

// String returns the system as Horn clauses.
func (y *toy) String() string {
	var z strings.Builder
	for l := range y.locations {
		fmt.Fprintf(&z, "(declare-rel q%d (Int Int Int))\n", l)
	}
	for _, name := range "abcdef" {
		fmt.Fprintf(&z, "(declare-var %c Int)", name)
	}
	body := func(r toyRule) string {
		text := fmt.Sprintf("(q%d a b c) (= (mod %v 2) 0)", r.from, r.parity)
		for _, g := range r.guards {
			text += fmt.Sprintf(" (<= %v 0)", g)
		}
		return text
	}
	box := "true"
	if y.bound > 0 {
		box = fmt.Sprintf("(<= -%[1]d d %[1]d) (<= -%[1]d e %[1]d) (<= -%[1]d f %[1]d)", y.bound)
	}
	fmt.Fprintf(&z, "\n(rule (q0 %d %d %d))\n", y.start.x[0], y.start.x[1], y.start.x[2])
	for i, r := range y.rules {
		fmt.Fprintf(&z, "(rule (=> (and %s (<= 0 (- d %v) %d) (= e %v) (= f %v) %s) (q%d d e f)) r%d)\n",
			body(r), r.update[0], r.choice, r.update[1], r.update[2], box, r.to, i)
	}
	fmt.Fprintf(&z, "(query (and %s))\n", body(y.bad))
	return z.String()
}

func read(t *testing.T, text string) *model.Model {
	t.Helper()
	in, err := format.Read(limit.None(), "model", strings.NewReader(text), format.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return in.Model
}

func (s state) vec() exact.Vec { return exact.NewVec(int64(s.x[0]), int64(s.x[1]), int64(s.x[2])) }

var one = exact.NewInt(1)

func stateOf(location int, x exact.Vec) state {
	s := state{location: location}
	for i := range s.x {
		value, _ := x[i].Int64()
		s.x[i] = int(value)
	}
	return s
}

// after returns the states to which some moves can lead, at these turns of the loops around them.
func (y *toy) after(states map[state]bool, moves []Move, turns exact.Vec) map[state]bool {
	for _, m := range moves {
		if m.Body != nil {
			times, _ := m.Times.Dot(turns.With(one)).Int64()
			for turn := range int(times) {
				states = y.after(states, m.Body, turns.With(exact.NewInt(turn)))
			}
			continue
		}
		next := map[state]bool{}
		for s := range states {
			for _, successor := range y.successors(y.rules[m.Rule[1]-'0'], s) {
				next[successor] = true
			}
		}
		states = next
	}
	return states
}

// isRun reports whether a trace leads from the start to a bad state.
func (y *toy) isRun(trace []Step) bool {
	current := y.start
	if stateOf(trace[0].Location, exact.Integral(trace[0].State)) != current {
		return false
	}
	for _, step := range trace[1 : len(trace)-1] {
		ends := y.after(map[state]bool{current: true}, []Move{{Body: step.Moves, Times: exact.Vec{step.Times}}}, nil)
		current = stateOf(step.Location, exact.Integral(step.State))
		if !ends[current] {
			return false
		}
	}
	return y.bad.isEnabled(current)
}
