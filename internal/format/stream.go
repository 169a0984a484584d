package format

import (
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// headSize is how much of an input tells its format.
	headSize = 64 << 10
	// chunkSize bounds one read, so that the meter hears of each in good time.
	chunkSize = 1 << 20
	// lookout bounds the search for damage to an archive whose content is at fault.
	lookout = 64 << 20
)

// A stream is the unpacked bytes of an input. It keeps its first error, so a
// reader that meets a broken stream need not tell it from a short file.
type stream struct {
	meter  *limit.Meter
	r      io.Reader
	packed *counter // what gzip has consumed, or nil
	room   int64    // bytes that may be delivered
	size   int64    // bytes delivered
	err    error
}

// unpack returns the content of r, which may be gzipped.
func unpack(m *limit.Meter, r io.Reader) *stream {
	head, r := peek(r)
	s := &stream{meter: m, r: r, room: limit.FileSize}
	if bytes.HasPrefix(head, []byte{0x1f, 0x8b}) {
		s.packed = &counter{r: r}
		s.packed.buffer = bufio.NewReaderSize(s.packed, headSize)
		s.r, s.err = gzip.NewReader(s.packed.buffer)
	}
	return s
}

func (s *stream) Read(p []byte) (n int, err error) {
	if s.err != nil {
		return 0, s.err
	}
	n, s.err = s.r.Read(p[:min(len(p), chunkSize)])
	s.size += int64(n)
	if s.size > s.room {
		s.err = source.Wrap(start, limit.Exceeded("bytes in an unpacked input", s.room))
	}
	s.meter.Count(int(s.size >> 20))
	s.meter.Spend(1 + limit.ScanCost(n))
	return n, s.err
}

// finish returns what is wrong with the stream itself. An archive's checksum
// is at its end, so that is read even if the content had no need of it; and
// damage to the archive explains a fault in the content, so that is looked for.
func (s *stream) finish(accepted bool) error {
	if s.packed != nil {
		rest := io.Reader(s)
		if !accepted {
			rest = io.LimitReader(s, lookout)
		}
		_, _ = io.Copy(io.Discard, rest) // s keeps the error
	}
	var corrupt flate.CorruptInputError
	switch {
	case s.err == nil, errors.Is(s.err, io.EOF):
		return nil
	case s.packed == nil:
		return s.err
	case errors.Is(s.err, io.ErrUnexpectedEOF):
		return source.Errorf(s.packed.position(), "the gzip stream is cut short; copy or pack the file again")
	case errors.Is(s.err, gzip.ErrChecksum), errors.Is(s.err, gzip.ErrHeader), errors.As(s.err, &corrupt):
		return source.Errorf(s.packed.position(), "the gzip stream is corrupt; copy or pack the file again")
	}
	return s.err
}

// A counter counts the bytes that a buffer draws from r.
type counter struct {
	r      io.Reader
	buffer *bufio.Reader
	drawn  int
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.drawn += n
	return n, err
}

// position returns the place of the next byte to leave the buffer.
func (c *counter) position() source.Position {
	return source.Position{Line: 1, Column: c.drawn - c.buffer.Buffered() + 1}
}

// peek returns the head of r, and a reader that still starts with it.
func peek(r io.Reader) ([]byte, io.Reader) {
	var head bytes.Buffer
	if _, err := io.CopyN(&head, r, headSize); err != nil {
		r = ended{err}
	}
	return head.Bytes(), io.MultiReader(bytes.NewReader(head.Bytes()), r)
}

// ended repeats the error that ended a stream: a terminal reports its end only once.
type ended struct{ err error }

func (e ended) Read([]byte) (int, error) { return 0, e.err }

// packedBy names the program that packed a stream, if it is one that is not unpacked here.
func packedBy(head []byte) string {
	for _, packer := range []struct{ name, magic string }{
		{"xz", "\xfd7zXZ\x00"}, {"zstd", "\x28\xb5\x2f\xfd"}, {"zip", "PK\x03\x04"}, {"bzip2", "BZh91AY&SY"},
	} {
		if bytes.HasPrefix(head, []byte(packer.magic)) {
			return packer.name
		}
	}
	return ""
}
