package isl

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

var (
	asciiName = source.Pattern(`^[A-Za-z_]\w*'*$`)
	// reserved matches the keywords of isl, and the words that are operators here.
	reserved = source.Pattern(`^(?i:and|or|not|implies|exists|true|false|mod|min|max|floord?|ceild?|` +
		`rat|infty|infinity|nan|forall|iff)'*$`)
	// operations are the words that iscc takes for its own, in lower case only.
	operations = strings.Fields(`aff after any assert before card coalesce codegen coefficients cross cross_range
		deltas deltas_map dom domain domain_map identity last lattice_width lb lexmax lexmin lift lpoly map minimizing
		params poly pow print ran range range_map read respecting sample scan schedule solutions source sum typeof ub
		under unwrap upoly using vertices wrap write zip`)
)

// A notation writes pieces that share their parameters between one pair of braces: for autohull, with names that are
// quoted where needed; or for isl, with the names and the functions that it takes.
type notation struct {
	isForIsl   bool
	parameters []string // as they are written
	header     string
	pieces     []string
	comments   []string // what a reader must know: which names were replaced, and what isl cannot read at all
}

func fitsIsl(name string) bool {
	return asciiName().MatchString(name) && !reserved().MatchString(name) && !slices.Contains(operations, name)
}

func (n *notation) note(comments ...string) {
	for _, comment := range comments {
		if !slices.Contains(n.comments, comment) {
			n.comments = append(n.comments, comment)
		}
	}
}

// declare returns how the variables of a piece are written, and how they are declared.
func (n *notation) declare(given []string, sorts []automaton.Sort, parameters int) (names, declared []string) {
	names = slices.Concat(n.parameters, given[len(n.parameters):])
	if n.isForIsl {
		var notes []string
		names, notes = linear.Rename(names, fitsIsl)
		n.note(notes...)
	}
	for i, name := range names {
		if !n.isForIsl && i >= len(n.parameters) && (!isIdentifier(name) || reserved().MatchString(name)) {
			names[i] = strconv.Quote(name)
		}
		if declared = append(declared, names[i]); sorts[i] == automaton.Real {
			declared[i] = "real " + names[i]
		}
	}
	if n.isForIsl && slices.Contains(sorts, automaton.Real) {
		n.note("isl cannot read this set, as it has real variables")
	}
	if n.parameters = names[:parameters]; parameters > 0 {
		n.header = "[" + strings.Join(declared[:parameters], ", ") + "] -> "
	}
	return names, declared[parameters:]
}

// tupleName returns how that is written.
func (n *notation) tupleName(name string) string {
	if !n.isForIsl || name == "" || fitsIsl(name) {
		return name
	}
	z := fmt.Sprintf("tuple_%x", name)
	n.note(fmt.Sprintf("%s stands for %q", z, name))
	return z
}

// add adds a piece with a condition, which may be empty.
func (n *notation) add(head, condition string) {
	switch {
	case head == "":
		head = ": " + cmp.Or(condition, "true")
	case condition != "":
		head += " : " + condition
	}
	n.pieces = append(n.pieces, head)
}

func (n *notation) write(w io.Writer) error {
	lines := lists.Map(n.comments, func(comment string) string { return "# " + comment })
	body := strings.TrimSpace("{ "+strings.Join(n.pieces, "; ")) + " }"
	return linear.WriteLines(w, append(lines, n.header+body)...)
}

// written returns the space in which a set is written.
func written(s *formula.Set) *formula.Space {
	if space := s.SomeSpace(); space.Range != nil || space.Parameters > 0 {
		return space
	}
	return &formula.Space{Range: new(formula.Tuple)}
}

// WriteHulls writes, for isl, the points of each of some systems that are of the sorts of its set, in the space of
// that.
func WriteHulls(w io.Writer, sets []*formula.Set, hulls []*polyhedron.System) error {
	n := &notation{isForIsl: true}
	for i, s := range sets {
		space := written(s)
		names, declared := n.declare(s.Names, s.Sorts, space.Parameters)
		constraints := linear.Constraints(hulls[i], names, "")
		if hulls[i].IsEmpty() {
			constraints = []string{"false"}
		}
		n.add(space.Spell(declared, n.tupleName), strings.Join(constraints, " and "))
	}
	return n.write(w)
}

// WriteSet writes the spaces of a union on one line, with their own names. Each formula must be a Boolean combination
// of comparisons and congruences of its variables, and of floors and conditionals.
func WriteSet(w io.Writer, sets ...*formula.Set) error { return new(notation).writeSets(w, sets) }

// WriteSetForIsl is WriteSet for isl. A comment says what has no such form.
func WriteSetForIsl(w io.Writer, sets ...*formula.Set) error {
	return (&notation{isForIsl: true}).writeSets(w, sets)
}

func (n *notation) writeSets(w io.Writer, sets []*formula.Set) error {
	const longest = 1 << 26
	for _, s := range sets {
		columns, err := linear.ColumnsOf(s)
		if err != nil {
			return err
		}
		if s.Formula.Length().Intricacy > longest {
			return &limit.Error{
				Reason: "the formula repeats its parts too often to be written out",
				Advice: "SMT-LIB can name them: use --to smt2",
			}
		}
		space := written(s)
		names, declared := n.declare(s.Names, s.Sorts, space.Parameters)
		s.Formula.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
			if n.isForIsl && v.Def != nil && v.Def.If != nil && v.Def.Extremum() == 0 {
				n.note("isl cannot read this set, as it has conditional terms")
			}
		})
		n.add(space.Spell(declared, n.tupleName), printer{columns, names, !n.isForIsl}.condition(s.Formula))
	}
	return n.write(w)
}

// condition prints a formula, or nothing for true.
func (p printer) condition(f *formula.Formula) string {
	if f.IsTrue() {
		return ""
	}
	return p.formula(f)
}
