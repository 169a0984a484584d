// Package licences gathers the notices that must be passed on with a program.
package licences

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/autohull/autohull/tools/internal/script"
)

// File is the name under which the notices are published.
const File = "LICENSES"

// noticePath matches the path of a notice, or of a file in a folder of them.
var noticePath = regexp.MustCompile(`(?i)(^|[/_.-])(licen[cs]es?|copying|copyright|notices?|patents|ofl)($|[/_.-])`)

// terms are what a module asks for that the names of its files do not tell.
var terms = map[string]struct {
	credit   string   // a statement that its licence requires of us
	hidden   []string // notices under other names
	declined string   // the licence that we do not take, where it offers two
}{
	"github.com/golang/freetype": {
		credit: "This software is based in part on the work of the FreeType Team, used under the FreeType License.\n" +
			"Portions of this software are copyright © 2010 The FreeType Project (www.freetype.org).\n" +
			"All rights reserved.",
		declined: "licenses/gpl.txt",
	},
	"github.com/ajstarks/svgo": {
		credit: "This software includes SVGo by Anthony Starks (https://github.com/ajstarks/svgo),\n" +
			"unmodified, under CC BY 4.0.",
	},
	"golang.org/x/image": {hidden: []string{"font/gofont/ttfs/README"}},
}

// Of returns our licence, and then the notices of Go and of each module that is linked into
// a program. The variables in env, such as GOOS, choose the platform.
func Of(program string, env ...string) []byte {
	var text bytes.Buffer
	quote(&text, "autohull", os.DirFS(script.Output(env, "go", "list", "-m", "-f", "{{.Dir}}")), "LICENSE")
	quote(&text, "Go", os.DirFS(script.Output(env, "go", "env", "GOROOT")), "LICENSE", "PATENTS")
	const format = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}"
	linked := strings.Split(script.Output(env, "go", "list", "-deps", "-f", format, program), "\n")
	slices.Sort(linked)
	for _, line := range slices.Compact(linked) {
		module, folder, _ := strings.Cut(line, " ")
		quoteModule(&text, module, os.DirFS(folder))
	}
	return text.Bytes()
}

// quoteModule writes a module's credit, and its notices at any depth but for those of its tests' data.
func quoteModule(text *bytes.Buffer, module string, files fs.FS) {
	special := terms[module]
	var names []string
	script.Check(fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "testdata":
			return fs.SkipDir
		case entry.IsDir(), name == special.declined, path.Ext(name) == ".go", path.Ext(name) == ".sh":
		case noticePath.MatchString(name):
			names = append(names, name)
		}
		return nil
	}))
	if len(names) == 0 {
		script.Failf("%s has no licence file", module)
	}
	if special.credit != "" {
		fmt.Fprintf(text, "==== %s ====\n\n%s\n\n", module, special.credit)
	}
	quote(text, module, files, append(names, special.hidden...)...)
}

func quote(text *bytes.Buffer, owner string, files fs.FS, names ...string) {
	for _, name := range names {
		notice := script.Must(fs.ReadFile(files, name))
		if !utf8.Valid(notice) { // the FreeType License is in Latin-1
			notice = script.Must(charmap.ISO8859_1.NewDecoder().Bytes(notice))
		}
		fmt.Fprintf(text, "==== %s: %s ====\n\n%s\n", owner, name, notice)
	}
}
