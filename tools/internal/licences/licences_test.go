package licences

import (
	"bytes"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/autohull/autohull/tools/internal/script"
)

func TestProgramsCarryTheirNotices(t *testing.T) {
	for program, env := range map[string][]string{
		"../../../cmd/autohull": {"GOOS=windows", "GOARCH=amd64"},
		"../../../web/worker":   {"GOOS=js", "GOARCH=wasm"},
	} {
		text := string(Of(program, env...))
		for phrase, want := range map[string]bool{
			"==== autohull: LICENSE":                         true,
			"==== Go: LICENSE":                               true,
			"based in part on the work of the FreeType Team": true,
			"The FreeType Project LICENSE":                   true,
			"SIL OPEN FONT LICENSE":                          true,
			"Bigelow & Holmes Inc.":                          true,
			"Anthony Starks":                                 true,
			"GNU GENERAL PUBLIC LICENSE":                     false,
			"mousetrap":                                      env[0] == "GOOS=windows",
		} {
			if strings.Contains(text, phrase) != want {
				t.Errorf("the notices of %s should have %q: %t", program, phrase, want)
			}
		}
		if !utf8.ValidString(text) {
			t.Errorf("the notices of %s are not UTF-8", program)
		}
	}
}

func TestNoticesAreFoundAtAnyDepth(t *testing.T) {
	for name, isNotice := range map[string]bool{
		"LICENCE.md":               true,
		"NOTICE":                   true,
		"MIT-LICENSE.txt":          true,
		"licenses/bsd.txt":         true,
		"fonts/serif/OFL.txt":      true,
		"third_party/zlib/COPYING": true,
		"testdata/COPYING":         false,
		"license.go":               false,
		"README.md":                false,
	} {
		var text bytes.Buffer
		err := script.Try(func() { quoteModule(&text, "module", fstest.MapFS{name: {Data: []byte("the terms")}}) })
		if strings.Contains(text.String(), "the terms") != isNotice || (err == nil) != isNotice {
			t.Errorf("a module with only %s gives %q and the error %v", name, &text, err)
		}
	}
}
