package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/ident"
	"github.com/autohull/autohull/internal/task/limit"
)

type flags struct {
	texts            texts
	reading          format.Options // those that do not apply to a text beside a file
	to               string
	writer           *format.Format // the one that to names, once checked
	out              string
	names, onto      []string
	where            string
	space            string
	base             int
	time, parameters string
	at               string
	systems          []string
	digits           int

	engine, via string
	trace       bool
	timeout     time.Duration
	maxMemory   size
	threads     int
	stats       bool
	quiet       bool

	isFunction           bool // the answer may be one, so a projection keeps its variables
	by                   []string
	maximized, minimized string // of plot
	classes              bool
	certificate, vipr    string
	invariant            bool   // of reach
	limit                bool   // of maximize and minimize
	point                string // of contains
	window               string // of plot
	view                 string // of plot
	first                *int64 // of list
}

var (
	engines = []string{"query", "fixpoint"}
	methods = []string{"auto", "automaton"}
)

// declare gives a command the flags that all share. writes is what its --to is for.
func (f *flags) declare(c *cobra.Command, writes format.Use) {
	set := c.Flags()
	set.SortFlags = false
	choice := func(value *string, name, initial, usage string, choices []string) {
		set.StringVar(value, name, initial, usage+": "+list(choices))
		_ = set.SetAnnotation(name, choicesKey, choices)
	}
	set.VarP(textFlag{&f.texts, set}, "expression", "e", "take this `text` as an input, in place of a file")
	choice(&f.reading.Format, "from", "", "the input's `format`, else told from its content", format.Names(format.Inputs))
	choice(&f.to, "to", "", "the output's `format`, by default the first", format.Names(writes))
	set.StringVarP(&f.out, "out", "o", "", "write the result to this `file`")
	set.StringSliceVar(&f.names, "names", nil, "`names` for the variables, such as n,p")
	set.StringVar(&f.where, "where", "", "keep only the members that satisfy this `formula`")
	set.StringSliceVar(&f.onto, "onto", nil, "project on these `variables`, in this order, after --where")
	set.StringVar(&f.space, "space", "", "take only the `space` of a union whose tuples have these names, such as S")
	set.Var((*decimal)(&f.base), "base",
		"the base `r` for formulas and for plain Walnut alphabets (default 2, or the automaton's)")
	set.StringArrayVar(&f.systems, "system", nil,
		"a number `system` of a Walnut automaton: NAME, 'NAME=[0;2,(1,2)]', 'NAME=[0 2] [1 2]' or NAME=FILE")
	set.Var((*decimal)(&f.digits), "digits", "show an irrational value to `n` decimal places (default 30)")
	set.Var(optionalInt{&f.reading.Output, "expected an integer; to write to a file, use -o"}, "output",
		"the members of a Walnut word automaton are where it outputs this `value`")
	set.BoolVar(&f.reading.Real, "real", false, "the columns of a polyhedron or a program are real, and not integers")
	set.StringVar(&f.at, "at", "", "a model stands for its reachable set at this `location`")
	set.StringVar(&f.time, "time", "", "give a timed model a clock of this `name`, for the time since the start")
	choice(&f.parameters, "parameters", "", "a timed model stands for these `values` of its parameters", verdicts)
	set.BoolVar(&f.reading.Natural, "natural", false, "the counters of a FAST model are natural numbers")
	set.StringVar(&f.reading.InitRegion, "init", "", "the `region` of a FAST model's initial states")
	set.StringVar(&f.reading.BadRegion, "bad", "",
		"the bad `states`: a region of FAST, a set of PHAVer, or labels of TChecker such as a,b")
	set.StringVar(&f.reading.PropertyName, "property", "",
		"the `file` with the question about an IMITATOR or PHAVer model")
	choice(&f.engine, "engine", engines[0], "the `engine` for an automaton's hull", engines)
	choice(&f.via, "via", methods[0], "the `method` for formulas", methods)
	set.BoolVar(&f.trace, "trace", false, "use the fixpoint engine, and print its tables on standard error")
	set.DurationVar(&f.timeout, "timeout", 0, "stop after this `time`, such as 30s")
	set.Var(&f.maxMemory, "max-memory", "stop at this `size`, such as 4G (default 3/4 of the machine's or container's)")
	set.Var((*decimal)(&f.threads), "threads", "work on `n` threads (default one for each core)")
	set.BoolVar(&f.stats, "stats", false, "print figures about the work on standard error")
	set.BoolVar(&f.quiet, "quiet", false, "print no progress and no warnings")
}

