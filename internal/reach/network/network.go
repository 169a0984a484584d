// Package network describes a timed or hybrid system: automata that run side by side, over discrete variables that
// always have known values, and real ones that change as time passes. The readers of all timed formats build one.
package network

import "github.com/autohull/autohull/internal/number/exact"

// A Network is such a system. It is never changed.
//
// A state is a location of each process and a value of each variable, and satisfies the invariants of those locations.
// A move reads all its guards in the old state, and then runs the statements of its edges one after another.
type Network struct {
	Reals     []Real
	Discretes []Discrete
	Processes []Process
	Syncs     []Sync
	Initial   *Expr     // holds of the reals at the start
	Question  *Question // or nil
	// HasCounters says that its machine takes the counters for columns. That changes the formulas, and not the runs.
	HasCounters bool
}

// A Real is a variable that may change while time passes.
type Real struct {
	Name     string
	Kind     Kind
	IsHidden bool // only the question has it, so it is in no set or run
}

// A Kind gives the rate of a real of which no current location speaks.
type Kind uint8

// The kinds.
const (
	Clock     Kind = iota // 1. Two rates for one clock at once are an error.
	Parameter             // 0, and no edge sets it
	Analog                // any
)

// A Discrete is a variable that only statements change, and never by what a real holds.
type Discrete struct {
	Name        string
	Sort        Sort
	Initial     exact.Rat
	Least, Most exact.Rat // of a Bounded one
	IsLocal     bool      // it is back at its initial value after each edge, and is in no set or run
}

// A Sort says which values a discrete variable has.
type Sort uint8

// The sorts.
const (
	Rational Sort = iota
	Word          // an integer of 32 bits; each operation that could leave them stands under a Wrap
	Bounded       // an integer, to which it is an error to give a value beyond its bounds
	Bool          // 0 or 1
)

// A Process is one automaton.
type Process struct {
	Name      string
	Locations []Location
	Starts    []Start // it begins in any one of them
}

// A Start is an initial location, and what then holds of the reals.
type Start struct {
	Location  int
	Condition *Expr
}

// A Location is a place of control of one process.
type Location struct {
	Name      string
	Invariant *Expr // convex in the reals, whatever the discrete values
	Rates     *Expr // a conjunction of comparisons in which Primed is a derivative, and no other variable stands
	Urgency   Urgency
	Edges     []Edge
}

// An Urgency says what may happen while a process is in a location.
type Urgency uint8

// The urgencies.
const (
	Patient   Urgency = iota
	Urgent            // no time passes
	Committed         // nor may a move be made but by a process in such a location, alone or with others
)

// An Edge leads from a location to another of its process.
type Edge struct {
	Event   string // or ""
	IsJoint bool   // it moves only as a part of a Sync. With none that names it, it never does.
	To      int
	// Guard may speak of the new values of reals, as Primed. That of a real in the Sets of some edge of the move is any
	// that the guards allow; that of another is its old value.
	Guard *Expr
	Sets  []int
	Do    []Statement
}

// A Sync is a way to move together: by one edge for each part, whose statements run in this order.
type Sync []Part

// A Part is a process and the event of its edge.
type Part struct {
	Process int
	Event   string
	IsWeak  bool // the process is left out if its location has no such edge; but some part must move
}

// A Statement is an assignment if it has a Target, and otherwise a choice or a loop.
type Statement struct {
	Target     *Expr // a Variable, a Continuous, or an Element of those
	Value      *Expr // of the assignment, or else the condition, which reads no real
	Then, Else []Statement
	IsLoop     bool // Then runs for as long as the condition holds
}

// A Question is about the states that are bad.
type Question struct {
	Name string // of those, for the end of a run
	Bad  *Expr
	// Horizon, unless it is nil, is convex and holds in each bad state, and a run that has left it never comes back.
	Horizon *Expr
	Onto    []int // the parameters of which the answer speaks, as reals, or nil for all
	// Best, unless it is nil, asks only for the unsafe values with which a parameter, or a clock in a bad state, is at its
	// least or greatest.
	Best *Best
}

// Best names a real and a direction.
type Best struct {
	Real     int
	Maximize bool
}

// Separator stands between the locations of the processes in the name of a location of the network.
const Separator = "~"

// Asking returns n with another question, or with none.
func (n *Network) Asking(q *Question) *Network {
	z := *n
	z.Question = q
	return &z
}
