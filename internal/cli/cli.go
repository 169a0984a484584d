// Package cli is the autohull command: flags, limits, printing and exit status.
package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"sync/atomic"
	"syscall"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// The exit statuses.
const (
	answered = iota
	doesNotHold
	badInput
	limitReached
	ourFault
)

// statuses are those of the outcomes.
var statuses = [...]int{request.Answered: answered, request.Refuted: doesNotHold, request.Unsettled: limitReached}

// Main runs the command as the whole process. After a signal it cleans up, and then dies by that.
func Main() {
	prepareProcess()
	survivePipe()
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() { cancel(interruption{<-signals}) }()
	status := Run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	if caught, ok := errors.AsType[interruption](context.Cause(ctx)); ok {
		dieBy(caught.Signal)
	}
	os.Exit(status)
}

type interruption struct{ os.Signal }

func (i interruption) Error() string { return i.String() }

// Run runs the command with the arguments that follow its name, and returns its
// exit status. After a limit, work may go on in the background until the process exits.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	inv := &invocation{stdin: stdin, stdout: stdout, stderr: stderr}
	root := inv.command(func(name string) bool { return slices.Contains(args, name) })
	root.SetArgs(protectObjective(root, args))
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := limit.Guard(func() error { return root.ExecuteContext(ctx) })
	if err == nil {
		return statuses[inv.outcome]
	}
	if _, positioned := errors.AsType[*source.Error](err); !positioned {
		fmt.Fprint(stderr, "autohull: ")
	}
	message := err.Error()
	if inv.meter != nil { // before that no input is read, and a message on usage has several lines
		message = ident.Message(message)
	}
	fmt.Fprintln(stderr, message)
	if fault, ok := errors.AsType[*limit.Fault](err); ok {
		fmt.Fprint(stderr, report(fault))
	}
	return statusOf(err)
}

func statusOf(err error) int {
	switch {
	case errors.Is(err, limit.ErrFault):
		return ourFault
	case errors.Is(err, limit.ErrReached):
		return limitReached
	}
	return badInput
}

// report returns what the report of a fault needs, beside its message.
func report(fault *limit.Fault) string {
	return fmt.Sprintf("version %s\n%s", buildVersion(), fault.Stack)
}

// An invocation is one run of the command.
type invocation struct {
	flags
	stdin          io.Reader
	stdout, stderr io.Writer

	meter    *limit.Meter
	settings limit.Settings // of the meter; it has a log only if a flag needs one

	question   *request.View // if it is all that is asked of a model
	isForHull  bool          // so a model may stand for any part of its states that has the same hull
	wantsModel bool          // a script that could be a formula or Horn clauses is read as clauses
	isKeeping  bool          // the input is kept, so a flag may yet have its effect

	outcome     request.Outcome
	hasDecimals bool
	made        *keepsake // what a session may keep of the result, or nil

	// Nothing is written until the work is done, so that a failure leaves no part of a file.
	result    bytes.Buffer
	settled   int // the bytes of result that stand even if the work then fails
	certifier request.Certifier
	viprText  bytes.Buffer

	destination, proofDestination, viprDestination destination

	timing        timing
	hidesProgress atomic.Bool // its line would run into a dialogue
}

// warn tells the user something that is no part of the answer.
func (inv *invocation) warn(message string) {
	if !inv.quiet {
		fmt.Fprintln(inv.stderr, ident.Message(message))
	}
}

// noEffect warns of a flag that has had nothing to act on, if that is so.
func (inv *invocation) noEffect(isSo bool, flag, reason string) {
	if isSo {
		inv.warn(fmt.Sprintf("autohull: %s has no effect, as %s", flag, reason))
	}
}

// choose checks the value of a flag that takes one of a few.
func choose(flag, value string, choices []string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	hint := ""
	if near, ok := ident.Nearest(value, choices); ok {
		hint = fmt.Sprintf(" Did you mean %q?", near)
	}
	return fmt.Errorf("--%s cannot be %q here.%s It takes %s", flag, value, hint, list(choices))
}
