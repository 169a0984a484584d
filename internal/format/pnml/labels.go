package pnml

import (
	"cmp"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

// A vocabulary is what an object may have, because it is read or has no bearing on the reachable markings.
type vocabulary struct{ attributes, children []string }

var (
	decorations = strings.Fields("name graphics toolspecific")
	pageObjects = strings.Fields("page place transition referencePlace referenceTransition arc " +
		"finalmarkings token tokenclass labels stategroup definition")

	vocabularies = map[string]vocabulary{
		"net":                 {strings.Fields("id name type"), pageObjects},
		"page":                {strings.Fields("id name"), pageObjects},
		"place":               {strings.Fields("id name"), strings.Fields("initialMarking finalMarking capacity")},
		"referencePlace":      {attributes: strings.Fields("id ref")},
		"referenceTransition": {attributes: strings.Fields("id ref")},
		"transition": {
			strings.Fields("id name invisible"),
			strings.Fields("label orientation rate timed infiniteServer priority"),
		},
		"arc": {
			strings.Fields("id source target type"),
			strings.Fields("inscription type arctype arcpath tagged"),
		},
	}
)

// checkLabels refuses whatever an object has beyond its vocabulary.
func (r *reader) checkLabels(object *element) {
	known := vocabularies[object.Text]
	for _, a := range object.attributes {
		if !slices.Contains(known.attributes, a.Name.Local) {
			r.Failf(object.Word, "the attribute %.40q of <%s> is not supported", a.Name.Local, object.Text)
		}
	}
	for _, e := range object.children {
		switch {
		case e.Text == "toolspecific" && (object.Text == "arc" || object.Text == "place"):
			r.checkToolData(e)
		case !slices.Contains(known.children, e.Text) && !slices.Contains(decorations, e.Text):
			r.Failf(e.Word, "<%.40s> in <%s> is not supported; it is no part of a place/transition net", e.Text, object.Text)
		}
	}
}

var extensions = strings.Fields("inhibitor inhibitorarc reset resetarc read readarc test testarc capacity")

// checkToolData refuses a tool's own data if it names an extension that changes the firing rule.
func (r *reader) checkToolData(e *element) {
	words := []string{e.Text, strings.TrimSpace(string(e.content))}
	for _, a := range e.attributes {
		if a.Name.Local != "tool" {
			words = append(words, a.Name.Local, a.Value)
		}
	}
	for _, word := range words {
		if slices.Contains(extensions, strings.ToLower(word)) {
			r.Failf(e.Word, "%q in <toolspecific> is not supported, as only its tool knows what it means", word)
		}
	}
	for _, child := range e.children {
		r.checkToolData(child)
	}
}

// need returns an attribute that e must have.
func (r *reader) need(e *element, attribute string) string {
	value := e.attribute(attribute)
	if value == "" {
		r.Failf(e.Word, "this <%s> has no %s", e.Text, attribute)
	}
	return value
}

// child returns the one of that name, or nil.
func (r *reader) child(parent *element, name string) (found *element) {
	for _, e := range parent.children {
		if e.Text != name {
			continue
		}
		if found != nil {
			r.Failf(e.Word, "this is a second <%s> in one <%s>; keep one", name, parent.Text)
		}
		found = e
	}
	return found
}

// label returns the value of one, at its element. If the object has none, it is empty and at the object.
func (r *reader) label(object *element, name string) source.Word {
	e := r.child(object, name)
	if e == nil {
		return source.Word{Offset: object.Offset}
	}
	values := []string{e.attribute("value"), string(e.content)}
	for _, child := range e.children {
		isValue := child.Text == "text" || child.Text == "value"
		switch {
		case isValue && len(child.children) == 0:
			values = append(values, string(child.content))
		case !slices.Contains(decorations, child.Text):
			r.Failf(child.Word, "expected a plain <text> in <%s>, found <%.40s>", name, child.Text)
		}
	}
	w := source.Word{Offset: e.Offset}
	for _, value := range values {
		value = strings.TrimSpace(value)
		if value != "" && w.Text != "" && value != w.Text {
			r.Failf(w, "this <%s> has two values; keep one", name)
		}
		w.Text = cmp.Or(w.Text, value)
	}
	return w
}

// count returns the natural number in a label, or a default. PIPE writes a class of tokens before it.
func (r *reader) count(object *element, name string, absent int) exact.Rat {
	w := r.label(object, name)
	if w.Text == "" {
		return exact.NewRat(absent)
	}
	digits := strings.TrimPrefix(strings.TrimSpace(strings.TrimPrefix(w.Text, "Default,")), "+")
	if !source.IsCount(digits) {
		if class, _, ok := strings.Cut(w.Text, ","); ok && strings.Trim(class, "-0123456789") != "" {
			r.Failf(w, "expected a natural number of tokens of the class Default, found %.40q; "+
				"coloured tokens are not supported", w.Text)
		}
		r.Missing(w, "a natural number in <"+name+">")
	}
	return r.Rational(source.Word{Text: digits, Offset: w.Offset})
}

// marking returns the initial one of a place. PIPE gives every place a capacity, where 0 means none.
func (r *reader) marking(place *element) exact.Rat {
	if r.count(place, "capacity", 0).Sign() != 0 {
		r.Failf(r.label(place, "capacity"), "a capacity is not supported; add a place that holds the free room")
	}
	return r.count(place, "initialMarking", 0)
}

// checkPrecedence refuses a net of PIPE's in which an enabled transition can keep another from firing.
func (r *reader) checkPrecedence() {
	for _, label := range []struct{ name, absent string }{{"timed", "false"}, {"priority", "1"}} {
		var first string
		for _, t := range r.transitions {
			w := r.label(t, label.name)
			value := cmp.Or(w.Text, label.absent)
			if first = cmp.Or(first, value); value != first {
				r.Failf(w, "the transitions differ in <%s>, so some take priority; that is not supported", label.name)
			}
		}
	}
}
