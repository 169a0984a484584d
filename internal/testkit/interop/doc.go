// Package interop holds the tests that what the command writes means the same to
// whoever reads it. The plain tests have autohull read it back. Those under the
// build tag "peers" need z3, lrs, normaliz, iscc, glpsol, cbc, highs and scip on the path:
//
//	go test -tags peers ./internal/testkit/interop
package interop
