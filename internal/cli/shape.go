package cli

import (
	"slices"
	"strings"

	"github.com/autohull/autohull/internal/request"
)

func (f *flags) shape() request.Shape {
	shape := request.Shape{Names: listedNames(f.names, nil), Where: f.where}
	if f.onto != nil {
		shape.Onto = func(known []string) []string { return listedNames(f.onto, known) }
	}
	if f.isFunction {
		shape.Kept = func(parameters, known []string) []string {
			if f.by != nil {
				return listedNames(f.by, known)
			}
			return parameters
		}
	}
	return shape
}

// listedNames returns the names in a flag that was split at every comma. A comma
// between brackets is part of a name, as in x[0,1], unless a known name ends there.
func listedNames(fields, known []string) []string {
	if fields == nil {
		return nil
	}
	names := []string{}
	for len(fields) > 0 {
		count := 1
		if !slices.Contains(known, strings.TrimSpace(fields[0])) {
			count = bracketed(fields)
		}
		names = append(names, strings.TrimSpace(strings.Join(fields[:count], ",")))
		fields = fields[count:]
	}
	return names
}

// bracketed returns how many fields it takes to close the brackets of the first,
// or 1 if they are never closed.
func bracketed(fields []string) int {
	depth := 0
	for i, field := range fields {
		for _, c := range field {
			switch c {
			case '(', '[', '{':
				depth++
			case ')', ']', '}':
				depth--
			}
		}
		if depth <= 0 {
			return i + 1
		}
	}
	return 1
}
