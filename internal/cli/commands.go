package cli

import (
	"context"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/autohull/autohull/internal/format"
	"github.com/autohull/autohull/internal/formula/quasi"
	"github.com/autohull/autohull/internal/plot"
	"github.com/autohull/autohull/internal/request"
)

// version is set by the linker in a release.
var version string

var buildVersion = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version + ", " + info.GoVersion
	}
	return version
})

// Command returns the tree of commands, for generating its manual and completions.
func Command() *cobra.Command { return new(invocation).command(func(string) bool { return true }) }

// Writes returns the use of the formats that each command writes, by the command's usage line.
func Writes() map[string]format.Use {
	uses := map[string]format.Use{}
	for _, v := range new(invocation).verbs() {
		uses[v.use] = v.writes
	}
	return uses
}

// A verb is one of the commands.
type verb struct {
	use, short, long, example string
	writes                    format.Use
	run                       action
}

func (v verb) name() string {
	name, _, _ := strings.Cut(v.use, " ")
	return name
}

type action func(operands []operand) error

const paperSet = "'{ [x, y] : 3x > y and y >= 0 }'"

// What the help of two commands has in common.
const (
	ownObjective = "The objective may be left out if the file has its own."
	byParameters = "With free parameters or --by, the answer is a function of those."
	matching     = "The first rule that applies says which variables correspond. " +
		"A bare formula takes the names and sorts of the other input. " +
		"Two sets in isl's notation match as in isl, if each or neither has a parameter, a tuple's name or a map. " +
		"Inputs with the same names match by name. " +
		"Any others match by position, and a name that both have at different places is refused."
)

