package autohull_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull"
	"github.com/autohull/autohull/internal/testkit/random"
)

// A question is asked of a set, and returns the error alone.
type question func(ctx context.Context, s *autohull.Set) error

func bounding(objective string) question {
	return func(ctx context.Context, s *autohull.Set) error {
		_, err := s.Maximize(ctx, objective)
		return err
	}
}

func hullOf(ctx context.Context, s *autohull.Set) error {
	_, err := s.Hull(ctx)
	return err
}

func satOf(ctx context.Context, s *autohull.Set) error {
	_, _, err := s.Sat(ctx)
	return err
}

func validOf(ctx context.Context, s *autohull.Set) error {
	_, _, err := s.Valid(ctx)
	return err
}

func parsed(t testing.TB, text string) *autohull.Set {
	t.Helper()
	s, err := autohull.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// certified returns the certificate of a question, once it has been verified.
func certified(t testing.TB, text string, q question) string {
	t.Helper()
	var c bytes.Buffer
	if err := q(autohull.WithCertificate(t.Context(), &c), parsed(t, text)); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	if err := parsed(t, text).Verify(t.Context(), bytes.NewReader(c.Bytes())); err != nil {
		t.Fatalf("%s: %v\n%.2000s", text, err, &c)
	}
	return c.String()
}

func TestEveryAnswerHasACertificate(t *testing.T) {
	r, kinds := rand.New(rand.NewPCG(1, 0)), map[string]int{}
	for i := range 240 {
		shape := random.Shape{Variables: 2, Reals: i%2 == 0, Existential: i%8 != 0, Box: 4 * (i % 3)}
		text := random.NewFormula(r, shape).Text
		x := parsed(t, text).Variables()
		positive := strings.Replace(text, ":", ": "+x[0]+" > 0 and (", 1)
		positive = strings.TrimSuffix(positive, "}") + ") }"
		all := certified(t, text, hullOf) + certified(t, text, satOf) + certified(t, text, bounding(x[0]+" - 2"+x[1])) +
			certified(t, text, bounding("floor("+x[0]+"/2) + abs("+x[1]+")")) + certified(t, positive, bounding(x[1]+" / "+x[0]))
		for _, kind := range []string{"attained", "approached", "unbounded", "pole", "unsat", `"near"`, `"ray"`, "paths", "chain"} {
			kinds[kind] += min(strings.Count(all, kind), 1)
		}
	}
	for kind, n := range kinds {
		if n < 5 {
			t.Errorf("only %d sets have %s in a certificate", n, kind)
		}
	}
}

// program returns a random one, and an objective. Its shape decides which solver proves its optimum.
func program(r *rand.Rand, columns, rows, side, size int, isEither bool) (text, objective string) {
	var names, parts []string
	form := func(share float64, least int) (terms string, sum int) {
		for j := range columns {
			if c := least + r.IntN(size-least+1); r.Float64() < share {
				terms, sum = terms+fmt.Sprintf("%+d x%d ", c, j), sum+c
			}
		}
		return "0 " + terms, sum
	}
	for j := range columns {
		names = append(names, fmt.Sprintf("%sx%d", []string{"real ", "", "", "", ""}[r.IntN(5)], j))
		parts = append(parts, fmt.Sprintf("0 <= x%d <= %d", j, side))
	}
	for range rows {
		terms, sum := form(0.6, -size*r.IntN(2))
		row := fmt.Sprintf("%s %s %d", terms, []string{"<=", "<=", "<=", ">=", "="}[r.IntN(5)], sum*side/2)
		if r.IntN(3) == 0 { // which presolving tightens
			row += fmt.Sprintf(" and x%d + 3x%d <= %d x%d + 1", r.IntN(columns), r.IntN(columns), 50*side, r.IntN(columns))
		}
		if isEither {
			row = fmt.Sprintf("(%s or x%d <= 0 and x%d >= 1)", row, r.IntN(columns), r.IntN(columns))
		}
		parts = append(parts, row)
	}
	objective, _ = form(1, 0)
	return fmt.Sprintf("{ [%s] : %s }", strings.Join(names, ", "), strings.Join(parts, " and ")), objective
}

func TestEverySolverOfProgramsHasProofs(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for i := range 400 {
		columns, side, size := 22+r.IntN(8), 1+i%2*3, 30
		if i%3 == 0 {
			columns, side, size = 2+r.IntN(4), 1000, 100_000
		}
		text, objective := program(r, columns, 1+r.IntN(4), side, size, i%4 == 3)
		certified(t, text, bounding(objective))
	}
}

// Two sums of words that wrap around in different places differ by a multiple of the word, and so not by less.
func TestArithmeticModuloAWordIsProved(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 0))
	for range 40 {
		size, a, b := 1<<(4+r.IntN(20)), 1+r.IntN(9), 1+r.IntN(9)
		wrapped := func(name, term string) string {
			return fmt.Sprintf("0 <= %s < %d and (%[1]s = %[3]s - %[2]dk%[1]s or %[1]s = %[3]s + %[2]dk%[1]s + %[2]d)", name, size, term)
		}
		text := fmt.Sprintf("{ [x, y, p, q, s, kp, kq, ks] : %s and %s and %s and q - s != 0 and q - s <= %d }",
			wrapped("p", fmt.Sprintf("%dx + y", a)), wrapped("q", fmt.Sprintf("%dp", b)),
			wrapped("s", fmt.Sprintf("%dx + %dy", a*b, b)), r.IntN(size))
		if c := certified(t, text, satOf); !strings.Contains(c, "unsat") {
			t.Fatalf("%s: got %s", text, c)
		}
	}
}

