//go:build linux

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/tools/internal/script"
)

// baseline is the commit against which gains are measured.
const baseline = "4cfd146"

// released returns the path of its binary.
func (b *bench) released() string {
	tree, binary := filepath.Join(b.scratch, baseline), filepath.Join(b.scratch, "autohull-"+baseline)
	if _, err := os.Stat(binary); err != nil {
		script.Output(nil, "git", "clone", "--quiet", "--shared", "--no-checkout", ".", tree)
		script.Output(nil, "git", "-C", tree, "checkout", "--quiet", baseline)
		script.Output([]string{"CGO_ENABLED=0"}, "go", "build", "-C", tree, "-o", binary, "./cmd/autohull")
	}
	return binary
}

func (b *bench) floor() {
	b.begin("Hulls of large automata, on two threads. States are those of the file, but for the LASH file, "+
		"where they are those that the engine works on.", "problem", "states", "autohull", "bytes a state",
		"reading", "solving", "on one thread", "at "+baseline)
	large := func(name string) string { return b.large("automata/" + name + ".txt") }
	for _, p := range b.problems("lash/lash-large-429k.ndd.gz",
		large("cone-40k"), large("cone-400k"), b.hard("large-cone.txt"), large("polytope-60k"), large("polytope-700k")) {
		t := p.hull(b.patience, "--threads", "2")
		two, one := b.ours(t), b.ours(p.hull(b.patience, "--threads", "1"))
		t.argv, t.check = append([]string{b.released()}, t.argv...), nil
		before, states := b.measure(t), two.stat("states")
		if filepath.Ext(p.path) == ".txt" {
			states = walnutStates(p.path)
		}
		perState, gain := two.bytes()/states, one.stat("solving")/two.stat("solving")
		b.add(two, nil, []string{
			p.name, count(states), duration(two.seconds()), count(perState), duration(two.stat("reading")),
			duration(two.stat("solving")), duration(one.stat("solving")), duration(before.seconds()),
		})
		if p.name == "cone-400k" || p.name == "large-cone" {
			speed := before.seconds() / two.seconds()
			b.aim(speed >= 3 && perState <= 300, p.name+" 3 times faster than at "+baseline+", in 300 bytes a state",
				"%s, in %s", times(speed), count(perState))
			b.aim(gain >= 1.5, p.name+" solved 1.5 times faster on two threads", "%s", times(gain))
		}
		if p.name == "large-cone" {
			proof := filepath.Join(b.scratch, "proof.json")
			proving := b.ours(p.hull(b.patience, "--certificate", proof)).seconds() / two.seconds()
			checking := b.ours(trialOf(b.patience, nil, "verify", p.path, proof)).seconds() / two.seconds()
			b.aim(max(proving, checking) <= 3, "its certificate and `verify` each within 3 times the hull",
				"%s and %s", times(proving), times(checking))
		}
	}
}

// shapes times automata that are random, have many variables or reals, or lie far out. CI checks the answers.
func (b *bench) shapes() {
	b.begin("Automata of other shapes.", "problem", "states", "autohull", "memory", "reading")
	var slow []string
	for _, p := range b.problems(b.hard("*")) {
		argv := slices.Concat([]string{cmp.Or(p.want.Command, "hull")}, p.want.Args, []string{p.path, "--stats"})
		ours, most := b.ours(trialOf(b.patience, nil, argv...)), 2.0
		b.add(ours, nil, []string{p.name, count(ours.stat("states"))}, ours.cells(), []string{duration(ours.stat("reading"))})
		if strings.HasPrefix(p.name, "random") {
			most = 0.3
		}
		if ours.seconds() > most || ours.bytes() > 300e6 {
			slow = append(slow, p.name)
		}
	}
	b.aim(slow == nil, "each in 2 s and 300 MB, the random ones in 0.3 s",
		"%d are not: %s", len(slow), strings.Join(slow, ", "))
}

// Two kinds of huge automaton. That of a cone is one component, all live, with about
// as many states as its determinant. Most states of a polytope's are dead.
var huge = []struct {
	name string
	cone cone
}{
	{"polytope-10m", cone{{131, 157, 191, 59001}, {127, -73, 53, 10501}, {-47, 113, -89, 7307}}},
	{"cone-10m", cone{{181, -109, -157, 5}, {-239, 263, -89, 7}, {-53, -199, 139, 3}}},
}

