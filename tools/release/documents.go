package main

import (
	"bytes"
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/autohull/autohull/internal/cli"
)

// document returns the man pages and the shell completions.
func (r *release) document() (tree, error) {
	root := cli.Command()
	var bash, zsh, fish bytes.Buffer
	if err := errors.Join(root.GenBashCompletionV2(&bash, true), root.GenZshCompletion(&zsh), root.GenFishCompletion(&fish, true)); err != nil {
		return nil, err
	}
	documents := tree{
		"completions/autohull.bash": plain(bash.Bytes()),
		"completions/autohull.zsh":  plain(zsh.Bytes()),
		"completions/autohull.fish": plain(fish.Bytes()),
	}
	for _, c := range append([]*cobra.Command{root}, root.Commands()...) {
		c.DisableAutoGenTag = true
		var page bytes.Buffer
		header := &doc.GenManHeader{Section: "1", Date: &r.date, Source: "autohull " + r.version, Manual: "User Commands"}
		if err := doc.GenMan(c, header, &page); err != nil {
			return nil, err
		}
		documents["man/"+strings.ReplaceAll(c.CommandPath(), " ", "-")+".1"] = plain(page.Bytes())
	}
	return documents, nil
}
