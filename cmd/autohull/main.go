// Autohull computes the exact closed convex hull of a set of integer or real
// vectors, given as a digit automaton or as a formula. Run "autohull help".
package main

import (
	"github.com/autohull/autohull/internal/cli"
)

func main() { cli.Main() }
