package source

import (
	"regexp"
	"sync"
)

// Pattern returns a regular expression that is compiled when it is first used.
// Compiling those of every format would take as long as a small problem does.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Matcher returns the test whether a text has a match of a [Pattern].
func Matcher(expression string) func(text []byte) bool {
	pattern := Pattern(expression)
	return func(text []byte) bool { return pattern().Match(text) }
}
