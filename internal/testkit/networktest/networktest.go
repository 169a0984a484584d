// Package networktest helps to test the readers of timed models: it prints a network, and checks what package network
// says of one.
package networktest

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/testkit/settest"
)

// A Reader is that of a format, with its options. In a text, a § ends the model and starts its property.
type Reader struct {
	Read    source.Reader
	Options source.Options
}

// Input reads a text.
func (r Reader) Input(m *limit.Meter, text string) (*source.Input, error) {
	text, property, hasProperty := strings.Cut(text, "§")
	if hasProperty {
		r.Options.Property, r.Options.PropertyName = property, "property"
	}
	return limit.Do(m, func() (*source.Input, error) {
		return settest.Input(r.Read, r.Options, formula.NewBuilder(m), text)
	})
}

// Check takes pairs of a text and some whole lines, one after another, of its [Show] and then its warnings.
func (r Reader) Check(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		in, err := r.Input(limit.None(), c[0])
		if err == nil {
			err = check(in.Network)
		}
		if err != nil {
			t.Errorf("%s\n%v", c[0], err)
			continue
		}
		got := Show(in.Network)
		for _, w := range in.Warnings {
			got += "\nwarning: " + w.Message
		}
		if !strings.Contains("\n"+got+"\n", "\n"+c[1]+"\n") {
			t.Errorf("%s\nis read as\n%s\nwhich lacks\n%s", c[0], got, c[1])
		}
	}
}

// Errors takes pairs of a text, with a ‸ before its fault, and a part of the message.
func (r Reader) Errors(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		before, after, _ := strings.Cut(c[0], "‸")
		_, err := r.Input(limit.None(), before+after)
		file := ""
		if _, property, isInProperty := strings.Cut(before, "§"); isInProperty {
			file, before = "property", property
		}
		at := (&source.Scanner{Text: before}).Locate(source.Word{Offset: len(before)})
		place := fmt.Sprintf("%s:%d:%d: ", file, at.Line, at.Column)
		if err == nil || !strings.HasPrefix(err.Error(), place) || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.500s\ngives %v\nwant %s…%s", c[0], err, place, c[1])
		}
	}
}

// Fuzz checks that any text gives a sound network, an error with a position, or a limit.
func (r Reader) Fuzz(f *testing.F, sniff func([]byte) bool, seeds ...[][2]string) {
	for _, cases := range seeds {
		for _, c := range cases {
			f.Add(strings.ReplaceAll(c[0], "‸", ""))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		sniff([]byte(text))
		in, err := r.Input(settest.Meter(t), text)
		_, isLimit := errors.AsType[*limit.Error](err)
		fault, isFault := errors.AsType[*source.Error](err)
		switch {
		case err == nil:
			if err := check(in.Network); err != nil {
				t.Fatalf("%v in\n%s", err, Show(in.Network))
			}
		case !isLimit && (!isFault || fault.Line < 1 || fault.Column < 1):
			t.Fatalf("%v has no position", err)
		}
	})
}
