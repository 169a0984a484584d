package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/walnut"
	"github.com/autohull/autohull/internal/task/limit"
)

var (
	// islSet matches the start of a set in braces, or of its parameters. A Walnut
	// alphabet has braces too, but only numbers in them.
	islSet = source.Pattern(`^(\s|#.*\n)*(\{[^}#]*[\[:]|\[[^\]]*\]\s*->)`)
	// smtCommand matches the start of a script.
	smtCommand = source.Pattern(
		`^(\s|;.*\n)*\(\s*((set|declare|define|get)-[a-z-]+|check-sat|assert|push|pop|echo|reset|exit)([\s()|"]|$)`)
	// comparison matches a first line that only a formula can have.
	comparison = source.Pattern(`^(\s|#.*\n)*([^#\s].*)?([<=(≤≥≠]|[^-\n]>)`)
	// bareStates matches a Walnut header of bare words and a state, as in a file with no transition.
	bareStates = source.Pattern(`^(\s|#.*\n)*\w[\w \t]*\n\s*\d+[ \t]+\d+[ \t]*(\n|$)`)
	// walnutMark matches what even a damaged Walnut automaton has: a transition, a
	// number system, an alphabet, or a header of bases and one state.
	walnutMark = source.Pattern(`[\d*]\s*->\s*(\d|$)|\b[ml]sd|^(\s|#.*\n)*([\d \t]*\{|\d[\d \t]*(\n\s*\d+)?\s*$)`)
	// pairs matches rows of two whole numbers that have not passed for a table.
	pairs = source.Pattern(`^(\s*\d+[ \t]+\d+[ \t]*(\n|$)){2,}\s*$`)

	// remark matches where a formula may have any text: a quoted name, or a comment.
	remark = source.Pattern(`"[^"\n]*"|\|[^|\s][^|\n]*\||#.*`)
	// formulaMark matches something that every formula has, or that only a mistyped one would.
	formulaMark = source.Pattern(`(?i)[<=>≤≥≠⩽⩾≦≧({⊤⊥]|\b(true|false)\b|^\s*\S.*[-+*].*\s*$`)
	// foreignStart matches how markup, and the comments and headings of other languages, start.
	foreignStart = source.Pattern("^\\s*([<%/*;@$`\\\\]|--[- ]|\\[[\\w .-]*\\][ \\t]*\\n\\s*\\w)")
	// firstBreak matches the two words that meet at the first line end, if nothing parts them.
	firstBreak = source.Pattern(`^\s*(?:.*[^\pL\w\n])?([\pL\w]+)[ \t;]*\n\s*([\pL\w]+)`)
	// firstNames matches the two names with which a text of several lines starts.
	firstNames = source.Pattern(`^\s*(\pL[\pL\w]*)[ \t]+(\pL[\pL\w]*).*\n\s*\S`)
	// connective matches the words of a formula that need no sign between them and the next.
	connective = source.Pattern(`(?i)^(\d*(and|or|implies|iff|mod)|not|exists|forall|real)$`)
)

// tellBinary returns the binary format of an input that starts with head, or nil.
func tellBinary(head []byte) *Format {
	return find(Inputs, func(f *Format) bool { return f.binary && f.sniff(head) })
}

// tellText returns the format of a text that starts with head: the one that its
// content shows, or else its extension, or else the formula language if it may be
// that. It returns nil if it is none of these.
func tellText(head []byte, name string) *Format {
	hinted := ByExtension(Inputs, name)
	shows := func(f *Format) bool { return !f.binary && f.sniff(head) }
	if hinted != nil && shows(hinted) { // a title in free text may pass for another format
		return hinted
	}
	f := find(Inputs, shows)
	if f != nil && f.Name == "csv" && isWalnut(head) {
		return nil
	}
	if f != nil {
		return f
	}
	vague := extension(name) == ".txt" // anything may be saved so
	switch {
	case hinted != nil && !vague:
		return hinted
	case pairs().Match(head):
		return nil
	case hinted != nil && walnutMark().Match(head) && !comparison().Match(head):
		return hinted
	case !isText(head):
		return nil
	case bareStates().Match(head):
		return byName(Inputs, "walnut")
	case mayBeFormula(head):
		return byName(Inputs, "isl")
	}
	return nil
}

// isWalnut reports whether a text is a whole automaton. Rows such as "2 2" and "0 1" are its bases and a state.
func isWalnut(text []byte) bool {
	_, err := walnut.Read(limit.None(), bytes.NewReader(text), walnut.Options{})
	return err == nil
}

func isText(head []byte) bool { return bytes.IndexByte(head, 0) < 0 }

// mayBeFormula reports whether a text starts as a bare formula does. Such a formula
// has no mark of its own and takes "2\nx" for a product, so a file with a statement
// on each line could pass for one. Later faults are left to the parser, which names them.
func mayBeFormula(head []byte) bool {
	text := remark().ReplaceAllFunc(head, func(match []byte) []byte {
		if match[0] == '#' {
			return nil
		}
		return []byte("name")
	})
	if len(head) == headSize && len(bytes.TrimSpace(text)) == 0 {
		return true // all that is seen of it is comments
	}
	if !formulaMark().Match(text) || foreignStart().Match(text) {
		return false
	}
	return mayMeet(firstNames().FindSubmatch(text)) && mayMeet(firstBreak().FindSubmatch(text))
}

// mayMeet reports whether the two words of a match, if there is one, may follow each other in a formula.
func mayMeet(match [][]byte) bool {
	return match == nil || slices.ContainsFunc(match[1:], connective().Match)
}

// untold returns the error for an input whose format cannot be told.
func untold(head []byte) error {
	formats := strings.Join(Names(Inputs), ", ")
	if !isText(head) {
		return source.Errorf(start, "the input is not text, nor a LASH automaton; the formats are %s", formats)
	}
	advice := ""
	switch {
	case comparison().Match(head):
		advice = `; if it is a formula, join its lines with "and"`
	case pairs().Match(head):
		advice = "; its first row may be a point (csv), the size of a matrix, or the bases of an automaton (walnut)"
	}
	return source.Errorf(start, "cannot tell the format of this input; name it with --from, as one of %s%s", formats, advice)
}
