package lp

import (
	"bufio"
	"fmt"
	"strings"
	"sync"
	"unicode"

	"github.com/autohull/autohull/internal/format/source"
)

// maxName is the length of the longest name that cbc keeps. Other solvers take 255 characters.
const maxName = 100

// unportable is what a name may hold in some solvers, but not in all.
const unportable = "[]/|"

// reserved has every word that a solver may take for a keyword, or for a part of
// one: cbc stops at "subject", wherever it stands.
var reserved = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{"free": true, placeholder: true}
	for keyword := range keywords {
		for word := range strings.FieldsSeq(keyword) {
			words[word] = true
		}
	}
	return words
})

// badStart matches what HiGHS takes for the start of a number or of a comment.
var badStart = source.Pattern(`(?i)^(inf|nan|;)`)

// isPortable reports whether every solver reads a name.
func isPortable(text string) bool {
	isForeign := func(c rune) bool { return c > unicode.MaxASCII || strings.ContainsRune(unportable, c) }
	return text != "" && len(text) <= maxName && name(text) == len(text) && !strings.ContainsFunc(text, isForeign) &&
		!reserved()[strings.ToLower(text)] && !badStart().MatchString(text)
}

// writeRenaming writes the comment that gives a column's own name. A long name
// takes several lines, since cbc aborts at a word of about 1,000 bytes.
func writeRenaming(out *bufio.Writer, column, name string) {
	fmt.Fprintf(out, `\ %s is`, column)
	for {
		piece := fmt.Sprintf("%.*s", lineWidth, name)
		fmt.Fprintf(out, " %q\n", piece)
		name = name[len(piece):]
		if name == "" {
			return
		}
		fmt.Fprint(out, `\  `)
	}
}
