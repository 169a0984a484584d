package lattice

import "github.com/autohull/autohull/internal/format/source"

// A List is a keyword with the numbers of some rows or columns, as in "linearity 2 1 4".
type List struct {
	Keyword source.Word
	numbers []source.Word
}

// ReadList reads what follows a keyword: a count, and so many numbers.
func ReadList(s *source.Scanner, keyword source.Word) (List, error) {
	list := List{Keyword: keyword}
	count, err := s.Count(s.Word(), "the length of the list after "+keyword.Text)
	if err != nil {
		return list, err
	}
	for {
		ahead := *s
		w := ahead.Word()
		switch isNumber, isFull := source.IsCount(w.Text), len(list.numbers) == count; {
		case isNumber && isFull:
			return list, s.Errorf(w, "%q lists more than the %d that it announces", keyword.Text, count)
		case isFull:
			return list, nil
		case !isNumber:
			return list, s.Errorf(w, "%q lists only %d of the %d that it announces",
				keyword.Text, len(list.numbers), count)
		}
		list.numbers = append(list.numbers, s.Word())
	}
}

// Mark sets the marks of what is listed, which counts from 1. What that is, is for the error.
func (l List) Mark(s *source.Scanner, what string, marks []bool) error {
	for _, w := range l.numbers {
		number, err := s.Count(w, "the number of a "+what)
		if err != nil || number < 1 || number > len(marks) {
			return s.Errorf(w, "there is no %s %.40s; the %ss count from 1 to %d", what, w.Text, what, len(marks))
		}
		marks[number-1] = true
	}
	return nil
}
