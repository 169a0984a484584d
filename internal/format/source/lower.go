package source

import (
	"errors"

	"github.com/autohull/autohull/internal/format/linear"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/lists"
)

// A Value is a formula, or if Truth is nil a term. A bracket may open either, so one grammar reads both.
type Value struct {
	Truth  *formula.Formula
	Term   formula.Term
	height int // of Truth; named values can build on one another to any depth
}

// A Lowering reads expressions as formulas and terms. It knows the operators ||, &&, !, +, -, * and the relations.
type Lowering struct {
	Grammar[Value]
	Builder *formula.Builder
}

// Formula consumes an expression, which must be one.
func (l *Lowering) Formula() Value { return l.formula(l.Expression()) }

// Term consumes an expression, which must be one.
func (l *Lowering) Term() formula.Term { return l.term(l.Expression()) }

func (l *Lowering) formula(n *Node[Value]) Value {
	v := l.lower(n)
	if v.Truth == nil {
		l.Missing(n.After, `a comparison such as "=" or "<="`)
	}
	return v
}

func (l *Lowering) term(n *Node[Value]) formula.Term {
	v := l.lower(n)
	if v.Truth != nil {
		l.Failf(n.Start.Word, "expected a term, but this is a formula")
	}
	return v.Term
}

func (l *Lowering) lower(n *Node[Value]) Value {
	if n.Args == nil {
		return n.Value
	}
	switch n.Operators[0].Kind {
	case "||", "&&":
		return l.connect(n)
	case "!":
		v := l.formula(n.Args[0])
		return Value{Truth: l.Builder.Not(v.Truth), height: v.height}
	case "+", "-":
		return Value{Term: l.sum(n)}
	case "*":
		z := l.term(n.Args[0])
		for i, operator := range n.Operators {
			z = l.Product(operator.Word, z, l.term(n.Args[i+1]))
		}
		return Value{Term: z}
	}
	if len(n.Operators) > 1 {
		l.Failf(n.Operators[1].Word, "comparisons do not chain here; write two, and join them")
	}
	rel := linear.Relation(string(n.Operators[0].Kind))
	return Value{Truth: l.Builder.Compare(l.term(n.Args[0]), rel, l.term(n.Args[1]))}
}

var connectives = map[Kind]formula.Kind{"||": formula.Or, "&&": formula.And}

// connect joins each run of one connective at once. Where two bind equally, they group to the left.
func (l *Lowering) connect(n *Node[Value]) Value {
	z := l.formula(n.Args[0])
	parts := []*formula.Formula{z.Truth}
	for i, operator := range n.Operators {
		v := l.formula(n.Args[i+1])
		parts = append(parts, v.Truth)
		z.height = max(z.height, v.height)
		if i+1 == len(n.Operators) || n.Operators[i+1].Kind != operator.Kind {
			z = Value{Truth: l.Builder.Join(connectives[operator.Kind], parts), height: z.height + 1}
			l.Nesting(n.After, z.height)
			parts = append(parts[:0], z.Truth)
		}
	}
	return z
}

func (l *Lowering) sum(n *Node[Value]) formula.Term {
	terms := lists.Map(n.Args, l.term)
	signed := terms[len(terms)-len(n.Operators):] // all but the first, or that of a prefix
	for i, operator := range n.Operators {
		if operator.Kind == "-" {
			signed[i] = signed[i].Neg()
		}
	}
	return l.Total(n.Operators[0].Word, terms)
}

// ErrProduct is the cause of an error at a product that is not linear.
var ErrProduct = errors.New("a product of variables is not linear; one factor must be a constant")

// Computed returns t, which must pass [linear.Check]. Like the two below, it unwinds at w.
func (s *Scanner) Computed(w Word, t formula.Term) formula.Term {
	s.Check(w, linear.Check(s.Meter, t))
	return t
}

// Total returns the sum of one or more terms.
func (s *Scanner) Total(w Word, terms []formula.Term) formula.Term {
	return linear.Fold(terms, func(x, y formula.Term) formula.Term { return s.Computed(w, x.Add(y)) })
}

// Product returns x·y, of which one must be a constant.
func (s *Scanner) Product(w Word, x, y formula.Term) formula.Term {
	if !x.IsConstant() {
		x, y = y, x
	}
	if !x.IsConstant() {
		s.Check(w, ErrProduct)
	}
	return s.Computed(w, y.Scale(x.Const))
}
