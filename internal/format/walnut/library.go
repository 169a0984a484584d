package walnut

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

// Walnut finds an automaton by its name, in one of two folders. Their files look alike,
// but a formula calls a predicate as $f(x), and indexes a word as T[x].
const (
	predicateFolder = "Automata Library"
	wordFolder      = "Word Automata Library"
	extension       = ".txt"
)

var (
	// Walnut takes a leading A, E or I for a quantifier.
	automatonName = source.Pattern(`^[a-zB-DF-HJ-Z]\w*$`)
	capitals      = source.Pattern(`^[A-Z][A-Z\d_]*$`)
	notInWord     = source.Pattern(`\W`)
)

// An Entry is an automaton in Walnut's library, as a command speaks of it.
type Entry struct {
	Name   string // one that Walnut can read
	System string // such as msd_2
	Word   bool   // it is a word automaton
	Output *int64 // of a word automaton at the members, or nil for any but 0
}

// EntryName returns the name for the automaton of a file: that of the file without its
// extension, changed if Walnut cannot read it.
func EntryName(path string) string {
	file := strings.TrimSuffix(filepath.Base(path), ".gz")
	name := strings.TrimSuffix(file, filepath.Ext(file))
	if automatonName().MatchString(name) {
		return name
	}
	return "set_" + notInWord().ReplaceAllString(name, "_")
}

// IsWord reports whether the file at an absolute path is taken for a word automaton.
// Its folder decides. Outside the library it is one if it has outputs other than 0 and 1,
// or a name in capitals, as is the custom for words.
func IsWord(path string, hasLetters bool) bool {
	if folder := filepath.Base(filepath.Dir(path)); folder == wordFolder || folder == predicateFolder {
		return folder == wordFolder
	}
	return hasLetters || capitals().MatchString(EntryName(path))
}

// Path returns the file in which Walnut looks for e.
func (e Entry) Path() string {
	if e.Word {
		return wordFolder + "/" + e.Name + extension
	}
	return predicateFolder + "/" + e.Name + extension
}

// IsAt reports whether Walnut finds e in the file at an absolute path.
func (e Entry) IsAt(path string) bool {
	return strings.HasSuffix(filepath.ToSlash(path), "/"+e.Path())
}

// member returns the formula which says that a tuple is in the set.
func (e Entry) member(variables []string) string {
	if !e.Word {
		return fmt.Sprintf("$%s(%s)", e.Name, strings.Join(variables, ","))
	}
	letter := fmt.Sprintf("%s[%s]", e.Name, strings.Join(variables, "]["))
	if e.Output == nil {
		return letter + "!=@0"
	}
	return fmt.Sprintf("%s=@%d", letter, *e.Output)
}
