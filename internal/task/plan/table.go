// Package plan is the table of question × method: which methods take up a question, in what order, and with what
// share of the work. The packages that have the methods offer those that apply, and package task runs them.
package plan

// A Method is a way to an answer. Its name is the one in the manual and in the log.
type Method string

// The methods.
const (
	Search      Method = "search"
	Automaton   Method = "automaton"
	Fixpoint    Method = "fixpoint"
	Words       Method = "words"
	Table       Method = "table"
	Barvinok    Method = "barvinok"
	Rays        Method = "rays"
	Evaluation  Method = "evaluation"
	Recovery    Method = "recovery"
	Elimination Method = "elimination"
	Summation   Method = "summation"
	TestSets    Method = "test sets"
	Increments  Method = "increments"
	Afresh      Method = "afresh"

	Peeling      Method = "peeling"
	Learning     Method = "learning"
	Lines        Method = "lines"
	Muchnik      Method = "muchnik"
	Accumulation Method = "accumulation"

	Exploration  Method = "exploration"
	Visit        Method = "visit"
	Acceleration Method = "acceleration"
	Induction    Method = "induction"
	Slice        Method = "slice"
	Probe        Method = "probe"
	Splitting    Method = "splitting"
	Directed     Method = "pdr"
	Unrolling    Method = "unrolling"
	KInduction   Method = "k-induction"
	Bounding     Method = "bounding"
	Retracing    Method = "retracing"
	Zones        Method = "zones"
	Polyhedra    Method = "polyhedra"
	Cycles       Method = "cycles"
	Counters     Method = "counters"
	Pumping      Method = "pumping"
	Limits       Method = "limits"
	Joining      Method = "joining"

	Forwards  Method = "forwards"
	Backwards Method = "backwards"

	Listing    Method = "listing"
	Relaxation Method = "relaxation"
	Rounding   Method = "rounding"
	Cutting    Method = "branch and cut"
	Conflicts  Method = "conflict learning"
	Branching  Method = "lattice branching"
)

// A Question is a row of the table.
type Question struct {
	Name    string  // as the manual has it
	Entries []Entry // by preference: the first wins a tie, and is the last to run out of memory
}

// An Entry gives a method its share of the work on a question.
type Entry struct {
	Method Method
	Delay  int64 // the steps that the others have before it starts
	Stride int64 // the steps that they have for each of its own, or Sized; 0 means 1
	// IsAlone says that it runs before the others start, as it soon declines or else is the best.
	IsAlone bool
	// OnlyHelps says that what it finds is taken up between rounds, and ends nothing.
	OnlyHelps bool
}

// Sized is the stride of a method that sets its own, once it has simplified the problem and sees its size.
const Sized = -1

// The delays, in steps.
const (
	// brief is enough for most of what the first method can answer at all, and too short for a user to notice.
	brief = 1 << 22
	// long is for a method that mostly has nothing to add. At a stride of 16, it leaves the others 20 ms.
	long = 1 << 25
)

