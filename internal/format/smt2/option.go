package smt2

import (
	"strconv"
	"strings"
)

// settings are what set-option has said. They outlast a reset, as in z3.
type settings struct {
	priority      string // :opt.priority
	printsSuccess bool
}

func (r *reader) setOption(n *node) {
	if len(n.args) != 3 {
		r.declineOption()
		return
	}
	switch option, argument := n.args[1], n.args[2]; option.Text {
	case ":global-declarations", ":global-decls":
		r.global = argument.is("true")
	case ":opt.priority":
		r.priority = argument.Text
	case ":print-success":
		if r.Listener != nil && !argument.is("true") && !argument.is("false") { // its writer would wait for ever
			r.fail(argument, "expected true or false, but found %.40q", argument)
		}
		r.printsSuccess = argument.is("true")
	case ":produce-models", ":produce-unsat-cores", ":produce-unsat-assumptions", // which are always at hand
		":diagnostic-output-channel", ":random-seed", ":verbosity": // which change no response
	default:
		r.declineOption()
	}
}

// declineOption says that an option has no effect, where the response would otherwise be success.
func (r *reader) declineOption() {
	if r.printsSuccess {
		r.step.Text = unsupported
	}
}

func (r *reader) echo(n *node) {
	if len(n.args) == 2 && n.args[1].kind == literal {
		r.step.Text = n.args[1].Text
	} else {
		r.step.Text = formatError(r.Locate(n.Word), `expected (echo "text")`)
	}
}

// info returns the response to get-info.
func (r *reader) info(n *node) string {
	if len(n.args) != 2 || !n.args[1].isKeyword() {
		return formatError(r.Locate(n.Word), "expected (get-info :keyword)")
	}
	switch key := n.args[1].Text; {
	case key == ":name":
		return apply(key, formatString("autohull"))
	case key == ":authors":
		return apply(key, formatString("the autohull authors"))
	case key == ":version" && r.Version != "":
		return apply(key, formatString(r.Version))
	case key == ":error-behavior" && r.Listener != nil:
		return apply(key, "continued-execution")
	case key == ":error-behavior":
		return apply(key, "immediate-exit")
	case key == ":assertion-stack-levels":
		return apply(key, strconv.Itoa(r.pushed))
	case key == ":reason-unknown" && r.isUnknown:
		return apply(key, "incomplete")
	case key == ":reason-unknown":
		return formatError(r.Locate(n.Word), "the last check was not answered with unknown")
	}
	return unsupported
}

func formatString(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
