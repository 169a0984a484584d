package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/answer"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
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
	in, err := format.Read(inv.solver.Meter, o.name(), r, options)
	if err != nil {
		return nil, err
	}
	for _, warning := range in.Warnings {
		inv.warn(warning.Error())
	}
	if inv.base != 0 && in.Set != nil && in.Set.Base != 0 && inv.base != in.Set.Base {
		inv.warn(fmt.Sprintf("autohull: %s is an automaton in base %d, which is used in place of --base %d", o.name(), in.Set.Base, inv.base))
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

var errNoModel = errors.New("--at names a location of a model, but the input is a set")

// one reads the one input of a command, and applies the flags that shape it.
func (inv *invocation) one(operands []operand) (answer.Subject, error) {
	if err := expect(operands, 1, "one input"); err != nil {
		return answer.Subject{}, err
	}
	in, err := inv.read(operands[0], false)
	if err != nil {
		return answer.Subject{}, err
	}
	if inv.at != "" && in.Model == nil {
		return answer.Subject{}, errNoModel
	}
	x, err := answer.NewSubject(in)
	if err != nil {
		return x, err
	}
	return inv.shape(x, listedNames(inv.names, nil))
}

// two reads the inputs of a comparison, and gives both the same names, so that
// --where and --onto mean the same for both. An input that already has the names
// of --names, in whatever order, keeps them.
func (inv *invocation) two(operands []operand) (sets [2]*formula.Set, err error) {
	if err := expect(operands, 2, "two inputs"); err != nil {
		return sets, err
	}
	if operands[0] == operands[1] && operands[0] == (operand{text: "-"}) {
		return sets, errors.New("standard input can be only one of the two inputs")
	}
	var inputs [2]*format.Input
	for i, o := range operands {
		inputs[i], err = inv.read(o, !operands[1-i].inline)
		if err != nil {
			return sets, err
		}
	}
	sets, err = inv.compared(inputs)
	if err != nil {
		return sets, err
	}
	if len(sets[0].Names) != len(sets[1].Names) {
		return sets, fmt.Errorf("%s has %d variables and %s has %d; they must have as many",
			operands[0].name(), len(sets[0].Names), operands[1].name(), len(sets[1].Names))
	}
	names := listedNames(inv.names, nil)
	if names == nil {
		names = sets[0].Names
	}
	if sameNames(sets[0].Names, sets[1].Names) {
		sets[1], err = inv.solver.Project(sets[1], sets[0].Names)
		if err != nil {
			return sets, err
		}
	}
	for i, set := range sets {
		own := names
		if sameNames(set.Names, names) {
			own = nil
		}
		x, err := inv.shape(answer.Subject{Set: set}, own)
		if err != nil {
			return sets, err
		}
		sets[i] = x.Set
	}
	return sets, nil
}

func sameNames(x, y []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(x)), slices.Sorted(slices.Values(y)))
}

// shape applies names, if there are any, and then --where and --onto.
func (inv *invocation) shape(x answer.Subject, names []string) (_ answer.Subject, err error) {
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
