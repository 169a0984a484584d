// Package autohull computes the exact closed convex hull of a set of integer or
// real vectors that a digit automaton represents, and so of any formula of
// FO(R, Z, +, ≤, X_r). The theory is Leroux's "Convex Hull of Arithmetic Automata".
//
// A [Set] comes from [Parse] or [Read], in any format that the autohull command takes, or from constraints
// and points. Sets combine by union, intersection, difference, complement, projection and image.
// They answer whether they are empty, equal or inside one another, each time with
// a witness, and give their hull, their affine hull, exact bounds, their members,
// and a formula or the reason why they have none. A [Model] is a counter system, whose
// reachable states are such sets.
//
// Every answer is exact, in math/big numbers that belong to the caller. A call that
// may take long has a context. If that ends, or a limit is reached, the error
// matches [ErrLimit], and there is no partial answer. A Set never changes, and is
// safe for concurrent use. No call panics: a mistake of this package matches [ErrFault]. A [Monitor] shows the
// progress of calls, and which methods answered.
package autohull
