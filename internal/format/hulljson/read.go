package hulljson

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

var firstKey = source.Pattern(`^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:`)

// Sniff reports whether a text that starts with head is JSON, be it a hull or not.
func Sniff(head []byte) bool { return firstKey().Match(head) }

// Read returns the real points of the hull in text: those that its constraints
// allow, or if it has no "inequalities", those that its generators span.
func Read(b *formula.Builder, text string) (*formula.Set, error) {
	r := reader{scanner: newScanner(b.Meter, text), lists: map[string][]entry{}}
	if err := r.hull(); err != nil {
		return nil, err
	}
	vars := make([]*formula.Var, len(r.names))
	for i := range vars {
		vars[i] = b.NewVar(true)
	}
	return formula.NewSet(r.names, vars, r.formula(b, formula.Terms(vars))), nil
}

type reader struct {
	scanner
	keys  []string
	names []string
	empty bool
	lists map[string][]entry // by key
}

// An entry is a constraint or a generator, as a homogeneous row.
type entry struct {
	start source.Word
	row   exact.Vec
}

func (r *reader) has(key string) bool { return slices.Contains(r.keys, key) }

func (r *reader) formula(b *formula.Builder, x []formula.Term) *formula.Formula {
	if r.empty {
		return b.False
	}
	if r.has("inequalities") {
		var parts []*formula.Formula
		for _, row := range r.rows("equalities") {
			parts = append(parts, b.Sign(formula.Row(row, x), formula.Equal))
		}
		for _, row := range r.rows("inequalities") {
			parts = append(parts, b.Sign(formula.Row(row, x), formula.LessEq))
		}
		return b.And(parts...)
	}
	return b.Spanned(r.generators(), x)
}

// generators returns the points and the rays, with both halves of each line.
func (r *reader) generators() []exact.Vec {
	generators := slices.Concat(r.rows("vertices"), r.rows("rays"))
	for _, line := range r.rows("lines") {
		generators = append(generators, line, line.Neg())
	}
	return generators
}

func (r *reader) rows(key string) (rows []exact.Vec) {
	for _, e := range r.lists[key] {
		rows = append(rows, e.row)
	}
	return rows
}

func (r *reader) hull() error {
	open, keys, err := r.object(`an object, as "hull --to json" writes`, r.value)
	if err != nil {
		return err
	}
	if strings.TrimSpace(r.Rest()) != "" {
		return r.Errorf(r.Word(), "more follows the hull; give each a file of its own")
	}
	r.keys = keys
	return r.check(open)
}

// value reads that of a key. An unknown one is an error, since it may say that the
// lists mean something else: that they only enclose a set, or have congruences beside them.
func (r *reader) value(key source.Word) (err error) {
	switch key.Text {
	case "variables":
		return r.variables()
	case "empty":
		r.empty, _, err = scalar[bool](&r.scanner, "true or false")
		return err
	case "equalities", "inequalities":
		return r.list(key.Text, r.constraint)
	case "vertices":
		return r.list(key.Text, func() (entry, error) { return r.generator(exact.NewRat(1)) })
	case "rays", "lines":
		return r.list(key.Text, func() (entry, error) { return r.generator(exact.Rat{}) })
	}
	return r.Errorf(key, `a hull has no key %.40q; the only JSON that is read is what "hull --to json" writes`, key.Text)
}

func (r *reader) variables() error {
	taken := map[string]bool{"": true}
	_, err := r.each("[", "a list of names", func() error {
		name, w, err := scalar[string](&r.scanner, "a name in quotes")
		switch {
		case err != nil:
			return err
		case taken[name]:
			return r.Errorf(w, "each variable needs a name of its own")
		case len(r.names) == limit.Dimension:
			return r.Exceeded(w, limit.Exceeded("variables", limit.Dimension))
		}
		taken[name] = true
		r.names = append(r.names, name)
		return nil
	})
	return err
}

func (r *reader) list(key string, item func() (entry, error)) error {
	_, err := r.each("[", "a list", func() error {
		e, err := item()
		r.lists[key] = append(r.lists[key], e)
		return err
	})
	return err
}

func (r *reader) numbers() (open source.Word, numbers []exact.Rat, err error) {
	open, err = r.each("[", "a list of numbers", func() error {
		value, err := r.number()
		numbers = append(numbers, value)
		return err
	})
	return open, numbers, err
}

func (r *reader) generator(weight exact.Rat) (entry, error) {
	open, coordinates, err := r.numbers()
	return entry{open, exact.Integral(append(coordinates, weight))}, err
}

func (r *reader) constraint() (entry, error) {
	const what = `an object with "coefficients" and "bound"`
	var coefficients []exact.Rat
	var bound exact.Rat
	open, keys, err := r.object(what, func(key source.Word) (err error) {
		switch key.Text {
		case "coefficients":
			_, coefficients, err = r.numbers()
		case "bound":
			bound, err = r.number()
		default:
			err = r.Expected(key, `"coefficients" or "bound"`)
		}
		return err
	})
	if err == nil && len(keys) < 2 {
		err = r.Errorf(open, "expected %s", what)
	}
	return entry{open, exact.Integral(append(coefficients, bound.Neg()))}, err
}
