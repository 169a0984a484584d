package lp

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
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

func isPortable(name string) bool {
	foreign := func(c rune) bool { return c > unicode.MaxASCII || strings.ContainsRune(unportable, c) || !inName(c) }
	return name != "" && len(name) <= maxName && startsName(rune(name[0])) && !strings.ContainsFunc(name, foreign) &&
		!reserved()[strings.ToLower(name)] && !badStart().MatchString(name)
}

// rename returns distinct names that every solver reads, keeping those that are.
func rename(names []string) []string {
	columns := slices.Clone(names)
	taken := map[string]bool{}
	for i, name := range names {
		if !isPortable(name) || taken[name] {
			columns[i] = ""
		}
		taken[name] = true
	}
	for i := range columns {
		for candidate := "x" + strconv.Itoa(i+1); columns[i] == ""; candidate += "_" {
			if !taken[candidate] {
				columns[i] = candidate
			}
		}
	}
	return columns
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
