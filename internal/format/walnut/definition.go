package walnut

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/numeration"
)

// A definition is a number system as the user gives it.
type definition struct {
	line    string
	written string // the name, perhaps with a digit order
	name    string // without one
	body    string // a continued fraction, a path, or ""
}

var (
	definitionLine = source.Pattern(`^\s*(\w+)\s*(?:=(.*)|(\[.*))?$`)
	// fraction matches [0;2,(1,2)], or else the same as Walnut's command ost takes it: [0 2] [1 2].
	fraction = source.Pattern(`^\[\s*0\s*;([\d,\s]*)\(([\d,\s]*)\)\s*\]$|^\[\s*(?:0\b)?([\d,\s]*)\]\s*\[([\d,\s]*)\];?$`)
)

// parseDefinitions reads one from each line.
func parseDefinitions(text string) (definitions []definition) {
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		match := definitionLine().FindStringSubmatch(line)
		if match == nil {
			source.Failf(source.Start,
				"--system: expected NAME, 'NAME=[0;2,(1,2)]', 'NAME=[0 2] [1 2]' or NAME=FILE, but got %q", line)
		}
		full := fullName(match[1])
		d := definition{line: line, written: match[1], name: full[len("msd_"):]}
		d.body = strings.TrimSpace(match[2] + match[3])
		if _, isBase := parseSystem(full); d.body != "" && isBase {
			source.Failf(source.Start, "--system: %s is a base already; give the new system another name", d.written)
		}
		if earlier := bodyOf(definitions, d.name); d.body != "" && earlier != "" && d.body != earlier {
			source.Failf(source.Start, "--system: %s is defined twice; keep one definition", d.name)
		}
		definitions = append(definitions, d)
	}
	return definitions
}

// bodyOf returns what a name is defined as, or "".
func bodyOf(definitions []definition, name string) (body string) {
	for _, d := range definitions {
		if d.name == name {
			body = cmp.Or(body, d.body)
		}
	}
	return body
}

func ostrowski(name, body string) *numeration.System {
	match := fraction().FindStringSubmatch(body)
	if match == nil {
		source.Failf(source.Start, "expected a continued fraction that starts with 0 and has its period in brackets, "+
			"such as [0;2,(1,2)] or [0 2] [1 2], but got %s", body)
	}
	s, err := numeration.Ostrowski(name, quotients(match[1]+match[3]), quotients(match[2]+match[4]))
	source.Must(err)
	return s
}

func quotients(text string) (list []int32) {
	for digits := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		v, _ := strconv.ParseInt(digits, 10, 32) // one that is too large stays so
		list = append(list, int32(v))
	}
	return list
}
