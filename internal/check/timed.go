package check

import (
	"errors"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// The moves of a timed run are named by the keys of their edges, or else by these words. A delay may be given after the
// first.
const (
	Wait = "wait"
	End  = "end"
)

// View returns a network with the columns that a part has.
func (p *Part) View(of *network.Network) *network.Network {
	z := *of
	z.HasCounters = p.Counters
	return &z
}

// ReplayTimed is [Replay] for a network. It also returns the name of the bad states, or of the error, that ends the
// run.
func ReplayTimed(m *limit.Meter, of *network.Network, run []Move) (_ []Obligation, violated string, _ error) {
	u := network.NewMachine(m, of).Unfold(nil)
	var at network.State
	var rename func(moves []Move) []Move
	rename = func(moves []Move) []Move {
		return lists.Map(moves, func(move Move) Move {
			length, isDelay := strings.CutPrefix(move.Rule, Wait)
			switch delay, err := exact.ParseRat(strings.TrimSpace(length)); {
			case len(move.Body) > 0:
				move.Body = rename(move.Body)
			case at != nil && isDelay && err == nil:
				move.Rule = u.Delay(at, &delay)
			case at != nil && move.Rule == Wait:
				move.Rule = u.Delay(at, nil)
			case at != nil && move.Rule == End:
				move.Rule, violated = u.End(at)
			default:
				move.Rule, violated, at = u.Take(at, move.Rule)
			}
			return move
		})
	}
	run = rename(run)
	obligations, err := Replay(m, u.Model, run)
	return obligations, violated, err
}

// Unfolded returns the rules of a network from its start and from some discrete states, each of which is a location.
// Any other state counts as bad, so an invariant that proves this model safe proves the network safe.
func Unfolded(m *limit.Meter, of *network.Network, texts []string) (*model.Model, error) {
	k := network.NewMachine(m, of)
	states := lists.Map(texts, k.Parse)
	if slices.ContainsFunc(states, func(s network.State) bool { return s == nil }) {
		return nil, errors.New("its states do not fit the model")
	}
	u := k.Unfold(states)
	u.Close(states)
	return u.Model, nil
}
