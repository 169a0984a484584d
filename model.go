package autohull

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/request"
)

// A Model is a counter system: locations with variables, and rules between them.
// It comes from [ReadModel], never changes, and is safe for concurrent use.
//
// Reachability is undecidable. So a call whose context has no deadline ends at a budget
// of work, which is the same on every machine. With a deadline it goes on until then,
// unless [Options.KeepBudget] is set.
type Model struct {
	input   *request.Input
	options Options
}

var errNoModel = errors.New("a Model is nil or the zero value; get one from ReadModel")

func (m *Model) isRead() bool { return m != nil && m.input != nil }

// ReadModel returns the model that r describes, in linear Horn clauses, or in the format
// of mist, FAST or PNML, or in PNML. The arguments are those of [Read].
func ReadModel(ctx context.Context, name string, r io.Reader, options Options) (*Model, error) {
	in, err := read(ctx, name, r, options, true)
	if err != nil {
		return nil, err
	}
	if !in.IsModel() {
		return nil, fmt.Errorf("%s is no model, but a set in the format %s", name, in.Format)
	}
	return &Model{in, options}, nil
}

// Warnings returns what [ReadModel] found that has no part in a verdict.
func (m *Model) Warnings() []string {
	if !m.isRead() {
		return nil
	}
	return warnings(m.input)
}

// Locations returns the names of the locations, or of the predicates of Horn clauses.
func (m *Model) Locations() []string {
	if !m.isRead() {
		return nil
	}
	if n := m.input.Network; n != nil {
		return n.QualifiedNames()
	}
	return lists.Map(m.input.Model.Locations, func(l model.Location) string { return l.Name })
}

// At returns the exact set of the states that are reachable at a location, which may be ""
// if just one has variables. If the set is not found, the error matches [ErrLimit].
func (m *Model) At(ctx context.Context, location string) (*Set, error) {
	return m.part(ctx, location, nil)
}

// part returns those states, or enough of them for a view.
func (m *Model) part(ctx context.Context, location string, view *request.View) (*Set, error) {
	if !m.isRead() {
		return nil, errNoModel
	}
	q := request.States{Model: m.input, Location: location, View: view, IsUnbounded: m.options.isUnbounded(ctx)}
	return made(call(ctx, m.input.Limits, q.Answer))
}

// Maximize is [Set.Maximize] on the states of a location. It needs no exact set, and so serves far wider models.
func (m *Model) Maximize(ctx context.Context, location, objective string) (*Bound, error) {
	return m.bound(ctx, location, request.Bound{Text: &objective, Sense: request.Maximize})
}

// Minimize is [Model.Maximize] for the infimum.
func (m *Model) Minimize(ctx context.Context, location, objective string) (*Bound, error) {
	return m.bound(ctx, location, request.Bound{Text: &objective, Sense: request.Minimize})
}

func (m *Model) bound(ctx context.Context, location string, q request.Bound) (*Bound, error) {
	part, err := m.part(ctx, location, &request.View{Bound: &q})
	if err != nil {
		return nil, err
	}
	return part.bound(ctx, q.Answer)
}

// Hull returns that of the values of some variables at a location. Like [Model.Maximize], it needs no exact set.
func (m *Model) Hull(ctx context.Context, location string, variables ...string) (*Polyhedron, error) {
	shape := request.Shape{Onto: func([]string) []string { return variables }}
	part, err := m.part(ctx, location, &request.View{Shape: shape})
	if err == nil {
		part, err = part.Project(variables...)
	}
	if err != nil {
		return nil, err
	}
	return part.Hull(ctx)
}

// Reachability is what has been proved of a model. Its maps are by the names of the locations.
type Reachability struct {
	// Safe says that no bad state is reachable. A model that is neither Safe nor Violated
	// has no bad states, or no verdict.
	Safe bool
	// Violated is a bad rule that holds at the end of the Trace, or "". The trace has been
	// replayed on the model.
	Violated string
	Trace    []Step
	States   []Point    // the one that each step arrives at, which may have fractions
	Times    []*big.Rat // at which each step of a timed run ends

	// SafeParameters and UnsafeParameters are those of a timed model, exactly, or nil if they are not known.
	SafeParameters, UnsafeParameters *Set
	// BestParameters answer a question for the least or greatest unsafe value: they are the unsafe values that have it.
	BestParameters *Set

	Exact       bool                    // the reachable sets were found, and not just their hulls
	Hulls       map[string]*Polyhedron  // exact, or nil
	Congruences map[string][]Congruence // of the smallest lattices that hold the sets, or nil
	// Invariants are inductive, and only an over-approximation of the reachable sets. They
	// are nil if there are Hulls, or if none was found.
	Invariants map[string]*Set

	// Stopped is the limit that ended the work before all was known, or nil. It matches [ErrLimit].
	Stopped error
}

