package formula

import (
	"slices"

	"github.com/autohull/autohull/internal/task/limit"
)

// Joined returns the vectors that are in s and satisfy a condition, for the kind And, or else that do either.
//
// It does not copy the formula of s, but links the condition to it. So a chain of calls takes linear time,
// and so does its import, which makes one node of the chain. No builder owns a link: it may only be read.
func (s *Set) Joined(m *limit.Meter, kind Kind, condition Condition) (*Set, error) {
	b := NewBuilder(m)
	for _, v := range s.Vars {
		b.vars = max(b.vars, v.ID)
	}
	f, err := condition(b, s.Vars)
	if err != nil {
		return nil, err
	}
	z := *s
	z.Formula = &Formula{Kind: kind, Args: []*Formula{s.Formula, f}, memo: memo{isLink: true}}
	z.Automaton, z.Bare = nil, nil
	z.Links++
	return &z, nil
}

// unlinked returns a new list of the arguments of a connective, or of all those of a chain of links of one kind.
func (f *Formula) unlinked() []*Formula {
	if !f.isLink {
		return slices.Clone(f.Args)
	}
	var args []*Formula
	for kind := f.Kind; f.isLink && f.Kind == kind; f = f.Args[0] {
		args = append(args, f.Args[1])
	}
	args = append(args, f)
	slices.Reverse(args)
	return args
}
