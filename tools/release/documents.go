package main

import (
	"bytes"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/autohull/autohull/internal/cli"
	"github.com/autohull/autohull/tools/internal/script"
)

// document returns the man pages and the shell completions.
func (r *release) document() tree {
	root := cli.Command()
	var bash, zsh, fish bytes.Buffer
	script.Check(root.GenBashCompletionV2(&bash, true))
	script.Check(root.GenZshCompletion(&zsh))
	script.Check(root.GenFishCompletion(&fish, true))
	documents := tree{
		"completions/autohull.bash": plain(bash.Bytes()),
		"completions/autohull.zsh":  plain(zsh.Bytes()),
		"completions/autohull.fish": plain(fish.Bytes()),
	}
	for _, c := range append([]*cobra.Command{root}, root.Commands()...) {
		c.DisableAutoGenTag = true
		var page bytes.Buffer
		header := &doc.GenManHeader{Section: "1", Date: &r.date, Source: "autohull " + r.version, Manual: "User Commands"}
		script.Check(doc.GenMan(c, header, &page))
		documents["man/"+strings.ReplaceAll(c.CommandPath(), " ", "-")+".1"] = plain(page.Bytes())
	}
	return documents
}
