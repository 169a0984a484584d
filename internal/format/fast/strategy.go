package fast

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

// A region is a set of states that the strategy names, or gives to post*.
type region struct {
	name source.Word
	source.Value
	fault *source.Error // why it has no value, or nil

	uses       []*region // those that its definition names
	isComputed bool      // it needs post or pre
	isAsked    bool      // the script does more with it than to build a formula
}

// A list is a set of transitions.
type list struct {
	at    source.Word
	names []source.Word
	fault *source.Error // why it has no names, or nil
}

// A closure is a call of post* or pre*.
type closure struct {
	from *region // nil for pre*
	by   *list
}

// strategy consumes the script, and keeps its regions, lists and closures.
// A fault in one matters only if that is used.
func (r *reader) strategy() {
	r.strategyStart = r.Token.Word
	r.Expect("strategy")
	r.Need(source.Name, "the name of the strategy")
	r.Expect("{")
	for open := 1; open > 0; {
		if r.Is(source.End) {
			r.Expected(`"}"`)
		}
		w := r.Next().Word
		switch word := strings.ToLower(w.Text); {
		case word == "{":
			open++
		case word == "}":
			open--
		case word == "if":
			r.branches++
		case word == "endif":
			r.branches--
		case word == "region" && r.Is(source.Name):
			r.defineRegion()
		case word == "transitions" && r.Is(source.Name):
			r.defineList()
		case r.isImage(w) && r.Accept("*"):
			r.closure(w)
		case r.regions[w.Text] != nil:
			r.regions[w.Text].isAsked = true
		}
	}
}

// isImage reports whether w is FAST's post or pre.
func (r *reader) isImage(w source.Word) bool {
	return (strings.EqualFold(w.Text, "post") || strings.EqualFold(w.Text, "pre")) && !r.space.Has(w.Text)
}

// assignment consumes the ":=" after a name. Only running the script would tell what a name
// holds after an "if" that gives it a second value.
func (r *reader) assignment(name source.Word, isDefined bool) {
	if isDefined && r.branches > 0 {
		r.Failf(name, `%.40q is defined again under an "if", which autohull does not run; define it once`, name.Text)
	}
	r.Expect(":=")
}

// defineRegion reads "name := formula;".
func (r *reader) defineRegion() {
	g := &region{name: r.Next().Word}
	r.current = g
	g.fault = r.Attempt(func() {
		r.assignment(g.name, r.regions[g.name.Text] != nil)
		g.Value = r.expressions.Formula()
		r.Expect(";")
	})
	after := r.Mark()
	for g.fault != nil && !r.At(";") && !r.At("Region") && !r.Is(source.End) {
		w := r.Next().Word
		g.isComputed = g.isComputed || r.isImage(w)
		if used := r.regions[w.Text]; used != nil {
			g.uses = append(g.uses, used)
			g.isComputed = g.isComputed || used.isComputed
		}
	}
	r.Reset(after)
	r.defined = append(r.defined, g)
	r.regions[g.name.Text] = g
}

// defineList reads "name := list;".
func (r *reader) defineList() {
	l := &list{at: r.Next().Word}
	l.fault = r.Attempt(func() {
		r.assignment(l.at, r.lists[l.at.Text] != nil)
		l.names = r.transitionNames()
		r.Expect(";")
	})
	r.listed = append(r.listed, l)
	r.lists[l.at.Text] = l
}

// transitionNames consumes names in braces, or the name of an earlier list.
func (r *reader) transitionNames() []source.Word {
	if earlier := r.lists[r.Token.Text]; earlier != nil {
		source.Fail(earlier.fault)
		r.Next()
		return earlier.names
	}
	r.Need("{", "transitions in braces, or the name of an earlier Transitions list")
	return r.nameList("a transition", "}")
}

// closure looks ahead at "(region, list)". A third argument only tunes FAST's acceleration.
func (r *reader) closure(operator source.Word) {
	start := r.Mark()
	from := &region{name: source.Word{Text: "init", Offset: operator.Offset}}
	r.current = from
	from.fault = r.Attempt(func() {
		r.Expect("(")
		from.Value = r.expressions.Formula()
	})
	if i := slices.IndexFunc(from.uses, from.equals); i >= 0 {
		from = from.uses[i]
	}
	r.Reset(start)
	by := &list{at: operator}
	by.fault = r.Attempt(func() {
		r.Expect("(")
		r.skipArgument()
		r.Expect(",")
		by.names = r.transitionNames()
		if !r.At(",") {
			r.Expect(")")
		}
	})
	r.Reset(start)
	if strings.EqualFold(operator.Text, "pre") {
		from = nil
	}
	r.closures = append(r.closures, closure{from, by})
}

// skipArgument consumes all before the next comma that is in no bracket.
func (r *reader) skipArgument() {
	for open := 0; (open > 0 || !r.At(",")) && !r.At(";") && !r.Is(source.End); {
		switch r.Next().Text {
		case "(":
			open++
		case ")":
			open--
		}
	}
}

// equals reports whether g and h are known to be the same set.
func (g *region) equals(h *region) bool {
	return g == h || g.fault == nil && h.fault == nil && g.Truth == h.Truth
}
