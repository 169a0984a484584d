package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/plot"
	"github.com/autohull/autohull/internal/request"
)

// Each command makes its request here.

// ask answers a request, and writes its result.
func ask[R request.Result](inv *invocation, q request.Request[R]) error {
	result, err := request.Written(q, &inv.result, inv.writer).Answer(inv.meter)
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

// about returns the command that makes a request about the set of its one input.
func about[R request.Result](inv *invocation, question func(*request.Subject) request.Request[R]) action {
	return func(operands []operand) error {
		x, err := inv.one(operands)
		if err != nil {
			return err
		}
		return ask(inv, question(x))
	}
}

func (inv *invocation) hull(operands []operand) error {
	inv.isForHull = inv.where == "" && inv.certificate == "" && inv.writer.Digits != format.Naturals
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	q := request.Hull{Set: x, Format: inv.writer}
	if inv.certificate != "" {
		q.Certificate = &inv.proof
	}
	return ask(inv, q)
}

func (inv *invocation) build(x *request.Subject) request.Request[*request.Automaton] {
	return request.Build{Set: x, Format: inv.writer}
}

func (inv *invocation) bound(sense request.Sense) action {
	return func(operands []operand) (err error) {
		q := request.Bound{Sense: sense, IsLimit: inv.limit}
		if i := slices.IndexFunc(operands, func(o operand) bool { return !o.inline }); len(operands) > 1 && i >= 0 {
			q.Text = new(strings.TrimPrefix(operands[i].text, " "))
			operands = slices.Delete(operands, i, i+1)
		}
		if q.Set, err = inv.one(operands); err != nil {
			return err
		}
		return ask(inv, q)
	}
}

func (inv *invocation) compare(isEquality bool) action {
	return func(operands []operand) error {
		sets, err := inv.two(operands)
		if err != nil {
			return err
		}
		return ask(inv, request.Compare{Sets: sets, IsEquality: isEquality, Shape: inv.shape()})
	}
}

func (inv *invocation) contains(operands []operand) (err error) {
	var q request.Contains
	if text := strings.Trim(inv.point, " ()[]"); text != "" {
		for field := range strings.SplitSeq(text, ",") {
			v, err := exact.ParseRat(strings.TrimSpace(strings.ReplaceAll(field, "−", "-")))
			if err != nil {
				return fmt.Errorf("--point: %w", err)
			}
			q.Point = append(q.Point, v)
		}
	}
	if q.Set, err = inv.one(operands); err != nil {
		return err
	}
	return ask(inv, q)
}

func (inv *invocation) verify(operands []operand) error {
	if err := expect(operands, 2, "two arguments, an input and a certificate"); err != nil {
		return err
	}
	x, err := inv.one(operands[:1])
	if err != nil {
		return err
	}
	r, err := inv.open(operands[1])
	if err != nil {
		return err
	}
	defer r.Close()
	return ask(inv, request.Verify{Set: x, Name: operands[1].name(), Reader: r})
}

func (inv *invocation) sat(operands []operand) error {
	const advice = "to ask for a reachable state, name its location with --at"
	in, err := inv.only(operands, "one input")
	switch {
	case err != nil:
		return err
	case in.Model == nil:
	case inv.at != "" || in.Questions == nil && (inv.where != "" || !in.Model.HasBad && !in.Model.HasUnreadBad):
		x, err := inv.shaped(in)
		if err != nil {
			return err
		}
		return ask(inv, request.Sat(x))
	case in.Questions == nil:
		return errors.New("sat does not say whether this model is safe; use reach for that, or " + advice)
	case inv.isShaped():
		return errors.New("sat answers a Horn script as a Horn solver does; " + advice)
	}
	for _, check := range in.Checks(inv.shape(), inv.timeout > 0) {
		if err := ask(inv, check); err != nil {
			return err
		}
		inv.settled = inv.result.Len()
	}
	return nil
}

func (inv *invocation) reach(operands []operand) error {
	if inv.isShaped() {
		return errors.New("--names, --where and --onto shape the set at one location; " +
			"use them with hull --at, or another command")
	}
	inv.wantsModel = true
	in, err := inv.only(operands, "one model")
	if err != nil {
		return err
	}
	if in.Model == nil {
		return fmt.Errorf("reach needs a model, in Horn clauses or a .spec or .fst file, "+
			"but %s is a set in the format %s", in.Name, in.Format)
	}
	q := request.Reach{Model: in, Location: inv.at, WantsInvariant: inv.invariant, IsUnbounded: inv.timeout > 0}
	q.WantsDefinitions = inv.writer.Name == "smt2"
	inv.noEffect(q.WantsDefinitions && inv.at != "", "--at", "the definitions are of all locations")
	inv.noEffect(q.WantsDefinitions && inv.invariant, "--invariant", "the definitions are inductive anyway")
	inv.noEffect(inv.via == "automaton", "--via", "reach has methods of its own")
	return ask(inv, q)
}

// list writes to a stream as it goes. A file is still replaced whole or not at all.
func (inv *invocation) list(operands []operand) error {
	x, err := inv.one(operands)
	if err != nil || inv.first != nil && *inv.first == 0 {
		return err
	}
	if inv.destination.stream == nil && inv.first == nil {
		n, err := request.Count(x).Answer(inv.meter)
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
	q := request.List{Set: x, Visit: func(member request.Member) bool {
		line = member.Append(line[:0], inv.writer)
		written++
		return out.write(line) && (inv.first == nil || written < *inv.first)
	}}
	_, err = request.Run(inv.meter, q)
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
	x, err := inv.one(operands)
	if err != nil {
		return err
	}
	inv.noEffect(inv.view != "" && len(x.Names) < 3, "--view", "the picture is flat")
	picture, err := plot.New(inv.meter, x.Set, window, from)
	if err != nil {
		return err
	}
	return picture.Write(&inv.result, inv.writer.Name)
}
