package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A solver is the command at the other end of two pipes. A response that is held back stalls the test.
type solver struct {
	*testing.T
	command *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
	stderr  strings.Builder
}

func startSolver(t *testing.T, flags ...string) *solver {
	s := &solver{T: t, command: exec.CommandContext(t.Context(), "autohull", append([]string{"sat", "-"}, flags...)...)}
	s.command.Stderr = &s.stderr
	s.in, _ = s.command.StdinPipe()
	out, _ := s.command.StdoutPipe()
	s.out = bufio.NewReader(out)
	if err := s.command.Start(); err != nil {
		t.Fatal(err)
	}
	return s
}

// ask sends a text, with no end of line, and waits for so many lines.
func (s *solver) ask(text string, lines int) (response string) {
	s.Helper()
	_, err := io.WriteString(s.in, text)
	for ; lines > 0 && err == nil; lines-- {
		var line string
		line, err = s.out.ReadString('\n')
		response += line
	}
	if err != nil {
		s.Fatalf("%s: %v after %q", text, err, response)
	}
	return strings.TrimSuffix(response, "\n")
}

// expect sends texts, each followed here by its response.
func (s *solver) expect(pairs ...string) {
	s.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		if got := s.ask(pair[0], len(slices.Collect(strings.Lines(pair[1])))); got != pair[1] {
			s.Fatalf("%s: got %q, want %q", pair[0], got, pair[1])
		}
	}
}

// ends waits for the last output and the exit status.
func (s *solver) ends(want string, wantedStatus int) {
	s.Helper()
	rest, _ := io.ReadAll(s.out)
	if status, err := exitStatus(s.command.Wait()); string(rest) != want || status != wantedStatus {
		s.Errorf("it ends with %q, status %d, %v, %s; want %q, %d", rest, status, err, &s.stderr, want, wantedStatus)
	}
}

func TestPipeAnswersEachCommand(t *testing.T) {
	t.Parallel()
	s := startSolver(t)
	s.expect(
		"\ufeff; a ) comment\r\n(set-opt", "", "ion :print-success true)", "success",
		"(set-option :produce-proofs true)", "unsupported",
		"(get-info :error-behavior)", "(:error-behavior continued-execution)",
		"(get-model)", `(error "no model is available")`,
		"(declare-const x Int)", "success",
		"(declare-const |b )| Bool)", "success",
		"(assert (! (= (* 2 x) 6) :named six))", "success",
		"(assert (! (= |b )| (> x 0)) :named sign))", "success",
		"(check-sat)", "sat",
		"(get-value (|b )| (- x)))", "((|b )| true)\n ((- x) (- 3)))",
		"(eval (exists ((k Int)) (= x (* 3 k))))", "true",
		"(get-unsat-core)", `(error "no unsat core is available")`,
		`(echo "a "" ; )")`, `"a "" ; )"`,
		"(push 2)", "success",
		"\n(assert (and (! false :named low) (> (* x x) 0)))",
		`(error "line 3 column 38: a product of variables is not linear; all factors of * but one must be constants")`,
		"\n(pop 3)", `(error "line 4 column 1: this pops more levels than were pushed")`,
		"(get-info :assertion-stack-levels)", "(:assertion-stack-levels 2)",
		"(check-sat)", "sat",
		"(assert (! (< x 0) :named low))", "success",
		"(check-sat)", "unsat",
		"(get-unsat-core)", "(six low)",
		"(pop 2)", "success",
		"(check-sat-assuming ((> x 1) (not |b )|)))", "unsat",
		"(get-unsat-assumptions)", "((not |b )|))",
		"(assert (! (forall ((k Int)) (< k x)) :named top))", "success",
		"(check-sat)", "unsat",
		"(get-unsat-core)", "(top)",
		"(exit)", "",
	)
	s.ends("success\n", 2)
}

func TestPipeWitnessWaitsForTheNextCommand(t *testing.T) {
	t.Parallel()
	s := startSolver(t)
	s.expect(
		"(declare-const x Int)(assert (< 0 x 2))(check-sat)", "sat",
		"(get-value (x))", "((x 1))",
		"(check-sat)", "sat",
		"(push)", "witness: x = 1",
		"\n(asert false)", `(error "line 2 column 2: unknown command ""asert""; did you mean ""assert""?")`,
		"(check-sat)", "unknown",
		"(get-info :reason-unknown)", "(:reason-unknown incomplete)",
		"(pop)(check-sat)", "sat",
		"(set-option :print-success true)", "success",
		"(set-option :print-success false)(check-sat)", "sat",
	)
	s.in.Close()
	s.ends("witness: x = 1\n", 2)
}

