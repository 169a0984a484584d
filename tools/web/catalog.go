package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autohull/autohull/internal/cli"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/tools/internal/script"
)

// A catalog is what the page knows of the command. All of it comes from the command's own
// tables, so the page names no flag that it only passes on. web/types.d.ts has the same types.
type catalog struct {
	Version  string            `json:"version"`
	Commands []command         `json:"commands"`
	Examples map[string]string `json:"examples"` // the texts of files, by their names
}

type command struct {
	Name    string   `json:"name"`
	Title   string   `json:"title"`
	Summary string   `json:"summary"`
	Inputs  []string `json:"inputs"` // their names in the usage line
	Fields  []field  `json:"fields"`
	Formats []output `json:"formats"` // the default first
	Draws   bool     `json:"draws"`
}

// A field is a flag, or an optional word before the inputs.
type field struct {
	Name     string   `json:"name"` // as the command's messages spell it: --where, or objective
	Usage    string   `json:"usage"`
	Type     string   `json:"type"`  // as pflag names it, such as bool or stringArray
	Value    string   `json:"value"` // what the usage calls its value, such as formula or file
	Choices  []string `json:"choices,omitempty"`
	IsShared bool     `json:"isShared"` // every command has it
}

type output struct {
	Name      string `json:"name"`
	Extension string `json:"extension"`
	IsBinary  bool   `json:"isBinary"`
}

// ownControls are the flags that the page sets from its editors and its lists of formats.
var ownControls = []string{"expression", "to", "out"}

func newCatalog(version, examples string) catalog {
	c := catalog{Version: version, Examples: readFiles(examples, "*")}
	cobra.EnableCommandSorting = false // the table has the main ones first
	all, writes := cli.Command().Commands(), cli.Writes()
	for _, verb := range all {
		words, inputs := operands(verb.Use)
		c.Commands = append(c.Commands, command{
			Name: verb.Name(), Title: verb.Short, Summary: verb.Long,
			Inputs: inputs, Fields: append(words, flags(verb, all)...),
			Formats: outputs(writes[verb.Use]), Draws: writes[verb.Use] == format.Pictures,
		})
	}
	return c
}

// operands reads a usage line, such as "maximize [OBJECTIVE] INPUT", up to its first flag.
// What is in brackets is a word, and anything else an input.
func operands(usage string) (words []field, inputs []string) {
	for _, operand := range strings.Fields(usage)[1:] {
		name := strings.Trim(operand, "[]")
		switch {
		case strings.HasPrefix(name, "-"):
			return words, inputs
		case name != operand:
			words = append(words, field{Name: strings.ToLower(name), Type: "string"})
		default:
			inputs = append(inputs, name)
		}
	}
	return words, inputs
}

func flags(verb *cobra.Command, all []*cobra.Command) (fields []field) {
	verb.Flags().VisitAll(func(f *pflag.Flag) {
		if f.Hidden || slices.Contains(ownControls, f.Name) {
			return
		}
		lacks := func(other *cobra.Command) bool { return other.Flags().Lookup(f.Name) == nil }
		z := field{Name: "--" + f.Name, Type: f.Value.Type(), IsShared: !slices.ContainsFunc(all, lacks)}
		z.Value, z.Usage = pflag.UnquoteUsage(f)
		if complete, ok := verb.GetFlagCompletionFunc(f.Name); ok {
			z.Choices, _ = complete(verb, nil, "")
			z.Usage, _, _ = strings.Cut(z.Usage, ": ") // the rest lists the choices
		}
		fields = append(fields, z)
	})
	return fields
}

func outputs(use format.Use) (all []output) {
	for _, name := range format.Names(use) {
		f := script.Must(format.Named(use, name))
		extension := ".txt"
		if len(f.Extensions) > 0 {
			extension = f.Extensions[0]
		}
		all = append(all, output{name, extension, f.IsBinary})
	}
	return all
}
