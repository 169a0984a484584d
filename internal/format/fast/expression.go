package fast

import (
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/number/exact"
)

var levels = []source.Level{
	{Operators: []source.Kind{"||"}},
	{Operators: []source.Kind{"&&"}},
	{Operators: []source.Kind{"!"}, IsPrefix: true},
	{Operators: []source.Kind{"<", "<=", "=", "!=", ">=", ">"}},
	{Operators: []source.Kind{"+", "-"}},
	{Operators: []source.Kind{"-"}, IsPrefix: true},
	{Operators: []source.Kind{"*"}},
}

func (r *reader) grammar() source.Grammar[source.Value] {
	return source.Grammar[source.Value]{
		Parser: r.Parser, Levels: levels, Brackets: []string{"(", "{"}, Operand: r.operand, AtFactor: r.atFactor,
	}
}

// atFactor reports whether a number is followed by what it multiplies, as in 2x.
func (r *reader) atFactor(after *source.Node[source.Value]) bool {
	isNumber := after.Args == nil && after.Start.Kind == source.Numeral
	return isNumber && (r.At("(") || r.space.Has(r.Token.Text))
}

// operand consumes a number, a test of the location, a variable, a truth value or an earlier region.
func (r *reader) operand() source.Value {
	name := r.Token.Word
	earlier := r.regions[name.Text]
	switch {
	case r.Is(source.Numeral):
		return source.Value{Term: formula.Constant(r.Number())}
	case !r.Is(source.Name):
		r.Expected("a term or a formula")
	case r.At("state") && r.atStateTest():
		r.Next()
		rel := r.Relation()
		r.Next()
		location := formula.Constant(exact.NewRat(r.locations.Index()))
		return source.Value{Truth: r.b.Compare(r.state.Term(), rel, location)}
	case r.space.Has(name.Text):
	case r.At("true"), r.At("false"):
		return source.Value{Truth: r.b.Bool(r.Next().Text == "true")}
	case earlier != nil:
		source.Fail(earlier.fault)
		r.Next()
		r.current.uses = append(r.current.uses, earlier)
		return earlier.Value
	case r.isImage(name):
		r.Failf(name, "%s needs the strategy to be run, which autohull does not do; give the region as a formula",
			name.Text)
	}
	return source.Value{Term: r.space.Variable()}
}

// atStateTest reports whether the "state" here starts "state = name" or "state != name".
// If a variable is called state too, the name must be that of a location.
func (r *reader) atStateTest() bool {
	defer r.Reset(r.Mark())
	r.Next()
	return (r.Accept("=") || r.Accept("!=")) && (r.locations.Has(r.Token.Text) || !r.space.Has("state"))
}
