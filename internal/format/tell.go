package format

import (
	"bufio"
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/csv"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/walnut"
)

var (
	// islSet matches the start of a set in braces, or of its parameters. A Walnut
	// alphabet has braces too, but only numbers in them.
	islSet = source.Matcher(`^(\s|#.*\n)*(\w+\s*:=[\s(]*)?(\{[^}#]*[\[:]|\[[^\]]*\]\s*->)`)
	// smtCommand matches the start of a script.
	smtCommand = source.Matcher(
		`^(\s|;.*\n)*\(\s*((set|declare|define|get)-[a-z-]+|check-sat(-assuming|-using)?|assert(-soft)?|push|pop|echo|` +
			`reset(-assertions)?|exit)([\s()|"]|$)`)
	// comparison matches one line that is surely meant for a formula.
	comparison = source.Matcher(`^\s*[^<\s].*[<=>≤≥≠(].*\s*$`)
	// pairs matches a row of two words above one of two numbers, which may be a table, a matrix or an automaton.
	pairs = source.Matcher(`^(\s|#.*\n)*\w+[ \t]+\w+[ \t]*\n(\s|#.*\n)*\d+[ \t]+\d+[ \t]*(\n|$)`)
)

// showsTable is the mark of a table. Rows such as "2 2" and "0 1" may also be the bases and a state of Walnut's.
func showsTable(head []byte) bool { return csv.Sniff(head) && !walnut.IsWhole(head) }

// awaitScript reports whether content starts with a command, and if so waits for no more than its first word.
func awaitScript(content *bufio.Reader) bool {
	for seen := 0; ; seen = content.Buffered() {
		_, err := content.Peek(seen + 1)
		head, _ := content.Peek(content.Buffered())
		if smtCommand(slices.Concat(bytes.TrimPrefix(head, []byte("\ufeff")), []byte("…"))) { // the word may go on
			return true
		}
		if err != nil {
			return false
		}
	}
}

// tell returns the format whose mark a text shows, or else that of its extension, or nil.
func tell(head []byte, name string) *Format {
	named := ByExtension(Inputs, name)
	shows := func(f *Format) bool { return !f.IsBinary && f.sniff != nil && f.sniff(head) }
	if named != nil && shows(named) { // a title in free text may pass for another format
		return named
	}
	if marked := find(Inputs, shows); marked != nil {
		return marked
	}
	if !pairs(head) && walnut.IsWhole(head) { // it has bare bases and no transition
		return byName(Inputs, "walnut")
	}
	if extension(name) == ".txt" { // anything may be saved so
		return nil
	}
	return named
}

// explain adds what may have caused a fault, which its reader cannot know: the encoding, or a format that was untold.
func explain(fault *source.Error, head []byte, isUntold bool) {
	switch {
	case fault.Cause != nil || fault.Message == source.NotUTF8:
	case bytes.IndexByte(head, 0) >= 0:
		*fault = *source.Errorf(source.Start, "the input has zero bytes, so it is not text in UTF-8; if it is UTF-16 "+
			"with no byte-order mark, save it as UTF-8, and if it is packed with anything but gzip, unpack it")
	case strings.ContainsRune(fault.Excerpt, utf8.RuneError):
		fault.Message += "; " + source.NotUTF8
	case bytes.IndexByte(head, '\x1a') >= 0 || strings.Contains(fault.Message, `\x1a`):
		fault.Message += "; the file has a Ctrl-Z (byte 26), so remove that"
	case isUntold && pairs(head):
		fault.Message = "the first row may be a point (csv), the size of a matrix, or the bases of an automaton (walnut); " +
			"name the format with --from"
	case isUntold && !comparison(head):
		fault.Message += "; if this is no formula, name its format with --from, as one of " +
			strings.Join(Names(Inputs), ", ")
	}
}
