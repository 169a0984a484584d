package smt2

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
)

// A check is one check-sat while the script is being run.
type check struct {
	source.Check
	constants  []constant
	hidden     []*formula.Var // of constants whose names were declared again
	assertions []*formula.Formula
	values     []*formula.Var     // of the objectives
	parts      []*formula.Formula // tie those to their terms
	requests   []request
}

func (r *reader) newCheck(assumptions []*formula.Formula) *check {
	r.b.Meter.Spend(limit.NodeCost * (len(r.constants) + len(r.retired) + len(r.assertions) + len(r.goals)))
	c := &check{assertions: slices.Concat(r.assertions, assumptions)}
	c.constants, c.hidden = r.inScope()
	r.addObjectives(c)
	return c
}

// finish makes the models of a check, once all requests are known.
func (r *reader) finish(c *check) *source.Check {
	unnamed, parts := c.values, slices.Concat(c.assertions, c.parts)
	if slices.ContainsFunc(c.requests, func(q request) bool { return q.kind == wholeModel }) {
		for _, k := range c.constants {
			if k.sort == boolSort {
				unnamed = append(unnamed, k.v)
			}
		}
	}
	for _, q := range c.requests {
		parts = append(parts, q.ties...)
		for _, term := range q.terms {
			unnamed = append(unnamed, term.v)
		}
	}
	c.Models = r.models(c, r.b.And(parts...), unnamed)
	c.Requests, c.Respond = len(c.requests), c.respond
	return &c.Check
}

// respond is [source.Check.Respond].
func (c *check) respond(w io.Writer, member []exact.Rat, optima []source.Optimum) error {
	values := map[*formula.Var]exact.Rat{}
	for i, x := range member {
		values[c.Set.Vars[i]] = x
	}
	var text strings.Builder
	for _, q := range c.requests {
		switch {
		case q.kind == fixedReply:
			text.WriteString(q.reply)
		case member == nil:
			text.WriteString(noModel)
		case q.kind == wholeModel:
			text.WriteString("(\n")
			for _, k := range c.constants {
				fmt.Fprintf(&text, "  (define-fun %s () %s %s)\n", quote(k.name), k.sort, formatConstant(k.sort, values[k.v]))
			}
			text.WriteString(")")
		case q.kind == allOptima:
			text.WriteString(formatOptima(c.Objectives, optima))
		case q.kind == bareValue:
			text.WriteString(formatConstant(q.terms[0].sort, values[q.terms[0].v]))
		default:
			pairs := make([]string, len(q.terms))
			for i, term := range q.terms {
				pairs[i] = "(" + term.name + " " + formatConstant(term.sort, values[term.v]) + ")"
			}
			text.WriteString("(" + strings.Join(pairs, "\n ") + ")")
		}
		text.WriteString("\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}
