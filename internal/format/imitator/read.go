// Package imitator reads the parametric timed automata of IMITATOR, and its properties of reachability.
// docs/timed-formats.md lists what it accepts.
//
// A model is declarations, automata and an initial state. An included file may hold any of those.
package imitator

import (
	"path/filepath"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
)

var lexis = &source.Lexis{
	OtherComment: comment, Quotes: `"`, Name: source.Run(source.InName), Number: number,
	Symbols: source.Symbols("&& &", "|| |", "=>", "=", "!= <>", "<", "<=", ">=", ">", "+", "-", "*", "/", "'",
		":=", ":", ";", ",", "#", "(", ")", "[", "]", "{", "}", "(*"),
	Hints: map[string]string{
		"(*":          "this comment is never closed; add the missing *)",
		"fn":          "functions (fn) are not supported",
		"function":    "functions are not supported",
		"template":    "templates are not supported",
		"instantiate": "templates (instantiate) are not supported",
		"synt_var":    "templates (synt_var) are not supported",
		"forall":      "templates (forall) are not supported",
		"[":           "arrays, lists and the costs of locations are not supported",
	},
}

// comment returns the length of one that is closed, with those inside it.
func comment(text string) int {
	if !strings.HasPrefix(text, "(*") {
		return 0
	}
	for i, depth := 2, 1; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			if depth--; depth == 0 {
				return i + 2
			}
			i++
		}
	}
	return 0
}

// number takes no exponent, since 2e3 is twice e3.
func number(text string) int {
	return source.Span(text, func(c rune) bool { return source.IsDigit(c) || c == '.' })
}

// mostIncludes bounds the depth of #include, and so ends a cycle.
const mostIncludes = 16

type reader struct {
	timed.Expressions
	request *source.Request
	network network.Network

	names     timed.Scope[timed.Value] // of variables and constants
	automata  timed.Scope[*automaton]
	accepting []*network.Expr // the locations that are
	initial   []*network.Expr
	isSet     map[int]bool // the discrete variables that have their initial value

	isProperty bool // the model has been read
	numberEnd  int  // the offset after the last number
	blocks     int  // the statements that are open
	included   int  // bytes
	warnings   []*source.Error
}

var initMark = source.Matcher(`\binit\s*:=`)

// Sniff reports whether a text that starts with head is a model.
func Sniff(head []byte) bool {
	p := source.Glance(head, lexis)
	switch {
	case p.Accept("#"):
		return p.Accept("include") && p.Is(source.Quoted)
	case p.Accept("var"):
		next := p.Peek().Kind
		return p.At("automaton") || p.Is(source.Name) && (next == "," || next == ":" || next == "=")
	}
	return p.At("automaton") && initMark(head)
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := &reader{request: q, isSet: map[int]bool{}}
	r.names.Kind, r.automata.Kind = "variable", "automaton"
	r.Expressions = timed.Expressions{Dialect: timed.Strict, Grammar: source.Grammar[timed.Value]{
		Levels: levels, Brackets: []string{"("}, Operand: r.operand, AtFactor: r.atFactor,
	}}
	r.within(q.Scanner(), func() {
		r.model(0)
		r.assemble()
	})
	if r.isProperty = true; q.PropertyName != "" {
		r.within(q.Beside(q.PropertyName, q.Property), r.property)
	}
	r.network.Initial = timed.All(r.initial...)
	return &source.Input{Network: &r.network, Warnings: r.warnings}
}

// within runs read on a file, and then returns to the present one.
func (r *reader) within(s source.Scanner, read func()) {
	outer := r.Parser
	r.Parser = source.NewParser(s, lexis)
	r.Revise, r.numberEnd = r.revise, -1
	r.MoveTo(0)
	read()
	r.warnings = append(r.warnings, r.Warnings()...)
	r.Parser, r.numberEnd = outer, -1
}

var binaryWord = source.Pattern(`^0b[01]`)

// revise makes operators of some words.
func (r *reader) revise(t *source.Token) {
	switch {
	case t.Text == "inside":
		t.Kind = "inside"
	case t.Text == "not":
		t.Kind = "!"
	case t.Text == "and" && r.isProperty:
		t.Kind = "&&"
	case t.Text == "or":
		t.Kind = "||"
	case t.Text == "0" && binaryWord().MatchString(r.Text[t.Offset:]):
		r.Failf(t.Word, "binary words are not supported")
	}
}

// model consumes a file that lies so many includes deep.
func (r *reader) model(depth int) {
	for !r.Is(source.End) {
		switch {
		case r.Accept("#"):
			r.include(depth + 1)
		case r.Accept("var"):
			r.declarations()
		case r.Accept("controllable"), r.Accept("uncontrollable"): // which only games tell apart
			r.Expect("actions", ":")
			r.list(";", func() { r.Need(source.Name, "the name of an action") })
		case r.Accept("automaton"):
			r.automaton()
		case r.Accept("init"):
			r.initialState()
		case r.Accept("end"):
			r.Need(source.End, "the end of the file")
		default:
			r.Expected(`"var", "automaton" or "init"`)
		}
	}
}

// list consumes items with commas between them and perhaps after them, and then a closing token.
func (r *reader) list(closing string, item func()) {
	for more := true; more && !r.At(closing); more = r.Accept(",") {
		item()
	}
	if !r.Accept(closing) {
		r.Expected(`"," or "` + closing + `"`)
	}
}

func (r *reader) include(depth int) {
	const leastSize = 4 << 10 // what a file counts for, so that their number is bounded too
	r.Expect("include")
	quoted := r.Need(source.Quoted, "the name of a file in quotes")
	r.Accept(";")
	if !r.request.LooksAround {
		r.Failf(quoted, "#include needs a model that is given by its path; put the text of that file here")
	}
	r.Limit(quoted, "levels of #include", depth, mostIncludes)
	path := strings.Trim(quoted.Text, `"`)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(r.File), path)
	}
	content, err := source.ReadFile(path)
	r.Check(quoted, err)
	r.included += max(len(content), leastSize)
	r.Limit(quoted, "bytes in included files", r.included, source.BesideSize)
	r.within(r.request.Beside(path, content), func() { r.model(depth) })
}

// assemble puts the automata into the network, at the end of the model.
func (r *reader) assemble() {
	if len(r.automata.Names) == 0 {
		r.Expected("an automaton")
	}
	var actions [][]string
	for _, name := range r.automata.Names {
		a, _ := r.automata.Lookup(name)
		if a.Starts == nil {
			r.Failf(r.Token.Word, "the automaton %.40[1]q has no initial location; give loc[%.40[1]s] one in init", name)
		}
		r.network.Processes = append(r.network.Processes, a.Process)
		actions = append(actions, a.actions.Names)
	}
	r.network.Syncs = timed.Syncs(actions)
}
