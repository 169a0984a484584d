//go:build peers

package interop

import (
	"context"
	"flag"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/cli"
)

var moreModels = flag.String("models", "", "a `pattern` of more Horn scripts, whose definitions are checked wherever they are found within a second")

// Each is safe, and gets its definitions in another way.
var hornScripts = map[string]string{
	"a lattice": `(declare-fun up (Int Bool) Bool)
(assert (up 0 true))
(assert (forall ((n Int) (b Bool)) (=> (up n b) (up (+ n 3) (not b)))))
(assert (forall ((n Int)) (=> (up n true) (not (= n 999)))))`,
	"names to quote, and a merged location": `(declare-fun |a b| (Int) Bool)
(declare-fun x1 (Int Int) Bool)
(declare-fun done () Bool)
(assert (forall ((n Int)) (=> (> n 0) (|a b| n))))
(assert (forall ((n Int)) (=> (|a b| n) (x1 n 0))))
(assert (forall ((n Int) (k Int)) (=> (and (x1 n k) (> n 0)) (x1 (- n 1) (+ k 2)))))
(assert (=> (x1 0 7) done))
(assert (not done))`,
	"squares, which no automaton has": `(declare-fun q (Int Int) Bool)
(assert (q 0 0))
(assert (forall ((n Int) (s Int)) (=> (q n s) (q (+ n 1) (+ s n n 1)))))
(assert (forall ((n Int) (s Int)) (=> (q n s) (>= s n))))`,
}

// z3 finds that each clause holds with our definitions in place of its predicates.
func TestZ3ChecksProofs(t *testing.T) {
	for name, script := range hornScripts {
		t.Run(name, func(t *testing.T) {
			checkProof(t, script, autohull(t, "reach", "--to", "smt2", save(t, "model.smt2", script)))
		})
	}
	if *moreModels == "" {
		return
	}
	paths, _ := filepath.Glob(*moreModels)
	checked := 0
	for _, path := range paths {
		script := read(t, path)
		if strings.Contains(script, "(query") {
			continue
		}
		var stdout, stderr strings.Builder
		cli.Run(context.Background(), []string{"reach", "--to", "smt2", "--timeout", "1s", path}, strings.NewReader(""), &stdout, &stderr)
		if strings.Contains(stdout.String(), "It has no bad state") {
			checked++
			t.Run(filepath.Base(path), func(t *testing.T) { checkProof(t, script, stdout.String()) })
		}
	}
	if t.Logf("%d more proofs", checked); checked == 0 {
		t.Errorf("no proof for any of %s", *moreModels)
	}
}

func checkProof(t *testing.T, script, definitions string) {
	t.Helper()
	question, clauses := definitions, 0
	for _, command := range commands(script) {
		if clause, isClause := strings.CutPrefix(command, "(assert"); isClause {
			question += "(push)(assert (not " + clause + ")(check-sat-using (then nnf simplify solve-eqs smt))(pop)\n"
			clauses++
		}
	}
	if got := peer(t, "z3", save(t, "proof.smt2", question)); clauses == 0 || got != strings.Repeat("unsat\n", clauses) {
		t.Errorf("z3 answers %q to\n%s", got, question)
	}
}

// commands splits a script at its outermost brackets.
func commands(script string) (list []string) {
	start, depth := 0, 0
	for _, at := range regexp.MustCompile(`;.*|\|[^|]*\||"[^"]*"|[()]`).FindAllStringIndex(script, -1) {
		switch script[at[0]] {
		case '(':
			if depth++; depth == 1 {
				start = at[0]
			}
		case ')':
			if depth--; depth == 0 {
				list = append(list, script[start:at[1]])
			}
		}
	}
	return list
}
