package clausal

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// The words of a proof. A symbol or a step is one line, and each is numbered by its place, from 1.
const (
	// "and L…" is the conjunction of some earlier literals. "C N C N … <= B" is the atom Σ C·(column N) ≤ B.
	And    = "and"
	AtMost = "<="
	Below  = "<"
	// "given L" is a literal of the problem.
	Given = "given"
	// "part G L" says that a conjunction implies a part, and "whole G" that all its parts imply it.
	Part  = "part"
	Whole = "whole"
	// "sum W L W L …" says that some atoms' literals do not all hold: times whole weights they add up to a falsehood.
	Sum = "sum"
	// "chain L… by S…" is a clause. Were it false, those of some steps would each leave one literal, until one has none.
	Chain = "chain"
	By    = "by"
)

// Facts are the literals that a proof has shown for every member.
type Facts struct {
	*Problem
	meter   *limit.Meter
	names   []Lit   // by the proof's number of a symbol
	clauses [][]Lit // by step, less the literals that facts denied then. One that is left alone is a fact
	isTrue  Marks
	total   []exact.Int // by column, and 0 between steps
}

// Check returns the facts of a proof, or an error if a line is wrong.
func (p *Problem) Check(m *limit.Meter, symbols, steps []string) (*Facts, error) {
	f := &Facts{Problem: p, meter: m, total: make([]exact.Int, len(p.IsReal))}
	f.isTrue.Set(True, true)
	for i, text := range symbols {
		r := f.newLine(text)
		if f.names = append(f.names, f.symbol(r)); r.err != nil {
			return nil, fmt.Errorf("symbol %d %w", i+1, r.err)
		}
	}
	for i, text := range steps {
		m.Count(i)
		r := f.newLine(text)
		clause := f.step(r)
		if r.require(r.isOver(), "is too long"); r.err != nil {
			return nil, fmt.Errorf("step %d %w", i+1, r.err)
		}
		slices.Sort(clause)
		clause = slices.DeleteFunc(slices.Compact(clause), func(l Lit) bool { return f.isTrue.Has(-l) })
		if f.clauses = append(f.clauses, clause); len(clause) == 0 {
			f.isTrue.Set(False, true)
		} else if len(clause) == 1 {
			f.isTrue.Set(clause[0], true)
		}
	}
	return f, nil
}

// Has reports whether a literal holds at every member. If False does, there is none.
func (f *Facts) Has(l Lit) bool { return f.isTrue.Has(l) || f.isTrue.Has(False) }

func (f *Facts) symbol(r *line) Lit {
	if r.takes(And) {
		var parts []Lit
		for !r.isOver() {
			parts = append(parts, r.lit())
		}
		return f.And(parts...)
	}
	var x Inequality
	for !r.isOver() && !r.takes(AtMost) {
		if x.IsStrict = r.takes(Below); x.IsStrict {
			break
		}
		x.Form = append(x.Form, Term{Coef: r.integer(), Column: r.index(r.word(), len(f.IsReal))})
	}
	x.Bound = r.number()
	if r.require(r.isOver(), "is too long"); r.err != nil {
		return True
	}
	return f.Atom(x)
}

// step returns the clause of a line, which holds unless the line has failed.
func (f *Facts) step(r *line) []Lit {
	switch r.word() {
	case Given:
		l := r.lit()
		_, isGiven := slices.BinarySearch(f.Given, l)
		r.require(isGiven, "is not in the input")
		return []Lit{l}
	case Part:
		whole, part := f.conjunction(r), r.lit()
		_, isPart := slices.BinarySearch(f.Symbols[whole].Parts, part)
		r.require(isPart, "names no part")
		return []Lit{-whole, part}
	case Whole:
		whole := f.conjunction(r)
		f.meter.Spend(limit.ItemCost * len(f.Symbols[whole].Parts))
		return append(Negated(f.Symbols[whole].Parts), whole)
	case Sum:
		return f.sum(r)
	case Chain:
		return f.chain(r)
	}
	r.require(false, "has no known rule")
	return nil
}

