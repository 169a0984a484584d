package check

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/autohull/autohull/internal/geometry/hulljson"
)

// A Certificate is an answer with its proofs, in the shape of its JSON file. Version 1 has just a hull and its sweeps.
type Certificate struct {
	Format   string         `json:"format"`
	Version  int            `json:"version"`
	Question Question       `json:"question,omitzero"`
	Hull     *hulljson.Hull `json:"hull,omitzero"`
	Sweeps
	Part
	Earlier []Part `json:"earlier,omitzero"` // for the checks of a script before the last
}

// Regularize gives a certificate of version 1 the shape of the latest. It reports whether each key that a certificate
// has is one that its question takes into account.
func (c *Certificate) Regularize() bool {
	kept := Certificate{Format: c.Format, Version: c.Version, Question: Question{Command: c.Question.Command}}
	kept.Proofs = c.Proofs
	if c.Version == 1 {
		isPlain := reflect.DeepEqual(c, &Certificate{Format: c.Format, Version: 1, Hull: c.Hull, Sweeps: c.Sweeps})
		c.Question.Command, c.Proofs = "hull", []Proof{{Way: ByAutomaton, Sweeps: c.Sweeps}}
		return isPlain && c.Hull != nil
	}
	switch c.Question.Command {
	case "hull":
		kept.Hull = cmp.Or(c.Hull, &hulljson.Hull{})
	case "maximize", "minimize":
		if kept.Question.Objective, kept.Answer = c.Question.Objective, c.Answer; c.Question.Objective == nil {
			kept.Question.Row = c.Question.Row
		}
	case "valid", "subset", "equal":
		kept.Answer = c.Answer
	case "face":
		kept.Question.Inequality, kept.Answer = c.Question.Inequality, c.Answer
		kept.Flats, kept.FaceFlats = c.Flats, c.FaceFlats
	case "separate":
		kept.Question.Point, kept.Answer, kept.Flats = c.Question.Point, c.Answer, c.Flats
	case "sat":
		kept.Part, kept.Earlier = c.verdict(c.Check), slices.Clone(c.Earlier)
		for i, p := range c.Earlier {
			kept.Earlier[i] = p.verdict(p.Check)
		}
	case "reach":
		kept.Part = c.verdict(0)
	default:
		return false
	}
	return reflect.DeepEqual(c, &kept)
}

// A Question is what was asked. Without a text or a row, the objective is the input's own.
type Question struct {
	Command   string   `json:"command"`
	Objective *string  `json:"objective,omitzero"`
	Row       []string `json:"row,omitzero"`
	// Inequality is that of face, and Point that of separate.
	Inequality string   `json:"inequality,omitzero"`
	Point      []string `json:"point,omitzero"`
}

// A Part is one answer, with a proof for each claim that it comes to.
type Part struct {
	Check     int      `json:"check,omitzero"` // of a script, from 1
	Answer    Answer   `json:"answer,omitzero"`
	Invariant []string `json:"invariant,omitzero"` // a set for each location, as a formula or an automaton
	States    []string `json:"states,omitzero"`    // of a timed model: the discrete states that are those locations
	Counters  bool     `json:"counters,omitzero"`  // of a timed model: they are beside the reals, and not in those states
	Run       []Move   `json:"run,omitzero"`
	Flats     Flats    `json:"flats,omitzero"` // of the hull
	FaceFlats Flats    `json:"face_flats,omitzero"`
	Proofs    []Proof  `json:"proofs,omitzero"`
}

// verdict returns the keys of a part that a verdict can have.
func (p *Part) verdict(check int) Part {
	return Part{
		Check: check, Answer: p.Answer, Invariant: p.Invariant, States: p.States, Counters: p.Counters, Run: p.Run,
		Proofs: p.Proofs,
	}
}