var word = regexp.MustCompile(`-?\d+|<=|>=|[<>]|\b(and|or|unsat|sat|attained|approached|true|false|maximize)\b`)

// changed returns a text with one number or word changed, or one string of a list left out.
func changed(r *rand.Rand, text string) string {
	if items := regexp.MustCompile(`"[^"]*",`).FindAllStringIndex(text, -1); len(items) > 0 && r.IntN(6) == 0 {
		at := items[r.IntN(len(items))]
		return text[:at[0]] + text[at[1]:]
	}
	words := word.FindAllStringIndex(text, -1)
	at := words[r.IntN(len(words))]
	other := map[string]string{
		"<=": "<", "<": "<=", ">=": ">", ">": ">=", "and": "or", "or": "and", "sat": "unsat", "unsat": "sat",
		"attained": "approached", "approached": "attained", "true": "false", "false": "true", "maximize": "minimize",
	}[text[at[0]:at[1]]]
	if n, err := strconv.Atoi(text[at[0]:at[1]]); err == nil {
		other = strconv.Itoa([]int{n - 1, n + 1, -n}[r.IntN(3)])
	}
	return text[:at[0]] + other + text[at[1]:]
}

// isTrue decides by enumeration what a certificate says of the members of a set of two integers.
func isTrue(t *testing.T, certificate string, names []string, members [][2]int64) bool {
	var c struct {
		Question struct{ Command string }
		Hull     *json.RawMessage
		Answer   struct {
			Answer, Status, Value string
			Witness               map[string]string
		}
	}
	if err := json.Unmarshal([]byte(certificate), &c); err != nil {
		t.Fatal(err)
	}
	if c.Hull != nil {
		points := "false"
		for _, p := range members {
			points += fmt.Sprintf(" or %s = %d and %s = %d", names[0], p[0], names[1], p[1])
		}
		want, _ := parsed(t, fmt.Sprintf("{ [%s] : %s }", strings.Join(names, ", "), points)).Hull(t.Context())
		claimed, err := autohull.Read(t.Context(), "", bytes.NewReader(*c.Hull), autohull.Options{Real: true})
		if err != nil {
			return false
		}
		got, _ := claimed.Hull(t.Context())
		return got.String() == want.String()
	}
	if c.Answer.Answer == "unsat" || c.Answer.Status == "empty" {
		return len(members) == 0
	}
	i := slices.IndexFunc(members, func(p [2]int64) bool {
		return fmt.Sprint(p[0]) == c.Answer.Witness[names[0]] && fmt.Sprint(p[1]) == c.Answer.Witness[names[1]]
	})
	if i < 0 || c.Answer.Answer == "sat" {
		return i >= 0
	}
	value := func(p [2]int64) int64 { return p[0] - p[1] }
	isBetter := func(p [2]int64) bool {
		return value(p) != value(members[i]) && value(p) > value(members[i]) == (c.Question.Command == "maximize")
	}
	return c.Answer.Status == "attained" && c.Answer.Value == fmt.Sprint(value(members[i])) && !slices.ContainsFunc(members, isBetter)
}

