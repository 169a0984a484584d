// Package ident shows the names of users safely, and finds them despite slips.
package ident

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A name comes from a file, and a terminal obeys the control characters in it: they can
// erase or reorder the answer. So only graphic characters are printed as they are.

// Show returns a name as it is, or in double quotes with the escapes of a Go string if
// it has a character that is not graphic. A formula reads both as that name.
func Show(name string) string {
	if Line(name) == name {
		return name
	}
	return strconv.QuoteToGraphic(name)
}

// ShowAll returns the [Show] of each.
func ShowAll(names []string) []string {
	z := make([]string, len(names))
	for i, name := range names {
		z[i] = Show(name)
	}
	return z
}

// Line returns a line with an escape, such as \x1b, for each character that is not
// graphic and each byte that is not UTF-8.
func Line(line string) string { return Unless(line, unicode.IsGraphic) }

// Unless is [Line] for a medium that shows only the characters that pass a test.
func Unless(line string, shown func(rune) bool) string {
	var z strings.Builder
	for line != "" {
		c, size := utf8.DecodeRuneInString(line)
		character := line[:size]
		if !shown(c) || !utf8.ValidString(character) {
			quoted := strconv.QuoteToASCII(character)
			character = quoted[1 : len(quoted)-1]
		}
		z.WriteString(character)
		line = line[size:]
	}
	return z.String()
}

// Message is [Line] for a message, in which an indented line is part of an excerpt.
func Message(message string) string {
	const lineBreak = "\n  "
	lines := strings.Split(message, lineBreak)
	for i, line := range lines {
		lines[i] = Line(line)
	}
	return strings.Join(lines, lineBreak)
}
