package mip

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
)

// A warning stands for all the places that call for the same message.
type warning struct {
	first   source.Word
	message string
	more    int
}

// Refuse records that solvers are split on a word, with which the message starts.
// [Model.Finish] returns the first such error.
func (m *Model) Refuse(at source.Word, message string) {
	if m.refusal == nil {
		m.refusal = m.Errorf(at, "%.40q %s", at.Text, message)
	}
}

// RefuseUnlessRelaxed is like [Model.Refuse], where every reading has the same
// relaxation. [Model.Program] returns the first such error.
func (m *Model) RefuseUnlessRelaxed(at source.Word, message string) {
	if m.strictRefusal == nil {
		m.strictRefusal = m.Errorf(at, "%.40q %s", at.Text, message)
	}
}

// Warn records that the usual reading of a word may surprise. The message starts with the word.
func (m *Model) Warn(at source.Word, message string) {
	if i := slices.IndexFunc(m.warnings, func(w warning) bool { return w.message == message }); i >= 0 {
		m.warnings[i].more++
		return
	}
	m.warnings = append(m.warnings, warning{first: at, message: message})
}

// WarnOfCuts records that a section of user cuts starts at a word.
func (m *Model) WarnOfCuts(at source.Word) {
	m.Warn(at, "is read as rows like any other; a solver may leave them out, which matters if one cuts off a feasible point")
}

// report returns the warnings in the order of the text.
func (m *Model) report() (warnings []*source.Error) {
	slices.SortStableFunc(m.warnings, func(x, y warning) int { return x.first.Offset - y.first.Offset })
	for _, w := range m.warnings {
		if w.more > 0 {
			w.message += fmt.Sprintf(" (and %d more like it)", w.more)
		}
		at, _ := source.Locate(m.Text, w.first.Offset)
		warnings = append(warnings, source.Errorf(at, "%.40q %s", w.first.Text, w.message))
	}
	return warnings
}
