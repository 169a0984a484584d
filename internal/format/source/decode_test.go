package source

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

var encodings = []struct{ raw, want string }{
	{"", ""},
	{"x ≤ é\n", "x ≤ é\n"},
	{"\xef\xbb\xbfx", "x"},
	{"a\r\nb\rc\r\r\nd\r", "a\nb\nc\n\nd\n"},
	{"caf\xe9 \x80 é \x1a", "caf\xe9 \x80 é \x1a"},
	{"\xfe\xff\x00x\x22\x64\x00\r\x00\n", "x≤\n"},
	{"\xff\xfex\x00\x35\xd8\x65\xdc", "x𝑥"},
	{"\xff\xfex\x00y", "x\ufffd"},
	{"some text with one \x00 in it", "some text with one \x00 in it"},
}

func TestDecode(t *testing.T) {
	for _, c := range encodings {
		if err := iotest.TestReader(Decode(strings.NewReader(c.raw)), []byte(c.want)); err != nil {
			t.Errorf("%q: %v", c.raw, err)
		}
	}
}

func TestDecodeKeepsErrors(t *testing.T) {
	broken := errors.New("broken")
	for _, size := range []int{0, 3, 10_000} {
		text, err := io.ReadAll(Decode(io.MultiReader(strings.NewReader(strings.Repeat("a", size)), iotest.ErrReader(broken))))
		if len(text) != size || !errors.Is(err, broken) {
			t.Errorf("after %d bytes: got %d, %v", size, len(text), err)
		}
	}
}

// FuzzDecode checks that the text has no CR, and is the same however it is cut into reads.
func FuzzDecode(f *testing.F) {
	for _, c := range encodings {
		f.Add([]byte(c.raw))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		whole, err := io.ReadAll(Decode(bytes.NewReader(raw)))
		if err != nil || bytes.IndexByte(whole, '\r') >= 0 {
			t.Fatalf("got %q, %v", whole, err)
		}
		pieces, err := io.ReadAll(iotest.OneByteReader(Decode(iotest.OneByteReader(bytes.NewReader(raw)))))
		if err != nil || !bytes.Equal(whole, pieces) {
			t.Fatalf("got %q at once, but %q, %v by bytes", whole, pieces, err)
		}
	})
}

func BenchmarkDecode(b *testing.B) {
	for _, c := range []struct{ name, end string }{{"LF", "\n"}, {"CRLF", "\r\n"}} {
		raw := []byte(strings.Repeat("0 1 -> 12345"+c.end, 1<<20))
		buffer := make([]byte, 64<<10)
		b.Run(c.name, func(b *testing.B) {
			b.SetBytes(int64(len(raw)))
			for b.Loop() {
				r := Decode(bytes.NewReader(raw))
				for err := error(nil); err == nil; {
					_, err = r.Read(buffer)
				}
			}
		})
	}
}
