// Package roomy has the collector run seldom in a test that imports it. Property tests make much
// garbage and keep almost nothing, so at the usual pace it takes a quarter of their time.
// Tests of the memory limit must not import it.
package roomy

import "runtime/debug"

func init() { debug.SetGCPercent(800) }
