package smt2

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/task/limit"
)

// A suspect is what a core may list: a named assertion, or an assumption.
type suspect struct {
	text  *node
	truth *formula.Formula
}

const noCore = `(error "no unsat core is available")`

func (r *reader) assert(term *node) {
	f := r.formula(term)
	r.assertions = r.assertions.Push(f)
	for ; isForm(term, "!", 2); term = term.args[1] {
		if i := slices.IndexFunc(term.args[:len(term.args)-1], func(n *node) bool { return n.is(":named") }); i >= 0 {
			r.labels = append(r.labels, suspect{term.args[i+1], f})
			return
		}
	}
}

// askCore asks which of the named assertions, or of the assumptions, are in the core of the last check.
// That is one for both, and is unsatisfiable with the other assertions.
func (r *reader) askCore(listed []suspect) {
	if !r.fresh {
		r.reply(noCore)
		return
	}
	suspects, listed := slices.Concat(r.labels, r.assumed), slices.Clone(listed)
	r.Meter.Spend(limit.ItemCost * len(suspects))
	r.inquire(&source.Inquiry{
		Suspects: lists.Map(suspects, func(s suspect) *formula.Formula { return s.truth }),
		Respond: func(a source.Answer) string {
			if !a.IsUnsat {
				return noCore
			}
			core := lists.Filter(listed, func(s suspect) bool { return a.Core[s.truth] })
			return "(" + strings.Join(lists.Map(core, func(s suspect) string { return s.text.String() }), " ") + ")"
		},
	})
}
