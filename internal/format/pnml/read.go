// Package pnml reads place/transition nets in the Petri Net Markup Language, as counter systems of one
// location. docs/model-formats.md lists what it accepts.
//
// The text becomes a tree of elements, the tree a net with its pages and references flattened, and the net a model.
// Tools extend the language by labels of their own, so one that is not known to be harmless is refused.
package pnml

import (
	"path"
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
)

var root = source.Matcher(`^(\s|<\?[^>]*>|<!--(?s:.*?)-->|<!DOCTYPE[^>]*>)*<([\w.-]+:)?pnml[\s/>]`)

// Sniff reports whether a text that starts with head is a PNML file.
func Sniff(head []byte) bool { return root(head) }

type reader struct {
	source.Scanner
	places, transitions, references, arcs []*element // of all pages, in the order of the text

	nodes map[string]*element // places, transitions and references, by id
}

// Read is a [source.Reader].
func Read(q *source.Request) *source.Input {
	r := &reader{Scanner: q.Scanner(), nodes: map[string]*element{}}
	net := r.onlyNet(parse(&r.Scanner))
	r.checkType(net)
	r.gather(net)
	if len(r.places) == 0 {
		r.Failf(net.Word, "the net has no place")
	}
	r.checkPrecedence()
	r.resolve()
	return &source.Input{Model: r.model(q.Builder)}
}

func (r *reader) onlyNet(document *element) *element {
	if len(document.children) == 0 {
		r.Missing(source.Word{Offset: len(r.Text)}, "<pnml>")
	}
	top := document.children[0]
	if top.Text != "pnml" {
		r.Missing(top.Word, "<pnml>")
	}
	if len(document.children) > 1 {
		r.Failf(document.children[1].Word, "nothing may follow </pnml>; give each net a file of its own")
	}
	net := r.child(top, "net")
	if net == nil {
		r.Failf(top.Word, "the file has no <net>")
	}
	return net
}

// plainTypes are the last parts of the types that tools give to place/transition nets, in lower case.
var plainTypes = []string{"ptnet", "pnmlcoremodel", "ptnetb", "t net", "inhibitorptnet", "resetptnet",
	"resetinhibitorptnet"}

func (r *reader) checkType(net *element) {
	kind := net.attribute("type")
	last := path.Base(strings.ToLower(kind))
	if kind != "" && !slices.Contains(plainTypes, strings.TrimSuffix(last, path.Ext(last))) {
		r.Failf(net.Word, "nets of the type %.100q are not supported, only place/transition nets (ptnet)", kind)
	}
}

// gather takes the objects of a net or a page, and of the pages in it.
func (r *reader) gather(page *element) {
	r.checkLabels(page)
	for _, e := range page.children {
		switch e.Text {
		case "page":
			r.gather(e)
		case "place":
			r.places = append(r.places, r.declare(e))
			r.Variables(e.Word, len(r.places))
		case "transition":
			r.transitions = append(r.transitions, r.declare(e))
		case "referencePlace", "referenceTransition":
			r.references = append(r.references, r.declare(e))
		case "arc":
			r.checkLabels(e)
			r.arcs = append(r.arcs, e)
		}
	}
}

func (r *reader) declare(node *element) *element {
	r.checkLabels(node)
	id := r.need(node, "id")
	if first := r.nodes[id]; first != nil {
		r.duplicate(node, first)
	}
	r.nodes[id] = node
	return node
}

func (r *reader) duplicate(e, first *element) {
	at := r.Locate(first.Word)
	r.Failf(e.Word, "the id %.40q is already that of the <%s> at %d:%d", e.attribute("id"), first.Text, at.Line, at.Column)
}

// node returns the one whose id is an attribute of e.
func (r *reader) node(e *element, attribute string) *element {
	id := r.need(e, attribute)
	if r.nodes[id] == nil {
		r.Failf(e.Word, "the %s %.40q is the id of no place or transition", attribute, id)
	}
	return r.nodes[id]
}

// resolve makes the id of each reference stand for the place or transition at the end of its chain.
// A chain is followed once, as all its links are resolved together.
func (r *reader) resolve() {
	for _, reference := range r.references {
		var chain []*element
		end := reference
		for ; strings.HasPrefix(end.Text, "reference"); end = r.node(end, "ref") {
			if chain = append(chain, end); len(chain) > len(r.references) {
				r.Failf(reference.Word, "this reference leads into a cycle of references")
			}
		}
		for _, link := range chain {
			if !strings.EqualFold(link.Text, "reference"+end.Text) {
				r.Failf(link.Word, "this <%s> refers to a %s", link.Text, end.Text)
			}
			r.nodes[link.attribute("id")] = end
		}
	}
}
