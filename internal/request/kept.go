package request

import (
	"fmt"
	"io"
	"slices"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/formula/spaces"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/solve"
	"github.com/autohull/autohull/internal/task/limit"
)

// Kept returns the same input, whose set stays prepared from one question to the next if it has one.
func (in *Input) Kept() *Input {
	if in.IsModel() {
		return in
	}
	u, err := in.Union()
	switch {
	case err != nil: // the checks of a script can be asked even so
		return in
	case in.Script == nil:
		if set := *u[0].Set.Set; set.Bare != nil { // it has been shown with its variables, which now stay
			set.Bare, set.NeedsNames = nil, true
			u = Union{in.subject(&set)}
		}
		return u.Kept()
	}
	z := *in
	z.prepared = u
	return &z
}

// Kept returns an input that stands for u, prepared as it is.
func (u Union) Kept() *Input {
	from, sets := u[0].Input, u.sets()
	read := &format.Input{Set: sets[0], Spaces: sets, Name: from.Name, Format: from.Format}
	read.Options.Systems = from.Options.Systems
	return &Input{Input: read, Solving: from.Solving, prepared: u}
}

// With returns a kept input under other options, if there are any but its base, which stays. It is prepared anew.
func (in *Input) With(options Solving) *Input {
	if options.Base = 0; options == (Solving{}) {
		return in
	}
	options.Base = in.Solving.Base
	z := &Input{Input: in.Input, Solving: options}
	for _, x := range in.prepared {
		y := *x
		y.Set, y.Input = options.Prepare(x.Set.Set), &Input{Input: x.Input.Input, Solving: options}
		if x.whole != nil {
			y.whole = options.Prepare(x.whole.Set)
		}
		z.prepared = append(z.prepared, &y)
	}
	return z
}

// An Operation makes a set from as many others as its arity.
type Operation struct {
	Arity int
	Apply func(m *limit.Meter, operands []Union) (Union, error)
}

// Algebra returns the operations on sets and maps, by their names.
func Algebra() map[string]Operation {
	combine := func(op solve.Operation) Operation {
		return Operation{2, func(m *limit.Meter, u []Union) (Union, error) { return u[0].Combine(m, op, u[1]) }}
	}
	join := func(op spaces.Binary) Operation {
		return Operation{2, func(m *limit.Meter, u []Union) (Union, error) { return u[0].Join(m, op, u[1]) }}
	}
	derive := func(op spaces.Unary) Operation {
		return Operation{1, func(m *limit.Meter, u []Union) (Union, error) { return u[0].Derive(m, op) }}
	}
	return map[string]Operation{
		"union": combine(solve.Union), "intersection": combine(solve.Intersection), "difference": combine(solve.Difference),
		"apply": join(spaces.Apply), "compose": join(spaces.Compose),
		"inverse": derive(spaces.Inverse), "domain": derive(spaces.Domain), "range": derive(spaces.Range),
		"deltas": derive(spaces.Deltas), "complement": {1, complement},
	}
}

func complement(m *limit.Meter, operands []Union) (Union, error) {
	x, err := operands[0].Only()
	if err != nil {
		return nil, err
	}
	x, err = x.Complement(m)
	return Union{x}, err
}

// An Outline says what an input is: a set in some spaces, or else a model.
type Outline struct {
	Notes `json:"-"`

	Variables  []string `json:"variables,omitempty"` // of a set in one space
	Parameters []string `json:"parameters,omitempty"`
	Spaces     []string `json:"spaces,omitempty"` // if they are several
	IsScript   bool     `json:"script,omitempty"` // so sat answers its checks
	IsModel    bool     `json:"model,omitempty"`
	Locations  []string `json:"locations,omitempty"`
}

// Outline returns that of a kept input.
func (in *Input) Outline() *Outline {
	z := &Outline{IsScript: in.Script != nil, IsModel: in.IsModel()}
	if in.Model != nil {
		z.Locations = lists.Map(in.Model.Locations, func(l model.Location) string { return l.Name })
	}
	if u := in.prepared; u != nil {
		z.Parameters = u[0].Names[:u[0].SomeSpace().Parameters]
		if len(u) > 1 {
			z.Spaces = u.Labels()
		} else {
			z.Variables = u[0].AllNames()
		}
	}
	return z
}

func (o *Outline) Write(w io.Writer, _ *format.Format) error { return format.WriteJSON(w, o) }

// A Sample is the value of a function at some point.
type Sample struct {
	Notes `json:"-"`

	Status quasi.Status `json:"status"`
	Values []string     `json:"values"`
}

// At returns the value of the function of a space, which may be "" if there is just one.
func (f *Functions) At(m *limit.Meter, space string, point Point) (*Sample, error) {
	labels := lists.Map(f.List, func(f *quasi.Function) string { return f.Label })
	i := slices.Index(labels, space)
	if space == "" && len(labels) == 1 {
		i = 0
	}
	if i < 0 {
		return nil, fmt.Errorf("each space has its own answer, and there are %s", format.SeveralSpaces(labels))
	}
	function := f.List[i]
	if len(point) != len(function.Vars) {
		return nil, fmt.Errorf("got %d values for a function of %d parameters", len(point), len(function.Vars))
	}
	for i, x := range point {
		if !x.IsInt() && !function.Vars[i].Real {
			return nil, fmt.Errorf("the parameter %s cannot be %v", function.Names[i], x)
		}
	}
	outcome := function.At(m, point)
	return &Sample{Status: outcome.Status, Values: hulljson.Numbers(outcome.Values)}, nil
}

func (s *Sample) Write(w io.Writer, _ *format.Format) error { return format.WriteJSON(w, s) }
