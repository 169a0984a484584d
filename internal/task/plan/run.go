package plan

import (
	"slices"

	"github.com/autohull/autohull/internal/task"
	"github.com/autohull/autohull/internal/task/limit"
)

// Work is what a method does with a question. It reports whether it has answered.
type Work = func(t *task.Task) (isAnswer bool)

// Offers has the work of the methods that apply to a question.
type Offers map[Method]Work

// Task returns some work with the share that its method has in q.
func (q *Question) Task(method Method, work Work) task.Method {
	i := slices.IndexFunc(q.Entries, func(e Entry) bool { return e.Method == method })
	if i < 0 {
		panic("the table does not give " + q.Name + " to the method " + string(method))
	}
	e := q.Entries[i]
	return task.Method{Name: string(method), Delay: e.Delay, Stride: max(e.Stride, 1), OnlyHelps: e.OnlyHelps, Work: work}
}

// Race runs the methods that apply until one answers, and returns that, or "" if all decline.
func (q *Question) Race(m *limit.Meter, offers Offers) Method { return q.Watch(m, nil, offers) }

// Watch is Race, with a function to call between rounds: see [task.Watch].
func (q *Question) Watch(m *limit.Meter, proceed func() bool, offers Offers) Method {
	var rivals []task.Method
	for _, e := range q.Entries {
		switch work := offers[e.Method]; {
		case work == nil:
		case !e.IsAlone:
			rivals = append(rivals, q.Task(e.Method, work))
		case task.Race(m, q.Task(e.Method, work)) == 0:
			return e.Method
		}
	}
	if winner := task.Watch(m, proceed, rivals...); winner >= 0 {
		return Method(rivals[winner].Name)
	}
	return ""
}

// Favouring returns the row in which a method that has its work at hand goes first, and the others start briefly after.
func (q *Question) Favouring(method Method) *Question {
	z := &Question{Name: q.Name, Entries: []Entry{{Method: method}}}
	for _, e := range q.Entries {
		if e.Method != method {
			e.Delay = max(e.Delay, brief)
			z.Entries = append(z.Entries, e)
		}
	}
	return z
}

// InOrder returns the row in which each method runs only if those before it have declined, and one goes first.
func (q *Question) InOrder(first Method) *Question {
	z := q.Favouring(first)
	for i := range z.Entries {
		z.Entries[i].IsAlone = true
	}
	return z
}
