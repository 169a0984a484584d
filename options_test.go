package autohull

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull/internal/request"
)

func TestTheBudgetCanBeKeptUnderADeadline(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	if !(Options{}).isUnbounded(ctx) || (Options{KeepBudget: true}).isUnbounded(ctx) || (Options{}).isUnbounded(t.Context()) {
		t.Error("a deadline must replace the budget exactly if that is not kept")
	}
}

// Every flag that a message below the command names has a counterpart, or else only the command can cause that message.
func TestErrorsAdviseOptionsAndNotFlags(t *testing.T) {
	literal, flag := regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"`), regexp.MustCompile(`--[a-z]{2,}`)
	onlyOfTheCommand := []string{"--engine", "--names", "--invariant"}
	err := filepath.WalkDir("internal", func(path string, _ fs.DirEntry, err error) error {
		isBelow := !slices.ContainsFunc([]string{"cli", "testkit", "plan", "_test.go", "library.go"}, func(part string) bool {
			return strings.Contains(path, part)
		})
		if err != nil || !isBelow || filepath.Ext(path) != ".go" {
			return err
		}
		text, err := os.ReadFile(path)
		for _, message := range literal.FindAllString(string(text), -1) {
			if name := flag.FindString(request.InLibraryTerms(message)); name != "" && !slices.Contains(onlyOfTheCommand, name) {
				t.Errorf("%s: %s has no counterpart for %s", path, message, name)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	set, _ := Parse("x >= 0")
	if _, err := set.Maximize(t.Context(), "1 / x"); err == nil || !strings.HasSuffix(err.Error(), "with Set.Where") {
		t.Errorf("got %v", err)
	}
}
