package main

import (
	"reflect"
	"slices"
	"testing"

	"github.com/spf13/cobra"

	"github.com/autohull/autohull/internal/cli"
)

func TestOperands(t *testing.T) {
	for usage, want := range map[string]struct{ words, inputs []string }{
		"hull INPUT":                   {nil, []string{"Input"}},
		"maximize [OBJECTIVE] INPUT":   {[]string{"objective"}, []string{"Input"}},
		"face INEQUALITY INPUT":        {[]string{"inequality"}, []string{"Input"}},
		"verify INPUT... CERTIFICATE":  {nil, []string{"Input", "Certificate"}},
		"subset A B":                   {nil, []string{"A", "B"}},
		"contains INPUT --point POINT": {nil, []string{"Input"}},
		"list INPUT [--first N]":       {nil, []string{"Input"}},
	} {
		fields, inputs := operands(usage)
		var words []string
		for _, f := range fields {
			words = append(words, f.Name)
		}
		if !slices.Equal(words, want.words) || !slices.Equal(inputs, want.inputs) {
			t.Errorf("%s has the words %q and the inputs %q, want %q", usage, words, inputs, want)
		}
	}
}

func TestCatalog(t *testing.T) {
	c := newCatalog("", "../../examples")
	commands := map[string]command{}
	for _, verb := range c.Commands {
		commands[verb.Name] = verb
		if len(verb.Inputs) == 0 || verb.Draws != (verb.Name == "plot") || verb.NeedsModel != (verb.Name == "reach") {
			t.Errorf("%s has the inputs %q, draws: %v, and needs a model: %v",
				verb.Name, verb.Inputs, verb.Draws, verb.NeedsModel)
		}
	}
	for _, verb := range cli.Command().Commands() {
		if _, isOffered := commands[verb.Name()]; isOffered == (verb.Name() == "serve") {
			t.Errorf("%s is offered: %v", verb.Name(), isOffered)
		}
	}
	for name, want := range map[string]field{
		"hull":     {Name: "--via", Label: "Method", Usage: "the method for formulas", Type: "string", Value: "method", Choices: []string{"auto", "automaton"}, IsFolded: true, SuitsAnyInput: true},
		"sat":      {Name: "--certificate", Label: "Certificate file", Usage: "also write a proof to this file, for verify", Type: "string", Value: "file", IsFolded: true, Writes: true},
		"contains": {Name: "--point", Label: "Point", Usage: "the point, such as 1,2/3", Type: "string", Value: "point", IsRequired: true},
		"count":    {Name: "--by", Label: "As a function of", Usage: "answer as a function of these variables", Type: "stringSlice", Value: "variables", TakesNone: true},
	} {
		if !slices.ContainsFunc(commands[name].Fields, func(f field) bool { return reflect.DeepEqual(f, want) }) {
			t.Errorf("%s lacks %+v", name, want)
		}
	}
	if want := (output{"lash", ".ndd", true}); !slices.Contains(commands["build"].Formats, want) {
		t.Errorf("build writes %v, but not %v", commands["build"].Formats, want)
	}
	if c.Examples["paper.aut"] == "" {
		t.Error("the examples lack paper.aut")
	}
}

func TestACommandWithNoInputIsNoQuestion(t *testing.T) {
	all := append(cli.Command().Commands(), &cobra.Command{Use: "listen"}, &cobra.Command{Use: "watch FOLDER"})
	if got, want := len(questions(all)), len(questions(cli.Command().Commands())); got != want {
		t.Errorf("there are %d questions, want %d", got, want)
	}
}

func TestAnUnlistedFlagIsNamedInWords(t *testing.T) {
	if got := labelOf("--time-horizon"); got != "Time horizon" {
		t.Errorf("the label is %q", got)
	}
}
