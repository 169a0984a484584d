package imitator

import "github.com/autohull/autohull/internal/reach/network"

// initialState consumes one in either notation, after "init".
func (r *reader) initialState() {
	r.Expect(":=")
	if !r.Accept("{") {
		r.constraints()
		r.Accept(";")
		return
	}
	for more := true; more && !r.At("}"); more = r.Accept(";") {
		switch {
		case r.Accept("continuous"):
			r.Expect("=")
			r.constraints()
		case r.Accept("discrete"):
			r.Expect("=")
			for more := true; more && !r.Is(";", "}"); more = r.Accept(",") {
				r.initialValue(":=")
			}
		default:
			r.Expected(`"discrete", "continuous" or "}"`)
		}
	}
	r.Expect("}")
	r.Accept(";")
}

// constraints consumes a conjunction, in which an equality may give a location or a discrete value.
func (r *reader) constraints() {
	r.Accept("&&")
	for more := true; more && !r.Is(";", "}"); more = r.Accept("&&") {
		named, _ := r.names.Lookup(r.Token.Text)
		isDiscrete := named.Expr != nil && named.Op == network.Variable
		if r.atLocation() || isDiscrete && r.Peek().Kind == "=" {
			r.initialValue("=")
			continue
		}
		v := r.AsCondition(r.Lower(r.From(conjunctLevel)))
		if !v.HasReal && !v.IsConstant() {
			r.Failf(v.Start, "a discrete variable starts with one value, and not with a condition")
		}
		r.initial = append(r.initial, v.Expr)
	}
}

// initialValue consumes a location or a discrete variable, a sign, and its value.
func (r *reader) initialValue(sign string) {
	start := r.Token.Word
	if r.atLocation() {
		a, isWordy := r.subject()
		if isWordy {
			sign = "in"
		}
		r.Expect(sign)
		if a.Starts != nil {
			r.Failf(start, "the automaton %.40q has an initial location already", a.Name)
		}
		a.Starts = []network.Start{{Location: a.Places.Read(r.Parser)}}
		return
	}
	v := r.names.Read(r.Parser)
	if v.Op != network.Variable {
		r.Failf(start, "%.40q is not a discrete variable", start.Text)
	}
	r.Expect(sign)
	level := 0
	if sign == "=" {
		level = conjunctLevel
	}
	value := r.As(v.Type, r.Fixed(r.Lower(r.From(level)), "an initial value")).Value
	variable := &r.network.Discretes[v.Index]
	if r.isSet[v.Index] && variable.Initial.Cmp(value) != 0 {
		r.Failf(start, "%.40q has another initial value already", start.Text)
	}
	variable.Initial, r.isSet[v.Index] = value, true
}
