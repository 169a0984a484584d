//go:build linux

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"

	"github.com/autohull/autohull/tools/internal/script"
)

const islVersion = `import ctypes
version = ctypes.CDLL("libisl.so.23").isl_version
version.restype = ctypes.c_char_p
print(version().decode())`

func (b *bench) isl() {
	driver := b.tool("isl-hull")
	version, err := exec.Command(python(), "-c", islVersion).Output()
	if err != nil {
		script.Failf("libisl %w", errAbsent)
	}
	b.versions = append(b.versions, strings.TrimSpace(string(version)))
	b.duel("Integer hulls of polyhedra. isl's integer optimizer is driven facet by facet from Python: "+
		"only the time inside isl counts, but its memory includes the interpreter's.", "isl")
	for _, p := range b.problems("bench/*.isl", b.large("formulas/*.isl")) {
		peer := b.measure(trialOf(b.patience, p.want.checkTheirs, python(), driver, p.path))
		for i, s := range peer.samples {
			var inside struct{ Seconds float64 }
			script.Check(json.Unmarshal([]byte(s.stdout), &inside))
			peer.samples[i].seconds = inside.Seconds
		}
		b.compare(p.name, b.ours(p.hull(b.patience)), peer)
	}
	b.aimAtMean(2)
}

func (b *bench) z3Hull() {
	b.need("z3")
	b.duel("Hulls of SMT-LIB formulas, against a Python loop around z3's optimizer. "+
		"Its memory is the loop's, without z3's.", "z3 loop")
	b.isLong = true
	for _, p := range b.problems("smt-hull/*.smt2", "duet/*/*.smt2") {
		b.compare(p.name, b.ours(p.hull(b.limit)), b.z3Loop(p.path, p.want.checkTheirs))
	}
	b.aimAtSolved(b.we.solved() == len(b.we), "all solved")
	b.aimAtMean(20)
}

func (b *bench) z3Loop(path string, isRight check) result {
	return b.measure(trialOf(b.limit, isRight, python(), b.tool("z3-hull"), path))
}

func (b *bench) aimAtSolved(met bool, goal string) {
	b.aim(met, goal, "%d of %d, and the z3 loop %d", b.we.solved(), len(b.we), b.they[0].solved())
}

// projections takes ten scripts, evenly spaced by name among the satisfiable ones of the quantifier-free logics that
// have more than three numbers, and asks for the hull of the first three. No answer is recorded, so the two must agree.
func (b *bench) projections() {
	const chosen, kept = 10, 3
	b.need("z3")
	var names, scripts []string
	for _, p := range b.problems("smt-library/*/qf-*.smt2*") {
		if text := hideAllBut(kept, read(p.path)); p.want.Answer == "sat" && text != "" {
			names, scripts = append(names, p.name), append(scripts, text)
		}
	}
	b.duel("Hulls of the first three numbers of a script, against a Python loop around z3's optimizer.", "z3 loop")
	lost := false
	for i := range min(chosen, len(names)) {
		at := i * len(names) / min(chosen, len(names))
		path := b.save(names[at]+".smt2", scripts[at])
		ours := b.ours(trialOf(b.limit, nil, "hull", "--to", "json", path))
		peer := b.z3Loop(path, func(stdout string) bool {
			return !ours.answered() || parseAnswer(ours.samples[0].stdout).checkTheirs(stdout)
		})
		if errors.Is(peer.err, errWrong) {
			b.faults = append(b.faults, fmt.Errorf("the hulls of %s differ", names[at]))
		}
		lost = lost || peer.answered() && !ours.answered()
		b.compare(names[at], ours, peer)
	}
	b.aimAtSolved(!lost, "all that the z3 loop solves")
	b.aimAtMean(10)
}

var (
	token       = regexp.MustCompile(`;.*|\|[^|]*\||"[^"]*"|[()]`)
	declaration = regexp.MustCompile(`^\(declare-(?:const\s+(\S+)|fun\s+(\S+)\s*\(\s*\))\s*(Int|Real)\s*\)$`)
)

// hideAllBut returns a script in which a quantifier binds the numbers after the first so many, or "" if there are none.
func hideAllBut(kept int, text string) string {
	var declared, hidden, asserted []string
	depth, start := 0, 0
	for _, at := range token.FindAllStringIndex(text, -1) {
		switch text[at[0]] {
		case '(':
			if depth == 0 {
				start = at[0]
			}
			depth++
		case ')':
			depth--
		}
		if depth > 0 || text[at[0]] != ')' {
			continue
		}
		command := text[start:at[1]]
		number := declaration.FindStringSubmatch(command)
		switch {
		case number != nil && kept == 0:
			hidden = append(hidden, "("+number[1]+number[2]+" "+number[3]+")")
		case number != nil:
			declared, kept = append(declared, command), kept-1
		case strings.HasPrefix(command, "(declare-"):
			declared = append(declared, command)
		case strings.HasPrefix(command, "(assert"):
			asserted = append(asserted, command[len("(assert"):len(command)-1])
		}
	}
	if hidden == nil {
		return ""
	}
	return fmt.Sprintf("%s\n(assert (exists (\n%s\n) (and true\n%s\n)))",
		strings.Join(declared, "\n"), strings.Join(hidden, "\n"), strings.Join(asserted, "\n"))
}
