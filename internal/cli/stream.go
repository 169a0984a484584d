package cli

import (
	"bufio"
	"io"
	"sync"
	"time"
)

// A stream is buffered, but holds no line back for longer than a tick.
type stream struct {
	mutex  sync.Mutex
	buffer *bufio.Writer
	timer  *time.Timer
}

func (inv *invocation) newStream() *stream {
	var w io.Writer = &inv.result
	if inv.destination.stream != nil {
		w = inv.destination.stream
	}
	return &stream{buffer: bufio.NewWriter(w)}
}

// write reports whether the stream still takes lines.
func (s *stream) write(line []byte) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer == nil {
		s.timer = time.AfterFunc(tick, func() { _ = s.flush() }) // the buffer keeps the error
	}
	_, err := s.buffer.Write(line)
	return err == nil
}

// flush writes out what is held back, and returns the first error of any write.
func (s *stream) flush() error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.timer != nil {
		s.timer.Stop()
		s.timer = nil
	}
	return s.buffer.Flush()
}
