package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/request"
)

type countJSON struct {
	Count string `json:"count"`
}

func (inv *invocation) count(operands []operand) error {
	x, err := inv.whole(operands)
	if err != nil {
		return err
	}
	n, err := inv.solver.Count(x.Set)
	if err != nil {
		return err
	}
	report := countJSON{"infinite"}
	if n != nil {
		report.Count = n.String()
		inv.hint(x.Input, n.IsZero() || n.IsOne())
	}
	if inv.wantsJSON() {
		return format.WriteJSON(&inv.result, report)
	}
	fmt.Fprintln(&inv.result, report.Count)
	return nil
}

// list writes to standard output as it goes. A file is still replaced whole or not at all.
func (inv *invocation) list(operands []operand) error {
	x, err := inv.whole(operands)
	if err != nil {
		return err
	}
	if inv.destination.stream == nil && inv.first == nil {
		n, err := inv.solver.Count(x.Set)
		if err != nil {
			return err
		}
		if n == nil {
			return errors.New("the set is infinite, so the file would never be whole; say how many members with --first")
		}
	}
	if inv.first != nil && *inv.first == 0 {
		return nil
	}
	out := inv.newStream()
	var written int64
	var line []byte
	err = inv.solver.List(x.Set, func(member exact.Vec) bool {
		line = append(inv.appendMember(line[:0], x.Names, member), '\n')
		written++
		return out.write(line) && (inv.first == nil || written < *inv.first)
	})
	return cmp.Or(inv.destination.failure(out.flush()), err)
}

func (inv *invocation) appendMember(line []byte, names []string, member exact.Vec) []byte {
	if inv.wantsJSON() {
		return request.Assign(names, member.With(exact.NewInt(1)).Coordinates()).AppendJSON(line)
	}
	for i, v := range member {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(line, v.String()...)
	}
	return line
}
