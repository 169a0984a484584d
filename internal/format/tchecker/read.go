// Package tchecker reads the networks of timed automata of TChecker. docs/timed-formats.md lists what it accepts.
//
// A file has one declaration on each line, and declares each name before its use. An array is a run of variables.
package tchecker

import (
	"fmt"
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

var lexis = &source.Lexis{
	Comment: "#", HasLines: true, Name: name, Number: source.Run(source.IsDigit),
	Symbols: timed.Symbols(":", ";", ",", "@", "?", "{", "}", "(", ")", "[", "]", "&&", "!", "!=", "%"),
	Hints: map[string]string{
		"|": `TChecker has no "or"; write an edge for each case`,
		"=": timed.NoEquality,
	},
}

func name(text string) int {
	return source.Span(text, func(c rune) bool { return source.InName(c) || c == '.' })
}

type reader struct {
	timed.Expressions
	network network.Network

	events    timed.Scope[struct{}]
	processes timed.Scope[*process]
	variables timed.Scope[array]
	labels    timed.Scope[[]*network.Expr] // the locations that have each
	locals    map[local]array              // which all edges share
	blocks    int                          // the statements that are open
	initial   []*network.Expr

	guards map[network.Part]source.Word // the first of each process and event, as a part that is not weak
}

type process struct {
	*timed.Automaton
	index    int
	declared source.Word
}

// An array is some variables in a row. A plain variable is one of size 1.
type array struct {
	first *network.Expr
	size  int
}

// Sniff reports whether a text that starts with head is a system of TChecker.
func Sniff(head []byte) bool {
	p := source.Glance(head, lexis)
	skipLines(p)
	return p.Accept("system") && p.Accept(":") && p.Is(source.Name) &&
		slices.Contains([]source.Kind{source.LineEnd, source.End, "{"}, p.Peek().Kind)
}

func skipLines(p *source.Parser) {
	for p.Is(source.LineEnd) {
		p.Next()
	}
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := &reader{locals: map[local]array{}, guards: map[network.Part]source.Word{}}
	r.events.Kind, r.processes.Kind, r.variables.Kind, r.labels.Kind = "event", "process", "variable", "label"
	r.Expressions = timed.Expressions{Dialect: timed.LikeC, Grammar: source.Grammar[timed.Value]{
		Parser: source.NewParser(q.Scanner(), lexis), Levels: levels, Brackets: []string{"("}, Operand: r.operand,
	}}
	skipLines(r.Parser)
	header := r.Text[:r.Token.Offset]
	r.Expect("system", ":")
	r.Need(source.Name, "the name of the system")
	for r.endLine(); !r.Is(source.End); r.endLine() {
		r.declaration()
	}
	r.assemble()
	r.network.Question = r.question(header, q.BadRegion)
	return &source.Input{Network: &r.network, Warnings: r.Warnings()}
}

// endLine consumes what is left of a declaration, and empty lines.
func (r *reader) endLine() {
	r.attributes(func(source.Word) bool { return false })
	if !r.Is(source.LineEnd, source.End) {
		r.Expected("the end of the line")
	}
	skipLines(r.Parser)
}

var declarations = []string{"event", "process", "clock", "int", "location", "edge", "sync"}

func (r *reader) declaration() {
	keyword := r.Token.Word
	if !slices.Contains(declarations, keyword.Text) {
		r.Suggest(keyword, "declaration", declarations)
		r.Expected("event, process, clock, int, location, edge or sync")
	}
	r.Expect(keyword.Text, ":")
	switch keyword.Text {
	case "event":
		r.events.Declare(r.Parser, r.events.Name(r.Parser), struct{}{})
	case "process":
		name := r.processes.Name(r.Parser)
		r.processes.Declare(r.Parser, name, &process{timed.NewAutomaton(name.Text), len(r.processes.Names), name})
	case "clock":
		r.clocks()
	case "int":
		r.integers()
	case "location":
		r.location()
	case "edge":
		r.edge()
	case "sync":
		r.sync()
	}
}

// size consumes that of an array, and a colon.
func (r *reader) size() int {
	w := r.Need(source.Numeral, "the size")
	r.Expect(":")
	return r.room(w, r.Natural(w, "the size"))
}

// room returns the size of a new array, which must be possible.
func (r *reader) room(w source.Word, size int) int {
	if size < 1 {
		r.Failf(w, "the size must be at least 1")
	}
	r.Variables(w, len(r.network.Reals)+len(r.network.Discretes)+min(size, limit.Dimension+1))
	return size
}

func elementNames(name string, size int) []string {
	names := []string{name}
	if size > 1 {
		names = make([]string, size)
		for i := range names {
			names[i] = fmt.Sprintf("%s[%d]", name, i)
		}
	}
	return names
}

func (r *reader) clocks() {
	size := r.size()
	name := r.variables.Name(r.Parser)
	r.variables.Declare(r.Parser, name, array{timed.Real(len(r.network.Reals)), size})
	for _, element := range elementNames(name.Text, size) {
		r.initial = append(r.initial, timed.Equals(timed.Real(len(r.network.Reals)), exact.Rat{}))
		r.network.Reals = append(r.network.Reals, network.Real{Name: element, Kind: network.Clock})
	}
}

func (r *reader) integers() {
	size := r.size()
	v := network.Discrete{Sort: network.Bounded}
	v.Least, v.Most = r.integer(), r.integer()
	start := r.Token.Word
	if v.Initial = r.integer(); v.Initial.Cmp(v.Least) < 0 || v.Initial.Cmp(v.Most) > 0 {
		r.Failf(start, "the initial value must be from %.40s to %.40s", v.Least.String(), v.Most.String())
	}
	name := r.variables.Name(r.Parser)
	r.variables.Declare(r.Parser, name, r.addDiscretes(name.Text, size, v))
}

// integer consumes one, and a colon.
func (r *reader) integer() exact.Rat {
	value := exact.NewRat(r.Sign()).Mul(r.Number())
	r.Expect(":")
	return value
}

func (r *reader) addDiscretes(name string, size int, like network.Discrete) array {
	first := &network.Expr{Op: network.Variable, Index: len(r.network.Discretes)}
	for _, element := range elementNames(name, size) {
		like.Name = element
		r.network.Discretes = append(r.network.Discretes, like)
	}
	return array{first, size}
}

// assemble puts the processes into the network, once all syncs are known.
func (r *reader) assemble() {
	isJoint := map[network.Part]bool{}
	for _, part := range slices.Concat(r.network.Syncs...) {
		key := network.Part{Process: part.Process, Event: part.Event}
		if guard, isGuarded := r.guards[key]; isGuarded && part.IsWeak {
			r.Failf(guard, "this edge cannot have a guard, since a sync takes its event weakly, with \"?\"")
		}
		isJoint[key] = true
	}
	if len(r.processes.Names) == 0 {
		r.Expected("a process")
	}
	for _, name := range r.processes.Names {
		p, _ := r.processes.Lookup(name)
		if len(p.Starts) == 0 {
			r.Failf(p.declared, "the process %.40q has no initial location; mark one with {initial:}", name)
		}
		for _, location := range p.Locations {
			for i, edge := range location.Edges {
				location.Edges[i].IsJoint = isJoint[network.Part{Process: p.index, Event: edge.Event}]
			}
		}
		r.network.Processes = append(r.network.Processes, p.Process)
	}
	r.network.Initial = timed.All(r.initial...)
}
