package phaver

import (
	"regexp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// A set is one of the states of a system.
type set struct {
	origin
	of        *system
	states    *network.Expr // as they were written, or nil if the script computes them
	isReached bool          // it has only states that are reached
	cuts      int           // the intersections of written sets that went into it
}

// mostCuts bounds the intersections in a set, each of which may double its size.
const mostCuts = 100

// statement consumes all but an automaton, up to its semicolon.
func (r *reader) statement() {
	name := r.Need(source.Name, "an automaton, a definition or a command")
	switch {
	case r.Accept(":="):
		r.constants.Set(name.Text, r.constant())
	case r.Is(timed.Assignment):
		r.Next()
		r.definition(name)
	case r.Accept("."):
		r.command(name)
	case name.Text == "echo" || name.Text == "who":
		r.skipRest()
	default:
		r.Suggest(name, "keyword", []string{"automaton", "echo"})
		r.Expected(`":=", "=" or "."`)
	}
}

// constant consumes a term with no variable.
func (r *reader) constant() timed.Value {
	r.see(&timed.Scope[*variable]{Kind: "constant"})
	return r.Term()
}

func (r *reader) skipRest() {
	for !r.Is(";", source.End) {
		r.Next()
	}
}

// definition consumes what a name is to stand for: a system, a set or a setting.
func (r *reader) definition(name source.Word) {
	_, isSystem := r.systems.Lookup(r.Token.Text)
	_, isConstant := r.constants.Lookup(r.Token.Text)
	copied, isSet := r.sets.Lookup(r.Token.Text)
	switch {
	case r.Is(source.Name) && r.Peek().Kind == ".":
		r.sets.Set(name.Text, r.set(name))
	case isSet:
		r.Next()
		copied.origin = origin{r.Parser, name}
		r.sets.Set(name.Text, copied)
	case isSystem:
		r.composition(name)
	case r.At("true"), r.At("false"):
		if isOn := r.Next().Text == "true"; name.Text == "PARSER_FIX_DPOST" {
			r.keepsUnset = isOn
		}
	case r.Is(source.Name) && !isConstant:
		r.Suggest(r.Token.Word, "set", r.sets.Names)
		r.systems.Find(r.Parser, r.Token.Word)
	default:
		r.constant()
	}
}

// set consumes one that is written or computed.
func (r *reader) set(name source.Word) set {
	z := set{origin: origin{r.Parser, name}, of: r.systems.Read(r.Parser)}
	r.Expect(".")
	if !r.Accept("{") {
		command := r.Need(source.Name, `"{" or a command`)
		if command.Text != "reachable" && command.Text != "is_reachable" {
			r.refuse(command)
		}
		r.skipRest()
		z.isReached = true
		return z
	}
	r.see(&z.of.variables)
	var cases []*network.Expr
	r.List("}", func() {
		pattern, condition := r.region()
		if pattern.Text != "$" {
			r.checkPattern(z.of, pattern)
			matches := &network.Expr{Op: network.Matches, Pattern: r.compile(pattern)}
			condition.Expr = timed.Join(network.And, matches, condition.Expr)
		}
		cases = append(cases, condition.Expr)
	})
	z.states = timed.Join(network.Or, cases...)
	return z
}

// region consumes a pattern of locations, and what holds there.
func (r *reader) region() (pattern source.Word, condition timed.Value) {
	pattern = r.Need(source.Name, "the name of a location, or a pattern such as $")
	if !r.Accept("&") {
		return pattern, timed.Bool(true)
	}
	return pattern, r.condition(inState)
}

const wildcards = "$?"

func (r *reader) compile(pattern source.Word) *regexp.Regexp {
	const longest = 10_000 // enough to name a location of each of a thousand automata
	r.Limit(pattern, "bytes in a pattern", len(pattern.Text), longest)
	r.Meter.Spend(limit.AtomCost * len(pattern.Text))
	expression := strings.NewReplacer("$", ".*", "?", ".").Replace(pattern.Text) // a name has no other special character
	return regexp.MustCompile("^" + expression + "$")
}

// checkPattern warns of a piece that no location has, as a slip there would make the system safe.
func (r *reader) checkPattern(s *system, pattern source.Word) {
	isBreak := func(c rune) bool { return strings.ContainsRune(wildcards+network.Separator, c) }
	for piece := range strings.FieldsFuncSeq(pattern.Text, isBreak) {
		hasPiece := func(a *automaton) bool {
			r.Meter.Spend(len(a.Places.Names))
			return slices.ContainsFunc(a.Places.Names, func(name string) bool { return strings.Contains(name, piece) })
		}
		if !slices.ContainsFunc(s.automata, hasPiece) {
			r.Warnf(pattern, "no location has %.40q in its name, so this pattern matches none", piece)
		}
	}
}

// harmless has the commands that change no set and no exact answer.
var harmless = []string{
	"print", "is_empty", "contains", "is_intersecting", "reachable", "is_reachable", "get_parameters",
	"set_refine_constraints", "set_partition_constraints",
}

// command consumes one on a system or a set, after its point.
func (r *reader) command(subject source.Word) {
	s, isSet := r.sets.Lookup(subject.Text)
	if _, isSystem := r.systems.Lookup(subject.Text); !isSystem {
		r.sets.Find(r.Parser, subject)
	}
	switch command := r.Need(source.Name, "a command"); {
	case isSet && command.Text == "intersection_assign":
		r.Expect("(")
		r.sets.Set(subject.Text, r.intersection(s))
		r.Expect(")")
	case s.isReached && command.Text == "project_to":
		r.projection(s)
	case slices.Contains(harmless, command.Text) || strings.HasPrefix(command.Text, "save_"):
		r.skipRest()
	default:
		r.refuse(command)
	}
}

func (r *reader) refuse(command source.Word) {
	r.Failf(command, "the command %.40s is not supported here; the script is not run, so write the bad states as one set",
		command.Text)
}

// intersection consumes the name of a set, and returns what that has in common with s.
func (r *reader) intersection(s set) set {
	name := r.Token.Word
	other := r.sets.Read(r.Parser)
	if !other.of.equals(s.of) {
		r.Failf(name, "the two sets are not of one system")
	}
	s.isReached = s.isReached || other.isReached
	switch {
	case s.states == nil:
		s.states = other.states
	case other.states != nil && other.states != s.states:
		s.cuts += other.cuts + 1
		r.Limit(name, "intersections in a set", s.cuts, mostCuts)
		s.states = timed.Join(network.And, s.states, other.states)
	}
	return s
}

// projection consumes the variables that are kept of some reached states. If those are also in a written set, and
// only parameters are kept, the answer is about these.
func (r *reader) projection(s set) {
	var kept []*variable
	r.Expect("(")
	r.List(")", func() {
		if v := s.of.variables.Read(r.Parser); !slices.Contains(kept, v) {
			kept = append(kept, v)
		}
	})
	if s.states != nil && !slices.ContainsFunc(kept, func(v *variable) bool { return !v.isParameter }) {
		r.onto = kept
	}
}
