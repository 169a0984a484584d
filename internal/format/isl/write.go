package isl

import (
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

// forIsl returns names that isl and iscc take, and the comments that a reader needs: which names were replaced, and
// whether the set is one that isl cannot read at all.
func forIsl(names []string, sorts []automaton.Sort) (_ []string, comments string) {
	names, notes := linear.Rename(names, func(name string) bool {
		return asciiName().MatchString(name) && !reserved().MatchString(name) && !slices.Contains(operations, name)
	})
	if slices.Contains(sorts, automaton.Real) {
		notes = append(notes, "isl cannot read this set, as it has real variables")
	}
	lines := lists.Map(notes, func(note string) string { return "# " + note + "\n" })
	return names, strings.Join(lines, "")
}

// WriteHull writes the points of p that are of the given sorts, for isl.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	names, comments := forIsl(names, sorts)
	constraints := linear.Constraints(p, names, "")
	if p.IsEmpty() {
		constraints = []string{"false"}
	}
	_, err := io.WriteString(w, comments+braces(names, sorts, strings.Join(constraints, " and ")))
	return err
}

// WriteSet writes s on one line, with its own names, which are quoted where needed. Its formula must be a Boolean
// combination of comparisons and congruences of its variables, and of floors and conditionals.
func WriteSet(w io.Writer, s *formula.Set) error {
	p := printer{names: slices.Clone(s.Names), hasAbs: true}
	for i, name := range p.names {
		if !isIdentifier(name) || reserved().MatchString(name) {
			p.names[i] = strconv.Quote(name)
		}
	}
	return p.write(w, "", s)
}

// WriteSetForIsl is WriteSet with the names and the functions that isl takes. A comment says what has no such form.
func WriteSetForIsl(w io.Writer, s *formula.Set) error {
	names, comments := forIsl(s.Names, s.Sorts)
	hasConditional := false
	s.Formula.WalkAll(func(*formula.Formula) {}, func(v *formula.Var) {
		hasConditional = hasConditional || v.Def != nil && v.Def.If != nil && v.Def.Extremum() == 0
	})
	if hasConditional {
		comments += "# isl cannot read this set, as it has conditional terms\n"
	}
	return printer{names: names}.write(w, comments, s)
}

func (p printer) write(w io.Writer, comments string, s *formula.Set) (err error) {
	const longest = 1 << 26
	p.columns, err = linear.ColumnsOf(s)
	if err != nil {
		return err
	}
	if s.Formula.Length().Intricacy > longest {
		return &limit.Error{
			Reason: "the formula repeats its parts too often to be written out",
			Advice: "SMT-LIB can name them: use --to smt2",
		}
	}
	condition := ""
	if !s.Formula.IsTrue() {
		condition = p.formula(s.Formula)
	}
	_, err = io.WriteString(w, comments+braces(p.names, s.Sorts, condition))
	return err
}

// braces returns the line for a set with a condition, which may be empty.
func braces(names []string, sorts []automaton.Sort, condition string) string {
	elements := slices.Clone(names)
	for i, sort := range sorts {
		if sort == automaton.Real {
			elements[i] = "real " + names[i]
		}
	}
	if condition != "" {
		condition = " : " + condition
	}
	return "{ [" + strings.Join(elements, ", ") + "]" + condition + " }\n"
}
