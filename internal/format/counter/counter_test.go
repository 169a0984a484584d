package counter

import (
	"slices"
	"strings"
	"testing"

	"github.com/autohull/autohull/internal/format/source"
)

func TestUnique(t *testing.T) {
	names := Names{}
	var got []string
	for _, name := range []string{"a", "a_3", "a", "a", "a_2"} {
		got = append(got, names.Unique(name))
	}
	if want := []string{"a", "a_3", "a_2", "a_4", "a_2_2"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"x'=2y_1.in->z":             "x ' = 2 y_1.in -> z",
		"a/*/ b */c// d\n\"/* }\"é": `a c "/* }" é`,
		"a\u00a0<=\t\u200b!b":       "a <= ! b",
	} {
		p := source.Glance([]byte(text), Lexis("//"))
		var tokens []string
		for !p.Is(source.End) {
			tokens = append(tokens, p.Next().Text)
		}
		if got := strings.Join(tokens, " "); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
