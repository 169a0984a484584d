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
	return task.Method{Name: string(method), Delay: e.Delay, Stride: max(e.Stride, 1), Work: work}
}

// Race runs the methods that apply until one answers, and returns that, or "" if all decline.
func (q *Question) Race(m *limit.Meter, offers Offers) Method {
	var methods []task.Method
	for _, e := range q.Entries {
		if work := offers[e.Method]; work != nil {
			methods = append(methods, q.Task(e.Method, work))
		}
	}
	if len(methods) != len(offers) {
		panic("a method that is not in the table was offered for " + q.Name)
	}
	if winner := task.Race(m, methods...); winner >= 0 {
		return Method(methods[winner].Name)
	}
	return ""
}
