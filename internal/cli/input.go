package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/request"
)

// read reads an input as it is. Beside a file, a text is told from its content.
func (inv *invocation) read(o operand, beside *operand) (*request.Input, error) {
	if o.isGiven() {
		return inv.given(o, beside)
	}
	defer func(start time.Time) { inv.timing.reading.Add(int64(time.Since(start))) }(time.Now())
	r, err := inv.open(o)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	var options format.Options
	isUnnamed := o.inline || o.text == "-"
	if !o.inline || beside == nil || beside.inline {
		options = inv.reading
		options.LooksAround = !isUnnamed
		options.WantsModel = inv.wantsModel || inv.at != ""
	}
	if options.Property, err = readProperty(options.PropertyName); err != nil {
		return nil, err
	}
	options.Base, options.Systems = inv.base, strings.Join(inv.systems, "\n")
	solving := inv.solving()
	if beside != nil && beside.kept != nil && beside.kept.input != nil { // its flags were given where it was read
		options.Base = cmp.Or(options.Base, beside.kept.input.Solving.Base)
		options.Systems, solving.Base = cmp.Or(options.Systems, beside.kept.input.Options.Systems), options.Base
	}
	options.Version = buildVersion()
	options.Unnamed, options.IsCompared = isUnnamed, beside != nil
	q := request.Read{Name: o.name(), Reader: r, Options: options, Solving: solving, Time: inv.time}
	in, err := q.Answer(inv.meter)
	if err != nil {
		return nil, err
	}
	for _, warning := range in.Warnings {
		inv.warn(warning.Error())
	}
	return in, nil
}

// readProperty returns the content of the file of --property, or "" for no path.
func readProperty(path string) (string, error) {
	if path == "" {
		return "", nil
	}
	text, err := source.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("--property: %w", err)
	}
	return text, nil
}

func (inv *invocation) solving() request.Solving {
	options := request.Solving{Base: inv.base, Places: inv.digits, Fixpoint: inv.engine == "fixpoint" || inv.trace}
	if inv.via == "automaton" {
		options.Via = request.ViaAutomaton
	}
	if inv.trace {
		options.Trace = inv.stderr
	}
	return options
}

func expect(operands []operand, count int, what string) error {
	if len(operands) != count {
		return fmt.Errorf("expected %s, but got %d; an input is a file, - for standard input, or -e 'TEXT'",
			what, len(operands))
	}
	return nil
}

// checkUse refuses a flag that is true of no input.
func (inv *invocation) checkUse(inputs ...*request.Input) error {
	if inv.at != "" && !slices.ContainsFunc(inputs, func(in *request.Input) bool { return in.IsModel() }) {
		return errors.New("--at names a location of a model, but the input is a set")
	}
	isTimed := func(in *request.Input) bool { return in.Network != nil }
	if inv.time+inv.parameters != "" && !slices.ContainsFunc(inputs, isTimed) {
		return errors.New("--time and --parameters are for a timed model, which the input is not")
	}
	return request.CheckUse(inv.base, inv.systems, inputs...)
}

// only reads the only input of a command.
func (inv *invocation) only(operands []operand, what string) (*request.Input, error) {
	if err := expect(operands, 1, what); err != nil {
		return nil, err
	}
	in, err := inv.read(operands[0], nil)
	if err != nil {
		return nil, err
	}
	return in, inv.checkUse(in)
}

// union returns the spaces of the only input, as the flags shape them.
func (inv *invocation) union(operands []operand) (request.Union, error) {
	in, err := inv.only(operands, "one input")
	if err != nil {
		return nil, err
	}
	return inv.shaped(in)
}

// one is union for a question that needs one space.
func (inv *invocation) one(operands []operand) (*request.Subject, error) {
	u, err := inv.union(operands)
	if err != nil {
		return nil, err
	}
	return u.Only()
}

// two returns the sets of a comparison.
func (inv *invocation) two(operands []operand) (sets [2]request.Union, err error) {
	if err := expect(operands, 2, "two inputs"); err != nil {
		return sets, err
	}
	if operands[0] == operands[1] && operands[0] == (operand{text: "-"}) {
		return sets, errors.New("standard input can be only one of the two inputs")
	}
	var inputs [2]*request.Input
	for i := 0; i < len(inputs) && err == nil; i++ {
		inputs[i], err = inv.read(operands[i], &operands[1-i])
	}
	if err == nil {
		err = inv.checkUse(inputs[:]...)
	}
	for i := 0; i < len(inputs) && err == nil; i++ {
		sets[i], err = inv.spaces(inputs[i])
	}
	return sets, err
}

// spaces returns those of an input that --space leaves. For a model that is the set at the location of --at.
func (inv *invocation) spaces(in *request.Input) (u request.Union, err error) {
	switch {
	case !in.IsModel():
		u, err = in.Union()
	case in.Network != nil && inv.parameters != "":
		u = request.Union{nil}
		q := request.Parameters{Model: in, AreSafe: inv.parameters == verdicts[0], IsUnbounded: inv.timeout > 0}
		u[0], err = q.Answer(inv.meter)
	default:
		q := request.States{Model: in, Location: inv.at, IsForHull: inv.isForHull, IsUnbounded: inv.timeout > 0}
		if inv.certificate == "" {
			q.View = inv.question
		}
		u = request.Union{nil}
		u[0], err = q.Answer(inv.meter)
	}
	if err == nil && inv.space != "" {
		if u, err = u.Select(inv.space); err != nil {
			err = fmt.Errorf("--space: %w", err)
		}
	}
	if err == nil && (inv.certificate != "" || inv.vipr != "") {
		_, err = u.Only()
	}
	return u, err
}

func (inv *invocation) shaped(in *request.Input) (request.Union, error) {
	u, err := inv.spaces(in)
	if err != nil {
		return nil, err
	}
	return u.Shaped(inv.meter, inv.shape())
}
