package cli

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autohull/autohull/internal/cli/protocol"
	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/ident"
)

// A form reads the flags of one command from requests. It serves again and again, since to declare flags takes
// longer than to answer a small question.
type form struct {
	command *cobra.Command
	writes  format.Use
	hasJSON bool
	filled  *flags // which the command's flags write to
	blank   flags
}

func newForm(v verb) *form {
	inv, c := new(invocation), &cobra.Command{Use: v.use}
	inv.declareAll(c, v.writes)
	hasJSON := slices.Contains(format.Names(v.writes), "json")
	return &form{command: c, writes: v.writes, hasJSON: hasJSON, filled: &inv.flags, blank: inv.flags}
}

// fill returns the checked flags. The result is in JSON, if the command has that and no flag says otherwise.
func (f *form) fill(values map[string]protocol.FlagValue) (flags, error) {
	defer func() {
		*f.filled = f.blank
		f.command.Flags().VisitAll(func(flag *pflag.Flag) { flag.Changed = false })
	}()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if err := f.set(name, values[name]); err != nil {
			return flags{}, err
		}
	}
	z := *f.filled
	if z.to == "" && z.out == "" && f.hasJSON {
		z.to = "json"
	}
	if err := f.command.ValidateRequiredFlags(); err != nil {
		return z, err
	}
	err := z.check(f.command, f.writes)
	return z, err
}

func (f *form) set(name string, value protocol.FlagValue) error {
	flag := f.command.Flags().Lookup(name)
	if name == "expression" {
		return errors.New("in a request a text is an operand, and no flag")
	}
	if flag == nil {
		if near, ok := ident.Nearest(name, flagNames(f.command)); ok {
			return fmt.Errorf("%s has no flag --%s; did you mean --%s?", f.command.Name(), name, near)
		}
		return fmt.Errorf("%s has no flag --%.40s", f.command.Name(), name)
	}
	list, isList := flag.Value.(pflag.SliceValue)
	switch {
	case isList && value.List != nil:
		flag.Changed = true
		return list.Replace(value.List)
	case value.List != nil:
		return fmt.Errorf("--%s takes one value, and no list", name)
	case isList:
		_ = list.Replace([]string{}) // one that is given is not nil, even if it is empty
	}
	return f.command.Flags().Set(name, value.Text)
}
