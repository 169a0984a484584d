package request

import (
	"io"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/solve"
)

// Read is [format.Read], but refuses a file that has two readings if a point tells them apart.
func Read(s *solve.Solver, name string, r io.Reader, options format.Options) (*format.Input, error) {
	in, err := format.Read(s.Meter, name, r, options)
	if err != nil {
		return nil, err
	}
	for _, doubt := range in.Doubts {
		point, err := s.Member(doubt.Disputed)
		if err != nil {
			return nil, err
		}
		if point != nil {
			return nil, source.In(name, doubt.Refusal)
		}
	}
	return in, nil
}
