package protocol

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"slices"
	"sync"

	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// LineLimit bounds the bytes of a request. A larger input is given as a file.
	LineLimit = 64 << 20
	// queueLength bounds the requests that wait, and with it the memory that a hasty client can take.
	queueLength = 64
)

// A Handler answers a request, until its context ends.
type Handler func(ctx context.Context, q *Request, r *Reply) error

// A Server answers the requests of one client.
type Server struct {
	Handle Handler
	// Judge returns the status for an error, be it that of a line or of Handle, and what to say of it.
	Judge func(err error) (status int, _ *Failure)
	// Drops says that the end of the input cancels the requests that have no response yet.
	Drops bool

	mutex sync.Mutex
	open  []*job // those that have no response yet
}

// A job is a request, or a line that is none.
type job struct {
	*Request
	err    error
	ctx    context.Context
	cancel context.CancelFunc
}

// Serve answers until the input or the context ends, or a stream fails. It may leave a read behind.
func (s *Server) Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	queue := make(chan *job, queueLength)
	var readError error
	go func() {
		defer close(queue)
		if readError = s.read(ctx, in, queue); s.Drops {
			stop()
		}
	}()
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for {
		select {
		case <-ctx.Done():
			return nil
		case j, isOpen := <-queue:
			if !isOpen {
				return readError
			}
			if err := s.answer(j, encoder); err != nil {
				return err
			}
		}
	}
}

func (s *Server) answer(j *job, encoder *json.Encoder) error {
	defer s.close(j)
	r := &Reply{id: j.ID, encoder: encoder, inBatches: j.Batches}
	err := j.err
	if err == nil {
		err = limit.Guard(func() error { return s.Handle(j.ctx, j.Request, r) })
	}
	if err != nil {
		return r.end(s.Judge(err))
	}
	return r.end(r.Status, nil)
}

// read fills the queue, and cancels at once what it is asked to.
func (s *Server) read(ctx context.Context, in io.Reader, queue chan<- *job) error {
	lines := bufio.NewReader(in)
	for {
		line, err := readLine(lines)
		j := &job{Request: new(Request), err: err}
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case errors.Is(err, limit.ErrReached):
		case err != nil:
			return err
		case len(bytes.TrimSpace(line)) == 0:
			continue
		default:
			j.Request, j.err = parse(line)
		}
		if j.Cancel != nil {
			s.cancel(j.Cancel)
			continue
		}
		j.ctx, j.cancel = context.WithCancel(ctx)
		s.mutex.Lock()
		s.open = append(s.open, j)
		s.mutex.Unlock()
		select {
		case queue <- j:
			runtime.Gosched() // a read that blocks would keep the answer waiting for this thread
		case <-ctx.Done():
			return nil
		}
	}
}

// readLine returns the next line, which need not be ended. One that is too long is skipped, and is a [limit.Error].
func readLine(r *bufio.Reader) (line []byte, err error) {
	length := 0
	for isPart := true; isPart; {
		var part []byte
		if part, isPart, err = r.ReadLine(); err != nil && (length == 0 || !errors.Is(err, io.EOF)) {
			return nil, err
		}
		if length += len(part); length <= LineLimit {
			line = append(line, part...)
		}
	}
	if length > LineLimit {
		return nil, limit.Exceeded("bytes in a line", LineLimit)
	}
	return line, nil
}

func (s *Server) cancel(id json.RawMessage) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, j := range s.open {
		if bytes.Equal(j.ID, id) {
			j.cancel()
		}
	}
}

func (s *Server) close(j *job) {
	j.cancel()
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.open = slices.DeleteFunc(s.open, func(other *job) bool { return other == j })
}
