// Autohull computes the exact closed convex hull of a set of integer or real
// vectors, given as a digit automaton or as a formula. Run "autohull help".
package main

import (
	"os"

	"github.com/autohull/autohull/internal/cli"
)

func main() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
