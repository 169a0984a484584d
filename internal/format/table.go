// Package format is the one door for all input and output. Its table says how each
// format is told, read and written; the formats themselves are the packages below.
package format

import (
	"github.com/autohull/autohull/internal/format/aut"
	"github.com/autohull/autohull/internal/format/csv"
	"github.com/autohull/autohull/internal/format/dot"
	"github.com/autohull/autohull/internal/format/fast"
	"github.com/autohull/autohull/internal/format/imitator"
	"github.com/autohull/autohull/internal/format/ine"
	"github.com/autohull/autohull/internal/format/isl"
	"github.com/autohull/autohull/internal/format/jsonfile"
	"github.com/autohull/autohull/internal/format/lash"
	"github.com/autohull/autohull/internal/format/latte"
	"github.com/autohull/autohull/internal/format/lp"
	"github.com/autohull/autohull/internal/format/mist"
	"github.com/autohull/autohull/internal/format/mona"
	"github.com/autohull/autohull/internal/format/mps"
	"github.com/autohull/autohull/internal/format/normaliz"
	"github.com/autohull/autohull/internal/format/phaver"
	"github.com/autohull/autohull/internal/format/pnml"
	"github.com/autohull/autohull/internal/format/porta"
	"github.com/autohull/autohull/internal/format/python"
	"github.com/autohull/autohull/internal/format/smt2"
	"github.com/autohull/autohull/internal/format/tchecker"
	"github.com/autohull/autohull/internal/format/walnut"
)

// defaults names the format of each kind of output, unless another is asked for.
var defaults = [...]string{
	Reports: "text", Hulls: "text", Automata: "aut", Formulas: "isl", Pictures: "svg", Models: "text",
	Functions: "text",
}

// table has a row for each format. An input is taken for the first whose mark it shows.
var table = []*Format{
	{
		Name:   "text",
		report: true, models: true, hull: writeTextHull, WriteAffine: writeTextAffine, formulas: isl.WriteSet,
		function: writeTextFunction,
	},
	{
		Name: "json", Extensions: []string{".json"}, sniff: jsonfile.Sniff, read: jsonfile.ReadHull, columns: true,
		report: true, models: true, hull: writeJSONHull, WriteAffine: writeJSONAffine, formulas: writeJSONFormula,
		function: writeJSONFunction,
	},
	{
		Name: "isl", Extensions: []string{".isl"}, sniff: islSet, read: isl.Read,
		hulls: isl.WriteHulls, formulas: isl.WriteSetForIsl, functions: isl.WriteFunctions,
	},
	{
		Name: "smt2", Extensions: []string{".smt2", ".smt"}, sniff: smtCommand, read: smt2.Read, listens: true,
		models: true, constraints: smt2.WriteHull, formula: smt2.WriteSet,
	},
	{
		Name: "aut", Extensions: []string{".aut"}, sniff: aut.Sniff, read: aut.Read,
		WriteAutomaton: automatonWriter(aut.Write),
	},
	{
		Name: "walnut", Extensions: []string{".txt"}, sniff: walnut.Sniff, read: walnut.Read, outputs: true,
		hull: writeWalnutHull, WriteAutomaton: walnut.Write, Digits: Naturals,
	},
	{
		Name: "lash", Extensions: []string{".ndd", ".rva"}, sniff: lash.Sniff, read: lash.Read, IsBinary: true,
		WriteAutomaton: automatonWriter(lash.Write), Digits: Uniform,
	},
	{Name: "mona", Extensions: []string{".dfa"}, sniff: mona.Sniff, read: mona.Read},
	{Name: "dot", Extensions: []string{".dot", ".gv"}, WriteAutomaton: automatonWriter(dot.Write)},
	{
		Name: "ine", Extensions: []string{".ine", ".ext"}, sniff: ine.Sniff, read: ine.Read, columns: true,
		constraints: ine.WriteHull,
	},
	{Name: "ext", Extensions: []string{".ext"}, generators: ine.WriteGenerators},
	{
		Name: "normaliz", Extensions: []string{".in"}, sniff: normaliz.Sniff, read: normaliz.Read, columns: true,
		constraints: normaliz.WriteHull,
	},
	{Name: "latte", Extensions: []string{".latte"}, sniff: latte.Sniff, read: latte.Read, columns: true},
	{
		Name: "lp", Extensions: []string{".lp"}, sniff: lp.Sniff, read: lp.Read, columns: true,
		constraints: lp.WriteHull,
	},
	{Name: "mps", Extensions: []string{".mps"}, sniff: mps.Sniff, read: mps.Read, columns: true},
	{
		Name: "porta", Extensions: []string{".ieq", ".poi"}, sniff: porta.Sniff, read: porta.Read, columns: true,
		hull: hullWriter(porta.WriteHull),
	},
	{Name: "poi", Extensions: []string{".poi"}, generators: porta.WriteGenerators},
	{Name: "csv", Extensions: []string{".csv", ".tsv"}, sniff: showsTable, read: csv.Read, columns: true},
	{Name: "horn", read: smt2.ReadHorn, listens: true}, // it is only ever named, as smt2 tells it
	{Name: "mist", Extensions: []string{".spec"}, sniff: mist.Sniff, read: mist.Read},
	{Name: "fast", Extensions: []string{".fst"}, sniff: fast.Sniff, read: fast.Read, regions: true, bad: true},
	{Name: "pnml", Extensions: []string{".pnml"}, sniff: pnml.Sniff, read: pnml.Read},
	{Name: "imitator", Extensions: []string{".imi"}, sniff: imitator.Sniff, read: imitator.Read, asked: true},
	{Name: "tchecker", Extensions: []string{".tck"}, sniff: tchecker.Sniff, read: tchecker.Read, bad: true},
	{Name: "phaver", Extensions: []string{".pha"}, sniff: phaver.Sniff, read: phaver.Read, bad: true, asked: true},
	{Name: "python", Extensions: []string{".py"}, functions: python.Write},
	{Name: "svg", Extensions: []string{".svg"}, picture: true},
	{Name: "png", Extensions: []string{".png"}, picture: true, IsBinary: true},
}
