package source

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/model"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// A Reader reads one format, and unwinds to [Catch] at a fault.
type Reader func(*Request) *Input

// A Request is what a reader is given.
type Request struct {
	Options
	Name    string    // of the input, for messages
	Content io.Reader // unpacked, and decoded unless the format is binary
	Meter   *limit.Meter
	Builder *formula.Builder // which has that meter

	text string // all the content, once Scanner has read it
}

// Scanner reads all the content, within the memory limit, and returns a scanner at its start.
func (q *Request) Scanner() Scanner {
	var text strings.Builder
	for more := int64(4 << 10); ; more = int64(text.Len()) {
		q.Meter.Reserve(uint64(3 * more))
		_, err := io.CopyN(&text, q.Content, more)
		if errors.Is(err, io.EOF) {
			q.text = text.String()
			return Scanner{Meter: q.Meter, File: q.Name, Text: q.text}
		}
		Must(err)
	}
}

// Beside returns a scanner of a second file of the input, whose errors keep its name.
func (q *Request) Beside(name, content string) Scanner {
	text, err := io.ReadAll(Decode(strings.NewReader(content)))
	Must(err)
	return Scanner{Meter: q.Meter, File: name, Text: string(text), isBeside: true}
}

// Options say what an input does not say itself.
type Options struct {
	Format string // the name of one, or "" to tell it from the content and then the extension
	Base   int    // of a Walnut automaton over a plain alphabet, or 0
	Output *int64 // the output that makes a member of a Walnut automaton, or nil for all but 0
	Real   bool   // the columns of a polyhedron, a program or a table are real, whatever its file says

	Systems     string // the number systems of a Walnut automaton: a line NAME, NAME=[0;2,(1,2)] or NAME=FILE for each
	CustomBases string // Walnut's folder of those, or ""
	LooksAround bool   // the input's name is a path, near which that folder and included files are looked for

	WantsModel            bool   // a script that could be a formula or Horn clauses is read as clauses
	Natural               bool   // the counters of a FAST model are natural numbers
	InitRegion, BadRegion string // of a FAST model, or "" for the usual ones; the second also of a timed model

	// Property is the text of the question about a timed model. There is one if it has a name, which is for messages.
	Property, PropertyName string

	Listener Listener // or nil; it takes the steps of a script while that arrives
	Version  string   // of the program, for a script that asks

	IsCompared bool // the set is to meet another, whose names a bare formula may use
	Unnamed    bool // the input is no file, and its name is only for messages
}

// An Input is a set or a model, with what else its file says.
type Input struct {
	Set       *formula.Set   // or nil for a model
	Spaces    []*formula.Set // of a union over several, of which Set is only the first; or nil
	Model     *model.Model
	Network   *network.Network     // a timed model, in place of Model
	Questions []Question           // of Horn clauses
	Steps     []Step               // of a script, but for those that a listener has taken
	Objective *Objective           // or nil; a script has its own
	Rows      []formula.Constraint // of a program that is just those, or nil
	Script    *Script              // or nil
	Warnings  []*Error             // where other readers take the file differently
	Hint      string               // what to tell a user who finds the set empty or a single point, or ""
	Doubts    []Doubt              // that must be settled before the set is used

	Name    string
	Format  string
	Options Options // with which it was read

	UsesBase    bool     // Options.Base says how some track is read
	UsedSystems []string // the lines of Options.Systems that do

	HullTitle  string // what a hull in text says that it is, or ""
	System     string // Walnut's number system, or ""
	HasLetters bool   // a Walnut automaton has outputs other than 0 and 1
}

// An Objective is what a file asks to optimize.
type Objective struct {
	Term     formula.Term // over Set.Vars
	Maximize bool
	Unstated bool // the file gives no sense, and Maximize is only its format's default

	Set *formula.Set // if not nil, Term is over this, which has the input's variables first
}

// A Doubt is a part of a file that its tool passes over, or on which the tools are split.
// The file is to be refused if that matters, which takes a solver to tell.
type Doubt struct {
	Disputed *formula.Set // the points that only one of the readings has
	Refusal  *Error
}

// Constraints returns the conjuncts of a set's formula that are closed rows on its variables, and whether it has no
// other. Where the set has the formula of the input, which may be nil, they are the rows as those were written, if that
// has kept them. Any other row on integers may have been rounded.
func (in *Input) Constraints(set *formula.Set) (rows []formula.Constraint, isWhole, isWritten bool) {
	isDefined := func(m formula.Monomial) bool { return m.Var.Def != nil }
	isWhole, isWritten = true, true
	set.Formula.Walk(func(f *formula.Formula) bool {
		switch {
		case in != nil && in.Rows != nil && f == in.Set.Formula:
			rows = append(rows, in.Rows...)
		case f.Kind == formula.And:
			return true
		case f.IsFalse():
			rows = append(rows, formula.Constraint{Rel: formula.GreaterEq, Bound: exact.NewRat(1)})
		case f.Kind == formula.Compare && f.Rel.Holds(0) && !slices.ContainsFunc(f.Monomials(), isDefined):
			rows = append(rows, formula.Constraint{Sum: f.Form.Term, Rel: f.Rel, Bound: f.Bound})
			isWritten = isWritten && f.Form.HasReal()
		case !f.IsTrue():
			isWhole = false
		}
		return false
	})
	return rows, isWhole, isWritten
}

// IsModel reports whether an input is one, of either kind.
func (in *Input) IsModel() bool { return in.Model != nil || in.Network != nil }
