//go:build linux

package main

import (
	"encoding/json"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/tools/internal/script"
)

// An answer is the JSON of a hull, a decision, a count, a bound or a model.
type answer struct {
	hulljson.Hull
	Answer string `json:"answer"`
	Count  string `json:"count"`
	bound
	Safe  *bool             `json:"safe"`
	Hulls map[string]answer `json:"hulls"` // of a model, by location

	SafeParameters   string `json:"safe_parameters"`
	UnsafeParameters string `json:"unsafe_parameters"`

	// Only a recorded answer has these.
	Command     string         `json:"command"` // if it is not hull
	Args        []string       `json:"args"`
	Approximate string         `json:"approximate_value"` // another solver's optimum, in floating point
	Counts      map[string]int `json:"counts"`            // the lengths of some lists, in place of all the lists
	Property    string         `json:"property"`          // the file of a timed model's question
	PHAVerLite  float64        `json:"phaverlite_seconds"`
}

type bound struct {
	Status     string   `json:"status"`
	Value      string   `json:"value"`
	Decimal    string   `json:"decimal"`
	Polynomial []string `json:"polynomial"`
}

func parseAnswer(text string) (a answer) {
	script.Check(json.Unmarshal([]byte(text), &a))
	return a
}

// polyhedron returns the hull of the answer's generators.
func (a answer) polyhedron() *polyhedron.Polyhedron {
	return polyhedron.FromGenerators(limit.None(), len(a.Variables), a.generators())
}

func (a answer) generators() []exact.Vec {
	p := polyhedron.Frame{Vertices: vectors(a.Vertices, "1"), Rays: vectors(a.Rays, "0")}
	p.Lines = vectors(a.Lines, "0")
	return p.Generators()
}

// vectors reads rows of rationals, each followed by last, and scales them to integers.
func vectors(rows [][]string, last ...string) (z []exact.Vec) {
	for _, row := range rows {
		number := func(text string) exact.Rat { return script.Must(exact.ParseRat(text)) }
		numbers := lists.Map(slices.Concat(row, last), number)
		z = append(z, exact.Integral(numbers).Primitive())
	}
	return z
}

// checkOurs holds autohull's JSON to the answer: both descriptions, in canonical form.
func (a answer) checkOurs(stdout string) bool { return a.isHull(parseAnswer(stdout)) }

func (a answer) isHull(got answer) bool {
	if a.Counts == nil {
		return reflect.DeepEqual(got.Hull, hulljson.New(got.Variables, a.polyhedron()))
	}
	lengths := map[string]int{
		"equalities": len(got.Equalities), "inequalities": len(got.Inequalities),
		"vertices": len(got.Vertices), "rays": len(got.Rays), "lines": len(got.Lines),
	}
	maps.DeleteFunc(lengths, func(key string, _ int) bool { _, isKnown := a.Counts[key]; return !isKnown })
	return maps.Equal(lengths, a.Counts)
}

// checkTheirs holds a baseline's JSON to the answer.
func (a answer) checkTheirs(stdout string) bool {
	return parseAnswer(stdout).polyhedron().Equal(a.polyhedron())
}

// checkCount holds the output of autohull or of iscc to the answer.
func (a answer) checkCount(stdout string) bool {
	return strings.Replace(strings.Trim(stdout, "{ }\n"), "infty", "infinite", 1) == a.Count
}

// checkBound holds autohull's JSON of a bound to the answer.
func (a answer) checkBound(stdout string) bool {
	return reflect.DeepEqual(parseAnswer(stdout).bound, a.bound)
}

// checkVerdict holds the output of a solver to the answer.
func (a answer) checkVerdict(stdout string) bool {
	return printed(`(?m)^((?:un)?sat)$`, stdout) == a.Answer
}

// printed returns what the first group of a pattern matches in an output, which has no answer if there is none.
func printed(pattern, stdout string) string {
	found := regexp.MustCompile(pattern).FindStringSubmatch(stdout)
	if found == nil {
		script.Failf("no answer in %.80q", stdout)
	}
	return found[1]
}
