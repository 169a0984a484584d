// Package fast reads the .fst files of FAST and Aspic as counter systems.
// docs/model-formats.md lists what it accepts.
//
// A file is a model and a strategy. The strategy is a script, which is not run: only
// its regions, its lists of transitions and the arguments of post* and pre* are read.
// In a formula the location is one more variable, whose value is its index, and a rule
// takes what the formula says at one location.
package fast

import (
	"slices"

	"github.com/autohull/autohull/internal/format/counter"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/model"
)

var lexis = counter.Lexis("//")

type reader struct {
	*source.Parser
	source.Options
	b           *formula.Builder
	space       *counter.Space
	expressions source.Lowering

	state     *formula.Var // the location, in formulas
	locations counter.Scope

	transitions []string // the name in the file of each of the model's first rules

	strategyStart source.Word
	branches      int                // the "if" statements that are open
	current       *region            // the one that is being read
	regions       map[string]*region // the latest of each name
	lists         map[string]*list   // likewise
	defined       []*region          // all, in the order of the text
	listed        []*list            // likewise
	closures      []closure

	model model.Model
	names counter.Names
}

// Sniff reports whether a text that starts with head is a .fst file.
func Sniff(head []byte) bool {
	r := reader{Parser: source.Glance(head, lexis)}
	return r.At("model") && source.Try(r.opening) == nil
}

// Read is a [source.Reader]. The variables are integers, as in Aspic, unless the options make them
// natural numbers, as in FAST. So does a call of post* or pre*, which only FAST runs.
func Read(q *source.Request) *source.Input { return read(q.Scanner(), q.Builder, q.Options) }

func read(s source.Scanner, b *formula.Builder, o source.Options) *source.Input {
	r := &reader{
		Parser: source.NewParser(s, lexis), Options: o, b: b, state: b.NewVar(false),
		regions: map[string]*region{}, lists: map[string]*list{}, names: counter.Names{},
	}
	r.expressions = source.Lowering{Builder: b, Grammar: source.Grammar[source.Value]{
		Parser: r.Parser, Levels: levels, Brackets: []string{"(", "{"}, Operand: r.operand, AtFactor: r.atFactor,
	}}
	r.file()
	if len(r.closures) > 0 && !o.Natural { // the sort is known only now, and every rule depends on it
		o.Natural = true
		return read(s, b, o)
	}
	return &source.Input{Model: &r.model, Warnings: r.Warnings()}
}

func (r *reader) file() {
	r.opening()
	r.space = counter.NewSpace(r.Parser, r.b, r.nameList("a variable", ";"), r.Natural)
	r.Expect("states")
	r.locations = counter.NewScope(r.Parser, "state", r.nameList("a state", ";"))
	r.model.Locations = lists.Map(r.locations.Names, r.space.Location)
	for r.Accept("transition") {
		r.transition()
	}
	r.Need("}", `"transition" or "}"`)
	r.strategy()
	r.Need(source.End, "the end of the file")
	initial := r.initialRegion()
	r.model.Rules = slices.Concat(r.rules(initial, r.space.Initial), r.steps(initial), r.badRules())
}

// opening consumes what comes before the first variable.
func (r *reader) opening() {
	r.Expect("model")
	r.Need(source.Name, "the name of the model")
	r.Expect("{", "var")
}

// nameList consumes names with commas between them, and a closing token.
func (r *reader) nameList(what, closing string) (names []source.Word) {
	r.List(closing, func() { names = append(names, r.Need(source.Name, "the name of "+what)) })
	return names
}

func (r *reader) transition() {
	name := r.Need(source.Name, "the name of the transition")
	r.Expect(":=", "{", "from", ":=")
	from := r.locations.Index()
	r.Expect(";", "to", ":=")
	to := r.locations.Index()
	r.Expect(";", "guard", ":=")
	guard := r.restrict(r.expressions.Formula().Truth, from)
	r.Expect(";", "action", ":=")
	relation, _ := r.space.Step(guard, func(next formula.Term) *formula.Formula {
		if r.Accept("?") {
			return r.b.True
		}
		return r.b.Compare(next, formula.Equal, r.expressions.Term())
	})
	r.Expect("}")
	r.Accept(";")
	r.transitions = append(r.transitions, name.Text)
	rule := model.Rule{Name: r.names.Unique(name.Text), From: from, To: to, Relation: relation}
	r.model.Rules = append(r.model.Rules, rule)
}

var levels = []source.Level{
	{Operators: []source.Kind{"||"}},
	{Operators: []source.Kind{"&&"}},
	{Operators: []source.Kind{"!"}, IsPrefix: true},
	{Operators: []source.Kind{"<", "<=", "=", "!=", ">=", ">"}},
	{Operators: []source.Kind{"+", "-"}},
	{Operators: []source.Kind{"-"}, IsPrefix: true},
	{Operators: []source.Kind{"*"}},
}

// atFactor reports whether a number is followed by what it multiplies, as in 2x.
func (r *reader) atFactor(after *source.Node[source.Value]) bool {
	isNumber := after.Args == nil && after.Start.Kind == source.Numeral
	return isNumber && (r.At("(") || r.space.Has(r.Token.Text))
}

// operand consumes a number, a test of the location, a variable, a truth value or an earlier region.
func (r *reader) operand() source.Value {
	name := r.Token.Word
	earlier := r.regions[name.Text]
	switch {
	case r.Is(source.Numeral):
		return source.Value{Term: formula.Constant(r.Number())}
	case !r.Is(source.Name):
		r.Expected("a term or a formula")
	case r.At("state") && r.atStateTest():
		r.Next()
		rel := r.Relation()
		r.Next()
		location := formula.Constant(exact.NewRat(r.locations.Index()))
		return source.Value{Truth: r.b.Compare(r.state.Term(), rel, location)}
	case r.space.Has(name.Text):
	case r.At("true"), r.At("false"):
		return source.Value{Truth: r.b.Bool(r.Next().Text == "true")}
	case earlier != nil:
		source.Fail(earlier.fault)
		r.Next()
		r.current.uses = append(r.current.uses, earlier)
		return earlier.Value
	case r.isImage(name):
		r.Failf(name, "%s needs the strategy to be run, which autohull does not do; give the region as a formula",
			name.Text)
	}
	return source.Value{Term: r.space.Variable()}
}

// atStateTest reports whether the "state" here starts "state = name" or "state != name".
// If a variable is called state too, the name must be that of a location.
func (r *reader) atStateTest() bool {
	defer r.Reset(r.Mark())
	r.Next()
	return (r.Accept("=") || r.Accept("!=")) && (r.locations.Has(r.Token.Text) || !r.space.Has("state"))
}
