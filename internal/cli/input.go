package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/request"
)

// An operand is an argument of a command, or the text of a -e.
type operand struct {
	text   string
	inline bool // it is the text of a -e, and no path
}

// operands merges the arguments and the texts, in the order of the command line.
func (inv *invocation) operands(args []string) []operand {
	var all []operand
	for _, arg := range args {
		all = append(all, operand{text: arg})
	}
	for i, t := range inv.texts {
		all = slices.Insert(all, t.after+i, operand{t.text, true})
	}
	return all
}

func (o operand) name() string {
	switch {
	case o.inline:
		return "-e"
	case o.text == "-":
		return "<stdin>"
	}
	return o.text
}

func (inv *invocation) open(o operand) (io.ReadCloser, error) {
	switch {
	case o.inline:
		return io.NopCloser(strings.NewReader(o.text)), nil
	case o.text == "-":
		return io.NopCloser(inv.stdin), nil
	}
	f, err := os.Open(o.text)
	switch {
	case err != nil && strings.ContainsAny(o.text, "{<>="):
		return nil, fmt.Errorf("cannot open %s: %w; to give a formula on the command line, put -e before it", o.text, cause(err))
	case err != nil:
		return nil, fmt.Errorf("cannot open %s: %w", o.text, cause(err))
	}
	collectOftenFor(f)
	return f, nil
}

// read returns an input with its set, which for a model is that at a location.
func (inv *invocation) read(o operand, besideFile bool) (*format.Input, error) {
	in, err := inv.load(o, besideFile)
	if err != nil {
		return nil, err
	}
	return in, inv.locate(in)
}

// load reads an input as it is. Beside a file, a text is told from its content.
func (inv *invocation) load(o operand, besideFile bool) (*format.Input, error) {
	defer func(start time.Time) { inv.timing.reading.Add(int64(time.Since(start))) }(time.Now())
	r, err := inv.open(o)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	options := format.Options{Format: inv.from, Base: inv.base, Output: inv.output, Real: inv.real, Unnamed: o.inline || o.text == "-"}
	options.Systems, options.LooksAround = strings.Join(inv.systems, "\n"), !options.Unnamed
	options.Natural, options.InitRegion, options.BadRegion = inv.natural, inv.initRegion, inv.badRegion
	options.WantsModel = inv.wantsModel || inv.at != ""
	if o.inline && besideFile {
		options = format.Options{Base: options.Base, Systems: options.Systems, Unnamed: true}
	}
	options.IsCompared = inv.isComparing
	in, err := request.Read(inv.solver, o.name(), r, options)
	if err != nil {
		return nil, err
	}
	for _, warning := range in.Warnings {
		inv.warn(warning.Error())
	}
	return in, nil
}

// hint passes on a reader's advice, if the set has turned out to be empty or one point.
func (inv *invocation) hint(in *format.Input, isTiny bool) {
	if isTiny && in.Hint != "" && inv.where == "" && inv.onto == nil {
		inv.warn("autohull: " + in.Hint)
	}
}

func expect(operands []operand, count int, what string) error {
	if len(operands) != count {
		return fmt.Errorf("expected %s, but got %d; an input is a file, - for standard input, or -e 'TEXT'", what, len(operands))
	}
	return nil
}

// checkUse refuses a flag that says how to read an input, if that is true of none: the answer would be about another set.
func (inv *invocation) checkUse(inputs ...*format.Input) error {
	isAny := func(test func(*format.Input) bool) bool { return slices.ContainsFunc(inputs, test) }
	if inv.at != "" && !isAny(func(in *format.Input) bool { return in.Model != nil }) {
		return errors.New("--at names a location of a model, but the input is a set")
	}
	for _, system := range inv.systems {
		if !isAny(func(in *format.Input) bool { return slices.Contains(in.UsedSystems, strings.TrimSpace(system)) }) {
			return fmt.Errorf("--system says how to read the tracks of a Walnut automaton, but none here is in %.40q; leave it out", system)
		}
	}
	for _, in := range inputs {
		switch set := in.Set; {
		case inv.base == 0 || set == nil:
		case set.Base != 0 && set.Base != inv.base:
			return fmt.Errorf("%s is an automaton in base %d, so --base cannot be %d; leave it out, or convert the automaton with formula", in.Name, set.Base, inv.base)
		case set.System != nil && !isAny(func(in *format.Input) bool { return in.UsesBase }):
			return fmt.Errorf("%s has number systems of its own, so --base does not apply; leave it out", in.Name)
		}
	}
	return nil
}