func (f *Facts) conjunction(r *line) Lit {
	l := r.lit()
	r.require(l > 0 && f.Symbols[l].Form == nil, "names no conjunction")
	return l.Symbol()
}

func (f *Facts) sum(r *line) (clause []Lit) {
	var total Inequality
	for !r.isOver() {
		weight, l := r.integer(), r.lit()
		x := f.Meaning(l)
		r.require(weight.Sign() > 0, "has a weight that is not positive")
		r.require(x.Form != nil, "adds what is no atom")
		f.meter.Spend((limit.ItemCost + len(x.Form)) * limit.NumberCost(weight.BitLen()+total.Bound.Den().BitLen()))
		total.Bound, total.IsStrict = total.Bound.Add(x.Bound.Scale(weight, one)), total.IsStrict || x.IsStrict
		if clause = append(clause, -l); l < 0 {
			weight = weight.Neg()
		}
		for _, term := range x.Form {
			f.total[term.Column] = f.total[term.Column].AddMul(weight, term.Coef)
		}
	}
	for _, l := range clause {
		for _, term := range f.Symbols[l.Symbol()].Form {
			r.require(f.total[term.Column].IsZero(), "leaves a column in its sum")
		}
	}
	r.require(!total.admits(-total.Bound.Sign()), "adds up to no falsehood")
	return clause
}

func (f *Facts) chain(r *line) (clause []Lit) {
	var supposed []Lit
	defer func() {
		for _, l := range supposed {
			f.isTrue.Set(l, false)
		}
	}()
	isAbsurd := false
	suppose := func(l Lit) {
		if isAbsurd = isAbsurd || f.isTrue.Has(-l); !f.isTrue.Has(l) {
			f.isTrue.Set(l, true)
			supposed = append(supposed, l)
		}
	}
	for !r.isOver() && !r.takes(By) {
		clause = append(clause, r.lit())
		suppose(-clause[len(clause)-1])
	}
	for !r.isOver() {
		i := r.index(r.word(), len(f.clauses))
		if isAbsurd || r.err != nil {
			continue
		}
		f.meter.Spend(len(f.clauses[i]))
		open := lists.Filter(f.clauses[i], func(l Lit) bool { return !f.isTrue.Has(-l) })
		if isAbsurd = len(open) == 0; len(open) == 1 {
			suppose(open[0])
		}
	}
	r.require(isAbsurd, "does not follow from the steps that it names")
	return clause
}

// A line is the words of a symbol or a step that have yet to be read. After an error it has none.
type line struct {
	facts *Facts
	rest  string
	err   error
}

func (f *Facts) newLine(text string) *line {
	f.meter.Spend(limit.NodeCost + len(text))
	return &line{facts: f, rest: text}
}

func (r *line) isOver() bool { return r.rest == "" }

func (r *line) require(holds bool, otherwise string) {
	if !holds && r.err == nil {
		r.rest, r.err = "", errors.New(otherwise)
	}
}

func (r *line) word() (word string) {
	word, r.rest, _ = strings.Cut(r.rest, " ")
	return word
}

// takes reads a word if that comes next.
func (r *line) takes(word string) bool {
	next, rest, _ := strings.Cut(r.rest, " ")
	if next == word {
		r.rest = rest
	}
	return next == word
}

func (r *line) number() exact.Rat {
	x, ok := Number(r.facts.meter, r.word())
	r.require(ok, "has a word that is "+NotANumber)
	return x
}

func (r *line) integer() exact.Int {
	x := r.number()
	r.require(x.IsInt(), "has a fraction in place of an integer")
	return x.Num()
}

// index reads a number from 1 to some count, and returns one less.
func (r *line) index(word string, count int) int {
	i, err := strconv.Atoi(word)
	if r.require(err == nil && IsInteger(word) && 1 <= i && i <= count, "refers to what does not exist"); r.err != nil {
		return 0
	}
	return i - 1
}

func (r *line) lit() Lit {
	word, isNegated := strings.CutPrefix(r.word(), "-")
	switch i := r.index(word, len(r.facts.names)); {
	case r.err != nil:
		return True
	case isNegated:
		return -r.facts.names[i]
	default:
		return r.facts.names[i]
	}
}
