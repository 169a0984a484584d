package smt2

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/task/limit"
)

// The tests of what z3 adds to the standard. Each script follows the declaration of an Int x.

const unusedDeclarations = `(declare-sort U)(declare-const u U)(declare-const s String)(declare-fun p (U) Bool)
(define-sort Row (T) (Array Int T))(declare-const row (Row Int))(define-fun first ((r (Row Int))) Int (select r 0))
(declare-datatype A ((a)))(declare-datatypes ((B 0)) (((b))))(declare-datatypes () ((C c)))(declare-fun g (A B) C)
(declare-const one A)(declare-const two B)(define-const square Int (* x x))(define-funs-rec ((h ((n Int)) Int)) (n))`

var z3Scripts = map[string]string{
	// z3 4.8.12 simplifies these four remainders to the same values.
	"(assert (and (= x (rem 7 3)) (= -1 (rem 7 -3)) (= 2 (rem -7 3)) (= -2 (rem -7 -3))))": "[x] [[1]]",

	"(assert (= (rem x -3) -2))":                                   "[x] [[-4] [-1] [2]]",
	"(assert (= x (if (> x 0) 1 -2)))":                             "[x] [[-2] [1]]",
	"(assert (= (* x (^ 2 -1)) (div (^ -2 3) 8)))":                 "[x] [[-2]]",
	"(assert (= x (^ -1 (^ 10 30)) (^ 0.5 0)))":                    "[x] [[1]]",
	"(assert (= x (+ (> x 0) (* 2 (> x 2)) false)))":               "[x] [[0] [1] [3]]",
	"(assert (< (> x -4) true))":                                   "[x] [[-4]]",
	"(assert ((_ at-most 1) (> x -4) (> x -3) (> x 0)))":           "[x] [[-4] [-3]]",
	"(assert ((_ at-least 2) (> x 2) (> x 2) false))":              "[x] [[3] [4]]",
	"(assert ((_ pble -1 -2 2) (> x 0) (> x 2)))":                  "[x] [[1] [2]]",
	"(assert ((_ pbge 5 2 3) (> x 0) (< x 3)))":                    "[x] [[1] [2]]",
	"(assert ((_ pbeq 2 2 3) (> x 0) (< x 3)))":                    "[x] [[3] [4]]",
	"(assert (and (let ((x 1) (x 2)) (= x 2)) (= x 3)))":           "[x] [[3]]",
	"(assert (exists ((a Bool) (a Int)) (= x (* 5 a))))":           "[x] [[0]]",
	"(define-fun f ((a Int) (a Int)) Int a)(assert (= x (f 1 2)))": "[x] [[2]]",
	"(define-fun rem ((a Int)) Int 3)(assert (= x (rem 1)))":       "[x] [[3]]",
	"(maximize (* x x))(assert (= x 1))(apply qe)(eval (* x x))":   "[x] [[1]]",

	"(define-fun f ((a Int)) Int (- a))(assert (= ((as f Int) (as x Int)) 1))": "[x] [[-1]]",
	unusedDeclarations + "(assert (= x 1))":                                    "[x] [[1]]",

	"(declare-const y Int)(reset-assertions)(declare-const x Real)(assert (< y 0 x 1 (+ y 3)))":                   "[y x] [[-1 1/2]]",
	"(reset-assertions)(push)(declare-const x Real)(pop)(assert (< 0 x 2))":                                       "[x] [[1]]",
	"(reset-assertions)(define-const x Int 2)(assert (= x 2))":                                                    "[] [[]]",
	"(define-const z Int (+ x 1))(reset-assertions)(declare-const x Int)(assert (= z 3))":                         "[x] [[2]]",
	"(define-fun f ((a Int)) Bool (= a x))(reset-assertions)(declare-const x Real)(assert (and (f 1) (= x 0.5)))": "[x] [[1/2]]",
	"(reset-assertions)(declare-const x Real)(reset-assertions)(declare-const x Int)(assert (< 0 x 2))":           "[x] [[1]]",
}

