package source

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/autohull/autohull/internal/task/limit"
)

// BesideSize bounds the bytes in the second files of an input. It is eight times the largest published timed model.
const BesideSize = 64 << 20

// ReadFile returns the content of a second file of an input.
func ReadFile(path string) (string, error) {
	var content []byte
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		content, err = io.ReadAll(io.LimitReader(f, BesideSize+1))
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return "", fmt.Errorf("cannot read %s: %w", path, fault.Err)
	}
	if len(content) > BesideSize {
		return "", limit.Exceeded("bytes in a property or an included file", BesideSize)
	}
	return string(content), err
}
