package tchecker

import (
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/format/timed"
	"github.com/autohull/autohull/internal/reach/network"
)

var labelsComment = source.Pattern(`(?m)^[ \t]*#[ \t]*labels[ \t]*=(.*)`)

// question asks for a state with all the labels of --bad, or else of a comment before the system. It is nil if neither
// has any.
func (r *reader) question(header, bad string) *network.Question {
	list := source.Word{Text: bad}
	if at := labelsComment().FindStringSubmatchIndex(header); bad == "" && at != nil {
		list = source.Word{Text: header[at[2]:at[3]], Offset: at[2]}
	}
	names := strings.FieldsFunc(list.Text, func(c rune) bool { return c == ',' || c == ':' || source.IsBlank(c) })
	if len(names) == 0 {
		if bad != "" {
			source.Failf(source.Start, "--bad names no label")
		}
		return nil
	}
	var all []*network.Expr
	for _, name := range names {
		locations, isKnown := r.labels.Lookup(name)
		switch {
		case isKnown:
		case bad != "":
			r.labels.Refuse("--bad", name)
		default:
			r.labels.Find(r.Parser, source.Word{Text: name, Offset: list.Offset + strings.Index(list.Text, name)})
		}
		r.Meter.Spend(len(locations))
		all = append(all, timed.Join(network.Or, locations...))
	}
	return &network.Question{Name: strings.Join(names, ","), Bad: timed.Join(network.And, all...)}
}
