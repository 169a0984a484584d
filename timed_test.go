package autohull_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/autohull/autohull"
)

func ExampleModel_Reach_parameters() {
	ctx := context.Background()
	model, err := autohull.ReadModel(ctx, "timeout.imi", strings.NewReader(`
		var x : clock; limit : parameter;
		automaton client
		loc waiting: invariant x <= 5
		  when x >= 2 goto answered;
		  when x > limit goto failed;
		loc answered: invariant True stop { x }
		loc failed: invariant True
		end
		init := { discrete = loc[client] := waiting; continuous = x = 0 & limit >= 0; }`),
		autohull.Options{Property: "#synth AGnot(loc[client] = failed)"})
	if err != nil {
		log.Fatal(err)
	}
	r, err := model.Reach(ctx)
	if err != nil {
		log.Fatal(err)
	}
	least, _ := r.SafeParameters.Minimize(ctx, "limit")
	worst, _ := model.Maximize(ctx, "answered", "x")
	fmt.Println(r.Safe, least.Value.RatString(), worst.Value.RatString())
	// Output: false 5 5
}
