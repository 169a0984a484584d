package walnut

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/lines"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A track is one entry of the header: a number system or a plain alphabet.
type track struct {
	offset int              // in the header line
	name   string           // a system's full name, or an alphabet as it is written
	digits []automaton.Span // sorted and apart; nil for a system until it is resolved
}

// isPlain reports whether the header gives t as an alphabet.
func (t track) isPlain() bool { return t.name[0] == '{' }

// systemOr returns the name of the system of t, or plain for an alphabet.
func (t track) systemOr(plain string) string {
	if t.isPlain() {
		return plain
	}
	return t.name
}

// leastBase returns the smallest base that has the highest digit of t.
func (t track) leastBase() int64 { return max(int64(t.digits[len(t.digits)-1].High)+1, 2) }

func (t track) fitsSomeBase() bool { return t.digits[0].Low >= 0 && t.leastBase() <= limit.Base }

// A system is a positional number system.
type system struct {
	base int64
	code automaton.Encoding
}

func (n system) String() string {
	name := "msd_"
	if n.code.LeastFirst {
		name = "lsd_"
	}
	if n.code.Negative {
		name += "neg_"
	}
	return name + strconv.FormatInt(n.base, 10)
}

// parseSystem returns the system with a full name, if it is positional.
func parseSystem(name string) (system, bool) {
	digits, negative := strings.CutPrefix(name[len("msd_"):], "neg_")
	base, end := lines.Numeral([]byte(digits), 0)
	code := automaton.Encoding{LeastFirst: name[0] == 'l', Negative: negative}
	return system{base, code}, end == len(digits) && base >= 2
}

// fullName completes a short name of a system, such as lsd, msd3 or fib.
func fullName(word string) string {
	for _, order := range []string{"msd", "lsd"} {
		if rest, ok := strings.CutPrefix(word, order); ok {
			return order + "_" + cmp.Or(strings.TrimPrefix(rest, "_"), "2")
		}
	}
	return "msd_" + word
}

func isWordCharacter(c byte) bool { return c == '_' || c-'0' <= 9 || (c|0x20)-'a' < 26 }

// header reads the current line as a list of tracks.
func (p *parser) header() {
	for p.Peek() != '\n' {
		t := track{offset: p.Offset}
		p.Limit(p.Offset, "tracks", int64(len(p.tracks))+1, limit.Dimension)
		if p.Take("{") {
			t.digits = p.alphabet()
			t.name = string(p.Line[t.offset:p.Offset])
		} else {
			for isWordCharacter(p.Line[p.Offset]) {
				p.Offset++
			}
			if p.Offset == t.offset {
				p.Failf(p.Offset, "expected Walnut's header: for each track a number system such as msd_2, "+
					"or an alphabet such as {0, 1}")
			}
			t.name = fullName(string(p.Line[t.offset:p.Offset]))
		}
		p.tracks = append(p.tracks, t)
	}
}

// alphabet reads what follows an opening brace.
func (p *parser) alphabet() []automaton.Span {
	var digits []int32
	for more := true; more; more = p.Take(",") {
		digit := p.integer("a number in the alphabet")
		p.Meter.Spend(limit.ItemCost)
		digits = append(digits, int32(digit))
	}
	if !p.Take("}") {
		p.Failf(p.Offset, "expected a comma or } in the alphabet")
	}
	slices.Sort(digits)
	var spans []automaton.Span
	for _, digit := range slices.Compact(digits) {
		if last := len(spans) - 1; last >= 0 && spans[last].High+1 == digit {
			spans[last].High = digit
		} else {
			spans = append(spans, automaton.Span{Low: digit, High: digit})
		}
	}
	return spans
}

// resolve returns the one system of the tracks, and gives each its digits.
// A plain alphabet needs a base, and takes the system of the other tracks.
func (p *parser) resolve(plain system) system {
	var named system
	if name := firstSystem(p.tracks); name != "" {
		named, _ = parseSystem(name)
	}
	common := cmp.Or(named, plain)
	p.Limit(p.tracks[0].offset, "digits in a base", common.base, limit.Base)
	p.checkAlphabets(named, plain.base)
	for i := range p.tracks {
		p.setDigits(&p.tracks[i], int32(common.base-1))
	}
	return common
}

// setDigits gives a track those of its system, unless it has an alphabet.
func (p *parser) setDigits(t *track, highest int32) {
	all := automaton.Span{High: highest}
	if !t.isPlain() {
		t.digits = []automaton.Span{all}
	}
	p.isPartial = p.isPartial || t.digits[0] != all
}

// checkAlphabets checks that the plain alphabets hold digits of the given base, and that
// this is the base of the named system, if there is one. It first looks for what no base
// would mend, so that it advises only one that works.
func (p *parser) checkAlphabets(named system, base int64) {
	var widest *track
	for i, t := range p.tracks {
		switch {
		case !t.isPlain():
		case !t.fitsSomeBase():
			p.Failf(t.offset, "the header has %s, and the alphabet %s does not fit any base; "+
				"number its letters from 0, there and in the transitions", list(p.tracks), t.name)
		case widest == nil || t.leastBase() > widest.leastBase():
			widest = &p.tracks[i]
		}
	}
	switch {
	case widest == nil:
	case named.base != 0 && widest.leastBase() > named.base:
		p.Failf(widest.offset, "the header mixes %s, and the alphabet %s does not fit %v; "+
			"all tracks must have one base and one digit order", list(p.tracks), widest.name, named)
	case named.base != 0 && base != named.base:
		p.Failf(widest.offset, "the header mixes %s, and a plain alphabet has no base of its own; "+
			"give --base %d to read all tracks as %v", list(p.tracks), named.base, named)
	case base < 2:
		p.Failf(widest.offset, "the header has %s, and a plain alphabet has no base; give --base R, with R at least %d, "+
			"to read it in base R, most significant digit first, or a number system, as in --system lsd_2 or --system fib",
			list(p.tracks), widest.leastBase())
	case widest.leastBase() > base:
		p.Failf(widest.offset, "the alphabet %s does not fit --base %d, whose digits are 0 to %d; "+
			"give a base of at least %d", widest.name, base, base-1, widest.leastBase())
	}
}

// firstSystem returns the first that a track names, or "".
func firstSystem(tracks []track) string {
	return cmp.Or(lists.Map(tracks, func(t track) string { return t.systemOr("") })...)
}

// list names each system and alphabet of the tracks once.
func list(tracks []track) string {
	var names []string
	seen := map[string]bool{}
	for _, t := range tracks {
		if !seen[t.name] {
			seen[t.name] = true
			names = append(names, t.name)
		}
	}
	return strings.Join(names, " and ")
}
