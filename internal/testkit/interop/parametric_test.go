//go:build peers

package interop

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

var parametricFolder = flag.String("parametric", "", "a `folder` of cases with samples, for TestClosedForms")

func iscc(t *testing.T, script string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	command := exec.CommandContext(ctx, "iscc")
	command.Stdin = strings.NewReader(script)
	out, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("iscc: %v\n%s", err, out)
	}
	return strings.TrimSpace(string(out))
}

// A parametricCase is an input with the values of its answer at some points.
type parametricCase struct {
	Command     string
	Args        []string
	PeerSeconds *float64 `json:"peer_seconds"`
	Samples     []struct {
		At    []string
		Value json.RawMessage
	}
}

// iscc reads each closed form, and finds the recorded values. It proves each extreme member equal to its own.
func TestClosedForms(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(*parametricFolder, "*.isl"))
	if len(paths) == 0 {
		t.Skip("no -parametric folder")
	}
	for _, path := range paths {
		var c parametricCase
		if err := json.Unmarshal([]byte(read(t, strings.TrimSuffix(path, ".isl")+".expected.json")), &c); err != nil {
			t.Fatal(err)
		}
		set := read(t, path)
		if c.Samples == nil || strings.Contains(set, "digit(") {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			form := autohull(t, slices.Concat([]string{c.Command, "--to", "isl"}, c.Args, []string{path})...)
			for _, sample := range c.Samples {
				sameValue(t, c.Command, substituted(form, sample.At), sample.Value)
			}
			// Where iscc takes long to find its own, the comparison does not end.
			if strings.HasPrefix(c.Command, "lex") && c.PeerSeconds != nil && *c.PeerSeconds < 1 && !strings.Contains(form, "unbounded") {
				if got := iscc(t, fmt.Sprintf("L := %s; S := %s; L = %s S;", form, set, c.Command)); got != "True" {
					t.Errorf("iscc says %s of\n%s", got, form)
				}
			}
		})
	}
}

// substituted returns a closed form with numbers for its parameters, as iscc cannot read long ones with names.
func substituted(form string, values []string) string {
	header := regexp.MustCompile(`(?m)^\[(.*?)\] -> `).FindStringSubmatch(form)
	form = strings.Replace(form, header[0], "", 1)
	for i, name := range strings.Split(header[1], ", ") {
		form = regexp.MustCompile(`(\d)`+name+`\b`).ReplaceAllString(form, "${1}*"+name)
		form = regexp.MustCompile(`\b`+name+`\b`).ReplaceAllString(form, "("+values[i]+")")
	}
	return form
}

func sameValue(t *testing.T, command, form string, recorded json.RawMessage) {
	t.Helper()
	want := strings.NewReplacer(`"`, "", "[", "", "]", "", " ", "", "\n", "").Replace(string(recorded))
	want = cmp.Or(map[string]string{"infinite": "infty", "unbounded": "none", "empty": "none"}[want], want)
	if command != "count" {
		form = "sample " + regexp.MustCompile(`(?m)^#.*\n`).ReplaceAllString(form, "")
	}
	out := iscc(t, form+";")
	got := regexp.MustCompile(`^\{ *(\w*\[)?|\]? *\}$|\w+ = | `).ReplaceAllString(out, "")
	if got == "" || got == ":false" {
		got = map[bool]string{true: "0", false: "none"}[command == "count"]
	}
	if got != want {
		t.Errorf("iscc gives %.200s and not %s for\n%.2000s", out, want, form)
	}
}

// Python evaluates a count by digits in each kind of number system, as the plain count does at a point.
func TestPythonReadsDigits(t *testing.T) {
	for _, system := range []string{"msd_3", "msd_neg_2", "msd_fib", "msd_neg_fib", "msd_trib", "msd_pell"} {
		// The first track has a 1 only where the second has none, and no more digits.
		path := save(t, "pairs.txt", system+" "+system+"\n\n0 1\n0 0 -> 0\n0 1 -> 1\n\n1 1\n0 0 -> 1\n0 1 -> 1\n1 0 -> 1\n")
		module := autohull(t, "count", "--by", "x2", "--to", "python", path)
		var want []string
		for n := -12; n <= 40; n++ {
			want = append(want, strings.TrimSpace(autohull(t, "count", "--where", fmt.Sprint("x2 = ", n), path)))
		}
		got := peer(t, "python3", save(t, "answer.py", module+"\nprint(*map(answer, range(-12, 41)))\n"))
		if !slices.Equal(strings.Fields(got), want) {
			t.Errorf("%s: Python gives %s and not %v, by\n%s", system, got, want, module)
		}
	}
}
