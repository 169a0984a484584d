package source

import (
	"fmt"
	"slices"
)

// A warning stands for all the places that call for the same format.
type warning struct {
	first  Word
	format string
	text   string
	more   int
}

// Warnf records that the reading of w may surprise. Later warnings of the same format are only counted.
func (s *Scanner) Warnf(w Word, format string, args ...any) {
	if i := slices.IndexFunc(s.warnings, func(old warning) bool { return old.format == format }); i >= 0 {
		s.warnings[i].more++
		return
	}
	s.warnings = append(s.warnings, warning{first: w, format: format, text: fmt.Sprintf(format, args...)})
}

// Warnings returns those that were recorded, in the order of the text.
func (s *Scanner) Warnings() (all []*Error) {
	slices.SortStableFunc(s.warnings, func(x, y warning) int { return x.first.Offset - y.first.Offset })
	for _, w := range s.warnings {
		if w.more > 0 {
			w.text += fmt.Sprintf(" (and %d more like it)", w.more)
		}
		all = append(all, s.Errorf(w.first, "%s", w.text))
	}
	return all
}
