package cli

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/request"
)

// These commands make or use what a session keeps, and so the command line lacks them.

// A keepsake is what a handle stands for: an input, or else an answer that depends on parameters.
type keepsake struct {
	input     *request.Input
	functions *request.Functions
	files     []string // from which it was made
}

func ownVerbs() map[string]func(*invocation) verb {
	verbs := map[string]func(*invocation) verb{}
	add := func(name string, run func(*invocation, []operand) error) {
		verbs[name] = func(inv *invocation) verb {
			return verb{use: name, writes: format.Reports, run: func(all []operand) error { return run(inv, all) }}
		}
	}
	add("read", (*invocation).prepare)
	add("read-model", func(inv *invocation, operands []operand) error { return inv.keep(inv.model(operands)) })
	add("evaluate", (*invocation).evaluate)
	for name, operation := range request.Algebra() {
		add(name, func(inv *invocation, operands []operand) error { return inv.operate(operation, operands) })
	}
	return verbs
}

// keep makes an input the result, unless making it has failed.
func (inv *invocation) keep(in *request.Input, err error) error {
	if err != nil {
		return err
	}
	inv.made, inv.isKeeping = &keepsake{input: in.Kept()}, true
	return inv.show(inv.made.input.Outline(), nil)
}

// prepare keeps an input as it is, or else the set that the flags make of it.
func (inv *invocation) prepare(operands []operand) error {
	in, err := inv.only(operands, "one input")
	if err != nil || inv.shape().IsNone() && inv.at+inv.space+inv.parameters == "" {
		return inv.keep(in, err)
	}
	u, err := inv.shaped(in)
	if err != nil {
		return err
	}
	return inv.keep(u.Kept(), nil)
}

// operate keeps the result of an operation, as the flags shape that.
func (inv *invocation) operate(operation request.Operation, operands []operand) error {
	var sets [2]request.Union
	var err error
	if operation.Arity == len(sets) {
		sets, err = inv.two(operands)
	} else {
		var in *request.Input
		if in, err = inv.only(operands, "one input"); err == nil {
			sets[0], err = inv.spaces(in)
		}
	}
	if err != nil {
		return err
	}
	u, err := operation.Apply(inv.meter, sets[:operation.Arity])
	if err == nil {
		u, err = u.Shaped(inv.meter, inv.shape())
	}
	if err != nil {
		return err
	}
	return inv.keep(u.Kept(), nil)
}

func (inv *invocation) evaluate(operands []operand) error {
	if len(operands) != 2 || operands[1].kept == nil || operands[1].kept.functions == nil {
		return errors.New("expected values for the parameters, such as 3,1/2, and then the handle of a function")
	}
	point, err := request.ParsePoint(operands[0].text)
	if err != nil {
		return err
	}
	return inv.show(operands[1].kept.functions.At(inv.meter, inv.space, point))
}

// given returns the input of a handle or a table. It refuses the flags for reading, unless they may be for another.
func (inv *invocation) given(o operand, beside *operand) (*request.Input, error) {
	isAlone := beside == nil || beside.isGiven()
	saysHowToRead := !reflect.ValueOf(inv.reading).IsZero() || inv.time != "" || o.kept != nil && inv.base != 0
	switch {
	case isAlone && saysHowToRead:
		return nil, fmt.Errorf("a flag says how to read an input, and %s needs no reading; "+
			"give it with the text or the file", o.label)
	case o.table != nil:
		return o.table.Input(inv.meter, inv.solving())
	case o.kept.input == nil:
		return nil, errors.New("the handle is that of a function, and no input")
	}
	return o.kept.input.With(inv.solving()), nil
}
