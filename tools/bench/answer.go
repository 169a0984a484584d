//go:build linux

package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// An answer is the JSON of a hull, a decision, a count, a bound or a model.
type answer struct {
	hulljson.Hull
	Answer string `json:"answer"`
	Count  string `json:"count"`
	bound
	reachability

	// Only a recorded answer has these.
	Command     string         `json:"command"` // if it is not hull
	Args        []string       `json:"args"`
	Approximate string         `json:"approximate_value"` // another solver's optimum, in floating point
	Counts      map[string]int `json:"counts"`            // the lengths of some lists, in place of all the lists
}

type bound struct {
	Status     string   `json:"status"`
	Value      string   `json:"value"`
	Decimal    string   `json:"decimal"`
	Polynomial []string `json:"polynomial"`
}

func parseAnswer(text string) (a answer, err error) {
	err = json.Unmarshal([]byte(text), &a)
	return a, err
}

// polyhedron returns the hull of the answer's generators.
func (a answer) polyhedron() (*polyhedron.Polyhedron, error) {
	generators, err := a.generators()
	if err != nil {
		return nil, err
	}
	return polyhedron.FromGenerators(limit.None(), len(a.Variables), generators), nil
}

// generators returns the vertices, the rays and both halves of each line.
func (a answer) generators() ([]exact.Vec, error) {
	vertices, err := vectors(a.Vertices, "1")
	if err != nil {
		return nil, err
	}
	directions, err := vectors(slices.Concat(a.Rays, a.Lines), "0")
	if err != nil {
		return nil, err
	}
	for _, line := range directions[len(a.Rays):] {
		directions = append(directions, line.Neg())
	}
	return append(vertices, directions...), nil
}

// vectors reads rows of rationals, each followed by last, and scales them to integers.
func vectors(rows [][]string, last ...string) ([]exact.Vec, error) {
	var z []exact.Vec
	for _, row := range rows {
		var numbers []exact.Rat
		for _, text := range slices.Concat(row, last) {
			number, err := source.Number(text)
			if err != nil {
				return nil, err
			}
			numbers = append(numbers, number)
		}
		z = append(z, exact.Integral(numbers).Primitive())
	}
	return z, nil
}

// checkOurs holds autohull's JSON to the answer: both descriptions, in canonical form.
func (a answer) checkOurs(stdout string) error {
	got, err := parseAnswer(stdout)
	if err != nil {
		return err
	}
	return a.checkHull(got)
}

func (a answer) checkHull(got answer) error {
	if a.Counts != nil {
		lengths := map[string]int{
			"equalities": len(got.Equalities), "inequalities": len(got.Inequalities),
			"vertices": len(got.Vertices), "rays": len(got.Rays), "lines": len(got.Lines),
		}
		maps.DeleteFunc(lengths, func(key string, _ int) bool { _, isKnown := a.Counts[key]; return !isKnown })
		return right(maps.Equal(lengths, a.Counts))
	}
	want, err := a.polyhedron()
	if err != nil {
		return err
	}
	return right(reflect.DeepEqual(got.Hull, hulljson.New(got.Variables, want)))
}

// checkTheirs holds a baseline's JSON to the answer.
func (a answer) checkTheirs(stdout string) error {
	got, err := parseAnswer(stdout)
	if err != nil {
		return err
	}
	hull, err := got.polyhedron()
	if err != nil {
		return err
	}
	return a.check(hull)
}

// checkNormaliz holds the hull in an output file of Normaliz to the answer.
func (a answer) checkNormaliz(path string) error {
	generators, err := normalizRows(path, "vertices of polyhedron|extreme rays of recession cone")
	if err != nil {
		return err
	}
	lines, err := normalizRows(path, "basis elements of maximal subspace")
	if err != nil {
		return err
	}
	for _, line := range lines {
		generators = append(generators, line, line.Neg())
	}
	return a.check(polyhedron.FromGenerators(limit.None(), len(a.Variables), generators))
}

func (a answer) check(hull *polyhedron.Polyhedron) error {
	want, err := a.polyhedron()
	if err != nil {
		return err
	}
	return right(hull.Equal(want))
}

// checkVerdict holds the output of a solver to the answer.
func (a answer) checkVerdict(stdout string) error {
	verdict := regexp.MustCompile(`(?m)^(un)?sat$`).FindString(stdout)
	if verdict == "" {
		return fmt.Errorf("no verdict in %.80q", stdout)
	}
	return right(verdict == a.Answer)
}

func right(agrees bool) error {
	if !agrees {
		return errWrong
	}
	return nil
}

// normalizRows returns the rows of the matrices whose titles match.
func normalizRows(path, title string) ([]exact.Vec, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var rows [][]string
	for _, matrix := range regexp.MustCompile(`(?m)^\d+ (?:`+title+`):\n((?:.+\n)*)`).FindAllSubmatch(text, -1) {
		for line := range strings.Lines(string(matrix[1])) {
			rows = append(rows, strings.Fields(line))
		}
	}
	return vectors(rows)
}
