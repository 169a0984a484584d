package networktest

import (
	"fmt"
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/reach/network"
)

type printer struct {
	*network.Network
	lines []string
}

// Show prints all of a network, with a line for each thing in it. An index that is out of range panics.
func Show(n *network.Network) string {
	p := &printer{Network: n}
	for _, v := range n.Reals {
		p.line([]string{"clock", "parameter", "analog"}[v.Kind], v.Name, when(v.IsHidden, "hidden"))
	}
	for _, v := range n.Discretes {
		sort := []string{"rational", "word", fmt.Sprintf("%v..%v", v.Least, v.Most), "bool"}[v.Sort]
		p.line(sort, v.Name, "=", v.Initial.String(), when(v.IsLocal, "local"))
	}
	for _, process := range n.Processes {
		p.process(process)
	}
	for _, sync := range n.Syncs {
		p.line("sync", strings.Join(lists.Map(sync, func(part network.Part) string {
			return n.Processes[part.Process].Name + "@" + part.Event + when(part.IsWeak, "?")
		}), " "))
	}
	p.line(p.titled("initial", n.Initial))
	if q := n.Question; q != nil {
		p.line("bad", q.Name+":", p.expr(q.Bad), p.titled("horizon", q.Horizon), p.reals("onto", q.Onto))
		if q.Best != nil {
			p.line(when(q.Best.Maximize, "greatest")+when(!q.Best.Maximize, "least"), n.Reals[q.Best.Real].Name)
		}
	}
	return strings.Join(p.lines, "\n")
}

func when(holds bool, text string) string {
	if holds {
		return text
	}
	return ""
}

// line adds one with the words that are not empty, if there are any.
func (p *printer) line(words ...string) {
	if words = lists.Filter(words, func(word string) bool { return word != "" }); len(words) > 0 {
		p.lines = append(p.lines, strings.Join(words, " "))
	}
}

func (p *printer) titled(title string, e *network.Expr) string {
	return when(e != nil, title+" "+p.expr(e))
}

func (p *printer) reals(title string, indices []int) string {
	names := lists.Map(indices, func(i int) string { return p.Reals[i].Name })
	return when(len(names) > 0, title+" "+strings.Join(names, ","))
}

func (p *printer) process(process network.Process) {
	p.line("process", process.Name)
	for _, start := range process.Starts {
		p.line("start", process.Locations[start.Location].Name, p.titled("if", start.Condition))
	}
	for _, l := range process.Locations {
		urgency := []string{"", "urgent", "committed"}[l.Urgency]
		p.line("at", l.Name, urgency, p.titled("while", l.Invariant), p.titled("rates", l.Rates))
		for _, e := range l.Edges {
			p.line("to", process.Locations[e.To].Name, when(e.Event != "", "on "+e.Event), when(e.IsJoint, "joint"),
				p.titled("if", e.Guard), p.reals("sets", e.Sets), when(e.Do != nil, "do "+p.block(e.Do)))
		}
	}
}

func (p *printer) block(statements []network.Statement) string {
	return "{" + strings.Join(lists.Map(statements, func(s network.Statement) string {
		switch {
		case s.Target != nil:
			return p.expr(s.Target) + " := " + p.expr(s.Value)
		case s.IsLoop:
			return "while " + p.expr(s.Value) + " " + p.block(s.Then)
		}
		return "if " + p.expr(s.Value) + " " + p.block(s.Then) + " " + p.block(s.Else)
	}), "; ") + "}"
}

var (
	infixes   = map[network.Op]string{network.Sum: "+", network.Product: "*", network.And: "&", network.Or: "|"}
	functions = map[network.Op]string{
		network.Quotient: "quotient", network.Divided: "divided", network.Truncated: "truncated", network.Wrap: "wrap",
		network.Remainder: "remainder", network.Power: "power", network.If: "if", network.Not: "not",
		network.Ahead: "ahead",
	}
	relations = map[formula.Relation]string{
		formula.Less: "<", formula.LessEq: "<=", formula.Equal: "=",
		formula.NotEqual: "!=", formula.GreaterEq: ">=", formula.Greater: ">",
	}
)

func (p *printer) expr(e *network.Expr) string {
	if e == nil {
		return "true"
	}
	args := lists.Map(e.Args, p.expr)
	switch e.Op {
	case network.Number:
		return e.Value.String()
	case network.Variable:
		return p.Discretes[e.Index].Name
	case network.Continuous, network.Primed:
		return p.Reals[e.Index].Name + when(e.Op == network.Primed, "'")
	case network.Element:
		return fmt.Sprintf("element(%s, %s of %d)", args[0], args[1], e.Size)
	case network.Compare:
		return args[0] + " " + relations[e.Rel] + " " + args[1]
	case network.At:
		return p.Processes[e.Index].Name + "." + p.Processes[e.Index].Locations[e.Size].Name
	case network.Matches:
		return "/" + e.Pattern.String() + "/"
	case network.Sum, network.Product, network.And, network.Or:
		return "(" + strings.Join(args, " "+infixes[e.Op]+" ") + ")"
	}
	return functions[e.Op] + "(" + strings.Join(args, ", ") + ")"
}