func (inv *invocation) verbs() []verb {
	return []verb{
		{
			"hull INPUT", "Print the closed convex hull",
			"Print the exact closed convex hull of the set: its constraints, then its vertices, rays and lines.",
			"hull -e " + paperSet, format.Hulls, inv.hull,
		},
		{
			"affine INPUT", "Print the affine hull, and the congruences of integer variables",
			"Print the equalities that hold on the whole set, " +
				"and the congruences of the smallest lattice that holds its integer variables.",
			"affine -e '{ [x, y] : exists k : x = 6k + 1 and y = 2x }'", format.Reports, about(inv, request.Affine),
		},
		{
			"face INEQUALITY INPUT", "Say whether an inequality holds, and whether it is a facet",
			"Say whether every member meets an inequality, or show one that does not. " +
				"If all do, print the dimensions of its face and of the closed hull, which it need not compute.",
			"face 'y <= 3x - 1' -e " + paperSet, format.Reports, inv.face,
		},
		{
			"separate INPUT --point POINT", "Cut a point off by a facet, or show it inside the hull",
			"Print a facet of the closed hull that a point breaks, or else that point as a mean of vertices " +
				"plus a direction. It need not compute the hull.",
			"separate --point 1/2,1 -e " + paperSet, format.Reports, inv.separate,
		},
		{
			"maximize [OBJECTIVE] INPUT", "Print the supremum of a linear term or of a ratio of two",
			"Print the exact supremum, and whether it is attained or only approached. " + ownObjective + " " + byParameters,
			"maximize 'y / x' -e " + paperSet, format.Functions, inv.bound(request.Maximize),
		},
		{
			"minimize [OBJECTIVE] INPUT", "Print the infimum of a linear term or of a ratio of two",
			"Print the exact infimum, and whether it is attained or only approached. " + ownObjective + " " + byParameters,
			"minimize '5x - y' -e " + paperSet, format.Functions, inv.bound(request.Minimize),
		},
		{
			"lexmin INPUT", "Print the first member in lexicographic order",
			"Print the member with the least first variable, then the least second, and so on. " + byParameters,
			"lexmin -e '[N] -> { [i, j] : 3i >= N and j >= i - N }'", format.Functions, inv.function(quasi.First),
		},
		{
			"lexmax INPUT", "Print the last member in lexicographic order",
			"Print the member with the greatest first variable, then the greatest second, and so on. " + byParameters,
			"lexmax -e '[N] -> { [i, j] : 0 <= 2j <= i < N }'", format.Functions, inv.function(quasi.Last),
		},
		{
			"sat INPUT", "Say whether the set has a member, and show one",
			"Print sat and a witness, or unsat. For an SMT-LIB script, answer each check-sat, get-model and get-value.",
			"sat -e '{ [x, y] : 6x + 10y = 8 and x > 0 }'", format.Reports, inv.sat,
		},
		{
			"valid INPUT", "Say whether every vector is a member",
			"Say whether the set holds every vector of its sorts, or show one that it lacks.",
			"valid -e '{ [x] : exists k : x = 2k or x = 2k + 1 }'", format.Reports, inv.valid,
		},
		{
			"subset A B", "Say whether A is a subset of B",
			"Say whether A is a subset of B, or show a member of A that B lacks. " + matching,
			"subset -e '{ [x] : x mod 6 = 1 }' -e '{ [x] : x mod 2 = 1 }'", format.Reports, inv.compare(false),
		},
		{
			"equal A B", "Say whether two sets are equal",
			"Say whether two sets are equal, or show a member of just one. " + matching,
			"equal -e '{ [x] : 2x > 3 }' -e '{ [x] : x >= 2 }'", format.Reports, inv.compare(true),
		},
		{
			"contains INPUT --point POINT", "Say whether a point is a member",
			"Say whether a point is a member of the set itself, which is more than being in its hull.",
			"contains --point 1,2/3 -e '{ [n, real t] : 0 <= t < n }'", format.Reports, inv.contains,
		},
		{
			"count INPUT", "Print the number of members",
			"Print how many members the set has, or infinite. It does not list them, so the size of the number costs nothing. " +
				byParameters,
			"count -e '{ [i, j] : 0 <= j <= i < 10^30 }'\ncount -e '[N] -> { [i, j] : 0 <= j <= i < N }'",
			format.Functions, inv.function(quasi.Count),
		},
		{
			"list INPUT", "Print the members of a set of integer vectors",
			"Print one member a line, as they are found: a finite set in lexicographic order, " +
				"and an infinite one in boxes that grow by one digit.",
			"list --first 5 -e '{ [n] : n >= 0 and not exists a, b : a, b >= 0 and n = 5a + 7b }'", format.Reports, inv.list,
		},
		{
			"build INPUT", "Write the minimal automaton",
			"Write the automaton of the set, minimal and canonical where its class has such a form.",
			"build --to dot -e " + paperSet, format.Automata, inv.build,
		},
		{
			"formula INPUT", "Find a short formula without quantifiers",
			"Eliminate the quantifiers of a formula, or find one for an automaton, as short as can be found. " +
				"If there is none, or none is found, the exit status is 3.",
			"formula -e '{ [n] : exists a, b : a, b >= 0 and n = 3a + 5b }'", format.Formulas, about(inv, request.Formula),
		},
		{
			"definable INPUT", "Say whether a set of integer vectors has a Presburger formula",
			"Print a formula for the set, or the reason why it has none: as a rule, a line on which it is not periodic. " +
				"The exit status is 1 if it has none, and 3 if that is left open.",
			"definable -e '{ [x] : exists u : digit(x, u, 1) and u = 4 }'", format.Reports, about(inv, request.Definable),
		},
		{
			"reach MODEL", "Find the reachable states of a model, and whether it is safe",
			"Print the verdict on the bad states of a model, with a run to one if it is unsafe, " +
				"and the exact hull of the reachable set at each location. Without --timeout, the work ends at a fixed budget. " +
				"The exit status is 1 if unsafe, and 3 if the question is left open.",
			"reach --at stopped examples/train.fst", format.Models, inv.reach,
		},
		{
			"verify INPUT... CERTIFICATE", "Check the certificate of an answer",
			"Check what --certificate wrote, with code that shares nothing with the engines, and say what that proves " +
				"and what was trusted. Give the inputs and the flags that shape them as before, but no objective.",
			"hull --certificate proof.json -e " + paperSet + "\nverify -e " + paperSet + " proof.json",
			format.Reports, inv.verify,
		},
		{
			"plot INPUT -o FILE", "Draw the set and its hull",
			"Draw a set in up to three variables, or those that --onto names, with its hull. " +
				"With --by, draw its count or a bound as a function of one variable. " +
				"The format follows the file's extension.",
			"plot -o hull.svg -e " + paperSet + "\nplot -o hull.svg --view 30,20 examples/loop.smt2", format.Pictures, inv.plot,
		},
	}
}

