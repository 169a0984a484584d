package lattice

import "github.com/autohull/autohull/internal/format/source"

// A List is a keyword with the numbers of some rows or columns, as in "linearity 2 1 4".
type List struct {
	Keyword source.Word
	numbers []source.Word
}

// ReadList reads what follows a keyword: a count, and so many numbers.
func ReadList(s *source.Scanner, keyword source.Word) List {
	list := List{Keyword: keyword}
	count := s.Natural(s.Word(), "the length of the list after "+keyword.Text)
	for len(list.numbers) < count {
		w := s.Word()
		if !source.IsCount(w.Text) {
			s.Failf(w, "%q lists only %d of the %d that it announces", keyword.Text, len(list.numbers), count)
		}
		list.numbers = append(list.numbers, w)
	}
	if w := s.PeekWord(); source.IsCount(w.Text) {
		s.Failf(w, "%q lists more than the %d that it announces", keyword.Text, count)
	}
	return list
}

// Marks says which of so many things are in any of the lists. What they are is for the error.
func Marks(s *source.Scanner, what string, count int, lists ...List) []bool {
	marks := make([]bool, count)
	for _, list := range lists {
		for _, w := range list.numbers {
			marks[s.Index(w, what, count)] = true
		}
	}
	return marks
}
