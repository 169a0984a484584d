// Package phaver reads the linear hybrid automata of PHAVer and PHAVerLite. docs/timed-formats.md lists what it
// accepts.
//
// The input is a script, which is not run. Its constants, automata, compositions and written sets are read, and the
// commands that compute or print are passed over. The network is one composition, and the question one set.
package phaver

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
)

var lexis = &source.Lexis{
	Comment: "//", HasBlockComments: true, OtherComment: dashes, Quotes: `"`,
	Name: name, Number: number,
	Symbols: timed.Symbols("&& &", "|| |", "!", "'", ":=", ":", ";", ",", ".", "(", ")", "{", "}"),
	Hints: map[string]string{
		"ASAP": "ASAP is not supported; bound the stay with an invariant",
		"=":    timed.NoEquality,
	},
}

func dashes(text string) int {
	if !strings.HasPrefix(text, "--") {
		return 0
	}
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

func name(text string) int {
	return source.Span(text, func(c rune) bool { return source.InName(c) || c == '~' || c == '$' || c == '?' })
}

// number leaves out the point that comes before a command.
func number(text string) int {
	if digits := strings.TrimPrefix(text, "."); digits == "" || !source.IsDigit(rune(digits[0])) {
		return 0
	}
	return source.Decimal(text)
}

type reader struct {
	timed.Expressions
	constants timed.Scope[timed.Value]
	variables map[string]*variable // of all automata
	systems   timed.Scope[*system]
	sets      timed.Scope[set]
	last      *system // to be defined
	onto      []*variable

	keepsUnset bool // the setting PARSER_FIX_DPOST

	visible *timed.Scope[*variable] // to the expression that is being read
	place   place
	known   [places]map[string]timed.Value // the conjuncts that have been read with those variables, by their text

	parts     []timed.Value // room for those of a condition
	operators []source.Token
}

// Sniff reports whether a text that starts with head is a script with an automaton.
func Sniff(head []byte) (shows bool) {
	p := source.Glance(head, lexis)
	_ = source.Try(func() { // a comment that the head cuts hides the mark
		for p.Is(source.Name) && (p.Peek().Kind == ":=" || p.Peek().Kind == timed.Assignment) {
			for !p.Is(source.End) && p.Next().Kind != ";" {
				continue
			}
		}
		shows = p.Accept("automaton") && p.Next().Kind == source.Name &&
			(roles[p.Token.Text] != 0 || p.At("synclabs")) && p.Peek().Kind == ":"
	})
	return shows
}

// Read is a [source.Reader]. A property is the rest of the script.
func Read(q *source.Request) *source.Input {
	r := &reader{variables: map[string]*variable{}}
	r.constants.Kind, r.systems.Kind, r.sets.Kind = "constant", "automaton", "set"
	r.Expressions = timed.Expressions{Dialect: timed.Hybrid, Grammar: source.Grammar[timed.Value]{
		Levels: levels, Brackets: []string{"("}, Operand: r.operand,
	}}
	warnings := r.script(q.Scanner())
	if r.last == nil {
		r.Expected("an automaton")
	}
	if q.PropertyName != "" {
		warnings = append(warnings, r.script(q.Beside(q.PropertyName, q.Property))...)
	}
	chosen, isNamed := r.systems.Lookup("system")
	if !isNamed {
		chosen = r.last
	}
	n := chosen.network()
	n.Question = r.question(chosen, q.BadRegion)
	return &source.Input{Network: n, Warnings: warnings}
}

// script consumes a file, and returns its warnings.
func (r *reader) script(s source.Scanner) []*source.Error {
	for r.Parser = source.NewParser(s, lexis); !r.Is(source.End); {
		if r.Accept("automaton") {
			r.automaton()
		} else {
			r.statement()
			r.Expect(";")
		}
	}
	return r.Warnings()
}

// question returns that about the set of --bad, or else the one with a usual name. It is nil if there is none.
func (r *reader) question(chosen *system, name string) *network.Question {
	forbidden, hasForbidden := r.sets.Lookup("forbidden")
	target, hasTarget := r.sets.Lookup("target")
	switch {
	case name != "":
	case hasForbidden && hasTarget && forbidden.states != target.states:
		target.Failf("both forbidden and target may be the bad states; choose one with --bad")
	case hasForbidden:
		name = "forbidden"
	case hasTarget:
		name = "target"
	default:
		return nil
	}
	bad, isKnown := r.sets.Lookup(name)
	switch {
	case !isKnown:
		r.sets.Refuse("--bad", name)
	case bad.states == nil:
		bad.Failf("the set %.40q is computed by the script, which is not run; write its states in braces", name)
	case !bad.of.equals(chosen):
		bad.Failf("the set %.40q is not one of %.40q, which is the system", name, chosen.name.Text)
	}
	question := &network.Question{Name: name, Bad: bad.states}
	for _, v := range r.onto {
		if _, isInSystem := chosen.variables.Lookup(v.name); isInSystem {
			question.Onto = append(question.Onto, v.now.Index)
		}
	}
	return question
}