// Whatever is accepted is true, be the certificate changed or the input.
func TestForgeries(t *testing.T) {
	const side = 4
	r, accepted, refused := rand.New(rand.NewPCG(3, 0)), 0, 0
	for i := range 150 {
		text := random.NewFormula(r, random.Shape{Variables: 2, Existential: true, Box: side}).Text
		names := parsed(t, text).Variables()
		certificate := certified(t, text, []question{hullOf, satOf, bounding(names[0] + " - " + names[1])}[i%3])
		for k := range 30 {
			input, forged := text, certificate
			if k%3 == 0 {
				input = changed(r, text)
			}
			for n := k % 3; n > 0; n-- {
				forged = changed(r, forged)
			}
			s, err := autohull.Parse(input)
			if err != nil {
				continue
			}
			s, _ = s.Where(fmt.Sprintf("-%d <= %s <= %[1]d and -%[1]d <= %[3]s <= %[1]d", side+1, names[0], names[1]))
			if err := s.Verify(t.Context(), strings.NewReader(forged)); errors.Is(err, autohull.ErrFault) {
				t.Fatalf("%s\n%s\n%v", input, forged, err)
			} else if err != nil {
				refused++
				continue
			}
			var members [][2]int64
			for p := range int64(11 * 11) {
				x, y := p/11-side-1, p%11-side-1
				if isIn, _ := s.Contains(t.Context(), autohull.Point{big.NewRat(x, 1), big.NewRat(y, 1)}); isIn {
					members = append(members, [2]int64{x, y})
				}
			}
			if accepted++; !isTrue(t, forged, names, members) {
				t.Fatalf("for %s this is accepted:\n%s", input, forged)
			}
		}
	}
	if accepted < 100 || refused < 1000 {
		t.Errorf("%d forgeries were accepted and %d refused", accepted, refused)
	}
}

func TestCertificatesOfPairsModelsAndScripts(t *testing.T) {
	var c bytes.Buffer
	ctx := autohull.WithCertificate(t.Context(), &c)
	expect := func(err error, holds bool) {
		t.Helper()
		if holds && err != nil || !holds && !errors.Is(err, autohull.ErrNotProved) {
			t.Errorf("got %v for %s", err, &c)
		}
	}
	sixth, odd := parsed(t, "{ [x] : x mod 6 = 1 }"), parsed(t, "{ [x] : x mod 2 = 1 }")
	_, _, _ = sixth.Subset(ctx, odd)
	expect(sixth.VerifyWith(t.Context(), odd, bytes.NewReader(c.Bytes())), true)
	expect(odd.VerifyWith(t.Context(), sixth, bytes.NewReader(c.Bytes())), false)
	expect(sixth.Verify(t.Context(), bytes.NewReader(c.Bytes())), false)
	c.Reset()
	_, _, _ = sixth.Equal(ctx, odd)
	expect(sixth.VerifyWith(t.Context(), odd, bytes.NewReader(c.Bytes())), true)
	expect(odd.VerifyWith(t.Context(), odd, bytes.NewReader(c.Bytes())), false)

	model := func(bad int) *autohull.Model {
		text := fmt.Sprintf("vars x rules x in [0, 99] -> x' = x + 2; init x = 0 target x >= %d", bad)
		m, _ := autohull.ReadModel(t.Context(), "", strings.NewReader(text), autohull.Options{})
		return m
	}
	for _, bad := range []int{100, 101} {
		c.Reset()
		_, _ = model(bad).Reach(ctx)
		expect(model(bad).Verify(t.Context(), bytes.NewReader(c.Bytes())), true)
		expect(model(201-bad).Verify(t.Context(), bytes.NewReader(c.Bytes())), false)
	}

	const checks = "(declare-const x Int) (assert (> x 0)) (check-sat) (assert (< x 1)) (check-sat)"
	script, _ := autohull.ReadScript(t.Context(), "", strings.NewReader(checks), autohull.Options{})
	c.Reset()
	for _, err := range script.Checks(ctx) {
		expect(err, true)
		expect(script.Verify(t.Context(), bytes.NewReader(c.Bytes())), true)
		c.Reset()
	}
	if _, _, err := odd.Count(ctx); err == nil {
		t.Error("a count is given without its certificate")
	}
}

func FuzzVerify(f *testing.F) {
	const text = "{ [x, real y] : (x mod 3 = 1 or x = 2) and 0 < 2y < x <= 7 }"
	for _, q := range []question{hullOf, satOf, validOf, bounding("y / x")} {
		f.Add(certified(f, text, q))
	}
	s := parsed(f, text)
	f.Fuzz(func(t *testing.T, certificate string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		err := s.Verify(ctx, strings.NewReader(certificate))
		if errors.Is(err, autohull.ErrFault) || err == nil && strings.Contains(certificate, `"answer":"unsat"`) {
			t.Fatalf("got %v", err)
		}
	})
}
