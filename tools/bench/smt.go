//go:build linux

package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"time"
)

// A score sums up a solver's results.
type score struct {
	decided int
	seconds float64
}

func (s *score) add(r result) {
	s.seconds += r.seconds()
	if r.answered() {
		s.decided++
	}
}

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
	if err := errors.Join(err, need("z3", "cvc5")); err != nil {
		return err
	}
	r.header, r.long = []string{"problem", "autohull", "memory", "z3", "memory", "cvc5", "memory"}, true
	var we, z3, cvc5 score
	for _, p := range problems {
		text, err := p.text()
		if err != nil {
			return err
		}
		path, err := b.write(p.name+".smt2", text)
		if err != nil {
			return err
		}
		with := func(program string) trial {
			return trial{argv: []string{program, path}, limit: limit, check: p.want.checkVerdict, statuses: []int{1}}
		}
		ours, first, second := b.ours(with("sat")), b.measure(with("z3")), b.measure(with("cvc5"))
		we.add(ours)
		z3.add(first)
		cvc5.add(second)
		r.add(ours, ours.seconds() > min(first.seconds(), second.seconds()), []string{p.name}, ours.cells(), first.cells(), second.cells())
	}
	r.aim("more decided than either", fmt.Sprintf("%d of %d, z3 %d, cvc5 %d", we.decided, len(problems), z3.decided, cvc5.decided),
		we.decided > max(z3.decided, cvc5.decided))
	r.aim("less total time than either", fmt.Sprintf("%s, z3 %s, cvc5 %s", duration(we.seconds), duration(z3.seconds), duration(cvc5.seconds)),
		we.seconds < min(z3.seconds, cvc5.seconds))
	return nil
}

// text returns the input of a problem, unpacked.
func (p problem) text() (string, error) {
	file, err := os.Open(p.path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	var in io.Reader = file
	if strings.HasSuffix(p.path, ".gz") {
		in, err = gzip.NewReader(file)
		if err != nil {
			return "", err
		}
	}
	text, err := io.ReadAll(in)
	return string(text), err
}

// projections takes ten scripts, evenly spaced by name among the satisfiable ones of the quantifier-free logics that
// have more than three numbers, and asks for the hull of the first three. No answer is recorded, so the two must agree.
func (b *bench) projections(r *report) error {
	const chosen, kept = 10, 3
	problems, err := b.problems(b.cases("smt-library/*/qf-*.smt2*"))
	if err := errors.Join(err, need("z3")); err != nil {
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
