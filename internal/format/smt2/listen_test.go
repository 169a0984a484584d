package smt2

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A transcript has a question mark for each verdict that it takes, and the texts that answer no request.
type transcript []string

func (t *transcript) Take(step source.Step) error {
	switch {
	case step.IsVerdict():
		*t = append(*t, "?")
	case step.Text != "" && !step.IsRequest:
		*t = append(*t, step.Text)
	}
	return nil
}

func transcribe(text string, isArriving bool) (t transcript, err error) {
	q := &source.Request{Content: iotest.OneByteReader(strings.NewReader(text)), Meter: limit.None(), Builder: newBuilder()}
	if isArriving {
		q.Listener = &t
	}
	in, err := source.Catch("", func() *source.Input { return Read(q) })
	if err != nil {
		return t, err
	}
	for _, step := range in.Steps {
		_ = t.Take(step)
	}
	return t, nil
}

// FuzzListen holds a script that arrives against the same one as a file.
func FuzzListen(f *testing.F) {
	f.Add(dialogue)
	f.Add(predicates + "(rule (P 0))(query P)")
	f.Add("(set-option :print-success true)(echo \"a\"\" ;)\") ; \"(\n(declare-const |(| Int)(check-sat)(exit)(")
	for text := range faults {
		f.Add(integerX + text + "(check-sat)(pop)(assert (> x 0))")
	}
	f.Add(integerX + "(check-sat)(reset)" + predicates + "(push)(assert (P 0))(pop)(check-sat)")
	f.Add(integerX + "(push)(reset-assertions)(check-sat)(reset)" + integerX)
	reset := regexp.MustCompile(`reset[\s;)]`)
	f.Fuzz(func(t *testing.T, text string) {
		want, fault := transcribe(text, false)
		got, err := transcribe(text, true)
		mayChangeKind := reset.MatchString(text) && isHorn(scanner(text), (*reader).run) // which only a pipe can
		if fault != nil && err == nil && !strings.Contains(text, "declare-var") && !strings.Contains(text, "rule") && !mayChangeKind {
			t.Errorf("only the file is refused: %v", fault)
		}
		if fault == nil && err == nil && !strings.Contains(text, ":print-success") && !slices.Equal(got, want) {
			t.Errorf("the steps are %q, and those of the file %q", got, want)
		}
	})
}
