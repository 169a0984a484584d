// Package protocol carries requests and their responses as lines of JSON. It knows no command: a [Handler] does.
//
// One goroutine reads, and puts the requests in a queue, from which another answers them in order. So a request may
// use what an earlier one keeps without waiting for it, and a cancellation can overtake both.
package protocol

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/autohull/autohull/internal/request"
)

// A Request is a line of the input.
type Request struct {
	ID       json.RawMessage      `json:"id"` // any value, which the response repeats
	Command  string               `json:"command"`
	Flags    map[string]FlagValue `json:"flags"`
	Operands []Operand            `json:"operands"`

	Keep    string   `json:"keep"`    // the handle for what the command makes
	Release []string `json:"release"` // handles to forget first
	Batches bool     `json:"batches"` // results are sent as they come

	Cancel json.RawMessage `json:"cancel"` // the ID of an earlier request; such a line gets no response
}

// A FlagValue is a text as on the command line, or else a list, whose items need no quotes and no commas.
type FlagValue struct {
	Text string
	List []string // or nil
}

// UnmarshalJSON takes a string, a number, a Boolean, or a list of strings.
func (v *FlagValue) UnmarshalJSON(text []byte) error {
	switch text[0] {
	case '[':
		return json.Unmarshal(text, &v.List)
	case '"':
		return json.Unmarshal(text, &v.Text)
	case '{', 'n':
		return errors.New("the value of a flag is a string, a number, true, false, or a list of strings")
	}
	v.Text = string(text)
	return nil
}

// An Operand is an input, or a word such as an objective. It has one of Word, Text, File, Handle and Table.
type Operand struct {
	Word    *string        `json:"word"`
	Text    *string        `json:"text"`
	File    *string        `json:"file"`
	Content []byte         `json:"base64"` // of the file, which then only lends its name
	Handle  *string        `json:"handle"`
	Table   *request.Table `json:"table"`
}

func (o Operand) isWellFormed() bool {
	kinds := 0
	for _, isGiven := range []bool{o.Word != nil, o.Text != nil, o.File != nil, o.Handle != nil, o.Table != nil} {
		if isGiven {
			kinds++
		}
	}
	return kinds == 1 && (o.Content == nil || o.File != nil)
}

// A Response is a line of the output.
type Response struct {
	ID     json.RawMessage `json:"id"`
	Status *int            `json:"status,omitempty"` // the command's exit status; a batch has none

	Results []json.RawMessage `json:"results,omitempty"` // the lines of the output, if that is JSON
	Text    string            `json:"text,omitempty"`    // or else the output, if that is text
	Binary  []byte            `json:"base64,omitempty"`

	Messages string   `json:"messages,omitempty"` // what the command writes on standard error, but for its error
	Error    *Failure `json:"error,omitempty"`
}

// A Failure is the error of a request, with its position if it has one.
type Failure struct {
	Message string `json:"message"`
	File    string `json:"file,omitempty"`
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
}

// parse returns as much of a request as it can, so that even the response to a bad one may have its ID.
func parse(line []byte) (*Request, error) {
	q := new(Request)
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(q)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		what := "the line"
		if mismatch.Field != "" {
			what = strconv.Quote(mismatch.Field)
		}
		err = fmt.Errorf("%s cannot be a JSON %s", what, mismatch.Value)
	}
	if err == nil && len(bytes.TrimSpace(line[decoder.InputOffset():])) > 0 {
		err = errors.New("a line holds one request")
	}
	for i, o := range q.Operands {
		if err == nil && !o.isWellFormed() {
			err = fmt.Errorf("operand %d needs just one of word, text, file, handle and table", i+1)
		}
	}
	if err != nil {
		var named struct{ ID json.RawMessage }
		_ = json.Unmarshal(line, &named) // a line that is no JSON has none
		return &Request{ID: named.ID}, fmt.Errorf("bad request: %w", err)
	}
	return q, nil
}
