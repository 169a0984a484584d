package imitator

import (
	"slices"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/reach/network"
)

// property consumes the file of one, which becomes the question.
func (r *reader) property() {
	if r.Accept("property") {
		r.Expect(":=")
	}
	if !r.Accept("#") || !r.atOneOf("synth", "witness", "exhibit") {
		r.Expected("#synth or #witness")
	}
	r.Next()
	q := r.question(r.Need(source.Name, "a property such as EF or AGnot"))
	r.Accept(";")
	if r.Accept("projectresult") {
		r.Expect("(")
		for more := true; more && (q.Onto == nil || !r.At(")")); more = r.Accept(",") {
			if p := r.real(network.Parameter, "a parameter"); !slices.Contains(q.Onto, p) {
				q.Onto = append(q.Onto, p)
			}
		}
		r.Expect(")")
		r.Accept(";")
	}
	r.Need(source.End, "the end of the property")
	r.network.Question = q
}

// question consumes the arguments of a property.
func (r *reader) question(name source.Word) *network.Question {
	q := &network.Question{Name: name.Text}
	switch name.Text {
	case "Valid": // the safe values are then those that have an initial state
		q.Bad = timed.Bool(false).Expr
	case "EF", "AGnot":
		q.Bad = r.predicate().Expr
	case "AG":
		q.Bad = r.Not(name, r.predicate()).Expr
	case "EF_":
		earliest, latest := r.interval()
		q.Name, q.Horizon = "EF", timed.All(latest)
		q.Bad = timed.Join(network.And, r.predicate().Expr, earliest, latest)
	case "EFpmin", "EFpmax":
		r.Expect("(")
		q.Bad = r.predicate().Expr
		r.Expect(",")
		q.Best = &network.Best{Real: r.real(network.Parameter, "a parameter"), Maximize: name.Text == "EFpmax"}
		r.Expect(")")
	case "EFtmin":
		clock, isKnown := r.names.Lookup("global_time")
		if !isKnown || !r.is(network.Clock, clock.Expr) {
			r.Failf(name, "EFtmin needs a clock named global_time")
		}
		q.Bad, q.Best = r.predicate().Expr, &network.Best{Real: clock.Index}
	default:
		r.Failf(name, "the property %.40s is not supported; EF, AGnot, AG, EFpmin, EFpmax, EFtmin and Valid are", name.Text)
	}
	return q
}

// predicate consumes one on the discrete part of a state. An empty one is false.
func (r *reader) predicate() timed.Value {
	if r.At("(") && r.Peek().Kind == ")" {
		r.Expect("(", ")")
		return timed.Bool(false)
	}
	if r.Is(";", ",", source.End) || r.At("projectresult") {
		return timed.Bool(false)
	}
	return r.Discrete(r.Condition(), "a predicate")
}

// interval consumes one, and returns its two bounds on a new clock that is never reset.
func (r *reader) interval() (earliest, latest *network.Expr) {
	time := timed.Real(len(r.network.Reals))
	r.network.Reals = append(r.network.Reals, network.Real{Name: "(time)", Kind: network.Clock, IsHidden: true})
	r.initial = append(r.initial, timed.Equals(time, exact.Rat{}))
	open := r.bracket("[", "(")
	earliest = network.Comparison(r.moment(), open, time)
	r.Expect(",")
	if r.Accept("infinity") {
		r.bracket("]", ")")
		return earliest, timed.Bool(true).Expr
	}
	end := r.moment()
	return earliest, network.Comparison(time, r.bracket("]", ")"), end)
}

// bracket consumes one of an interval, and returns how its end compares.
func (r *reader) bracket(closed, open string) formula.Relation {
	if r.Accept(closed) {
		return formula.LessEq
	}
	if !r.Accept(open) {
		r.Expected(`"` + closed + `" or "` + open + `"`)
	}
	return formula.Less
}

// moment consumes an end of an interval.
func (r *reader) moment() *network.Expr {
	v := r.Term()
	v.Walk(func(e *network.Expr) bool {
		if e.Op == network.Variable || r.is(network.Clock, e) {
			r.Failf(v.Start, "an end of an interval can depend only on parameters")
		}
		return true
	})
	return v.Expr
}
