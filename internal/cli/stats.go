package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/autohull/autohull/internal/task/limit"
)

// printStats prints who answered, or what was stopped, and then the log of the work.
func (inv *invocation) printStats(isStopped bool) {
	w := inv.stderr
	log, counts := inv.settings.Log.Entry(), limit.AnsweringParts
	switch phase, count := inv.settings.Progress.Now(); {
	case !isStopped:
		fmt.Fprintln(w, "answered by:", cmp.Or(strings.Join(log.AnsweredBy(), " and "), "none"))
	case phase.Unit != "":
		fmt.Fprintf(w, "stopped while: %s, at %d %s\n", phase.Name, count, phase.Unit)
	default:
		fmt.Fprintf(w, "stopped while: %s\n", phase.Name)
	}
	if isStopped {
		counts = limit.AllParts
	}
	for _, name := range []string{"states", "edges", "questions", "sweeps"} {
		if n := log.Figure(name, counts); n > 0 {
			fmt.Fprintf(w, "%s: %d\n", name, n)
		}
	}
	reading := time.Duration(inv.timing.reading.Load())
	solving := time.Since(inv.timing.start) - reading
	fmt.Fprintf(w, "steps: %d\nreading: %.4fs\nsolving: %.4fs\n", log.Steps, reading.Seconds(), solving.Seconds())
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "work\truns\tanswers\tsteps\ttime")
	printParts(table, log, "")
	_ = table.Flush() // standard error has no better place to report to
}

func printParts(w io.Writer, log limit.Entry, indent string) {
	for _, e := range log.Parts {
		fmt.Fprintf(w, "%s%s\t%d\t%d\t%d\t%.4fs\n", indent, e.Name, e.Runs, e.Answers, e.Steps, e.Time.Seconds())
		printParts(w, e, indent+"  ")
	}
}
