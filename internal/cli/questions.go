package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/plot"
	"github.com/autohull/autohull/internal/request"
	"github.com/autohull/autohull/internal/task/limit"
)

// Each command makes its request here.

// show writes the result of a request, unless that has failed.
func (inv *invocation) show(result request.Result, err error) error {
	if provable, ok := result.(request.Provable); ok && err == nil && inv.certificate != "" {
		err = inv.certifier.Add(inv.meter, provable)
	}
	if err == nil {
		err = result.Write(&inv.result, inv.writer)
	}
	if err != nil {
		return err
	}
	notes := result.Remarks()
	for _, advice := range notes.Advice {
		inv.warn("autohull: " + advice)
	}
	inv.outcome = notes.Outcome
	inv.hasDecimals = notes.HasDecimals
	return nil
}

// about returns the command that makes a request about each space of its one input.
func about[R request.Result](inv *invocation, question request.Question[R]) action {
	return func(operands []operand) error {
		u, err := inv.union(operands)
		if err != nil {
			return err
		}
		return inv.show(request.EachSpace(inv.meter, u, question))
	}
}

// aboutPoint is about for a request with a point, which is in the one space that has as many variables.
func aboutPoint[R request.Result](inv *invocation, operands []operand, question func(request.Point) request.Question[R],
) error {
	point, err := request.ParsePoint(inv.point)
	if err != nil {
		return fmt.Errorf("--point: %w", err)
	}
	u, err := inv.union(operands)
	if err != nil {
		return err
	}
	x, err := u.Fitting(point).Only()
	if err != nil {
		return err
	}
	return inv.show(question(point)(inv.meter, x))
}

func (inv *invocation) valid(operands []operand) error {
	u, err := inv.union(operands)
	if err != nil {
		return err
	}
	return inv.show(u.Valid(inv.meter))
}

func (inv *invocation) hull(operands []operand) error {
	inv.isForHull = inv.where == "" && inv.certificate == "" && inv.writer.Digits != format.Naturals
	if inv.onto != nil && inv.writer.Digits != format.Naturals {
		inv.question = &request.View{Shape: inv.shape()}
	}
	if inv.classes && inv.certificate != "" {
		return errors.New("there is no certificate for --classes; face proves each of its facets")
	}
	if inv.classes {
		return about(inv, request.Classify)(operands)
	}
	return about(inv, request.Hull{Format: inv.writer, IsProved: inv.certificate != ""}.Answer)(operands)
}

func (inv *invocation) build(operands []operand) error {
	return about(inv, request.Build{Format: inv.writer}.Answer)(operands)
}

func (inv *invocation) compare(isEquality bool) action {
	return func(operands []operand) error {
		sets, err := inv.two(operands)
		if err != nil {
			return err
		}
		return inv.show(sets[0].Compare(inv.meter, sets[1], isEquality, inv.shape()))
	}
}

func (inv *invocation) contains(operands []operand) error {
	return aboutPoint(inv, operands, func(point request.Point) request.Question[*request.Verdict] {
		return request.Contains{Point: point}.Answer
	})
}

func (inv *invocation) face(operands []operand) error {
	i := slices.IndexFunc(operands, func(o operand) bool { return !o.inline })
	if len(operands) != 2 || i < 0 {
		return errors.New("expected an inequality, such as 'x + 2y <= 3', and then an input")
	}
	q := request.Face{Inequality: strings.TrimPrefix(operands[i].text, " ")}
	return about(inv, q.Answer)(slices.Delete(operands, i, i+1))
}

func (inv *invocation) separate(operands []operand) error {
	return aboutPoint(inv, operands, func(point request.Point) request.Question[*request.Separation] {
		return request.Separate{Point: point}.Answer
	})
}

