package smt2

import (
	"strings"

	"github.com/autohull/autohull/internal/formula"
	"github.com/autohull/autohull/internal/task/limit"
)

// IsHorn reports whether a script is one for [ReadHorn]: it declares a predicate, which
// [Read] refuses, or it sets the logic HORN and declares no numeric constant, which
// ReadHorn refuses. Only declarations are parsed.
func IsHorn(text string) bool {
	r := newReader(formula.NewBuilder(limit.None()), text)
	var predicate, logic, constant bool
	_ = catch(func() { // either reader will report the fault
		for !predicate {
			r.skipBlanks()
			start := r.offset
			switch command := r.commandName(); command {
			case "", "exit":
				return
			case "declare-rel":
				predicate = true
			case "set-logic":
				r.offset = start
				args := r.next().args
				logic = len(args) == 2 && args[1].text == "HORN"
			case "declare-fun", "declare-const":
				r.offset = start
				args := r.next().args
				isBool := args[len(args)-1].text == string(boolSort)
				predicate = isBool && command == "declare-fun" && len(args) == 4 && len(args[2].args) > 0
				constant = constant || !isBool
			default:
				r.skipList()
			}
		}
	})
	return predicate || logic && !constant
}

// commandName consumes a bracket and a word, and returns the word, or "" if there are none.
func (r *reader) commandName() string {
	if !strings.HasPrefix(r.text[r.offset:], "(") {
		return ""
	}
	r.offset++
	r.skipBlanks()
	if r.offset == len(r.text) {
		return ""
	}
	return r.token().text
}

// skipList consumes the rest of a list.
func (r *reader) skipList() {
	for open := 1; open > 0 && r.offset < len(r.text); {
		switch r.text[r.offset] {
		case ';':
			r.skipBlanks()
			continue
		case '|', '"':
			r.token()
			continue
		case '(':
			open++
		case ')':
			open--
		}
		r.offset++
	}
}
