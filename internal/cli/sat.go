package cli

import (
	"cmp"
	"time"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/request"
)

// A speaker shows the responses to the steps of a script.
type speaker struct {
	inv      *invocation
	dialogue *request.Dialogue
	isPrompt bool // it writes each response at once
	busy     time.Duration
	err      error // which has ended the dialogue
}

func (inv *invocation) sat(operands []operand) error {
	s := &speaker{inv: inv, isPrompt: inv.isDialogue(operands)}
	if s.isPrompt {
		inv.reading.Listener = s
		arriving := &request.Input{Input: &format.Input{Name: operands[0].name()}, Solving: inv.solving()}
		s.dialogue = arriving.Dialogue(inv.shape(), inv.timeout > 0)
	}
	in, u, err := inv.checked(operands)
	inv.timing.reading.Add(-int64(s.busy))
	if err != nil {
		return cmp.Or(s.err, err)
	}
	if u != nil {
		return inv.show(u.Sat(inv.meter))
	}
	s.dialogue = in.Dialogue(inv.shape(), inv.timeout > 0)
	for _, step := range append(in.Unanswered(), source.Step{}) {
		if err := s.Take(step); err != nil {
			return err
		}
	}
	return nil
}

// isDialogue reports whether a script is to be answered while it arrives. No flag may need all of it.
func (inv *invocation) isDialogue(operands []operand) bool {
	return len(operands) == 1 && operands[0] == operand{text: "-"} && inv.destination.stream != nil &&
		inv.writer.Name == "text" && inv.certificate == "" && inv.at == "" && inv.space == "" && inv.shape().IsNone()
}

// Take implements [source.Listener].
func (s *speaker) Take(step source.Step) error {
	defer func(start time.Time) { s.busy += time.Since(start) }(time.Now())
	s.err = s.dialogue.Take(s.inv.meter, step, s.show)
	return s.err
}

func (s *speaker) show(result request.Result) error {
	inv := s.inv
	if err := inv.show(result, nil); err != nil {
		return err
	}
	if !s.isPrompt {
		inv.settled = inv.result.Len()
		return nil
	}
	inv.hidesProgress.Store(true)
	defer inv.result.Reset()
	return inv.destination.write(inv.result.Bytes())
}
