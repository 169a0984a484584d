package solve

import (
	"github.com/autohull/autohull/internal/hull/face"
	"github.com/autohull/autohull/internal/hull/query"
	"github.com/autohull/autohull/internal/number/exact"
	"github.com/autohull/autohull/internal/task/limit"
	"github.com/autohull/autohull/internal/task/plan"
)

// Explore answers a question about faces of the closed hull. In number systems the error may be an [*IrrationalHull].
func Explore[T any](m *limit.Meter, x *Set, question func(*face.Hull) T) (answer T, err error) {
	on := func(m *limit.Meter, oracle query.Oracle) T {
		return question(face.New(m, len(x.Vars), func(m *limit.Meter, row exact.Vec) exact.Vec {
			return query.Beyond(m, oracle, row)
		}))
	}
	if x.Applies(plan.Words) || x.hull.Load() != nil {
		hull, err := x.Hull(m)
		if err != nil {
			return answer, err
		}
		return on(m, generators(hull.Generators())), nil
	}
	return ask(m, x, func(e engine) (T, error) {
		a := e.(*attempt) // as the set is in a base
		return on(a.Meter, a.region()), nil
	})
}