// checked returns what sat is about: the set of a model or the spaces of a union, or else an input whose checks it
// answers.
func (inv *invocation) checked(operands []operand) (*request.Input, request.Union, error) {
	const advice = "to ask for a reachable state, name its location with --at"
	in, err := inv.only(operands, "one input")
	switch {
	case err != nil || !in.IsModel() && in.Spaces == nil && inv.space == "":
	case in.Model == nil || inv.at != "" ||
		in.Questions == nil && (inv.where != "" || !in.Model.HasBad && !in.Model.HasUnreadBad):
		u, err := inv.shaped(in)
		return nil, u, err
	case in.Questions == nil:
		err = errors.New("sat does not say whether this model is safe; use reach for that, or " + advice)
	case !inv.shape().IsNone():
		err = errors.New("sat answers a Horn script as a Horn solver does; " + advice)
	}
	return in, nil, err
}

// model reads the only input, which must be a model.
func (inv *invocation) model(operands []operand) (*request.Input, error) {
	if !inv.shape().IsNone() {
		return nil, errors.New("--names, --where and --onto shape the set at one location; " +
			"use them with hull --at, or another command")
	}
	inv.wantsModel = true
	in, err := inv.only(operands, "one model")
	if err == nil && !in.IsModel() {
		err = fmt.Errorf("reach needs a model, such as Horn clauses, a counter system, a Petri net or timed automata, "+
			"but %s is a set in the format %s", in.Name, in.Format)
	}
	return in, err
}

func (inv *invocation) reach(operands []operand) error {
	in, err := inv.model(operands)
	if err != nil {
		return err
	}
	q := request.Reach{Model: in, Location: inv.at, WantsInvariant: inv.invariant, IsUnbounded: inv.timeout > 0}
	if inv.writer.Name == "text" {
		q.Early = inv.destination.stream
	}
	q.WantsDefinitions = inv.writer.Name == "smt2"
	inv.noEffect(q.WantsDefinitions && inv.at != "", "--at", "the definitions are of all locations")
	inv.noEffect(q.WantsDefinitions && inv.invariant, "--invariant", "the definitions are inductive anyway")
	inv.noEffect(inv.via == "automaton", "--via", "reach has methods of its own")
	return inv.show(q.Answer(inv.meter))
}

// list writes to a stream as it goes. A file is still replaced whole or not at all.
func (inv *invocation) list(operands []operand) error {
	u, err := inv.union(operands)
	if err != nil || inv.first != nil && *inv.first == 0 {
		return err
	}
	if inv.destination.stream == nil && inv.first == nil {
		n, err := u.Count(inv.meter)
		if err != nil {
			return err
		}
		if n.Count == nil {
			return errors.New("the set is infinite, so the file would never be whole; say how many members with --first")
		}
	}
	out := inv.newStream()
	var written int64
	var line []byte
	visit := func(member request.Member) bool {
		line = member.Append(line[:0], inv.writer)
		written++
		return out.write(line) && (inv.first == nil || written < *inv.first)
	}
	err = limit.Guard(func() error { return u.List(inv.meter, visit) })
	return cmp.Or(inv.destination.failure(out.flush()), err)
}

func (inv *invocation) plot(operands []operand) error {
	if inv.writer.IsBinary && inv.out == "" {
		return errors.New("a PNG is not text; name a file for it with -o")
	}
	window, err := plot.ParseWindow(inv.window)
	if err != nil {
		return fmt.Errorf("--window: %w", err)
	}
	from, err := plot.ParseViewpoint(inv.view)
	if err != nil {
		return fmt.Errorf("--view: %w", err)
	}
	if len(inv.by) > 0 {
		return inv.plotFunction(operands, window)
	}
	if inv.maximized != "" || inv.minimized != "" {
		return errors.New("--maximize and --minimize need --by, with the variable along which to draw")
	}
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	inv.noEffect(inv.view != "" && len(x.Names) < 3, "--view", "the picture is flat")
	picture, err := plot.New(inv.meter, x.Set, window, from)
	if err != nil {
		return err
	}
	return inv.draw(picture)
}
