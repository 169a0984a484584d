//go:build linux

package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// beyondISL matches the predicates that isl's notation lacks.
var beyondISL = regexp.MustCompile(`\b(digit|power)\(`)

func (b *bench) counting(r *report) error {
	all, err := b.problems(b.cases("counting/*.isl"))
	if err := errors.Join(err, r.need("iscc")); err != nil {
		return err
	}
	var problems []problem
	sets := map[string]string{}
	for _, p := range all {
		sets[p.name], err = p.text()
		if err != nil {
			return err
		}
		if !beyondISL.MatchString(sets[p.name]) {
			problems = append(problems, p)
		}
	}
	we := func(p problem) trial {
		return trial{argv: []string{"count", p.path}, limit: b.limit, check: p.want.checkCount}
	}
	iscc := func(p problem) trial {
		script := "card " + sets[p.name] + ";"
		return trial{argv: []string{"iscc"}, stdin: script, limit: b.limit, check: p.want.checkCount}
	}
	r.about = fmt.Sprintf("Counts of the sets that barvinok's `iscc` can read, at %v each.", b.limit)
	b.race(r, problems, we, solver{"iscc", iscc})
	return nil
}

// checkCount holds the output of autohull or of iscc to the answer.
func (a answer) checkCount(stdout string) error {
	return right(strings.Replace(strings.Trim(stdout, "{ }\n"), "infty", "infinite", 1) == a.Count)
}
