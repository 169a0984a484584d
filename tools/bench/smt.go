//go:build linux

package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

func (b *bench) decide(r *report) error {
	r.about = "Deciding SMT-LIB scripts, most of them with quantifiers."
	return b.scripts(r, "smt-decide", b.limit)
}

// libraryLimit is the time for a script of smt-library.
const libraryLimit = 2 * time.Second

func (b *bench) library(r *report) error {
	r.about = "Deciding scripts that were drawn from SMT-LIB and from solvers' tests."
	return b.scripts(r, "smt-library", libraryLimit)
}

func (b *bench) scripts(r *report, folder string, limit time.Duration) error {
	problems, err := b.problems(b.cases(folder+"/*.smt2"), b.cases(folder+"/*/*.smt2*"))
	if err := errors.Join(err, r.need("z3", "cvc5")); err != nil {
		return err
	}
	if err := b.unpack(problems); err != nil {
		return err
	}
	with := func(program string) func(problem) trial {
		return func(p problem) trial {
			return trial{argv: []string{program, p.path}, limit: limit, check: p.want.checkVerdict, statuses: []int{1}}
		}
	}
	r.about += fmt.Sprintf(" The limit is %v.", limit)
	r.long = true
	we, peers := b.race(r, problems, with("sat"), solver{"z3", with("z3")}, solver{"cvc5", with("cvc5")})
	most := max(peers[0].solved(), peers[1].solved())
	r.aim("more decided than either", fmt.Sprintf("%d to %d", we.solved(), most), we.solved() > most)
	least := min(peers[0].seconds(), peers[1].seconds())
	r.aim("less total time than either", duration(we.seconds())+" to "+duration(least), we.seconds() < least)
	return nil
}

// projections takes ten scripts, evenly spaced by name among the satisfiable ones of the quantifier-free logics that
// have more than three numbers, and asks for the hull of the first three. No answer is recorded, so the two must agree.
func (b *bench) projections(r *report) error {
	const chosen, kept = 10, 3
	problems, err := b.problems(b.cases("smt-library/*/qf-*.smt2*"))
	if err := errors.Join(err, r.need("z3")); err != nil {
		return err
	}
	var names, scripts []string
	for _, p := range problems {
		text, err := p.text()
		if err != nil {
			return err
		}
		if script := hideAllBut(kept, text); p.want.Answer == "sat" && script != "" {
			names, scripts = append(names, p.name), append(scripts, script)
		}
	}
	d := newDuel(r, "z3 loop", "Hulls of the first three numbers of a script, against a Python loop around z3's optimizer.")
	lost := 0
	for i := range min(chosen, len(names)) {
		at := i * len(names) / min(chosen, len(names))
		path, err := b.write(names[at]+".smt2", scripts[at])
		if err != nil {
			return err
		}
		ours := b.ours(trial{argv: []string{"hull", "--to", "json", path}, limit: b.limit})
		theirs := trial{argv: []string{b.python, b.tool("z3-hull"), path}, limit: b.limit}
		if ours.answered() {
			hull, err := parseAnswer(ours.samples[0].stdout)
			if err != nil {
				return err
			}
			theirs.check = hull.checkTheirs
		}
		peer := b.measure(theirs)
		if errors.Is(peer.err, errWrong) {
			b.faults = append(b.faults, fmt.Errorf("the hulls of %s differ", names[at]))
		}
		if peer.answered() && !ours.answered() {
			lost++
		}
		d.add(names[at], ours, peer)
	}
	d.aim("all that the z3 loop solves", fmt.Sprintf("%d of %d, and the z3 loop %d", d.solved, len(d.ratios), d.theirs), lost == 0)
	d.aimAtMean(10)
	return nil
}

var (
	token       = regexp.MustCompile(`;.*|\|[^|]*\||"[^"]*"|[()]`)
	declaration = regexp.MustCompile(`^\(declare-(?:const\s+(\S+)|fun\s+(\S+)\s*\(\s*\))\s*(Int|Real)\s*\)$`)
)

// hideAllBut returns a script in which a quantifier binds the numbers after the first so many, or "" if there are none.
func hideAllBut(kept int, script string) string {
	var declared, hidden, asserted []string
	depth, start := 0, 0
	for _, at := range token.FindAllStringIndex(script, -1) {
		switch script[at[0]] {
		case '(':
			if depth == 0 {
				start = at[0]
			}
			depth++
			continue
		case ')':
			depth--
		}
		if depth > 0 || script[at[0]] != ')' {
			continue
		}
		command := script[start:at[1]]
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
	return strings.Join(slices.Concat(declared, []string{"(assert (exists ("}, hidden, []string{") (and true"}, asserted, []string{")))"}), "\n")
}
