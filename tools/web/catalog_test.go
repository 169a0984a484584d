package main

import (
	"reflect"
	"slices"
	"testing"

	"github.com/autohull/autohull/internal/cli"
)

func TestOperands(t *testing.T) {
	for usage, want := range map[string]struct{ words, inputs []string }{
		"hull INPUT":                   {nil, []string{"INPUT"}},
		"maximize [OBJECTIVE] INPUT":   {[]string{"objective"}, []string{"INPUT"}},
		"subset A B":                   {nil, []string{"A", "B"}},
		"contains INPUT --point POINT": {nil, []string{"INPUT"}},
		"list INPUT [--first N]":       {nil, []string{"INPUT"}},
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
	if got, want := len(c.Commands), len(cli.Command().Commands()); got != want {
		t.Errorf("there are %d commands, want %d", got, want)
	}
	commands := map[string]command{}
	for _, verb := range c.Commands {
		commands[verb.Name] = verb
		if len(verb.Inputs) == 0 || verb.Draws != (verb.Name == "plot") {
			t.Errorf("%s has the inputs %q, and draws: %v", verb.Name, verb.Inputs, verb.Draws)
		}
	}
	for _, want := range []field{
		{Name: "--via", Usage: "the method for formulas", Type: "string", Value: "method", Choices: []string{"auto", "automaton"}, IsShared: true},
		{Name: "--certificate", Usage: "also write a proof to this file, for verify", Type: "string", Value: "file"},
	} {
		if !slices.ContainsFunc(commands["hull"].Fields, func(f field) bool { return reflect.DeepEqual(f, want) }) {
			t.Errorf("hull lacks %+v", want)
		}
	}
	if want := (output{"lash", ".ndd", true}); !slices.Contains(commands["build"].Formats, want) {
		t.Errorf("build writes %v, but not %v", commands["build"].Formats, want)
	}
	if c.Examples["paper.aut"] == "" {
		t.Error("the examples lack paper.aut")
	}
}