// command returns the tree of commands. Only those that are wanted get their flags,
// which cost a small problem a tenth of its time.
func (inv *invocation) command(wanted func(name string) bool) *cobra.Command {
	root := &cobra.Command{
		Use:   "autohull",
		Short: "Exact convex hulls of arithmetic automata and formulas",
		Long: "autohull computes the exact closed convex hull of a set of integer or real vectors,\n" +
			"given as a digit automaton or as a formula of linear arithmetic with quantifiers.\n\n" +
			"An INPUT is a file, - for standard input, or -e 'TEXT'. Its format is told from its content.\n" +
			"Exit status: 0 answered, 1 the check does not hold, 2 bad input or usage, 3 a limit was reached,\n" +
			"4 a fault in autohull.",
		Example:       "  autohull hull -e " + paperSet,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(suggestFlag)
	for _, v := range inv.verbs() {
		c := &cobra.Command{
			Use: v.use, Short: v.short, Long: v.long,
			Example: "  autohull " + strings.ReplaceAll(v.example, "\n", "\n  autohull "),
			RunE: func(c *cobra.Command, args []string) error {
				if err := inv.check(c, v.writes); err != nil {
					return err
				}
				return inv.perform(c.Context(), v, inv.operands(args))
			},
		}
		root.AddCommand(c)
		if wanted(c.Name()) {
			inv.declareAll(c, v.writes)
			completeChoices(c)
		}
	}
	root.AddCommand(inv.serveCommand())
	return root
}

// perform runs a command whose flags have been checked.
func (inv *invocation) perform(ctx context.Context, v verb, operands []operand) error {
	if err := inv.aim(operands); err != nil {
		return err
	}
	return inv.supervise(ctx, func() error { return v.run(operands) })
}

// declareAll gives a command the flags that all share, and its own.
func (inv *invocation) declareAll(c *cobra.Command, writes format.Use) {
	inv.declare(c, writes)
	if slices.Contains(request.Certified, c.Name()) {
		c.Flags().StringVar(&inv.certificate, "certificate", "", "also write a proof to this `file`, for verify")
	}
	if writes == format.Functions || writes == format.Pictures {
		c.Flags().StringSliceVar(&inv.by, "by", nil, "answer as a function of these `variables`; '' for none")
	}
	switch set := c.Flags(); c.Name() {
	case "hull":
		set.BoolVar(&inv.classes, "classes", false, "print one facet of each class under the affine symmetries")
	case "maximize", "minimize":
		set.StringVar(&inv.vipr, "vipr", "", "also write a proof to this `file`, for a checker of VIPR")
		set.BoolVar(&inv.limit, "limit", false, "give the limit as members leave every finite set")
	case "reach":
		set.BoolVar(&inv.invariant, "invariant", false, "where there is no exact hull, give an inductive over-approximation")
	case "contains", "separate":
		set.StringVar(&inv.point, "point", "", "the `point`, such as 1,2/3")
		_ = c.MarkFlagRequired("point")
	case "list":
		set.Var(optionalInt{&inv.first, "expected a whole number"}, "first", "stop after `n` members")
	case "plot":
		set.StringVar(&inv.window, "window", "", "the `ranges` to show, such as 0:10,-5:5 (default: every vertex)")
		set.StringVar(&inv.maximized, "maximize", "", "with --by, draw the maximum of this `term`, and not the count")
		set.StringVar(&inv.minimized, "minimize", "", "with --by, draw the minimum of this `term`")
		const usage = "see three variables from this `azimuth,elevation`, in degrees"
		set.StringVar(&inv.view, "view", "", usage+" (default: "+plot.DefaultViewpoint+")")
	}
}