func TestZ3Sets(t *testing.T) {
	for text, want := range z3Scripts {
		s := read(t, integerX+text).Set
		if got := fmt.Sprint(s.Names, members(s)); got != want {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}

var z3Faults = map[string]string{
	"(assert (= (rem x 0) 0))":                                     ":2:19: rem by zero",
	"(assert (= (^ x 2) 4))":                                       ":2:12: a power with a variable",
	"(assert (= (^ 0 0) x))":                                       ":2:12: a power of zero",
	"(assert (= (^ 2 0.5) x))":                                     ":2:17: an exponent must be whole",
	"(assert ((_ pble 1 1) true true))":                            ":2:10: pble takes a bound and a weight for each argument: 3 indices, not 2",
	"(assert ((_ at-most 1 1) true))":                              ":2:10: at-most takes one index",
	"(assert ((_ at-most x) true))":                                ":2:21: an index must be a constant",
	"(assert ((_ at-most 1) x))":                                   ":2:24: expected a term of sort Bool",
	"(reset-assertions)(declare-const x Int)(declare-const x Int)": `:2:55: "x" is already declared`,
	"(set-option :global-declarations true)(reset-assertions)(declare-const x Int)": `:2:72: "x" is already declared`,
}

func TestZ3Errors(t *testing.T) {
	for text, want := range z3Faults {
		_, err := parse(newBuilder(), integerX+text)
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}

// z3Dialogues holds the replies to the requests of scripts, where x is 2.
var z3Dialogues = map[string]string{
	"(check-sat-using (then qe smt) :print_model false)(eval (+ x 1))(eval (> x 2) :completion true)": "3\nfalse\n",
	"(check-sat)(apply simplify)(get-qe true)(get-proof)(eval x)":                                     "unsupported\nunsupported\nunsupported\n2\n",
	"(check-sat)(get-value (x (let ((x 5)) (mod 1 0))))\n(eval é)(eval x)": `(error "line 2 column 46: mod by zero is not supported: SMT-LIB leaves its value open")
(error "line 3 column 7: unknown name ""é""; declare it first, with declare-const")
2
`,
	"(define-fun f ((a Int)) Int (^ a 2))(check-sat)\n(eval (f x))(eval (f 2))": `(error "line 3 column 1: a power with a variable is not linear; both arguments of ^ must be constants")
4
`,
	"(check-sat)(eval)(assert true)(eval x)": "(error \"line 2 column 12: expected (eval term)\")\n" + noModel + "\n",
}

func TestZ3Requests(t *testing.T) {
	for text, want := range z3Dialogues {
		got := responses("(declare-const x Int)(assert (= x 2))\n"+text, members)
		if got != "true [x] true\n"+want {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}

// z3Objectives holds each script's objectives and their graph where x is 2, or else their fault.
var z3Objectives = map[string]string{
	"(maximize (* 2 x))":                            "[{(* 2 x) true}] [[2 4]]",
	"(minimize (+ (div x 2) (abs (- x))) :id cost)": "[{(+ (div x 2) (abs (- x))) false}] [[2 3]]",
	"(push)(maximize x)(pop)(minimize (- x))":       "[{(- x) false}] [[2 -2]]",
	"(maximize x)(reset-assertions)":                "[] [[2]]",
	"(maximize x)(minimize 1)":                      "[{x true} {1 false}] [[2 2 1]]",
	"(declare-const b Bool)(maximize (ite b 1 0))":  "[{(ite b 1 0) true}] [[2 0] [2 1]]",

	"(assert-soft (> x 2) :id x)(maximize x)(assert-soft false :weight 2 :id x)":         "[{x false} {x true}] [[2 3 2]]",
	"(assert-soft false :dweight 0.5)(assert-soft (= x 1) :weight -2)(assert-soft true)": "[{ false}] [[2 -3/2]]",
	"(assert-soft false)(push)(assert-soft false)(pop)":                                  "[{ false}] [[2 1]]",

	"(minimize x)(maximize (* x x))": ":2:23: an objective cannot be followed: a product",
	"(maximize x :upper 2)":          ":2:13: an objective cannot be followed: the option :upper",
	"(assert-soft true :weight x)":   ":2:27: an objective cannot be followed: a weight must be a constant",
	"(assert-soft true :wieght 2)":   ":2:19: an objective cannot be followed: assert-soft takes :weight and :id",
	"(assert-soft true :id)":         ":2:19: an objective cannot be followed: expected an option and its value",
}

func TestZ3Objectives(t *testing.T) {
	for text, want := range z3Objectives {
		c := read(t, integerX+text+"(assert (= x 2))").End
		got := fmt.Sprint(c.Objectives, members(c.Models(limit.None()).Set))
		if err := c.Refusal; err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s\ngives %s, want %s", text, got, want)
		}
	}
}
