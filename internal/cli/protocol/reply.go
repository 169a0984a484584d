package protocol

import (
	"bytes"
	"encoding/json"
	"io"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/autohull/autohull/internal/task/limit"
)

const (
	batchSize = 32 << 10              // bytes of results that fill a batch
	batchWait = 50 * time.Millisecond // for which a batch that is not full is held back
)

// A Reply gathers the output of one request. Its streams are safe for concurrent use, and refuse whatever comes after
// the response, as work that was left behind at a limit may still write.
type Reply struct {
	Status int // if there is no error

	id        json.RawMessage
	encoder   *json.Encoder
	inBatches bool

	mutex            sync.Mutex
	output, messages []byte
	isJSON           bool
	timer            *time.Timer // of the batch in hand
	err              error       // why no more can be written
}

// Output returns the stream for the result, which is either lines of JSON or not.
func (r *Reply) Output(isJSON bool) io.Writer {
	r.isJSON = isJSON
	return stream{r, &r.output}
}

// Messages returns the stream for all else.
func (r *Reply) Messages() io.Writer { return stream{r, &r.messages} }

type stream struct {
	*Reply
	buffer *[]byte
}

func (s stream) Write(text []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err != nil {
		return 0, s.err
	}
	if len(*s.buffer) > LineLimit && len(text) > 0 { // an endless list must not take all memory
		return 0, &limit.Error{Reason: "the response is too long", Advice: "ask for JSON in batches"}
	}
	*s.buffer = append(*s.buffer, text...)
	switch {
	case !s.inBatches || !s.isJSON:
	case len(s.output) >= batchSize:
		s.sendBatch()
	case s.timer == nil:
		s.timer = time.AfterFunc(batchWait, func() {
			s.mutex.Lock()
			defer s.mutex.Unlock()
			s.timer = nil
			s.sendBatch()
		})
	}
	return len(text), s.err
}

// sendBatch sends the lines that are whole. It blocks while the client does not read, and so holds up the work.
func (r *Reply) sendBatch() {
	if end := bytes.LastIndexByte(r.output, '\n') + 1; end > 0 && r.err == nil {
		r.err = r.encoder.Encode(r.response(r.output[:end]))
		r.output = append(r.output[:0], r.output[end:]...)
	}
}

// end sends the last response.
func (r *Reply) end(status int, failure *Failure) error {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.timer != nil {
		r.timer.Stop()
	}
	if r.err != nil {
		return r.err
	}
	if r.isJSON && failure != nil { // the work may have been left within a line
		r.output = r.output[:bytes.LastIndexByte(r.output, '\n')+1]
	}
	z := r.response(r.output)
	z.Status, z.Error, z.Messages = &status, failure, string(r.messages)
	r.err = io.ErrClosedPipe
	return r.encoder.Encode(z)
}

func (r *Reply) response(output []byte) *Response {
	z := &Response{ID: r.id}
	switch {
	case r.isJSON:
		for line := range bytes.Lines(output) {
			if json.Valid(line) {
				z.Results = append(z.Results, line)
			} else {
				z.Text += string(line)
			}
		}
	case utf8.Valid(output):
		z.Text = string(output)
	default:
		z.Binary = output
	}
	return z
}
