//go:build js

package main

import (
	"encoding/json"
	"io"
	"os"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/task/limit"
)

// A description says what a file holds, so that the page can choose a question for it.
type description struct {
	IsModel bool     `json:"isModel"`
	Asks    string   `json:"asks,omitempty"`  // the command for its own objective, if it has one
	Lacks   []string `json:"lacks,omitempty"` // the formats in which reach cannot answer for it
}

// describe writes the description of a file in JSON, and returns an exit status. It gives no reason
// for a failure, since the question that follows will.
func describe(w io.Writer, path string) (status int) {
	const badInput = 2
	err := limit.Guard(func() error {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		in, err := format.Read(limit.None(), path, file, format.Options{LooksAround: true})
		if err != nil {
			return err
		}
		return json.NewEncoder(w).Encode(description{IsModel: in.IsModel(), Asks: askedBy(in), Lacks: lackedBy(in)})
	})
	if err != nil {
		return badInput
	}
	return 0
}

func askedBy(in *format.Input) string {
	commands := map[bool]string{true: "maximize", false: "minimize"}
	switch {
	case in.Objective != nil:
		return commands[in.Objective.Maximize]
	case in.Script != nil && len(in.Script.End.Objectives) > 0:
		return commands[in.Script.End.Objectives[0].Maximize]
	}
	return ""
}

func lackedBy(in *format.Input) []string {
	if in.Network != nil {
		return []string{"smt2"} // a timed model has no definitions
	}
	return nil
}
