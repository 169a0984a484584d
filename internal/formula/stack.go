package formula

// A Stack is some formulas, the latest on top. It never changes, so that many can share what lies below. Nil is empty.
type Stack struct {
	Top   *Formula
	Below *Stack
	len   int
}

// Len returns the number of formulas.
func (s *Stack) Len() int {
	if s == nil {
		return 0
	}
	return s.len
}

// Push returns s with more formulas.
func (s *Stack) Push(formulas ...*Formula) *Stack {
	for _, f := range formulas {
		s = &Stack{f, s, s.Len() + 1}
	}
	return s
}

// Shared returns the longest stack that lies at the bottom of both s and t.
func (s *Stack) Shared(t *Stack) *Stack {
	for s != t {
		if s.Len() < t.Len() {
			s, t = t, s
		}
		s = s.Below
	}
	return s
}

// Above returns the formulas of s that lie on a stack at its bottom, from the earliest.
func (s *Stack) Above(bottom *Stack) []*Formula {
	formulas := make([]*Formula, s.Len()-bottom.Len())
	for i := len(formulas) - 1; i >= 0; i-- {
		formulas[i], s = s.Top, s.Below
	}
	return formulas
}