// The questions.
var (
	// Oracle is every question that the furthest members in some directions answer.
	Oracle = &Question{"`hull`, `affine`, `face`, `separate`, " +
		"`maximize`, `minimize`, `sat`, `valid`, `subset`, `equal`", []Entry{
		{Method: Words, IsAlone: true},
		{Method: Fixpoint, IsAlone: true},
		{Method: Search},
		{Method: Automaton, Delay: brief, Stride: Sized},
	}}
	Check = &Question{"each `check-sat` of a script after the first", []Entry{
		{Method: Evaluation, IsAlone: true},
		{Method: Afresh, Delay: brief},
		{Method: Increments},
	}}
	Convert = &Question{"the facets of over a thousand points", []Entry{
		{Method: Forwards},
		{Method: Backwards, Delay: brief},
	}}
	Limit = &Question{"`--limit`", []Entry{{Method: Words}, {Method: Rays, Delay: brief / 4}}}
	Count = &Question{"`count`", []Entry{
		{Method: Words, IsAlone: true},
		{Method: Table, IsAlone: true},
		{Method: Barvinok, Stride: Sized},
		{Method: Listing, Delay: brief / 4, Stride: 2},
		{Method: Automaton, Delay: brief / 4, Stride: Sized},
	}}
	Parametric = &Question{"`count`, `maximize`, `minimize`, `lexmin` and `lexmax` by parameters", []Entry{
		{Method: Elimination},
		{Method: TestSets, Delay: brief / 16},
	}}
	Polytope = &Question{"each polytope of such a count", []Entry{
		{Method: Summation, IsAlone: true},
		{Method: Barvinok, IsAlone: true},
	}}
	Series = &Question{"`count` by parameters, of an automaton", []Entry{
		{Method: Recovery, IsAlone: true},
		{Method: Words, IsAlone: true},
	}}
	List = &Question{"`list`", []Entry{
		{Method: Words, IsAlone: true},
		{Method: Table, IsAlone: true},
		{Method: Automaton, Stride: Sized},
		{Method: Listing, Delay: brief / 4, Stride: 2},
		{Method: Search, Delay: 2 * brief},
	}}
	Contains = &Question{"`contains`", []Entry{
		{Method: Words, IsAlone: true},
		{Method: Evaluation, Stride: 16},
		{Method: Recovery, Delay: 4 * brief},
	}}
	Build   = &Question{"`build`", []Entry{{Method: Automaton, IsAlone: true}}}
	Certify = &Question{"the proof of `--certificate`", []Entry{{Method: Search, IsAlone: true}, {Method: Automaton}}}
	Plot    = &Question{"the members in `plot`", []Entry{
		{Method: Words, IsAlone: true},
		{Method: Table, IsAlone: true},
		{Method: Automaton, Stride: 8},
		{Method: Search, Delay: 8 * brief},
	}}
	Formula = &Question{"`formula`, `definable`, `Image` in Go", []Entry{
		{Method: Elimination},
		{Method: Automaton, Delay: 4 * brief},
	}}
	Recover = &Question{"`formula` and `definable` of an automaton", []Entry{
		{Method: Learning, Delay: long},
		{Method: Peeling, Stride: 16},
		{Method: Lines, Delay: long, Stride: 16},
		{Method: Accumulation, Delay: long, Stride: 16},
		{Method: Muchnik, Delay: 2 * long, Stride: 16},
	}}
	Reach = &Question{"`reach`, `--at`, and `sat` of Horn clauses", []Entry{
		{Method: Exploration},
		{Method: Visit, Delay: brief / 4, Stride: 4},
		{Method: Acceleration, Delay: brief, Stride: 8},
		{Method: Induction, OnlyHelps: true},
		{Method: Slice, Stride: 2, OnlyHelps: true},
		{Method: Probe, Stride: 4, OnlyHelps: true},
		{Method: Directed, Delay: brief / 4},
		{Method: Unrolling, Delay: brief, Stride: 4},
		{Method: KInduction, Delay: 4 * brief, Stride: 8},
		{Method: Bounding, Delay: brief},
	}}
	Wide = &Question{"the same, until the rules have been split into convex cases", []Entry{
		{Method: Directed},
		{Method: Bounding},
		{Method: Unrolling, Delay: brief / 4, Stride: 2},
		{Method: KInduction, Delay: 2 * brief, Stride: 8},
		{Method: Polyhedra, Stride: 2},
		{Method: Cycles, Delay: brief / 16, Stride: 2},
		{Method: Limits, Delay: brief / 8, Stride: 8, OnlyHelps: true},
		{Method: Splitting, Delay: brief / 4, Stride: 4, OnlyHelps: true},
	}}
	Timed = &Question{"`reach`, `--at` and `--parameters` of a timed model", []Entry{
		{Method: Zones},
		{Method: Polyhedra},
		{Method: Joining, Delay: brief / 8},
		{Method: Cycles, Delay: brief / 8, Stride: 4},
		{Method: Counters, Stride: 2},
		{Method: Pumping, Delay: brief / 2, Stride: 2},
		{Method: Limits, Delay: brief / 2, Stride: 8},
		{Method: Bounding, Delay: brief / 2},
	}}
	Beyond = &Question{"each question of bounding", []Entry{
		{Method: Directed},
		{Method: Unrolling, Delay: brief, Stride: 2},
	}}
	Define = &Question{"the definitions of `reach --to smt2`", []Entry{
		{Method: Recovery},
		{Method: Retracing, Delay: long},
		{Method: Induction, Delay: 2 * long},
	}}
)

// Questions is the table.
var Questions = []*Question{
	Oracle, Convert, Check, Limit, Count, Parametric, Polytope, Series, List, Contains, Build, Certify, Plot,
	Formula, Recover, Reach, Wide, Timed, Beyond, Define,
}
