package walnut

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/source"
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

// leastBase returns the smallest base that has the highest digit of t.
func (t track) leastBase() int64 { return max(int64(t.digits[len(t.digits)-1].High)+1, 2) }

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
	base, end := numeral([]byte(digits+"\n"), 0)
	code := automaton.Encoding{LeastFirst: name[0] == 'l', Negative: negative}
	return system{base, code}, end == len(digits) && base >= 2
}

// fullName spells out a short name of a system, such as lsd, msd3 or fib.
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
func (s *scanner) header() ([]track, error) {
	var tracks []track
	for s.peek() != '\n' {
		t := track{offset: s.i}
		if len(tracks) == limit.Dimension {
			return nil, source.Wrap(s.at(s.i), limit.Exceeded("tracks", limit.Dimension))
		}
		if s.take("{") {
			digits, err := s.alphabet()
			if err != nil {
				return nil, err
			}
			t.name, t.digits = string(s.line[t.offset:s.i]), digits
		} else {
			for isWordCharacter(s.line[s.i]) {
				s.i++
			}
			if s.i == t.offset {
				return nil, s.errorf(s.i, "expected Walnut's header: for each track a number system such as msd_2, or an alphabet such as {0, 1}")
			}
			t.name = fullName(string(s.line[t.offset:s.i]))
		}
		tracks = append(tracks, t)
	}
	return tracks, nil
}

// alphabet reads what follows an opening brace.
func (s *scanner) alphabet() ([]automaton.Span, error) {
	var digits []int32
	for more := true; more; more = s.take(",") {
		digit, err := s.integer("a number in the alphabet")
		if err != nil {
			return nil, err
		}
		s.meter.Spend(limit.ItemCost)
		digits = append(digits, int32(digit))
	}
	if !s.take("}") {
		return nil, s.errorf(s.i, "expected a comma or } in the alphabet")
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
	return spans, nil
}

// resolve returns the one system of the tracks on the current line, and gives each its
// digits. A plain alphabet needs a base, and takes the system of the other tracks.
func (s *scanner) resolve(tracks []track, plain system) (system, error) {
	var named system
	if i := slices.IndexFunc(tracks, func(t track) bool { return !t.isPlain() }); i >= 0 {
		named, _ = parseSystem(tracks[i].name)
	}
	common := cmp.Or(named, plain)
	if common.base > limit.Base {
		return common, source.Wrap(s.at(tracks[0].offset), limit.Exceeded("digits in a base", limit.Base))
	}
	if err := s.checkAlphabets(tracks, named, plain.base); err != nil {
		return common, err
	}
	for i, t := range tracks {
		if !t.isPlain() {
			tracks[i].digits = []automaton.Span{{High: int32(common.base - 1)}}
		}
	}
	return common, nil
}

// checkAlphabets checks that the plain alphabets hold digits of the given base, and that
// this is the base of the named system, if there is one. It first looks for what no base
// would mend, so that it advises only one that works.
func (s *scanner) checkAlphabets(tracks []track, named system, base int64) error {
	var widest *track
	for i, t := range tracks {
		switch {
		case !t.isPlain():
		case t.digits[0].Low < 0 || t.leastBase() > limit.Base:
			return s.errorf(t.offset, "the header has %s, and the alphabet %s does not fit any base; number its letters from 0, there and in the transitions", list(tracks), t.name)
		case widest == nil || t.leastBase() > widest.leastBase():
			widest = &tracks[i]
		}
	}
	switch {
	case widest == nil:
	case named.base != 0 && widest.leastBase() > named.base:
		return s.errorf(widest.offset, "the header mixes %s, and the alphabet %s does not fit %v; all tracks must have one base and one digit order", list(tracks), widest.name, named)
	case named.base != 0 && base != named.base:
		return s.errorf(widest.offset, "the header mixes %s, and a plain alphabet has no base of its own; give --base %d to read all tracks as %v", list(tracks), named.base, named)
	case base < 2:
		return s.errorf(widest.offset, "the header has %s, and a plain alphabet has no base; give --base R, with R at least %d, to read it in base R, most significant digit first, or a number system, as in --system lsd_2 or --system fib", list(tracks), widest.leastBase())
	case widest.leastBase() > base:
		return s.errorf(widest.offset, "the alphabet %s does not fit --base %d, whose digits are 0 to %d; give a base of at least %d", widest.name, base, base-1, widest.leastBase())
	}
	return nil
}

// list names each system and alphabet of the tracks once.
func list(tracks []track) string {
	var names []string
	seen := map[string]bool{}
	for _, t := range tracks {
		if !seen[t.name] {
			seen[t.name], names = true, append(names, t.name)
		}
	}
	return strings.Join(names, " and ")
}
