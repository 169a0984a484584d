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
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/task/limit"
)

// Options say what a file leaves open.
type Options struct {
	// Natural makes the variables natural numbers, as in FAST, and not integers, as in Aspic.
	// So does a call of post* or pre*, which only FAST runs.
	Natural bool
	// Init and Bad name the regions of the initial and the bad states, if they are not "".
	Init, Bad string
}

type reader struct {
	counter.Parser
	Options
	b     *formula.Builder
	space *counter.Space
	depth int // of the expression that is being read

	state     *formula.Var // the location, in formulas
	locations []string
	index     map[string]int // of each location

	transitions []string // the name in the file of each of the model's first rules

	strategyStart source.Word
	branches      int                // the "if" statements that are open
	current       *region            // the one that is being read
	regions       map[string]*region // the latest of each name
	lists         map[string]*list   // likewise
	defined       []*region          // all, in the order of the text
	listed        []*list            // likewise
	closures      []closure

	model    model.Model
	names    counter.Names
	warnings []*source.Error
}

func newParser(m *limit.Meter, text string) counter.Parser {
	return counter.Parser{Scanner: source.Scanner{Meter: m, Text: text}, Comment: "//"}
}

// Sniff reports whether a text that starts with head is a .fst file.
func Sniff(head []byte) bool {
	r := reader{Parser: newParser(limit.None(), string(head))}
	return counter.Catch(r.opening) == nil
}

// Read returns the model in text, and warnings.
func Read(b *formula.Builder, text string, o Options) (*model.Model, []*source.Error, error) {
	r := &reader{
		Parser: newParser(b.Meter, text), Options: o, b: b, state: b.NewVar(false),
		index: map[string]int{}, regions: map[string]*region{}, lists: map[string]*list{}, names: counter.Names{},
	}
	if fault := counter.Catch(r.file); fault != nil {
		return nil, nil, fault()
	}
	if len(r.closures) > 0 && !o.Natural { // the sort is known only now, and every rule depends on it
		o.Natural = true
		return Read(b, text, o)
	}
	return &r.model, r.warnings, nil
}

func (r *reader) file() {
	r.opening()
	r.space = counter.NewSpace(&r.Parser, r.b, r.declarations("a variable"), r.Natural)
	r.Expect("states")
	for i, w := range r.declarations("a state") {
		if _, ok := r.index[w.Text]; ok {
			r.Fail(w, "the state %.40q is already declared", w.Text)
		}
		r.index[w.Text], r.locations = i, append(r.locations, w.Text)
		r.model.Locations = append(r.model.Locations, r.space.Location(w.Text))
	}
	for r.Accept("transition") {
		r.transition()
	}
	if !r.Accept("}") {
		r.Missing(`"transition" or "}"`)
	}
	r.strategy()
	if !r.At("") {
		r.Missing("the end of the file")
	}
	initial := r.initialRegion()
	r.model.Rules = slices.Concat(r.initialRules(initial), r.steps(initial), r.badRules())
}

// opening consumes what comes before the first variable.
func (r *reader) opening() {
	r.Next()
	r.Expect("model")
	r.Name("the model")
	r.Expect("{", "var")
}

// declarations consumes names with commas between them and a semicolon after.
func (r *reader) declarations(what string) (names []source.Word) {
	for more := !r.At(";"); more; more = r.Accept(",") {
		names = append(names, r.Name(what))
	}
	if !r.Accept(";") {
		r.Missing(`"," or ";"`)
	}
	return names
}

// location consumes the name of one, and returns its index.
func (r *reader) location() int {
	w := r.Name("a state")
	i, ok := r.index[w.Text]
	if !ok {
		r.Unknown(w, "state", r.locations)
	}
	return i
}

func (r *reader) transition() {
	name := r.Name("the transition")
	r.Expect(":=", "{", "from", ":=")
	from := r.location()
	r.Expect(";", "to", ":=")
	to := r.location()
	r.Expect(";", "guard", ":=")
	guard := r.restrict(r.formula(r.disjunction).truth, from)
	r.Expect(";", "action", ":=")
	relation, _ := r.space.Step(guard, func(next formula.Term) *formula.Formula {
		if r.Accept("?") {
			return r.b.True
		}
		return r.b.Compare(next, formula.Equal, r.term(r.sum))
	})
	r.Expect("}")
	r.Accept(";")
	r.transitions = append(r.transitions, name.Text)
	r.model.Rules = append(r.model.Rules, model.Rule{Name: r.names.Unique(name.Text), From: from, To: to, Relation: relation})
}
