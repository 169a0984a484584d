package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/autohull/autohull/internal/cli"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/plot"
	"github.com/autohull/autohull/tools/internal/script"
)

// A catalog is what the page knows of the command. All of it comes from the command's own
// tables, so the page names no flag that it only passes on. web/types.d.ts has the same types.
type catalog struct {
	Version     string            `json:"version"`
	Commands    []command         `json:"commands"`
	DefaultView string            `json:"defaultView"`
	Examples    map[string]string `json:"examples"` // the texts of files, by their names
}

type command struct {
	Name       string   `json:"name"`
	Title      string   `json:"title"`
	Summary    string   `json:"summary"`
	Inputs     []string `json:"inputs"` // their labels
	Fields     []field  `json:"fields"`
	Formats    []output `json:"formats"` // the default first
	Draws      bool     `json:"draws"`
	NeedsModel bool     `json:"needsModel"`
}

type output struct {
	Name      string `json:"name"`
	Extension string `json:"extension"`
	IsBinary  bool   `json:"isBinary"`
}

func newCatalog(version, examples string) catalog {
	c := catalog{Version: version, DefaultView: plot.DefaultViewpoint, Examples: readFiles(examples, "*")}
	cobra.EnableCommandSorting = false // the table has the main ones first
	all, writes := questions(cli.Command().Commands()), cli.Writes()
	for _, verb := range all {
		words, inputs := operands(verb.Use)
		c.Commands = append(c.Commands, command{
			Name: verb.Name(), Title: verb.Short, Summary: summaryOf(verb.Long),
			Inputs: inputs, Fields: append(words, flags(verb, all)...),
			Formats: outputs(writes[verb.Use]),
			Draws:   writes[verb.Use] == format.Pictures, NeedsModel: writes[verb.Use] == format.Models,
		})
	}
	return c
}

// aboutAShell matches a sentence of a command's help that means nothing on a page.
var aboutAShell = regexp.MustCompile(` [^.]*(exit status|file's extension)[^.]*\.`)

func summaryOf(help string) string {
	return strings.ReplaceAll(aboutAShell.ReplaceAllString(help, ""), "the flags", "the options")
}

// questions returns the commands that ask about an input, which a page can hold as a text.
func questions(all []*cobra.Command) []*cobra.Command {
	return slices.DeleteFunc(slices.Clone(all), func(verb *cobra.Command) bool {
		_, inputs := operands(verb.Use)
		return len(inputs) == 0 || verb.Flags().Lookup("expression") == nil
	})
}

// operands reads a usage line, such as "maximize [OBJECTIVE] INPUT", up to its first flag.
// What is in brackets or comes before INPUT is a word, and anything else an input.
func operands(usage string) (words []field, inputs []string) {
	all := strings.Fields(usage)[1:]
	for i, operand := range all {
		name := strings.ToLower(strings.Trim(operand, "[]."))
		switch isOptional := strings.HasPrefix(operand, "["); {
		case strings.HasPrefix(name, "-"):
			return words, inputs
		case isOptional || i < slices.Index(all, "INPUT"):
			words = append(words, field{Name: name, Label: labelOf(name), Type: "string", IsRequired: !isOptional})
		default:
			inputs = append(inputs, capitalized(name))
		}
	}
	return words, inputs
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
