package check

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"reflect"

	"github.com/go-json-experiment/json"

	"github.com/autohull/autohull/internal/check/clausal"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// An Answer has the keys of the JSON of the commands.
type Answer struct {
	Answer         string    `json:"answer,omitzero"`
	Holds          *bool     `json:"holds,omitzero"`
	Status         string    `json:"status,omitzero"`
	Value          string    `json:"value,omitzero"`
	Witness        Point     `json:"witness,omitzero"`
	Counterexample Point     `json:"counterexample,omitzero"`
	Direction      Direction `json:"direction,omitzero"`
	Pole           Point     `json:"pole,omitzero"`
	Safe           *bool     `json:"safe,omitzero"`
	Violated       string    `json:"violated,omitzero"`

	Dimension     string `json:"dimension,omitzero"`
	FaceDimension string `json:"face_dimension,omitzero"`
	Facet         *bool  `json:"facet,omitzero"`

	Variables  []string      `json:"variables,omitzero"`
	Inside     *bool         `json:"inside,omitzero"`
	Inequality *hulljson.Row `json:"inequality,omitzero"`
	Vertices   [][]string    `json:"vertices,omitzero"`
	Weights    []string      `json:"weights,omitzero"`
}

// A Direction has names in the answer of a bound, and is a list in that of separate.
type Direction struct {
	Point
	List []string
}

// MarshalJSON implements json.Marshaler.
func (d Direction) MarshalJSON() ([]byte, error) {
	if d.Point != nil {
		return json.Marshal(d.Point, json.Deterministic(true))
	}
	return json.Marshal(d.List)
}

// UnmarshalJSON implements json.Unmarshaler.
func (d *Direction) UnmarshalJSON(text []byte) error {
	if bytes.HasPrefix(text, []byte("[")) {
		return json.Unmarshal(text, &d.List)
	}
	return json.Unmarshal(text, &d.Point)
}

// ErrMalformed is the flaw of an answer that its question cannot have.
var ErrMalformed = errors.New("its answer is none that its question can have")

// Is reports whether an answer has just the keys and values of another.
func (a Answer) Is(b Answer) bool { return reflect.DeepEqual(a, b) }

// A Point has a number for each name.
type Point map[string]string

// NewPoint returns that of the first coordinates, or nil for nil.
func NewPoint(names []string, coordinates []exact.Rat) Point {
	if coordinates == nil {
		return nil
	}
	p := Point{}
	for i, name := range names {
		p[asInJSON(name)] = coordinates[i].String()
	}
	return p
}

// Coordinates returns those of a point that has just some names, or nil for nil.
func (p Point) Coordinates(m *limit.Meter, names []string) ([]exact.Rat, error) {
	if p == nil {
		return nil, nil
	}
	coordinates, err := clausal.Numbers(m, lists.Map(names, func(name string) string { return p[asInJSON(name)] }))
	if err != nil || len(p) != len(names) {
		return nil, fmt.Errorf("its answer has a point that is not a number for each of the variables %.200q", names)
	}
	return coordinates, nil
}

// Inhabited returns the claim that a set has a point as a member, or for nil that it has none.
func Inhabited(m *limit.Meter, names []string, p Point) (Claim, error) {
	if p == nil {
		return Empty, nil
	}
	coordinates, err := p.Coordinates(m, names)
	return Member(coordinates), err
}

// Bound returns the claim of the answer to maximize or minimize, for an objective that is the ratio of two rows.
func (a Answer) Bound(m *limit.Meter, names []string, num, den exact.Vec, maximize bool) (Claim, error) {
	var failures [3]error
	o := Optimum{Num: num, Den: den}
	o.Witness, failures[0] = a.Witness.Coordinates(m, names)
	o.Direction, failures[1] = a.Direction.Coordinates(m, names)
	o.Pole, failures[2] = a.Pole.Coordinates(m, names)
	value, hasValue := clausal.Number(m, a.Value)
	if !maximize {
		o.Num, value = num.Neg(), value.Neg()
	}
	switch err := cmp.Or(failures[:]...); {
	case err != nil:
		return Claim{}, err
	case a.Is(Answer{Status: "empty"}):
		return Empty, nil
	case a.Is(Answer{Status: "attained", Value: a.Value, Witness: a.Witness}) && hasValue && a.Witness != nil,
		a.Is(Answer{Status: "approached", Value: a.Value}) && hasValue:
		o.Value = &value
	case !a.Is(Answer{Status: "unbounded", Direction: Direction{Point: a.Direction.Point}, Pole: a.Pole}) ||
		a.Direction.Point == nil:
		return Claim{}, ErrMalformed
	}
	return o.Claim(), nil
}
