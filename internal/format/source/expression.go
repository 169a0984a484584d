package source

import "slices"

// A Level holds operators that bind equally. They stand between operands, unless it says otherwise.
type Level struct {
	Operators []Kind
	IsPrefix  bool
}

// A Grammar reads expressions whose operands have values of type V.
type Grammar[V any] struct {
	*Parser
	Levels   []Level  // the loosest first
	Brackets []string // the opening ones that group
	Operand  func() V // consumes anything else that stands between operators

	// AtFactor, unless it is nil, reports whether a "*" is left out after an operand.
	AtFactor func(after *Node[V]) bool
}

// A Node is an operand, a prefix and its argument, or arguments with operators of one level between them.
// It is for a walker to say how those group, so a long sum is no deep tree.
type Node[V any] struct {
	Start     Token
	After     Word // the token that follows it
	Operators []Token
	Args      []*Node[V]
	Value     V // of an operand, which has no Args
}

// Expression consumes one.
func (g *Grammar[V]) Expression() *Node[V] { return g.from(0) }

// from consumes an expression whose operators are of a level or of tighter ones, but for its prefixes.
func (g *Grammar[V]) from(loosest int) *Node[V] {
	n := g.Unary()
	for level := len(g.Levels) - 1; level >= loosest; level-- {
		if !g.Levels[level].IsPrefix {
			n = g.chain(n, level)
		}
	}
	return n
}

// chain consumes the operators of a level that follow a first argument, each with its own.
func (g *Grammar[V]) chain(first *Node[V], level int) *Node[V] {
	kinds := g.Levels[level].Operators
	n := first
	for last := first; ; {
		operator := g.Token
		switch {
		case g.Is(kinds...):
			g.Next()
		case g.AtFactor != nil && slices.Contains(kinds, "*") && g.AtFactor(last):
			operator.Kind = "*"
		default:
			n.After = operator.Word
			return n
		}
		if n == first {
			n = &Node[V]{Start: first.Start, Args: []*Node[V]{first}}
		}
		last = g.from(level + 1)
		n.Operators = append(n.Operators, operator)
		n.Args = append(n.Args, last)
	}
}

// Unary consumes an operand, a group in brackets, or a prefix and its argument.
func (g *Grammar[V]) Unary() *Node[V] {
	n := &Node[V]{Start: g.Token}
	prefix := slices.IndexFunc(g.Levels, func(l Level) bool { return l.IsPrefix && g.Is(l.Operators...) })
	switch start := g.Token; {
	case prefix >= 0:
		n.Operators = []Token{g.Next()}
		n.Args = []*Node[V]{g.nested(prefix)}
	case slices.Contains(g.Brackets, start.Text):
		g.Next()
		n = g.nested(0)
		n.Start = start
		g.Close(start)
	default:
		n.Value = g.Operand()
	}
	n.After = g.Token.Word
	return n
}

func (g *Grammar[V]) nested(loosest int) *Node[V] {
	g.Enter()
	defer g.Leave()
	return g.from(loosest)
}
