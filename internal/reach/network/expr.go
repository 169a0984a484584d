package network

import (
	"regexp"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

// An Expr is a term or a condition. Once the discrete variables have values, it must be linear in the reals.
// A condition that reads no real is also the term 1 or 0, and such a term is also the condition that it is not 0.
// As a condition, nil is true.
type Expr struct {
	Op      Op
	Args    []*Expr
	Value   exact.Rat
	Index   int
	Size    int
	Rel     formula.Relation
	Pattern *regexp.Regexp
}

// An Op says what an expression means, and which of its fields are in use.
type Op uint8

// The operations. Those from Quotient to Wrap read no real, but for the dividend of a Quotient.
const (
	Number     Op = iota // Value
	Variable             // the discrete variable Index
	Continuous           // the real Index
	Primed               // its new value in a guard, and its derivative in rates
	Element              // the one that lies Args[1] after Args[0], a Variable or a Continuous, in an array of Size
	Sum                  // of Args
	Product              // of Args, of which at most one reads a real
	Quotient             // Args[0] / Args[1]
	Divided              // the same, where it is an error if that is not whole
	Truncated            // the same, rounded towards 0
	Remainder            // what that leaves
	Power                // Args[0] to the whole power Args[1]
	Wrap                 // Args[0] as a signed integer of 32 bits
	Ahead                // Args[0], where it is an error if that is negative with all reals at 0
	If                   // Args[1] if Args[0], which reads no real, and otherwise Args[2]
	Compare              // Args[0] Rel Args[1]
	And                  // all of Args, from the first, as far as needed
	Or                   // one of Args, likewise
	Not                  // Args[0] does not hold
	At                   // the process Index is in its location Size
	Matches              // Pattern matches the name of the location of the network
)

// Constant returns a number.
func Constant(value exact.Rat) *Expr { return &Expr{Op: Number, Value: value} }

// Of returns an operation on some arguments.
func Of(op Op, args ...*Expr) *Expr { return &Expr{Op: op, Args: args} }

// Comparison returns x rel y.
func Comparison(x *Expr, rel formula.Relation, y *Expr) *Expr {
	return &Expr{Op: Compare, Rel: rel, Args: []*Expr{x, y}}
}

// Walk calls visit for e and all below it, parents first, and goes on to the arguments of one if visit returns true.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if e != nil && visit(e) {
		for _, arg := range e.Args {
			arg.Walk(visit)
		}
	}
}

// Has reports whether e or something below it is one of some operations.
func (e *Expr) Has(ops ...Op) (has bool) {
	e.Walk(func(x *Expr) bool {
		for _, op := range ops {
			has = has || x.Op == op
		}
		return !has
	})
	return has
}
