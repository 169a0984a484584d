package plan

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// row returns a question as the manual shows it.
func (q *Question) row() string {
	var methods []string
	for _, e := range q.Entries {
		var notes []string
		if e.IsAlone {
			notes = append(notes, "alone")
		}
		if e.Delay > 0 {
			note := fmt.Sprintf("after %d M", e.Delay>>20)
			if e.Delay < 1<<20 {
				note = fmt.Sprintf("after %d K", e.Delay>>10)
			}
			notes = append(notes, note)
		}
		switch {
		case e.Stride == Sized:
			notes = append(notes, "by size")
		case e.Stride > 1:
			notes = append(notes, fmt.Sprintf("1/%d", e.Stride))
		}
		text := string(e.Method)
		if notes != nil {
			text += " (" + strings.Join(notes, ", ") + ")"
		}
		methods = append(methods, text)
	}
	return fmt.Sprintf("| %s | %s |\n", q.Name, strings.Join(methods, ", "))
}

func TestTheManualShowsTheTable(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/methods.md")
	table := "|---|---|\n"
	for _, q := range Questions {
		table += q.row()
	}
	if err != nil || !strings.Contains(string(manual), table+"\n") {
		t.Errorf("%v; the manual must have\n%s", err, table)
	}
}
