package request

import (
	"context"
	"io"
	"strings"
	"sync"

	"github.com/autohull/autohull/internal/task/limit"
)

// Limits bound the work of each call of the library.
type Limits struct {
	Threads   int
	MaxMemory uint64 // or 0 for no limit
}

// A Monitor is where the calls under some context report.
type Monitor struct {
	Progress limit.Progress
	Log      limit.Log
}

type monitorKey struct{}

// Monitored returns a context whose calls report to a monitor.
func Monitored(ctx context.Context, monitor *Monitor) context.Context {
	return context.WithValue(ctx, monitorKey{}, monitor)
}

type certificateKey struct{}

// Certifying returns a context under which each call that answers a question writes its certificate.
func Certifying(ctx context.Context, w io.Writer) context.Context {
	return context.WithValue(ctx, certificateKey{}, w)
}

// Certifies reports whether a context is one of those.
func Certifies(ctx context.Context) bool { return ctx.Value(certificateKey{}) != nil }

// writeCertificate does what such a context asks of a result.
func writeCertificate[R any](ctx context.Context, m *limit.Meter, result R) error {
	var c Certifier
	switch result := any(result).(type) {
	case Provable:
		if err := c.Add(m, result); err != nil {
			return err
		}
		return c.Write(ctx.Value(certificateKey{}).(io.Writer))
	case *Verification:
	case Result:
		return ErrNoCertificate
	}
	return nil
}

// Call answers a request within some limits, and until ctx ends. No limit and no panic gets past it, but as its error,
// which advises in the library's terms.
func Call[R any](ctx context.Context, limits Limits, q Request[R]) (result R, err error) {
	settings := limit.Settings{Threads: limits.Threads}
	if limits.MaxMemory > 0 {
		settings.Memory = func() uint64 { return limits.MaxMemory }
	}
	if monitor, ok := ctx.Value(monitorKey{}).(*Monitor); ok {
		settings.Progress, settings.Log = &monitor.Progress, &monitor.Log
	}
	m := limit.New(ctx, settings)
	defer m.Flush()
	err = limit.Guard(func() (err error) {
		if result, err = q(m); err == nil && Certifies(ctx) {
			err = writeCertificate(ctx, m, result)
		}
		return err
	})
	return result, ForLibrary(err)
}

// ForLibrary returns an error whose message is in the library's terms, or nil for nil.
func ForLibrary(err error) error {
	if err == nil {
		return nil
	}
	return libraryError{err}
}

type libraryError struct{ error }

func (e libraryError) Error() string { return InLibraryTerms(e.error.Error()) }
func (e libraryError) Unwrap() error { return e.error }

// InLibraryTerms returns a message with the library's counterpart in place of each flag of the command.
func InLibraryTerms(message string) string { return counterparts().Replace(message) }

var counterparts = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(
		"'hull --certificate FILE'", "Set.Certify",
		"hull --to json", "Set.WriteHull",
		"'build --to walnut'", "Set.WriteAutomatonAs",
		"with maximize", "with Set.Maximize",
		"with formula", "with Set.Formula",
		"--to smt2", "the format smt2",
		"with --timeout it goes on for that long", "it goes on until a deadline, unless Options.KeepBudget is set",
		"--at", "Model.At",
		"--parameters", "Reachability.SafeParameters",
		"--property", "Options.Property",
		"--time", "Options.Time",
		"--bad", "Options.BadRegion",
		"--base", "Options.Base",
		"give --by ''", "use Set.Flatten",
		"--by: ", "",
		"--by", "the method's arguments",
		"--certificate", "WithCertificate",
		"--classes", "Set.Classes",
		"--digits", "Options.Digits",
		"--first", "a break from the loop",
		"--from", "Options.Format",
		"--init", "Options.InitRegion",
		"--limit", "Set.UpperLimit or Set.LowerLimit",
		"--natural", "Options.Natural",
		"--onto", "Set.Project",
		"--output", "Options.Output",
		"--real", "Options.Real",
		"--space", "Set.Spaces",
		"--system", "Options.Systems",
		"with --via automaton", "for a set that is read from Set.WriteAutomaton",
		"--vipr", "Set.WriteVIPR",
		"--where", "Set.Where",
		"--window", "Options.Window",
	)
})
