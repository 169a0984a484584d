package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/autohull/autohull/internal/cli/protocol"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/task/limit"
)

// serveCommand returns the command that runs the others, one for each line of its input.
func (inv *invocation) serveCommand() *cobra.Command {
	var drops bool
	c := &cobra.Command{
		Use: "serve", Short: "Answer requests in lines of JSON, on standard input and output",
		Long: "Run a command for each line of standard input, and answer with a line, until the input ends. " +
			"Sets may be kept between requests. It opens no socket.",
		Example: `  echo '{"command": "count", "operands": [{"text": "0 <= x < 7"}]}' | autohull serve`,
		Args:    cobra.NoArgs,
		RunE: func(c *cobra.Command, _ []string) error {
			s := newSession()
			defer s.throttle.open()
			server := protocol.Server{Handle: s.answer, Judge: judge, Drops: drops}
			if err := server.Serve(c.Context(), inv.stdin, inv.stdout); !isClosedPipe(err) {
				return err
			}
			return nil
		},
	}
	c.Flags().BoolVar(&drops, "drop", false, "when the input ends, drop the requests that are still open")
	return c
}

// A session is what lasts from one request to the next.
type session struct {
	verbs    map[string]func(*invocation) verb
	forms    map[string]*form     // of the verbs that have been used
	kept     map[string]*keepsake // by their handles
	throttle *throttle
}

func newSession() *session {
	s := &session{verbs: ownVerbs(), forms: map[string]*form{}, kept: map[string]*keepsake{}, throttle: newThrottle()}
	for i, v := range new(invocation).verbs() {
		s.verbs[v.name()] = func(inv *invocation) verb { return inv.verbs()[i] }
	}
	return s
}

// answer runs the command of a request, as [Run] does that of a command line.
func (s *session) answer(ctx context.Context, q *protocol.Request, r *protocol.Reply) (err error) {
	for _, handle := range q.Release {
		delete(s.kept, handle)
	}
	if q.Command == "" && q.Release != nil {
		return nil
	}
	if s.verbs[q.Command] == nil {
		return fmt.Errorf("there is no command %.40q; there are %s", q.Command, list(slices.Sorted(maps.Keys(s.verbs))))
	}
	inv := &invocation{stdin: takenInput{}, stderr: r.Messages()}
	v := s.verbs[q.Command](inv)
	if s.forms[q.Command] == nil {
		s.forms[q.Command] = newForm(v)
	}
	if inv.flags, err = s.forms[q.Command].fill(q.Flags); err != nil {
		return err
	}
	operands, err := s.operands(q.Operands)
	if err != nil {
		return err
	}
	if inv.maxMemory != 0 {
		defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	}
	inv.stdout, inv.threads = r.Output(inv.writer.Name == "json"), cmp.Or(inv.threads, s.throttle.threads)
	s.throttle.run(func() { err = inv.perform(ctx, v, operands) })
	if err != nil {
		return err
	}
	if r.Status = statuses[inv.outcome]; q.Keep != "" && inv.made != nil {
		s.kept[q.Keep], inv.made.files = inv.made, inv.files(operands)
	}
	return nil
}

func (s *session) operands(given []protocol.Operand) ([]operand, error) {
	all := make([]operand, len(given))
	for i, o := range given {
		switch {
		case o.Word != nil:
			all[i] = operand{text: *o.Word}
		case o.File != nil:
			all[i] = operand{text: *o.File}
			if o.Content != nil {
				all[i].content = &o.Content
			}
		case o.Text != nil:
			all[i] = operand{text: *o.Text, inline: true, label: "<text>"}
		case o.Table != nil:
			all[i] = operand{table: o.Table, inline: true, label: "<table>"}
		case s.kept[*o.Handle] == nil:
			return nil, fmt.Errorf("nothing is kept as %.40q", *o.Handle)
		default:
			all[i] = operand{kept: s.kept[*o.Handle], inline: true, label: "<handle>"}
		}
	}
	return all, nil
}

// takenInput is the standard input of a request.
type takenInput struct{}

func (takenInput) Read([]byte) (int, error) { return 0, errors.New("it carries the requests") }

func judge(err error) (int, *protocol.Failure) {
	z := &protocol.Failure{Message: ident.Message(err.Error())}
	if e, ok := errors.AsType[*source.Error](err); ok {
		z.File, z.Line, z.Column = e.File, e.Line, e.Column
	}
	if fault, ok := errors.AsType[*limit.Fault](err); ok {
		z.Message = strings.TrimSpace(z.Message + "\n" + report(fault))
	}
	return statusOf(err), z
}
