package request

import (
	"errors"
	"strings"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

func (v *Verification) query(p *check.Part, in *Input, q source.Question, prefix string) error {
	isSafe := p.Run == nil
	if !p.Answer.Is(check.Answer{Answer: (&Satisfiability{IsSat: isSafe != q.IsQuery}).answer()}) {
		return check.ErrMalformed
	}
	return v.model(p, in, q.Model(), isSafe, prefix)
}

// OfModel is for the input of reach.
func (c *Certificate) OfModel(m *limit.Meter, in *Input) (*Verification, error) {
	if in.Model != nil && in.Model.BadFault != nil {
		return nil, in.Model.BadFault
	}
	return c.verification(m, func(v *Verification) error {
		var answer check.Answer
		switch {
		case len(c.Run) > 0 && in.Network != nil:
			answer.Safe = new(false)
			_, answer.Violated, _ = check.ReplayTimed(v.meter, c.View(in.Network), c.Run) // its error comes below
		case len(c.Run) > 0:
			answer = check.Answer{Safe: new(false), Violated: c.Run[len(c.Run)-1].Rule}
		case c.Answer.Safe != nil && (in.Network != nil && in.Network.Question != nil || in.Model != nil && in.Model.HasBad):
			answer.Safe = new(true)
		}
		if !c.IsOfModel() || !c.Answer.Is(answer) {
			return check.ErrMalformed
		}
		return v.model(&c.Part, in, in.Model, answer.Safe != nil, "")
	}), nil
}

func (v *Verification) model(p *check.Part, in *Input, of *model.Model, isSafe bool, prefix string) error {
	switch {
	case (p.Run == nil) == (p.Invariant == nil):
		return check.ErrMalformed
	case p.Run != nil:
		v.state(prefix + "the run ends in a bad state")
	case isSafe:
		v.state(prefix + "the invariant holds in every reachable state, and in no bad one")
	default:
		v.state(prefix + "the invariant holds in every reachable state")
	}
	obligations, err := in.obligations(v.meter, of, p, isSafe)
	if err != nil {
		return err
	}
	return v.check(in.Solving, p.Proofs, obligations...)
}

// obligations returns those of the run of a part, or else of its invariant, for a network or else a model of the input.
func (in *Input) obligations(m *limit.Meter, of *model.Model, p *check.Part, isSafe bool,
) (z []check.Obligation, err error) {
	switch {
	case p.States != nil && (in.Network == nil || p.Run != nil) || p.Counters && in.Network == nil:
		return nil, check.ErrMalformed
	case p.Run != nil && in.Network != nil:
		z, _, err = check.ReplayTimed(m, p.View(in.Network), p.Run)
		return z, err
	case p.Run != nil:
		return check.Replay(m, of, p.Run)
	case in.Network != nil:
		if of, err = check.Unfolded(m, p.View(in.Network), p.States); err != nil {
			return nil, err
		}
		isSafe = true // or else a state that is not listed could be reached
	}
	var sets []*formula.Set
	for _, text := range p.Invariant {
		options := format.Options{Format: "aut", Unnamed: true}
		if strings.HasPrefix(text, "{") {
			options.Format = "isl"
		}
		in, err := format.Read(m, "its invariant", strings.NewReader(text), options)
		if stopped, isLimit := errors.AsType[*limit.Error](err); isLimit {
			m.Stop(stopped)
		} else if err != nil {
			return nil, err
		}
		sets = append(sets, in.Set)
	}
	return check.Inductive(m, of, sets, isSafe)
}
