package smt2

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/lists"
)

// command runs one, and reports whether the script goes on.
func (r *reader) command(n *node) bool {
	if len(n.args) == 0 || n.args[0].kind != word {
		r.fail(n, "expected a command such as (assert …), but found %.40q", n)
	}
	switch n.args[0].Text {
	case "exit":
		return false
	case "set-logic", "set-info":
	case "set-option":
		r.setOption(n)
	case "echo":
		r.echo(n)
	case "get-info":
		r.answer(source.Step{Text: r.info(n)})
	case "get-unsat-core":
		r.askCore(r.labels)
	case "get-unsat-assumptions":
		r.askCore(r.assumed)
	case "check-sat": // z3 takes assumptions here too
		r.checkSat(n, n.args[1:])
	case "check-sat-assuming":
		r.checkSat(n, r.items(r.shaped(n, 2, "(check-sat-assuming (formulas))")[1]))
	case "check-sat-using": // a tactic says how to find the answer, not what it is
		r.checkSat(n, nil)
	case "maximize", "minimize":
		r.addGoal(n, r.termGoal)
	case "assert-soft":
		r.addGoal(n, r.softGoal)
	case "get-objectives":
		r.ask(request{kind: allOptima})
	case "get-model":
		r.ask(request{kind: wholeModel})
	case "get-value":
		r.askAbout(n, r.getValue)
	case "eval":
		r.askAbout(n, r.eval)
	case "get-qe", "get-qe-disjunct":
		r.elimination = remark{n, "get-qe is not supported; to eliminate its quantifiers, assert the formula"}
		r.unasserted = r.elimination
		r.reply(unsupported)
	case "simplify":
		r.unasserted = remark{n, "the script asserts nothing, and simplify is not supported; assert its formula"}
		r.reply(unsupported)
	case "apply", "display", "help", "labels", "get-assertions", "get-assignment", "get-consequences",
		"get-option", "get-proof":
		r.reply(unsupported)
	default:
		if !r.definition(n) {
			r.change(n)
			r.fresh = false
		}
	}
	return true
}

// definition runs a command that names a sort or defines a function, and reports whether n is one.
func (r *reader) definition(n *node) bool {
	switch n.args[0].Text {
	case "define-fun":
		args := r.shaped(n, 5, "(define-fun name (parameters) sort term)")
		r.defineFunction(args[1], r.items(args[2]), args[3], args[4])
	case "define-const":
		args := r.shaped(n, 4, "(define-const name sort term)")
		r.defineFunction(args[1], nil, args[2], args[3])
	case "define-fun-rec":
		r.defineRecursive(r.shaped(n, 5, "(define-fun-rec name (parameters) sort term)")[1])
	case "define-funs-rec":
		for _, function := range r.items(r.shaped(n, 3, "(define-funs-rec (functions) (terms))")[1]) {
			r.defineRecursive(r.head(function))
		}
	case "define-sort":
		args := r.shaped(n, 4, "(define-sort name () sort)")
		r.defineSort(args[1], r.items(args[2]), args[3])
	case "declare-sort":
		if len(n.args) != 2 { // z3 lets the arity be left out
			r.shaped(n, 3, "(declare-sort name arity)")
		}
		r.nameSort(n.args[1], foreignSort)
	case "declare-datatype":
		r.nameSort(r.shaped(n, 3, "(declare-datatype name (constructors))")[1], foreignSort)
	case "declare-datatypes":
		args := r.shaped(n, 3, "(declare-datatypes (sorts) (datatypes))")
		r.declareDatatypes(r.items(args[1]), r.items(args[2]))
	default:
		return false
	}
	return true
}

// change runs a command after which the last check has no model to show.
func (r *reader) change(n *node) {
	switch head := n.args[0]; head.Text {
	case "assert":
		r.assert(r.shaped(n, 2, "(assert formula)")[1])
		r.unasserted = remark{n, "this assertion is taken back, and none is in force at the end; " +
			"end the script with (exit) where it has the set that you mean"}
	case "declare-const":
		args := r.shaped(n, 3, "(declare-const name sort)")
		r.declareSymbol(args[1], nil, args[2])
	case "declare-fun":
		args := r.shaped(n, 4, "(declare-fun name () sort)")
		r.declareSymbol(args[1], r.items(args[2]), args[3])
	case "push":
		r.push(r.levels(n))
	case "pop":
		if !r.pop(r.levels(n)) {
			r.fail(n, "this pops more levels than were pushed")
		}
	case "reset":
		r.stack = newStack()
	case "reset-assertions":
		r.resetAssertions()
	default:
		likely := []string{
			"assert", "assert-soft", "check-sat", "declare-const", "declare-fun", "define-fun",
			"get-model", "get-value", "get-objectives", "set-logic", "maximize", "minimize",
		}
		if !slices.Contains(reserved, head.Text) {
			r.Suggest(head.Word, "command", likely)
		}
		r.fail(head, "the command %.40q is not supported; "+
			"a script declares Int, Real and Bool constants and asserts linear formulas", head.Text)
	}
}

func (r *reader) checkSat(n *node, assumed []*node) {
	assumptions := lists.Map(assumed, r.formula)
	if len(assumed) > 0 {
		r.unasserted = remark{n, "the script asserts nothing, and assumptions hold only for a check; assert them"}
	}
	c := r.newCheck(assumptions)
	r.refuseEnumeration(n, c)
	r.last, r.fresh = c, true
	r.assumed = make([]suspect, len(assumed))
	for i, f := range assumptions {
		r.assumed[i] = suspect{assumed[i], f}
	}
	r.step.Check = &c.Check
	if r.Listener != nil {
		r.finish(c)
	} else {
		r.checks = append(r.checks, c)
	}
}
