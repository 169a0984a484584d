package autohull_test

import (
	"flag"
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/autohull/autohull/internal/cli"
)

var update = flag.Bool("update", false, "record the interfaces in testdata as they are now")

// TestInterfaces holds what users build on against a record, one fact a line. A line
// that goes is a break. After an addition, run the test with -update.
func TestInterfaces(t *testing.T) {
	for name, facts := range map[string][]string{
		"library.txt":  append(library(t, ".", ""), library(t, "plot", "plot: ")...),
		"commands.txt": commands(),
		"json.txt":     jsonKeys(t, "internal/cli", "internal/cli/protocol", "internal/request", "internal/format", "internal/geometry/hulljson", "internal/check"),
	} {
		path := filepath.Join("testdata", name)
		slices.Sort(facts)
		if *update {
			if err := os.WriteFile(path, []byte(strings.Join(facts, "\n")+"\n"), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		recorded := strings.FieldsFunc(string(content), func(c rune) bool { return c == '\n' || c == '\r' })
		for _, fact := range without(recorded, facts) {
			t.Errorf("%s: gone, which breaks its users: %s", path, fact)
		}
		for _, fact := range without(facts, recorded) {
			t.Errorf("%s: not recorded: %s", path, fact)
		}
	}
}

func without(x, y []string) []string {
	return slices.DeleteFunc(slices.Clone(x), func(s string) bool { return slices.Contains(y, s) })
}

// declarations returns those of the package in a directory.
func declarations(t *testing.T, dir string) (all []ast.Decl) {
	p, err := build.ImportDir(dir, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range p.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, file.Decls...)
	}
	return all
}

// library lists the exported functions, methods, types, fields and values.
func library(t *testing.T, dir, prefix string) (facts []string) {
	for _, declaration := range declarations(t, dir) {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			owner := ""
			if d.Recv != nil {
				owner = "(" + types.ExprString(d.Recv.List[0].Type) + ") "
			}
			if d.Name.IsExported() && (owner == "" || token.IsExported(strings.Trim(owner, "(*) "))) {
				facts = append(facts, "func "+owner+d.Name.Name+strings.TrimPrefix(types.ExprString(d.Type), "func"))
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.TypeSpec:
					facts = append(facts, typeFacts(s)...)
				case *ast.ValueSpec:
					facts = append(facts, valueFacts(d.Tok, s)...)
				}
			}
		}
	}
	for i := range facts {
		facts[i] = prefix + facts[i]
	}
	return facts
}

func typeFacts(s *ast.TypeSpec) []string {
	structure, isStruct := s.Type.(*ast.StructType)
	switch {
	case !s.Name.IsExported():
		return nil
	case !isStruct:
		return []string{fmt.Sprintf("type %s %s", s.Name, types.ExprString(s.Type))}
	}
	facts := []string{fmt.Sprintf("type %s struct", s.Name)}
	for _, field := range structure.Fields.List {
		if field.Names == nil && token.IsExported(types.ExprString(field.Type)) {
			facts = append(facts, fmt.Sprintf("type %s struct, embedded %s", s.Name, types.ExprString(field.Type)))
		}
		for _, name := range field.Names {
			if name.IsExported() {
				facts = append(facts, fmt.Sprintf("type %s struct, %s %s", s.Name, name, types.ExprString(field.Type)))
			}
		}
	}
	return facts
}

func valueFacts(keyword token.Token, s *ast.ValueSpec) (facts []string) {
	for i, name := range s.Names {
		fact := fmt.Sprintf("%v %s", keyword, name)
		if s.Type != nil {
			fact += " " + types.ExprString(s.Type)
		}
		if keyword == token.CONST && i < len(s.Values) {
			fact += " = " + types.ExprString(s.Values[i])
		}
		if name.IsExported() {
			facts = append(facts, fact)
		}
	}
	return facts
}

// commands lists each command, and each of its flags with its type, default and choices.
func commands() (facts []string) {
	for _, c := range cli.Command().Commands() {
		facts = append(facts, c.Use)
		c.Flags().VisitAll(func(f *pflag.Flag) {
			fact := c.Name() + " --" + f.Name
			if f.Shorthand != "" {
				fact += " -" + f.Shorthand
			}
			fact += fmt.Sprintf(" %s %q", f.Value.Type(), f.DefValue)
			if complete, ok := c.GetFlagCompletionFunc(f.Name); ok {
				choices, _ := complete(c, nil, "")
				for _, choice := range choices {
					facts = append(facts, fmt.Sprintf("%s --%s %s", c.Name(), f.Name, choice))
				}
				if f.Name == "to" {
					fact += ", by default " + choices[0]
				}
			}
			facts = append(facts, fact)
		})
	}
	return facts
}

// jsonKeys lists the keys of the structures that the packages write as JSON.
func jsonKeys(t *testing.T, dirs ...string) (facts []string) {
	for _, dir := range dirs {
		for _, declaration := range declarations(t, dir) {
			owner := ""
			ast.Inspect(declaration, func(node ast.Node) bool {
				if s, ok := node.(*ast.TypeSpec); ok {
					owner = strings.ToLower(strings.TrimSuffix(s.Name.Name, "JSON"))
				}
				if field, ok := node.(*ast.Field); ok && field.Tag != nil {
					tag, _ := strconv.Unquote(field.Tag.Value)
					facts = append(facts, fmt.Sprintf("%s: %s %s", owner, reflect.StructTag(tag).Get("json"), types.ExprString(field.Type)))
				}
				return true
			})
		}
	}
	return facts
}
