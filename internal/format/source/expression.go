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
func (g *Grammar[V]) Expression() *Node[V] { return g.From(0) }

// From consumes an expression whose operators are of a level or of tighter ones, but for its prefixes.
func (g *Grammar[V]) From(loosest int) *Node[V] {
	n := g.Unary()
	for level := g.infix(n); level >= loosest; {
		n = &Node[V]{Start: n.Start, Args: append(make([]*Node[V], 0, 2), n)}
		for chain := level; level == chain; level = g.infix(n.Args[len(n.Args)-1]) {
			operator := g.Token
			if g.Is(g.Levels[level].Operators...) {
				g.skip()
			} else {
				operator.Kind = "*"
			}
			n.Operators = append(n.Operators, operator)
			n.Args = append(n.Args, g.From(level+1))
		}
		n.After = g.Token.Word
	}
	return n
}

// infix returns the level of the operator that follows an argument, or -1.
func (g *Grammar[V]) infix(after *Node[V]) int {
	if g.AtFactor != nil && g.AtFactor(after) {
		return g.level("*", false)
	}
	return g.level(g.Token.Kind, false)
}

func (g *Grammar[V]) level(operator Kind, isPrefix bool) int {
	return slices.IndexFunc(g.Levels, func(l Level) bool {
		return l.IsPrefix == isPrefix && slices.Contains(l.Operators, operator)
	})
}

// Unary consumes an operand, a group in brackets, or a prefix and its argument.
func (g *Grammar[V]) Unary() *Node[V] {
	n := &Node[V]{Start: g.Token}
	prefix := g.level(g.Token.Kind, true)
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
	return g.From(loosest)
}
