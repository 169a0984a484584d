package solve

import (
	"slices"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/number/lists"
	"github.com/autohull/autohull/internal/numeration"
	"github.com/autohull/autohull/internal/numeration/words"
	"github.com/autohull/autohull/internal/task/limit"
)

// Series returns the number of members of a set of integers, as a function of the digits of some of its variables.
func (x *Set) Series(m *limit.Meter, by []int) (*quasi.Function, error) {
	x, err := x.Integers(m)
	if err != nil {
		return nil, err
	}
	others := lists.Filter(lists.Indices(len(x.Vars)), func(i int) bool { return !slices.Contains(by, i) })
	order := slices.Concat(by, others)
	x = x.rewrite(m, asItIs(x), func(_ *formula.Builder, z *formula.Set) { reorder(z, order) })
	parts := []signedSet{{x, nil}}
	for i := 0; i < len(by) && x.System == nil; i++ { // the words of a number system have signed digits already
		parts = slices.Concat(lists.Map(parts, func(part signedSet) []signedSet { return part.bySign(m, i) })...)
	}
	systems := slices.Repeat([]*numeration.System{numeration.Base(x.Base())}, len(by))
	graphs := make([]words.Signed, len(parts))
	for i, part := range parts {
		if graphs[i].Graph, err = part.graphOfWords(m); err != nil {
			return nil, err
		}
		graphs[i].Signs, systems = part.signs, graphs[i].Systems[:len(by)]
	}
	z := &quasi.Function{Kind: quasi.Count, Names: x.Names[:len(by)], Vars: x.Vars[:len(by)]}
	z.Series = words.Representation(m, systems, graphs)
	return z, nil
}

// A signedSet is the members whose first variables have some signs, with their sizes in place of those.
type signedSet struct {
	*Set
	signs []int32
}

// bySign returns the parts in which one more variable is negative, and is not, unless they are empty.
func (x signedSet) bySign(m *limit.Meter, i int) (parts []signedSet) {
	for least, sign := range []int32{1, -1} {
		part := x.rewrite(m, asItIs(x.Set), func(b *formula.Builder, z *formula.Set) {
			args := formula.Terms(z.Vars)
			isSize := b.Bound(args[i], formula.GreaterEq, exact.NewRat(least))
			args[i] = args[i].Scale(exact.NewRat(sign))
			z.Formula = b.And(b.Import(x.Set.Set, args), isSize)
		})
		if member, err := part.Member(m); member != nil || err != nil {
			parts = append(parts, signedSet{part, append(slices.Clip(x.signs), sign)})
		}
	}
	return parts
}
