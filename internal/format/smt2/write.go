package smt2

import (
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/autohull/autohull/internal/automaton"
	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/geometry/polyhedron"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
)

// WriteHull writes a script whose models are the points of p of the given sorts.
func WriteHull(w io.Writer, names []string, sorts []automaton.Sort, p *polyhedron.System) error {
	out := newPrinter(names, sorts)
	out.columns = linear.Columns{}
	var assertions []string
	vars := make([]*formula.Var, len(names))
	for i := range vars {
		vars[i] = &formula.Var{ID: i, Real: sorts[i] == automaton.Real}
		out.columns[vars[i]] = i
	}
	for row, rel := range linear.Comparisons(p) {
		assertions = append(assertions, out.comparison(formula.Row(row, formula.Terms(vars)), rel, exact.Rat{}))
	}
	if p.IsEmpty() {
		assertions = []string{"false"}
	}
	return out.script(w, assertions)
}

// WriteSet writes a script whose models are the members of s. Its formula must
// be a Boolean combination of comparisons and congruences of its variables, and of floors and conditionals.
func WriteSet(w io.Writer, s *formula.Set) error {
	columns, err := linear.ColumnsOf(s)
	if err != nil {
		return err
	}
	out := newPrinter(s.Names, s.Sorts)
	out.columns, out.uses = columns, map[*formula.Formula]int{}
	s.Formula.WalkAll(func(f *formula.Formula) {
		for _, arg := range f.Args {
			out.uses[arg]++
		}
	}, func(v *formula.Var) {
		if v.Def != nil {
			out.uses[v.Def.If]++
		}
	})
	return out.script(w, lists.Map(s.Formula.Parts(formula.And), out.formula))
}

// A printer prints terms strictly: no operator gets both an Int and a Real.
type printer struct {
	names, notes []string
	sorts        []sort
	used         map[sort]bool  // decides the logic
	bools        map[int]string // by column: the Bool whose value, 0 or 1, stands there

	columns     linear.Columns
	formulas    map[*formula.Formula]string
	vars        map[*formula.Var]string
	uses        map[*formula.Formula]int // nil if there is no place for definitions
	definitions []string
}

func newPrinter(names []string, sorts []automaton.Sort) *printer {
	p := &printer{used: map[sort]bool{}, formulas: map[*formula.Formula]string{}, vars: map[*formula.Var]string{}}
	p.names, p.notes = linear.Rename(names, isDeclarable)
	for i, name := range p.names {
		s := intSort
		if sorts[i] == automaton.Real {
			s = realSort
		}
		p.names[i], p.sorts = quote(name), append(p.sorts, s)
		p.used[s] = true
	}
	return p
}

func (p *printer) script(w io.Writer, assertions []string) error {
	logic := "QF_LIA"
	switch {
	case p.used[realSort] && p.used[intSort]:
		logic = "QF_LIRA"
	case p.used[realSort]:
		logic = "QF_LRA"
	}
	lines := append([]string{apply("set-logic", logic)}, comments(p.notes...)...)
	for i, name := range p.names {
		lines = append(lines, apply("declare-const", name, string(p.sorts[i])))
	}
	asserts := lists.Map(assertions, func(assertion string) string { return apply("assert", assertion) })
	return linear.WriteLines(w, slices.Concat(lines, p.definitions, asserts, []string{"(check-sat)"})...)
}

func comments(notes ...string) []string {
	return lists.Map(notes, func(note string) string { return "; " + note })
}

func apply(operator string, args ...string) string {
	return "(" + operator + " " + strings.Join(args, " ") + ")"
}

// formatConstant returns the constant x of a sort. A Bool is true if x is negative.
func formatConstant(s sort, x exact.Rat) string {
	switch {
	case s == boolSort:
		return strconv.FormatBool(x.Sign() < 0)
	case x.Sign() < 0:
		return apply("-", formatConstant(s, x.Neg()))
	case s == intSort:
		return x.String()
	case x.IsInt():
		return x.String() + ".0"
	}
	return apply("/", x.Num().String()+".0", x.Den().String()+".0")
}

// reserved holds the words that are symbols only between bars.
var reserved = strings.Fields(`! _ as exists forall lambda let match par BINARY DECIMAL HEXADECIMAL NUMERAL STRING
	assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun declare-sort
	define-const define-fun define-fun-rec define-funs-rec define-sort echo exit get-assertions get-assignment get-info
	get-model get-option get-proof get-unsat-assumptions get-unsat-core get-value include pop push reset
	reset-assertions set-info set-logic set-option simplify`)

// simple matches the symbols that need no bars, and that no solver takes for a number.
var simple = source.Pattern(`^[A-Za-z_~!@$%^&*+=<>.?/][-\w~!@$%^&*+=<>.?/]*$`)

func quote(name string) string {
	if simple().MatchString(name) && !slices.Contains(reserved, name) {
		return name
	}
	return "|" + name + "|"
}

// isDeclarable reports whether solvers let a constant have this name, between bars if need be.
func isDeclarable(name string) bool {
	_, isOperator := signatures[name]
	return name != "" && !isOperator && !strings.ContainsAny(name[:1], ".@") &&
		!strings.ContainsAny(name, `|\`) && !strings.ContainsFunc(name, unicode.IsControl) &&
		!slices.Contains([]string{"true", "false", "_", "as", "^", "int.pow2"}, name)
}

// builtIn holds the functions that z3 has besides the standard's. A constant may have such a name, but no definition.
var builtIn = strings.Fields(`rem ~ && equals equiv if if_then_else div0 mod0 rem0 /0 ^0 pi euler piecewise-linear-order
	sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh re.all`)

func isDefinable(name string) bool { return isDeclarable(name) && !slices.Contains(builtIn, name) }