// A Step of a trace takes its Rules in turn, some Times over, and arrives at a State of a
// Location. The first step takes an initial rule. An inner loop whose length is great or
// varies is one entry of Rules, such as "inner^(3 + 2i)", where i counts the Times from 0.
type Step struct {
	Rules    []string
	Times    *big.Int
	Location string
	State    []*big.Int // or nil if a value is not whole: see [Reachability.States]
}

// Reach explores the model. A limit is no error here: the result has what was proved by then.
// If the file gives no one set of bad states, the error is an [*InputError].
func (m *Model) Reach(ctx context.Context) (*Reachability, error) {
	r, err := m.report(ctx, false)
	if err != nil {
		return nil, err
	}
	z := &Reachability{Safe: r.IsSafe, Exact: r.IsExact}
	if r.Stopped != nil {
		z.Stopped = request.ForLibrary(r.Stopped)
	}
	steps, violated := r.Counterexample()
	z.Violated = violated
	for _, step := range steps {
		z.Trace = append(z.Trace, Step{
			Rules: request.RuleNames(step.Moves), Times: step.Times.Big(),
			Location: r.Locations[step.Location].Name,
		})
		if z.States = append(z.States, point(step.State)); step.Time != nil {
			z.Times = append(z.Times, step.Time.Big())
		}
		if !slices.ContainsFunc(step.State, func(x exact.Rat) bool { return !x.IsInt() }) {
			z.Trace[len(z.Trace)-1].State = integers(lists.Map(step.State, exact.Rat.Num))
		}
	}
	if v := r.Values; v != nil {
		z.SafeParameters, z.UnsafeParameters, z.BestParameters = optional(v.Safe), optional(v.Unsafe), optional(v.Optimal)
	}
	if r.Hulls != nil {
		z.Hulls = map[string]*Polyhedron{}
	}
	for l, hull := range r.Hulls {
		if hull != nil {
			z.Hulls[r.Locations[l].Name] = newPolyhedron(r.Locations[l].Variables, hull)
		}
	}
	if r.Lattices != nil {
		at := func(l int) []Congruence { return lists.Map(r.Lattices[l].Congruences, congruence) }
		z.Congruences = byLocation(r.Model, at)
	}
	if r.Definitions != nil {
		z.Invariants = byLocation(r.Model, func(l int) *Set { return &Set{request.NewHandle(r.InvariantAt(l))} })
	}
	return z, nil
}

// WriteDefinitions writes an SMT-LIB definition for each location. For a safe model they prove it
// where that can be done, and a comment says whether they are the reachable sets or an over-approximation.
// If there are none, nothing is written and the error matches [ErrLimit].
func (m *Model) WriteDefinitions(ctx context.Context, w io.Writer) error {
	r, err := m.report(ctx, true)
	if err != nil {
		return err
	}
	var result bytes.Buffer
	if err := r.WriteDefinitions(&result); err != nil {
		return request.ForLibrary(err)
	}
	return pass(w, &result)
}

func (m *Model) report(ctx context.Context, wantsDefinitions bool) (*request.Report, error) {
	if !m.isRead() {
		return nil, errNoModel
	}
	q := request.Reach{Model: m.input, WantsInvariant: true, WantsDefinitions: wantsDefinitions}
	q.IsUnbounded = m.options.isUnbounded(ctx)
	r, err := request.Call(ctx, m.input.Limits, q.Answer)
	return r, exported(err)
}

func byLocation[T any](m *model.Model, at func(location int) T) map[string]T {
	z := make(map[string]T, len(m.Locations))
	for l, location := range m.Locations {
		z[location.Name] = at(l)
	}
	return z
}

func optional(x *request.Subject) *Set {
	if x == nil {
		return nil
	}
	return &Set{request.NewHandle(x)}
}
