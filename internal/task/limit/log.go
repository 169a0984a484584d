package limit

import (
	"slices"
	"sync"
	"time"
)

// A Log adds up the work that is done under one name, and holds a log for each name within that. It is safe for
// concurrent use. The zero value is empty, and nil records nothing.
type Log struct {
	mutex sync.Mutex
	entry Entry
	parts []*Log
}

// An Entry is what a log holds at some moment. Its figures include those of its parts.
type Entry struct {
	Name          string
	Runs, Answers int
	Steps         int64
	Time          time.Duration // summed over threads
	Figures       []Figure
	Parts         []Entry // in the order in which they first ran
}

// A Figure counts something that work has made or done, such as states.
type Figure struct {
	Name  string
	Count int
}

// Log returns that of the innermost work that has a name, or nil.
func (m *Meter) Log() *Log {
	for a := m.account; a != nil; a = a.outer {
		if a.log != nil {
			return a.log
		}
	}
	return nil
}

func (l *Log) update(change func(e *Entry)) {
	if l != nil {
		l.mutex.Lock()
		defer l.mutex.Unlock()
		change(&l.entry)
	}
}

// open returns the part of l that has a name, and counts a run of it.
func (l *Log) open(name string) (part *Log) {
	l.update(func(*Entry) {
		i := slices.IndexFunc(l.parts, func(p *Log) bool { return p.entry.Name == name })
		if i < 0 {
			i = len(l.parts)
			l.parts = append(l.parts, &Log{entry: Entry{Name: name}})
		}
		part = l.parts[i]
	})
	part.update(func(e *Entry) { e.Runs++ })
	return part
}

func (l *Log) add(steps int64, elapsed time.Duration) {
	l.update(func(e *Entry) {
		e.Steps += steps
		e.Time += elapsed
	})
}

// Credit records that the work has given an answer.
func (l *Log) Credit() { l.update(func(e *Entry) { e.Answers++ }) }

// Note adds to a figure.
func (l *Log) Note(name string, count int) {
	l.update(func(e *Entry) {
		if i := slices.IndexFunc(e.Figures, func(f Figure) bool { return f.Name == name }); i >= 0 {
			e.Figures[i].Count += count
		} else {
			e.Figures = append(e.Figures, Figure{name, count})
		}
	})
}

// Entry returns what l holds now.
func (l *Log) Entry() (z Entry) {
	l.update(func(e *Entry) {
		z = *e
		z.Figures = slices.Clone(e.Figures)
		for _, part := range l.parts {
			z.Parts = append(z.Parts, part.Entry())
		}
	})
	return z
}

// AnsweredBy returns the names of the parts that have given answers.
func (e Entry) AnsweredBy() (names []string) {
	for _, part := range e.Parts {
		if part.Answers > 0 {
			names = append(names, part.Name)
		}
	}
	return names
}

// Figure returns the sum of a figure, over e and those of its parts that pass a test.
func (e Entry) Figure(name string, counts func(part Entry) bool) (sum int) {
	for _, f := range e.Figures {
		if f.Name == name {
			sum += f.Count
		}
	}
	for _, part := range e.Parts {
		if counts(part) {
			sum += part.Figure(name, counts)
		}
	}
	return sum
}

// AllParts is the test for [Entry.Figure] that counts all the work.
func AllParts(Entry) bool { return true }

// AnsweringParts is the one that counts only the work that has given answers.
func AnsweringParts(part Entry) bool { return part.Answers > 0 }

// Flush gives the log the steps that it has yet to hear of. The work must be over.
func (m *Meter) Flush() {
	m.record(m.unpolled)
	m.polled += m.unpolled
	m.unpolled = 0
}
