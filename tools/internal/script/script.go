// Package script holds what the tools share. Each runs other programs, and stops at the first error.
package script

import (
	"bytes"
	"compress/gzip"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// A failure unwinds to Try.
type failure struct{ err error }

// Check unwinds unless err is nil.
func Check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Failf unwinds with a message.
func Failf(format string, args ...any) { Check(fmt.Errorf(format, args...)) }

// Must returns a value, unless it comes with an error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Try returns the error that ends work, or nil.
func Try(work func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case failure:
			err = thrown.err
		default:
			panic(thrown)
		}
	}()
	work()
	return nil
}

// Main parses the flags, and gives work a folder that is removed after it. It exits with 1 if work fails.
func Main(name string, work func(scratch string)) {
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	err := Try(func() {
		scratch := Must(os.MkdirTemp("", "autohull-"+name))
		defer os.RemoveAll(scratch)
		work(scratch)
	})
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
		os.Exit(1)
	}
}

// Output runs a program with more variables in its environment, and returns what it prints.
func Output(env []string, argv ...string) string {
	c := exec.Command(argv[0], argv[1:]...)
	c.Env = append(os.Environ(), env...)
	c.Stderr = os.Stderr
	out, err := c.Output()
	if err != nil {
		Failf("%s: %w", strings.Join(argv, " "), err)
	}
	return strings.TrimSpace(string(out))
}

// Gzip compresses in memory.
func Gzip(content []byte) []byte {
	var z bytes.Buffer
	w := Must(gzip.NewWriterLevel(&z, gzip.BestCompression))
	Must(w.Write(content))
	Check(w.Close())
	return z.Bytes()
}
