package request

import (
	"cmp"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/certify"
	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach"
	"github.com/autohull/autohull/internal/task/limit"
)

func (r *Report) certificate(m *limit.Meter) (*check.Certificate, error) {
	z := newCertificate("reach", check.Answer{})
	if r.HasVerdict() {
		z.Answer.Safe = new(r.IsSafe)
		_, z.Answer.Violated = r.Counterexample()
	}
	if r.Outcome == Unsettled || r.input.Network != nil && !r.HasVerdict() {
		return nil, cmp.Or(r.Stopped, &limit.Error{Reason: "there is no verdict to prove"})
	}
	return z, r.input.proveVerdict(m, r.Result, &z.Part)
}

// proveVerdict gives a part the run to a bad state or else an invariant, and the proofs of those.
func (in *Input) proveVerdict(m *limit.Meter, r *reach.Result, z *check.Part) error {
	if z.Run, z.Counters = r.Run, r.HasCounters; r.Run == nil {
		var sets []*formula.Set
		if in.Network != nil {
			z.States, sets = r.TimedInvariant(m)
		} else {
			sets = invariantOf(m, r)
		}
		z.Invariant = append([]string{}, lists.Map(sets, invariantText)...)
	}
	obligations, err := in.obligations(m, r.Model, z, r.IsSafe)
	for i := 0; i < len(obligations) && err == nil; i++ {
		var point []exact.Rat
		if !obligations[i].IsEmpty {
			point = []exact.Rat{}
		}
		z.Proofs = append(z.Proofs, check.Proof{})
		z.Proofs[i], err = certify.Inhabited(m, in.Solving.Prepare(obligations[i].Set), point)
	}
	return err
}

// invariantOf returns formulas without quantifiers if those can be found, as their proofs trust least.
func invariantOf(m *limit.Meter, r *reach.Result) []*formula.Set {
	if d := r.Define(m); d != nil && d.IsProof == r.IsSafe {
		return d.Sets
	}
	return r.Inductive(m)
}

func invariantText(set *formula.Set) string {
	var z strings.Builder
	if a := set.Automaton; a != nil {
		_ = aut.Write(&z, a) // it writes to memory
		return z.String()
	}
	return format.FormulaText(formula.NewSet(automaton.DefaultNames(len(set.Vars)), set.Vars, set.Formula))
}