func TestPipeKeepsTheBestModel(t *testing.T) {
	t.Parallel()
	s := startSolver(t)
	s.expect(
		"(declare-const p Bool)(declare-const q Bool)(assert (xor p q))", "",
		"(assert-soft p :weight 3)(assert-soft q)(check-sat)", "sat",
		"(get-value (p q))", "((p true)\n (q false))",
		"(get-objectives)", "(objectives\n ( 1)\n)",
		"(exit)", "",
	)
	s.ends("", 0)
}

func TestPipeTakesHornClauses(t *testing.T) {
	t.Parallel()
	s := startSolver(t)
	s.expect(
		"(set-option :print-success true)", "success",
		"(declare-fun P (Int) Bool)", "success",
		"(assert (P 0))", "success",
		"(assert (not (P 1)))", "success",
		"(check-sat)", "sat",
		"(get-model)", "(\n  (define-fun P ((x1 Int)) Bool (= x1 0))\n)",
		"(assert (forall ((n Int)) (=> (P n) (P (+ n 1)))))", "success",
		"(check-sat)", "unsat",
	)
	s.in.Close()
	s.ends("", 0)
}

// Each verdict and each core is compared with the points of a small box.
func TestPipeOnRandomScripts(t *testing.T) {
	t.Parallel()
	const side = 5
	type row struct{ a, b, c, modulus int }
	isSat := func(rows []row) bool {
		for point := range side * side {
			isBroken := func(r row) bool {
				sum := r.a*(point/side) + r.b*(point%side) + r.c
				return sum < 0 && sum%r.modulus != 0
			}
			if !slices.ContainsFunc(rows, isBroken) {
				return true
			}
		}
		return false
	}
	s, random := startSolver(t), rand.New(rand.NewPCG(1, 2))
	s.expect("(set-option :print-success true)(declare-const x Int)(declare-const y Int)", "success\nsuccess\nsuccess",
		fmt.Sprintf("(assert (and (< -1 x %d) (< -1 y %[1]d)))", side), "success")
	var rows []row
	for range 500 {
		r := row{random.IntN(9) - 4, random.IntN(9) - 4, random.IntN(13) - 8, 2 + random.IntN(9)}
		const assertion = "(assert (! (let ((s (+ (* %d x) (* %d y) %d))) (or (>= s 0) (= (mod s %d) 0))) :named n%d))"
		s.expect("(push 1)", "success", fmt.Sprintf(assertion, r.a, r.b, r.c, r.modulus, len(rows)), "success")
		if rows = append(rows, r); isSat(rows) {
			s.expect("(check-sat)", "sat")
			continue
		}
		s.expect("(check-sat)", "unsat")
		var core []row
		for name := range strings.FieldsSeq(strings.Trim(s.ask("(get-unsat-core)", 1), "()")) {
			i, _ := strconv.Atoi(name[1:])
			core = append(core, rows[i])
		}
		if isSat(core) {
			t.Fatalf("%v is no core of %v", core, rows)
		}
		kept := random.IntN(len(rows))
		s.expect(fmt.Sprintf("(pop %d)", len(rows)-kept), "success")
		rows = rows[:kept]
	}
	s.in.Close()
	s.ends("", 0)
}

func TestPipeRoundsTakeLinearSteps(t *testing.T) {
	t.Parallel()
	steps := func(rounds int) int {
		s := startSolver(t, "--stats")
		s.expect("(declare-const x Int)(declare-const y Int)(assert (or (= y (* 2 x)) (< x 0)))", "")
		for i := range rounds {
			s.expect(fmt.Sprintf("(push)(assert (= x %d))(check-sat)", i), "sat", "(eval y)", strconv.Itoa(2*i),
				fmt.Sprintf("(assert (> y %d))(check-sat)", 2*i), "unsat", "(pop)", "")
		}
		s.in.Close()
		s.ends("", 0)
		count, _ := strconv.Atoi(regexp.MustCompile(`steps: (\d+)`).FindStringSubmatch(s.stderr.String())[1])
		return count
	}
	if few, many := steps(250), steps(1000); many > 5*few {
		t.Errorf("250 rounds take %d steps, and 1000 take %d", few, many)
	}
}
