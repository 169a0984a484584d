package source

import (
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// These return the errors that other methods unwind with. They go with their last callers.

// Number is [Scanner.Rational].
func (s *Scanner) Number(w Word) (exact.Rat, error) {
	return Catch(s.File, func() exact.Rat { return s.Rational(w) })
}

// Expected is [Scanner.Missing].
func (s *Scanner) Expected(w Word, what string) *Error { return Try(func() { s.Missing(w, what) }) }

// Exceeded is [Scanner.Limit].
func (s *Scanner) Exceeded(w Word, reached *limit.Error) *Error {
	return Try(func() { s.Check(w, reached) })
}