// one reads the one input of a command, and applies the flags that shape it.
func (inv *invocation) one(operands []operand) (request.Subject, error) {
	if err := expect(operands, 1, "one input"); err != nil {
		return request.Subject{}, err
	}
	in, err := inv.read(operands[0], false)
	if err != nil {
		return request.Subject{}, err
	}
	if err := inv.checkUse(in); err != nil {
		return request.Subject{}, err
	}
	x, err := request.NewSubject(in)
	if err != nil {
		return x, err
	}
	return inv.shape(x, listedNames(inv.names, nil))
}

// two reads the inputs of a comparison, and gives both the same names, so that --where and --onto mean the same for both.
func (inv *invocation) two(operands []operand) (sets [2]request.Subject, err error) {
	if err := expect(operands, 2, "two inputs"); err != nil {
		return sets, err
	}
	if operands[0] == operands[1] && operands[0] == (operand{text: "-"}) {
		return sets, errors.New("standard input can be only one of the two inputs")
	}
	inv.isComparing = true
	var inputs [2]*format.Input
	for i, o := range operands {
		inputs[i], err = inv.read(o, !operands[1-i].inline)
		if err != nil {
			return sets, err
		}
	}
	if err := inv.checkUse(inputs[:]...); err != nil {
		return sets, err
	}
	sets, err = inv.compared(inputs)
	if err != nil {
		return sets, err
	}
	sets, err = request.Match(inv.solver, sets, listedNames(inv.names, nil))
	for i := 0; i < len(sets) && err == nil; i++ {
		sets[i], err = inv.shape(sets[i], nil)
	}
	return sets, err
}

// shape applies names, if there are any, and then --where and --onto.
func (inv *invocation) shape(x request.Subject, names []string) (_ request.Subject, err error) {
	if names != nil {
		x, err = x.Rename(names)
		if err != nil {
			return x, fmt.Errorf("--names: %w", err)
		}
	}
	if inv.where != "" {
		condition := func(set *formula.Set) formula.Condition { return format.ParseCondition(set, inv.where) }
		x, err = x.Where(inv.solver, condition)
		if err != nil {
			return x, source.In("--where", err)
		}
	}
	if inv.onto != nil {
		x, err = x.Project(inv.solver, listedNames(inv.onto, x.AllNames()))
		if err != nil {
			return x, fmt.Errorf("--onto: %w", err)
		}
	}
	return x, nil
}

// listedNames returns the names in a flag that was split at every comma. A comma
// between brackets is part of a name, as in x[0,1], unless a known name ends there.
func listedNames(fields, known []string) []string {
	if fields == nil {
		return nil
	}
	names := []string{}
	for len(fields) > 0 {
		count := 1
		if !slices.Contains(known, strings.TrimSpace(fields[0])) {
			count = bracketed(fields)
		}
		names = append(names, strings.TrimSpace(strings.Join(fields[:count], ",")))
		fields = fields[count:]
	}
	return names
}

// bracketed returns how many fields it takes to close the brackets of the first,
// or 1 if they are never closed.
func bracketed(fields []string) int {
	depth := 0
	for i, field := range fields {
		for _, c := range field {
			switch c {
			case '(', '[', '{':
				depth++
			case ')', ']', '}':
				depth--
			}
		}
		if depth <= 0 {
			return i + 1
		}
	}
	return 1
}
