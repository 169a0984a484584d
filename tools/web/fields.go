package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A field is a flag, or a word before the inputs.
type field struct {
	Name          string   `json:"name"`  // as a link spells it: --where, or objective
	Label         string   `json:"label"` // what the page calls it
	Usage         string   `json:"usage"`
	Type          string   `json:"type"`  // as pflag names it, such as bool or stringArray
	Value         string   `json:"value"` // what the usage calls its value, such as formula or file
	Choices       []string `json:"choices,omitempty"`
	IsFolded      bool     `json:"isFolded"` // it is under Options: every command has it, or it names a file
	IsRequired    bool     `json:"isRequired"`
	TakesNone     bool     `json:"takesNone"`     // given but empty, it means something
	SuitsAnyInput bool     `json:"suitsAnyInput"` // it is about the work, so it stays when another file is opened
	Writes        bool     `json:"writes"`        // it names a file, and is not known only to read it
}

// ownControls are the flags that the page sets from its editors and its lists of formats.
var ownControls = []string{"expression", "to", "out"}

// aboutTheWork are the flags that say nothing of an input.
var aboutTheWork = []string{"engine", "via", "trace", "timeout", "max-memory", "threads", "stats", "quiet"}

// onlyRead are the flags that name a file, and do not write it.
var onlyRead = []string{"property"}

// labels has the flags whose own names would not do as words.
var labels = map[string]string{
	"--at":          "Location",
	"--bad":         "Bad states",
	"--by":          "As a function of",
	"--certificate": "Certificate file",
	"--classes":     "Facets up to symmetry",
	"--digits":      "Decimal places",
	"--first":       "Number of members",
	"--from":        "Input format",
	"--init":        "Initial region",
	"--invariant":   "Over-approximate",
	"--limit":       "Limit at infinity",
	"--max-memory":  "Memory limit",
	"--maximize":    "Maximum of",
	"--minimize":    "Minimum of",
	"--names":       "Variable names",
	"--natural":     "Natural counters",
	"--onto":        "Project onto",
	"--output":      "Walnut output",
	"--parameters":  "Parameter values",
	"--time":        "Clock for the time",
	"--property":    "Property file",
	"--real":        "Real columns",
	"--stats":       "Statistics",
	"--system":      "Number systems",
	"--timeout":     "Time limit",
	"--via":         "Method",
	"--vipr":        "VIPR file",
	"--where":       "Condition",
}

// usages has the flags whose help is not true in a browser.
var usages = map[string]string{
	"--max-memory": "stop at this size, such as 256M (default: what this browser can spare)",
	"--system":     "of a Walnut automaton, one a line: NAME, NAME=[0;2,(1,2)], NAME=[0 2] [1 2] or NAME=FILE",
	"--stats":      "show figures about the work",
	"--trace":      "use the fixpoint engine, and show its tables",
	"--threads":    "for the command line only, as the work here has one thread",
}

func labelOf(name string) string {
	return cmp.Or(labels[name], capitalized(strings.ReplaceAll(strings.TrimLeft(name, "-"), "-", " ")))
}

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

func flags(verb *cobra.Command, all []*cobra.Command) (fields []field) {
	verb.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden || slices.Contains(ownControls, f.Name) {
			return
		}
		lacks := func(other *cobra.Command) bool { return other.Flags().Lookup(f.Name) == nil }
		name := "--" + f.Name
		z := field{
			Name: name, Label: labelOf(name), Type: f.Value.Type(),
			IsRequired:    f.Annotations[cobra.BashCompOneRequiredFlag] != nil,
			SuitsAnyInput: slices.Contains(aboutTheWork, f.Name),
		}
		z.Value, z.Usage = pflag.UnquoteUsage(f)
		z.IsFolded = !slices.ContainsFunc(all, lacks) || z.Value == "file"
		z.Writes = z.Value == "file" && !slices.Contains(onlyRead, f.Name)
		z.Usage, _, z.TakesNone = strings.Cut(cmp.Or(usages[name], z.Usage), "; '' for")
		if complete, ok := verb.GetFlagCompletionFunc(f.Name); ok {
			z.Choices, _ = complete(verb, nil, "")
			z.Usage, _, _ = strings.Cut(z.Usage, ": ") // the rest lists the choices
		}
		fields = append(fields, z)
	})
	return fields
}
