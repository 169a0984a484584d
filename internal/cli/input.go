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
	"github.com/autohull/autohull/internal/solve"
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
	in, err := answer.Read(inv.solver, o.name(), r, options)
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
	set, err := inv.shape(in.Set, listedNames(inv.names, nil))
	return answer.Subject{Set: set, Input: in}, err
}

// two reads the inputs of a comparison, and gives both the same names, so that --where and --onto mean the same for both.
func (inv *invocation) two(operands []operand) (sets [2]*formula.Set, err error) {
	if err := expect(operands, 2, "two inputs"); err != nil {
		return sets, err
	}
	if operands[0] == operands[1] && operands[0] == (operand{text: "-"}) {
		return sets, errors.New("standard input can be only one of the two inputs")
	}
	inv.isComparing = true
	for i, o := range operands {
		in, err := inv.read(o, !operands[1-i].inline)
		if err != nil {
			return sets, err
		}
		sets[i] = in.Set
	}
	sets[0], sets[1], err = inv.solver.MatchAs(listedNames(inv.names, nil), sets[0], sets[1])
	for i := 0; i < len(sets) && err == nil; i++ {
		sets[i], err = inv.shape(sets[i], nil)
	}
	return sets, err
}

// shape applies names, if there are any, and then --where and --onto.
func (inv *invocation) shape(set *formula.Set, names []string) (_ *formula.Set, err error) {
	if names != nil {
		set, err = solve.Rename(set, names)
		if err != nil {
			return nil, fmt.Errorf("--names: %w", err)
		}
	}
	if inv.where != "" {
		set, err = inv.solver.Where(set, format.ParseCondition(set, inv.where))
		if err != nil {
			return nil, source.In("--where", err)
		}
	}
	if inv.onto != nil {
		set, err = inv.solver.Project(set, listedNames(inv.onto, set.Names))
		if err != nil {
			return nil, fmt.Errorf("--onto: %w", err)
		}
	}
	return set, nil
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