func (b *bench) huge() {
	b.begin("Hulls of Walnut automata in 3 variables, in one run. "+
		"They are checked against the hulls that search finds from the formulas.",
		"problem", "states", "live", "autohull", "memory", "reading", "solving")
	for _, h := range huge {
		if !b.rows.MatchString(h.name) {
			continue
		}
		p := problem{name: h.name, path: filepath.Join(b.work, h.name+".txt"), want: b.search(h.cone)}
		if _, err := os.Stat(p.path); errors.Is(err, os.ErrNotExist) {
			h.cone.save(p.path)
		}
		states := count(walnutStates(p.path))
		ours := b.ours(p.hull(3 * b.patience).single())
		b.add(ours, nil, []string{p.name, states, count(ours.stat("states"))}, ours.cells(),
			[]string{duration(ours.stat("reading")), duration(ours.stat("solving"))})
		b.aim(ours.seconds() <= 40 && ours.bytes() <= 3<<30, p.name+" in 40 s and 3 GiB",
			"%s states, %s and %s", states, ours.cells()[0], size(ours.bytes()))
	}
}

// search returns the hull of a cone, from its formula.
func (b *bench) search(c cone) answer { return parseAnswer(b.ask(c, "hull", "--to", "json")) }

// ask runs autohull on the formula of a cone, and does not measure it.
func (b *bench) ask(c cone, command, flag, value string) string {
	return script.Output(nil, b.binary, command, flag, value, "--timeout", b.patience.String(), "-e", c.formula())
}

func (b *bench) startup() {
	b.versus("The hull of the paper's example, which is mostly the start of the process.")
	want := script.Output(nil, b.binary, "hull", "--to", "json", "-e", "{ [x, y] : 0 <= y < 3x }")
	ours := b.ours(problem{path: "examples/paper.aut", want: parseAnswer(want)}.hull(b.limit))
	b.compare("paper.aut", ours)
	b.aim(ours.seconds() < 0.010, "the paper's example in under 10 ms", "%s", ours.cells()[0])
}

func (b *bench) fixpoint() {
	const usable = 10 * time.Second
	b.begin("The two engines on the automata of ever wider cones, until `fixpoint`, which is run once, needs over 10 s.",
		"problem", "states", "query", "memory", "fixpoint", "memory")
	for _, variables := range []int{2, 3} {
		for k := 2; ; k += (k + 1) / 2 {
			name := fmt.Sprintf("cone in %d variables, slope %d", variables, k)
			if !b.rows.MatchString(name) {
				break
			}
			c := wideCone(variables, k)
			p := problem{name: name, path: filepath.Join(b.scratch, "cone.aut"), want: b.search(c)}
			b.ask(c, "build", "-o", p.path)
			query, fixpoint := b.ours(p.hull(usable)), b.ours(p.hull(usable, "--engine", "fixpoint").single())
			b.add(query, nil, []string{p.name, count(query.stat("states"))}, query.cells(), fixpoint.cells())
			if !fixpoint.answered() {
				break
			}
		}
	}
}

// lashBuilds are what LASH 0.92 took, on one AMD EPYC core, to build the automata
// of three formulas in base 2 with the most significant digit first.
var lashBuilds = []struct {
	name, formula      string
	seconds, mebibytes float64
	automaton          string // the case that holds LASH's result, if any does
}{
	{"B", "37x - 23y + 11z <= 1000 and -19x + 41y - 13z <= 777 and -7x - 17y + 43z <= 555", 1.9, 64, ""},
	{
		"C", "41x - 25y + 12z <= 1000 and -19x + 43y - 14z <= 777 and -7x - 18y + 45z <= 555",
		4.1, 110, "lash/lash-large-121k.ndd.gz",
	},
	{
		"D", "7x - 11y + 6z - 3w <= 100 and -13x + 5y + 9z - 2w <= 57 and " +
			"3x + 8y - 12z - 5w <= 211 and -2x - 3y - 7z + 10w <= 33",
		12.7, 248, "lash/lash-large-429k.ndd.gz",
	},
}

func (b *bench) build() {
	b.duel("Building the minimal automaton of three or four inequalities, and for us writing it too. "+
		"The figures of LASH 0.92 are recorded ones, and its memory includes the Python process that called it.",
		"LASH, recorded")
	built := filepath.Join(b.scratch, "built.aut")
	for _, f := range lashBuilds {
		if !b.rows.MatchString(f.name) {
			continue
		}
		ours := b.ours(trialOf(b.patience, nil, "build", "--stats", "-o", built, "-e", f.formula))
		if ours.answered() {
			reference := "--expression=" + f.formula
			if f.automaton != "" && b.hasCorpus() {
				reference = b.cases(f.automaton)
			}
			script.Output(nil, b.binary, "equal", "--timeout", b.patience.String(), built, reference)
		}
		lash := result{samples: []sample{{seconds: f.seconds, bytes: f.mebibytes * mebibyte}}}
		b.compare(fmt.Sprintf("%s, %s states", f.name, count(ours.stat("states"))), ours, lash)
		speed, memory := lash.seconds()/ours.seconds(), ours.bytes()/lash.bytes()
		b.aim(speed >= 10 && memory <= 1, f.name+" 10 times faster, in no more memory",
			"%s, in %s the memory", times(speed), times(memory))
	}
}
