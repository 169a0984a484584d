package request

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/geometry/hulljson"
	"github.com/autohull/autohull/internal/hull/affine"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/reach/model"
)

type reportJSON struct {
	Result      string                             `json:"result"`
	Safe        *bool                              `json:"safe,omitempty"`
	Hulls       map[string]hulljson.Hull           `json:"hulls,omitempty"`
	Congruences map[string][]format.CongruenceJSON `json:"congruences,omitempty"`
	Invariants  map[string]invariantJSON           `json:"invariants,omitempty"`
	Trace       []stepJSON                         `json:"trace,omitempty"`
	Violated    string                             `json:"violated,omitempty"`
	valuesJSON
}

type invariantJSON struct {
	*hulljson.Hull
	Formula string `json:"formula"`
}

type stepJSON struct {
	Rules    []string    `json:"rules,omitempty"`
	Times    string      `json:"times,omitempty"`
	Location string      `json:"location,omitempty"`
	Time     string      `json:"time,omitempty"`
	State    *Assignment `json:"state,omitempty"`
}

func (r *Report) writeJSON(w io.Writer) error {
	z := reportJSON{
		valuesJSON: r.Values.json(), Result: r.best(), Hulls: map[string]hulljson.Hull{},
		Congruences: map[string][]format.CongruenceJSON{}, Invariants: map[string]invariantJSON{},
	}
	if r.HasVerdict() {
		z.Safe = &r.IsSafe
	}
	for _, l := range r.shown() {
		name, variables := r.Locations[l].Name, r.Locations[l].Variables
		if r.Hulls != nil {
			z.Hulls[name] = hulljson.New(variables, r.Hulls[l])
		}
		if r.Lattices != nil {
			z.Congruences[name] = format.CongruencesJSON(r.Lattices[l])
		}
		if r.Definitions != nil {
			invariant := invariantJSON{Formula: format.FormulaText(r.Definitions.Sets[l])}
			if r.Outlines != nil {
				invariant.Hull = new(hulljson.New(variables, r.Outlines[l]))
			}
			z.Invariants[name] = invariant
		}
	}
	steps, violated := r.Counterexample()
	for _, step := range steps {
		location := r.Locations[step.Location].Name
		rules, times := RuleNames(step.Moves), step.Times.String()
		z.Trace = append(z.Trace, stepJSON{rules, times, location, timeText(step), r.state(step)})
	}
	z.Violated = violated
	switch {
	case len(steps) > 0:
		z.Trace[0].Rules, z.Trace[0].Times = nil, ""
	case r.Trace != nil:
		z.Trace = []stepJSON{{Rules: []string{violated}, Times: "1"}}
	}
	return format.WriteJSON(w, z)
}

func (r *Report) shown() (locations []int) {
	for l := range r.Locations {
		if (r.only == model.Outside || l == r.only) && (r.Hulls == nil || r.Hulls[l] != nil) {
			locations = append(locations, l)
		}
	}
	return locations
}

func (r *Report) state(step reach.Step) *Assignment {
	return Assign(r.Locations[step.Location].Variables, append([]exact.Rat{}, step.State...))
}

// verdict returns the lines of the text that give it.
func (r *Report) verdict() string {
	var z strings.Builder
	switch {
	case r.IsSafe:
		fmt.Fprintln(&z, "safe")
	case r.Trace != nil:
		r.writeTrace(&z)
	case r.HasBad || r.HasUnreadBad:
		fmt.Fprintln(&z, "no verdict")
	}
	return z.String()
}

func (r *Report) writeText(w io.Writer) error {
	var z strings.Builder
	if !r.isVerdictOut {
		z.WriteString(r.verdict())
	}
	switch z.WriteString(r.Values.text()); {
	case r.input.Network != nil && !r.HasExactHull:
	case r.IsExact && r.Hulls == nil:
		fmt.Fprintln(&z, "the reachable set was found, but not its hull")
	case r.IsExact:
		fmt.Fprintln(&z, "the reachable set was found; this is its exact hull")
	case r.HasExactHull:
		fmt.Fprintln(&z, "the reachable set was not found, but this is its exact hull")
	default:
		fmt.Fprintln(&z, "neither the reachable set nor its hull was found")
	}
	if r.Definitions != nil {
		fmt.Fprintln(&z, "this invariant is only an over-approximation")
	}
	for _, l := range r.shown() {
		if text := r.locationText(l); text != "" {
			fmt.Fprintf(&z, "at %s\n  %s\n", ident.Show(r.Locations[l].Name), indented(text))
		}
	}
	_, err := io.WriteString(w, z.String())
	return err
}

// indented moves in each line but the first.
func indented(text string) string { return strings.ReplaceAll(strings.TrimSpace(text), "\n", "\n  ") }

func (r *Report) locationText(l int) (text string) {
	variables := r.Locations[l].Variables
	switch {
	case r.Hulls != nil:
		text = format.HullText(variables, r.Hulls[l])
	case r.Definitions != nil:
		return format.FormulaText(r.Definitions.Sets[l])
	}
	if r.Lattices != nil && len(r.Lattices[l].Congruences) > 0 {
		congruences := format.AffineText(variables, &affine.Hull{Congruences: r.Lattices[l].Congruences})
		text += "congruences\n  " + indented(congruences)
	}
	return text
}

func (r *Report) writeTrace(w io.Writer) {
	steps, violated := r.Counterexample()
	verdict := "unsafe: this run ends in a bad state, by %s\n"
	if r.HasError {
		verdict = "unsafe: this run ends in an %s\n"
	} else if len(steps) == 0 {
		verdict = "unsafe: %s is violated with no run at all\n"
	}
	fmt.Fprintf(w, verdict, ident.Show(violated))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, step := range steps {
		moves := movesText([]reach.Move{{Body: step.Moves, Times: exact.Vec{step.Times}}})
		if step.Time != nil {
			moves += "\ttime " + timeText(step)
		}
		fmt.Fprintf(table, "  %s\tat %s: %v\n", moves, ident.Show(r.Locations[step.Location].Name), r.state(step))
	}
	_ = table.Flush() // it writes to memory
}

func timeText(step reach.Step) string {
	if step.Time == nil {
		return ""
	}
	return step.Time.String()
}
