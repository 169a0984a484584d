package lp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/format/mip"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
)

type kind uint8

// The kinds of token. Those from minimize on are keywords, which open a section.
const (
	endOfText kind = iota
	name
	label   // a name and its colon
	setType // a name and two colons
	number
	sign
	relation
	arrow
	other

	minimize
	maximize
	constraints
	lazyConstraints
	userCuts
	generalConstraints
	bounds
	generals
	binaries
	semiContinuous
	semiIntegers
	orderedSets
	unsupported
	end
)

var keywords = map[string]kind{
	"minimize": minimize, "minimise": minimize, "minimum": minimize, "min": minimize,
	"maximize": maximize, "maximise": maximize, "maximum": maximize, "max": maximize,
	"subject to": constraints, "such that": constraints, "st": constraints, "s.t.": constraints, "st.": constraints,
	"lazy constraints": lazyConstraints, "user cuts": userCuts, "general constraints": generalConstraints,
	"bounds": bounds, "bound": bounds,
	"generals": generals, "general": generals, "gen": generals, "integers": generals, "integer": generals, "int": generals,
	"binaries": binaries, "binary": binaries, "bin": binaries,
	"semi-continuous": semiContinuous, "semis": semiContinuous, "semi": semiContinuous,
	"semi-integers": semiIntegers, "semi-integer": semiIntegers,
	"sos":    orderedSets,
	"pwlobj": unsupported, "pwl": unsupported,
	"end": end,
}

var relations = map[string]formula.Relation{
	"<=": formula.LessEq, "=<": formula.LessEq, "<": formula.LessEq,
	">=": formula.GreaterEq, "=>": formula.GreaterEq, ">": formula.GreaterEq,
	"=": formula.Equal, "==": formula.Equal,
}

// punctuation is what a name may hold beside letters and digits.
const punctuation = "!\"#$%&()/,.;?@_`'{}|~"

func inName(c rune) bool {
	return unicode.IsLetter(c) || source.IsDigit(c) || unicode.IsMark(c) || strings.ContainsRune(punctuation+"[]", c)
}

func startsName(c rune) bool {
	return inName(c) && !source.IsDigit(c) && !strings.ContainsRune("./[]", c)
}

func isBlank(c rune) bool { return c != '\n' && unicode.IsSpace(c) }

type token struct {
	source.Word
	kind  kind
	first bool // of its line
}

// inSum reports whether the token may be a part of a sum.
func (t token) inSum() bool { return t.kind == name || t.kind == number || t.kind == sign }

// A scanner holds one token, and the model's offset is just after it.
type scanner struct {
	*mip.Model
	token token
}

// A mark is a state of the scanner, to which it can return.
type mark struct {
	token  token
	offset int
}

func (s *scanner) mark() mark   { return mark{s.token, s.Offset} }
func (s *scanner) reset(m mark) { s.token, s.Offset = m.token, m.offset }

// next returns the token, and moves on to the one after it.
func (s *scanner) next() token {
	current := s.token
	first := s.Offset == 0
	for {
		first = strings.Contains(s.While(unicode.IsSpace).Text, "\n") || first
		if !strings.HasPrefix(s.Rest(), `\`) {
			break
		}
		s.Line()
		first = true
	}
	s.token = token{first: first || s.Rest() == ""}
	s.token.Word, s.token.kind = s.scan(first)
	return current
}

func (s *scanner) scan(first bool) (source.Word, kind) {
	rest := s.Rest()
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return s.Take(0), endOfText
	case source.IsDigit(c) || c == '.':
		return s.number(), number
	case startsName(c):
		return s.word(first)
	case strings.HasPrefix(rest, "->"):
		return s.Take(2), arrow
	case strings.HasPrefix(rest, "<->"):
		return s.Take(3), arrow
	case c == '+' || c == '-':
		return s.Take(1), sign
	case c == '<' || c == '>' || c == '=':
		if len(rest) > 1 && relations[rest[:2]] != 0 {
			size = 2
		}
		return s.Take(size), relation
	}
	return s.Take(size), other
}

// number reads a decimal or a fraction.
func (s *scanner) number() source.Word {
	w := s.Decimal()
	if rest := s.Rest(); len(rest) > 1 && rest[0] == '/' && source.IsDigit(rune(rest[1])) {
		s.Take(1)
		s.Decimal()
	}
	return s.Since(w.Offset)
}

// word reads a name, a label, the type of a set or a keyword.
//
// A keyword is first on its line. So may be a column called "end" or "bin",
// which shows by the relation after it, or, if it is indented, by being a
// column already or by what only a column is followed by.
func (s *scanner) word(first bool) (source.Word, kind) {
	w := s.While(inName)
	s.While(isBlank)
	if strings.HasPrefix(s.Rest(), "::") {
		s.Take(2)
		return w, setType
	}
	if strings.HasPrefix(s.Rest(), ":") {
		s.Take(1)
		return w, label
	}
	if !first {
		return w, name
	}
	ahead, lower := s.Scanner, strings.ToLower(w.Text)
	following := strings.ToLower(ahead.While(func(c rune) bool { return inName(c) || c == '-' }).Text)
	for _, phrase := range []string{lower + " " + following, lower + following} {
		if k := keywords[phrase]; k != 0 && strings.ContainsAny(phrase, " -") {
			s.Scanner = ahead
			return s.Since(w.Offset), k
		}
	}
	k := keywords[lower]
	before := func(characters string) bool { return s.Rest() != "" && strings.Contains(characters, s.Rest()[:1]) }
	indented := w.Offset > 0 && s.Text[w.Offset-1] != '\n'
	if k == 0 || before("<>=") || indented && (s.Find(w.Text) != nil || following == "free" || k > constraints && before("+-")) {
		return w, name
	}
	return w, k
}

// atSection reports whether the section is over.
func (s *scanner) atSection() bool { return s.token.kind >= minimize || s.token.kind == endOfText }

func (s *scanner) skipLabel() {
	if s.token.kind == label {
		s.next()
	}
}

// joinLeftArrow makes the token an arrow if it starts "<-" within a line. Only
// the reader can tell where one may stand, since "x <-5" is a comparison.
func (s *scanner) joinLeftArrow() {
	if !s.token.first && s.token.Text == "<" && strings.HasPrefix(s.Rest(), "-") {
		s.Take(1)
		s.token.Word, s.token.kind = s.Since(s.token.Offset), arrow
	}
}

// unexpected returns the error for the token, naming the feature that it may start.
func (s *scanner) unexpected(expected string) error {
	switch w := s.token.Word; w.Text {
	case "[", "^":
		return s.Errorf(w, "quadratic terms are not supported; the program must be linear")
	case "->", "<->":
		return s.Errorf(w, `an arrow stands between a binary column with its value and one row, as in "b = 1 -> x <= 3"`)
	case "*":
		return s.Errorf(w, `a term has no "*"; write a number and then a name, as in "2 x"`)
	case "/":
		return s.Errorf(w, `a fraction is two whole numbers with no spaces, and comes before the name, as in "2/3 x"`)
	default:
		return s.Expected(w, expected)
	}
}
