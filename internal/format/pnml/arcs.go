package pnml

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/number/exact"
)

type arcKind int

const (
	plainArc arcKind = iota
	readArc
	inhibitorArc
	resetArc
)

var arcKinds = map[string]arcKind{
	"normal": plainArc, "regular": plainArc, "read": readArc, "test": readArc,
	"inhibitor": inhibitorArc, "reset": resetArc,
}

// An effect is all the arcs between one transition and one place. With m tokens there, the transition
// needs m ≥ taken, m ≥ read and m < inhibits. It leaves m − taken + given, or just given if it resets.
type effect struct {
	taken, given, read exact.Rat
	inhibits           exact.Rat // or 0 with no such arc
	resets             bool
}

// effects returns them by transition, and then by the index of the place.
func (r *reader) effects() map[*element]map[int]*effect {
	r.checkArcIDs()
	index := map[*element]int{}
	for i, place := range r.places {
		index[place] = i
	}
	all := map[*element]map[int]*effect{}
	for _, t := range r.transitions {
		all[t] = map[int]*effect{}
	}
	for _, arc := range r.arcs {
		place, t := r.node(arc, "source"), r.node(arc, "target")
		if place.Text == t.Text {
			r.Failf(arc.Word, "this arc joins two %ss; it must join a place and a transition", t.Text)
		}
		isOutput := t.Text == "place"
		if isOutput {
			place, t = t, place
		}
		if all[t][index[place]] == nil {
			all[t][index[place]] = &effect{}
		}
		r.add(all[t][index[place]], arc, isOutput)
	}
	return all
}

// checkArcIDs refuses two arcs with one id, unless they are WoPeD's, which so writes the branches of an operator.
func (r *reader) checkArcIDs() {
	isWoPeD := func(e *element) bool { return e.attribute("tool") == "WoPeD" }
	seen := map[string]*element{}
	for _, arc := range r.arcs {
		id := arc.attribute("id")
		if id != "" && seen[id] != nil && !slices.ContainsFunc(arc.children, isWoPeD) {
			r.duplicate(arc, seen[id])
		}
		seen[id] = arc
	}
}

// add takes an arc into z.
func (r *reader) add(z *effect, arc *element, isOutput bool) {
	kind, name := r.kind(arc)
	weight := r.count(arc, "inscription", 1)
	switch {
	case kind == plainArc && isOutput:
		z.given = z.given.Add(weight)
	case kind == plainArc:
		z.taken = z.taken.Add(weight)
	case isOutput:
		r.Failf(arc.Word, "an arc of the type %q must lead from a place to a transition", name)
	case kind == resetArc:
		z.resets = true
	case kind == readArc:
		if weight.Cmp(z.read) > 0 {
			z.read = weight
		}
	case weight.Sign() == 0:
		r.Failf(arc.Word, "an inhibitor arc of weight 0 is not supported; to test for an empty place, give it 1")
	case weight.Cmp(exact.NewRat(1)) > 0 && r.child(arc, "arctype") != nil:
		r.Failf(arc.Word, `tools differ on the weight of an inhibitor arc with <arctype>; `+
			`remove the weight, or write <type value="inhibitor"/> to make it a threshold`)
	case z.inhibits.Sign() == 0 || weight.Cmp(z.inhibits) < 0:
		z.inhibits = weight
	}
}

// kind returns that of an arc, and its name in the file.
func (r *reader) kind(arc *element) (kind arcKind, name string) {
	attribute := source.Word{Text: arc.attribute("type"), Offset: arc.Offset}
	for _, w := range []source.Word{attribute, r.label(arc, "type"), r.label(arc, "arctype")} {
		stated, ok := arcKinds[strings.ToLower(w.Text)]
		switch {
		case w.Text == "":
			continue
		case !ok:
			r.Failf(w, "arcs of the type %.40q are not supported, only normal, read, inhibitor and reset arcs", w.Text)
		case name != "" && stated != kind:
			r.Failf(w, "this arc has the types %q and %q; keep one", name, w.Text)
		}
		kind, name = stated, w.Text
	}
	return kind, name
}
