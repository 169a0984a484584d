package format_test

import (
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/task/limit"
)

// TestTimedOptions also tells each format from its content alone.
func TestTimedOptions(t *testing.T) {
	const (
		imitator = "var x : clock; automaton a loc l: end init := loc[a] = l;"
		tchecker = "system:s\nprocess:P\nlocation:P:l{initial: : labels: a}\n"
		phaver   = "automaton a contr_var: x; loc l: while true wait { true } initially: l; end"
	)
	asks := func(text string) format.Options { return format.Options{Property: text, PropertyName: "q"} }
	for _, c := range []struct {
		text    string
		options format.Options
		want    string
	}{
		{imitator, asks("#synth Valid"), "imitator"},
		{imitator, asks("\r\n#synth AF(True)"), "q:2:8: the property AF is not supported"},
		{imitator, format.Options{BadRegion: "a"}, "m.txt:1:1: --bad is for"},
		{tchecker, format.Options{BadRegion: "a"}, "tchecker"},
		{tchecker, asks(""), "m.txt:1:1: --property is for"},
		{tchecker, format.Options{InitRegion: "a"}, "m.txt:1:1: --natural and --init are for"},
		{phaver, format.Options{Property: "s = a.{ l };", PropertyName: "q", BadRegion: "s"}, "phaver"},
		{"x >= 0", asks(""), "m.txt:1:1: --property is for"},
	} {
		in, err := format.Read(limit.None(), "m.txt", strings.NewReader(c.text), c.options)
		if err == nil && in.Format != c.want || err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%s with %+v gives %v, want %s", c.text, c.options, err, c.want)
		}
	}
}
