package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/plot"
	"github.com/autohull/autohull/internal/request"
)

// These commands answer with a function, if there are variables to depend on.

func (inv *invocation) parametric(kind quasi.Kind) request.Parametric {
	inv.isFunction = true
	q := request.Parametric{Kind: kind, KeepsFixed: inv.writer.Name == "isl"}
	if inv.by != nil {
		q.By = func(known []string) []string { return listedNames(inv.by, known) }
	}
	return q
}

func (inv *invocation) function(kind quasi.Kind) action {
	return func(operands []operand) error { return inv.answer(inv.parametric(kind), operands) }
}

func (inv *invocation) bound(sense request.Sense) action {
	return func(operands []operand) error {
		q := inv.parametric(sense.Kind())
		q.Bound = request.Bound{Sense: sense, IsLimit: inv.limit}
		if i := slices.IndexFunc(operands, func(o operand) bool { return !o.inline }); len(operands) > 1 && i >= 0 {
			q.Bound.Text = new(strings.TrimPrefix(operands[i].text, " "))
			operands = slices.Delete(operands, i, i+1)
		}
		if len(inv.by) == 0 && !inv.limit && inv.vipr == "" {
			inv.question = &request.View{Shape: inv.shape(), Bound: &q.Bound}
		}
		return inv.answer(q, operands)
	}
}

func (inv *invocation) answer(q request.Parametric, operands []operand) error {
	u, err := inv.union(operands)
	if err != nil {
		return err
	}
	if inv.certificate != "" || inv.vipr != "" {
		if by, err := q.Variables(inv.meter, u); err != nil || by != nil || !inv.writer.IsForReports() {
			return cmp.Or(err, errors.New("a function of parameters has no certificate; "+
				"for that of one bound in text or json, fix them with --where, or give --by ''"))
		}
	}
	switch {
	case inv.vipr != "":
		return inv.show(request.VIPR{Bound: q.Bound, To: &inv.viprText}.Answer(inv.meter, u[0]))
	case !inv.writer.IsForReports():
		return inv.show(q.Functions(inv.meter, u))
	}
	result, err := q.Answer(inv.meter, u)
	if functions, ok := result.(*request.Functions); ok {
		inv.made = &keepsake{functions: functions}
	}
	return inv.show(result, err)
}

func (inv *invocation) plotFunction(operands []operand, window []plot.Range) error {
	q := inv.parametric(quasi.Count)
	switch {
	case inv.maximized != "" && inv.minimized != "":
		return errors.New("a picture has one function; give --maximize or --minimize")
	case inv.maximized != "":
		q.Kind, q.Bound = quasi.Maximum, request.Bound{Sense: request.Maximize, Text: &inv.maximized}
	case inv.minimized != "":
		q.Kind, q.Bound = quasi.Minimum, request.Bound{Sense: request.Minimize, Text: &inv.minimized}
	}
	u, err := inv.union(operands)
	if err == nil && q.Kind != quasi.Count {
		_, err = u.Only()
	}
	if err != nil {
		return err
	}
	free, err := request.Parametric{Kind: quasi.Maximum}.Variables(inv.meter, u)
	isAsked := func(name string) bool { return slices.Contains(inv.by, name) }
	if others := slices.DeleteFunc(free, isAsked); len(others) > 0 {
		err = fmt.Errorf("the answer depends on %s too; fix that with --where", strings.Join(others, ", "))
	}
	if err != nil {
		return err
	}
	functions, err := q.Functions(inv.meter, u)
	if err != nil {
		return err
	}
	inv.noEffect(inv.view != "", "--view", "the picture is flat")
	picture, err := plot.NewGraph(inv.meter, functions.List[0], window)
	if err != nil {
		return err
	}
	return inv.draw(picture)
}
