package tchecker

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
	"github.com/autohull/autohull/internal/task/limit"
)

// attributes consumes any that follow in braces. read consumes the value of a key, or reports that it has none such.
func (r *reader) attributes(read func(key source.Word) bool) {
	if !r.Accept("{") {
		return
	}
	for more := !r.At("}"); more; more = r.Accept(":") {
		key := r.Need(source.Name, "the key of an attribute")
		r.Expect(":")
		if !read(key) {
			r.Warnf(key, "the attribute %.40q means nothing here, and is passed over", key.Text)
			r.skipValue()
		}
	}
	if !r.Accept("}") {
		r.Expected(`":" or "}"`)
	}
}

// skipValue consumes that of an attribute, which may be any text.
func (r *reader) skipValue() {
	r.While(func(c rune) bool { return !strings.ContainsRune(":}\n", c) })
	r.MoveTo(r.Offset)
}

func (r *reader) atValueEnd() bool { return r.Is(":", "}") }

// conjoin consumes a value that is a condition, and appends it unless it is empty.
func (r *reader) conjoin(conditions []*network.Expr) []*network.Expr {
	if r.atValueEnd() {
		return conditions
	}
	return append(conditions, r.Condition().Expr)
}

func (r *reader) location() {
	p := r.processes.Read(r.Parser)
	r.Expect(":")
	index := len(p.Locations)
	location := p.AddLocation(r.Parser, p.Places.Name(r.Parser))
	var invariants []*network.Expr
	isInitial := false
	r.attributes(func(key source.Word) bool {
		switch key.Text {
		case "initial":
			isInitial = true
		case "urgent":
			location.Urgency = max(location.Urgency, network.Urgent)
		case "committed":
			location.Urgency = network.Committed
		case "invariant":
			invariants = r.conjoin(invariants)
		case "labels":
			for more := !r.atValueEnd(); more; more = r.Accept(",") {
				label := r.labels.Name(r.Parser).Text
				others, _ := r.labels.Lookup(label)
				r.labels.Set(label, append(others, timed.At(p.index, index)))
			}
		default:
			return false
		}
		return true
	})
	location.Invariant = timed.All(invariants...)
	if isInitial {
		p.Starts = append(p.Starts, network.Start{Location: index})
	}
}

func (r *reader) event() string {
	name := r.events.Name(r.Parser)
	r.events.Find(r.Parser, name)
	return name.Text
}

func (r *reader) edge() {
	p := r.processes.Read(r.Parser)
	r.Expect(":")
	from := &p.Locations[p.Places.Read(r.Parser)]
	r.Expect(":")
	edge := network.Edge{To: p.Places.Read(r.Parser)}
	r.Expect(":")
	edge.Event = r.event()
	var guards []*network.Expr
	var provided source.Word
	r.attributes(func(key source.Word) bool {
		switch key.Text {
		case "provided":
			provided, guards = key, r.conjoin(guards)
		case "do":
			edge.Do = append(edge.Do, r.block()...)
		default:
			return false
		}
		return true
	})
	edge.Guard = timed.All(guards...)
	part := network.Part{Process: p.index, Event: edge.Event}
	if _, isKnown := r.guards[part]; edge.Guard != nil && !isKnown {
		r.guards[part] = provided
	}
	from.Edges = append(from.Edges, edge)
}

func (r *reader) sync() {
	var sync network.Sync
	for more := true; more; more = r.Accept(":") {
		name := r.Token.Word
		p := r.processes.Read(r.Parser)
		r.Meter.Spend(limit.ScanCost(len(sync)))
		if slices.ContainsFunc(sync, func(part network.Part) bool { return part.Process == p.index }) {
			r.Failf(name, "the process %.40q is in this sync twice", name.Text)
		}
		r.Expect("@")
		sync = append(sync, network.Part{Process: p.index, Event: r.event(), IsWeak: r.Accept("?")})
	}
	r.network.Syncs = append(r.network.Syncs, sync)
}
