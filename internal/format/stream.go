package format

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

const (
	// headSize is how much of an input tells its format.
	headSize = 64 << 10
	// chunkSize bounds one read, so that the meter hears of each in good time.
	chunkSize = 1 << 20
	gzipMagic = "\x1f\x8b"
)

// A stream is the bytes of an input. It fails as a reader does, so none need tell a broken stream from a short file.
type stream struct {
	meter *limit.Meter
	r     io.Reader
	room  int64 // bytes that may be delivered
	size  int64 // bytes delivered
	err   error // which ended r: a terminal reports its end only once
}

// unpack returns the content of s, which may be gzipped.
func (s *stream) unpack() *bufio.Reader {
	size := headSize
	if text, ok := s.r.(interface{ Len() int }); ok { // a whole head takes longer to clear than a short text to read
		size = min(size, 2*text.Len()) // which has room for it even once it is decoded
	}
	content := bufio.NewReaderSize(s, size)
	if magic, _ := content.Peek(len(gzipMagic)); string(magic) != gzipMagic {
		return content
	}
	unpacked := &stream{meter: s.meter, room: s.room}
	unpacked.r, unpacked.err = gzip.NewReader(content)
	return bufio.NewReaderSize(unpacked, headSize)
}

func (s *stream) Read(p []byte) (n int, err error) {
	if s.err == nil {
		n, s.err = s.r.Read(p[:min(len(p), chunkSize)])
	}
	if s.isBroken() {
		source.Must(fmt.Errorf("the gzip stream is cut short or corrupt (%w); copy or pack the file again", s.err))
	}
	s.size += int64(n)
	if s.size > s.room {
		source.Must(limit.Exceeded("bytes in an unpacked input", s.room))
	}
	s.meter.Count(int(s.size >> 20))
	s.meter.Spend(1 + limit.ScanCost(n))
	return n, s.err
}

func (s *stream) isBroken() bool { return s.err != nil && !errors.Is(s.err, io.EOF) }
