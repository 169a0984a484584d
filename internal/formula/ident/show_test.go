package ident

import "testing"

func TestEscapes(t *testing.T) {
	for _, c := range []struct{ given, name, line string }{
		{`x[0,1] "a\b"`, `x[0,1] "a\b"`, `x[0,1] "a\b"`},
		{"é 速度 \ufffd", "é 速度 \ufffd", "é 速度 \ufffd"},
		{"é\x1b[2J", `"é\x1b[2J"`, `é\x1b[2J`},
		{"a\\\r\n\t", `"a\\\r\n\t"`, `a\\r\n\t`},
		{"\x7f\u009b", `"\x7f\u009b"`, `\x7f\u009b`},
		{"a\u202e\u2028", `"a\u202e\u2028"`, `a\u202e\u2028`},
		{"\x9b", `"\x9b"`, `\x9b`},
	} {
		if name, line := Show(c.given), Line(c.given); name != c.name || line != c.line {
			t.Errorf("%q is the name %s and the line %s, want %s and %s", c.given, name, line, c.name, c.line)
		}
	}
}

func TestMessageKeepsItsExcerpt(t *testing.T) {
	const excerpt = "\n  x + y\n      ^"
	if got, want := Message("f:1:5: a\nb\x1b is real"+excerpt), `f:1:5: a\nb\x1b is real`+excerpt; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