// choicesKey is that of the annotation which lists the values of a flag.
const choicesKey = "choices"

// completeChoices offers those values to a shell. Cobra then holds on to the flags for good.
func completeChoices(c *cobra.Command) {
	c.Flags().VisitAll(func(f *pflag.Flag) {
		if choices, ok := f.Annotations[choicesKey]; ok {
			_ = c.RegisterFlagCompletionFunc(f.Name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
		}
	})
}

func (f *flags) check(c *cobra.Command, writes format.Use) error {
	const mostThreads = 1024
	switch {
	case c.Flags().Changed("base") && f.base < 2:
		return errors.New("--base must be at least 2")
	case f.base > limit.Base:
		return limit.Exceeded("digits in a base", limit.Base)
	case f.threads < 0 || f.threads > mostThreads:
		return fmt.Errorf("--threads must be from 1 to %d", mostThreads)
	case c.Flags().Changed("digits") && (f.digits < 1 || f.digits > limit.Digits):
		return fmt.Errorf("--digits must be from 1 to %d", limit.Digits)
	case f.first != nil && *f.first < 0:
		return errors.New("--first cannot be negative")
	case f.parameters != "" && !slices.Contains(verdicts, f.parameters):
		return choose("parameters", f.parameters, verdicts)
	case f.parameters != "" && f.at != "":
		return errors.New("--parameters and --at each say which set a model stands for; give one of them")
	case f.timeout < 0:
		return errors.New("--timeout cannot be negative")
	case f.reading.Format != "" && !slices.Contains(format.Names(format.Inputs), f.reading.Format):
		return choose("from", f.reading.Format, format.Names(format.Inputs))
	}
	return errors.Join(f.chooseWriter(writes), choose("engine", f.engine, engines), choose("via", f.via, methods))
}

// chooseWriter settles the format of the result: that of --to, or else the one that the name of its file suggests.
// Walnut's .txt suggests nothing, as any text may have that name.
func (f *flags) chooseWriter(writes format.Use) (err error) {
	extension := strings.ToLower(filepath.Ext(f.out))
	switch suggested := format.ByExtension(writes, f.out); {
	case f.to != "":
		err = choose("to", f.to, format.Names(writes))
	case suggested != nil && extension != ".txt":
		f.to = suggested.Name
	case writes == format.Pictures && extension != "":
		err = fmt.Errorf("a picture cannot be a %s file; end its name in .svg or .png, or give --to", extension)
	}
	if err == nil {
		f.writer, err = format.Named(writes, f.to)
	}
	return err
}

// list joins words as in "a, b or c".
func list(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return words[0]
}

func flagNames(c *cobra.Command) (names []string) {
	c.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return names
}

// suggestFlag adds the nearest flag to the error for an unknown one.
func suggestFlag(c *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		typed := unknown.GetSpecifiedName()
		if cluster := unknown.GetSpecifiedShortnames(); cluster != "" {
			typed = cluster
		}
		if near, ok := ident.Nearest(typed, flagNames(c)); ok {
			return fmt.Errorf("%w; did you mean --%s?", err, near)
		}
	}
	return fmt.Errorf("%w; see '%s --help'", err, c.CommandPath())
}

// protectObjective puts a blank before an objective or an inequality that starts with a minus sign,
// so that it is not taken for flags.
func protectObjective(root *cobra.Command, args []string) []string {
	c, _, err := root.Find(args)
	args = append([]string{}, args...)
	if err != nil || !slices.Contains([]string{"maximize", "minimize", "face"}, c.Name()) {
		return args
	}
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		switch arg := args[i]; {
		case strings.HasPrefix(arg, "--"):
			if f := c.Flags().Lookup(arg[2:]); f != nil && f.NoOptDefVal == "" {
				i++
			}
		case arg == "-e" || arg == "-o":
			i++
		case strings.HasPrefix(arg, "-") && arg != "-" && arg != "-h":
			args[i] = " " + arg
			return args
		case arg != c.Name():
			return args
		}
	}
	return args
}

// verdicts are the values of --parameters.
var verdicts = []string{"safe", "unsafe"}
