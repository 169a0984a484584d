package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/moby/sys/atomicwriter"

	"github.com/autohull/autohull/internal/format/source"
)

// finish writes the results of work that ended with err. After an error only the
// answers that a script got before it are written, and only to a stream.
func (inv *invocation) finish(err error) error {
	if err != nil {
		if inv.destination.stream != nil {
			_ = inv.destination.write(inv.result.Bytes()[:inv.settled])
		}
		return err
	}
	if inv.certificate != "" {
		var text bytes.Buffer
		if err := inv.certifier.Write(&text); err != nil {
			return err
		}
		if err := inv.proofDestination.write(text.Bytes()); err != nil {
			return err
		}
	}
	if inv.vipr != "" {
		if err := inv.viprDestination.write(inv.viprText.Bytes()); err != nil {
			return err
		}
	}
	return inv.destination.write(inv.result.Bytes())
}

// aim settles where the results go, before the work, so that none is found and then lost.
func (inv *invocation) aim(operands []operand) (err error) {
	inv.destination, err = inv.destinationOf(cmp.Or(inv.out, "-"))
	if err == nil && inv.certificate != "" {
		inv.proofDestination, err = inv.apart("--certificate", inv.certificate, operands)
	}
	if err == nil && inv.vipr != "" {
		inv.viprDestination, err = inv.apart("--vipr", inv.vipr, operands)
	}
	return err
}

// apart returns the destination of a flag, which must be no input and no other output.
func (inv *invocation) apart(flag, name string, operands []operand) (destination, error) {
	d, err := inv.destinationOf(name)
	if err != nil {
		return d, err
	}
	if name == "-" || d.isSameFile(inv.destination) || d.isSameFile(inv.proofDestination) {
		return d, fmt.Errorf("%s needs a file of its own, apart from the result", flag)
	}
	for _, file := range inv.files(operands) {
		if info, err := os.Stat(file); err == nil && d.isSameFile(destination{info: info}) {
			return d, fmt.Errorf("%s would replace the input %s; give it a file of its own", flag, file)
		}
	}
	return d, nil
}

// A destination is where a result goes: a stream that the process has, or else a path.
type destination struct {
	name   string // for messages
	stream io.Writer
	path   string      // absolute, and with no link in it
	info   fs.FileInfo // of what is there now, or nil
}

// descriptor matches the paths by which a process names its own open files.
var descriptor = source.Pattern(`^/(?:dev|proc/(\d+))/fd/(\d+)$`)

// destinationOf follows the links of a path, even to a file that is yet to be made.
func (inv *invocation) destinationOf(name string) (d destination, err error) {
	const mostLinks = 40
	if name == "-" {
		return streamDestination("the result", inv.stdout), nil
	}
	d = destination{name: name, path: name}
	for range mostLinks {
		folder, file := filepath.Split(d.path)
		folder, err = filepath.EvalSymlinks(cmp.Or(folder, "."))
		if err == nil {
			d.path, err = filepath.Abs(filepath.Join(folder, file))
		}
		if err != nil {
			return d, d.failure(err)
		}
		match := descriptor().FindStringSubmatch(d.path)
		if match != nil && (match[1] == "" || match[1] == strconv.Itoa(os.Getpid())) {
			return streamDestination(name, inv.streamOf(match[2])), nil
		}
		target, err := os.Readlink(d.path)
		if err != nil {
			return d, d.failure(d.inspect())
		}
		if !filepath.IsAbs(target) {
			target = filepath.Dir(d.path) + string(filepath.Separator) + target
		}
		d.path = target
	}
	return d, d.failure(errors.New("too many levels of links"))
}

func (inv *invocation) streamOf(descriptor string) io.Writer {
	switch n, _ := strconv.Atoi(descriptor); n {
	case 1:
		return inv.stdout
	case 2:
		return inv.stderr
	default:
		return os.NewFile(uintptr(n), descriptor)
	}
}

func streamDestination(name string, stream io.Writer) destination {
	d := destination{name: name, stream: stream}
	if file, ok := stream.(*os.File); ok {
		d.info, _ = file.Stat() // a write will say what is wrong with it
	}
	return d
}

// inspect looks at what is at the path, and returns why that must not be replaced, if it must not.
func (d *destination) inspect() (err error) {
	d.info, err = os.Stat(d.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case d.info.IsDir():
		return errors.New("it is a folder")
	case !d.info.Mode().IsRegular():
		return nil
	case d.info.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only")
	}
	file, err := os.OpenFile(d.path, os.O_WRONLY, 0) // a rename would ask only the folder
	if err != nil {
		return err
	}
	return file.Close()
}

// isSameFile reports whether a write to one of two destinations would undo a write to the other.
func (d destination) isSameFile(e destination) bool {
	if d.info == nil || e.info == nil {
		return d.path != "" && d.path == e.path
	}
	return d.info.Mode().IsRegular() && os.SameFile(d.info, e.info) && (d.stream == nil || e.stream == nil)
}

// write replaces a file whole or not at all, by renaming a new one over it. Where that would change more than the
// content, it writes through: to a stream, a device, a pipe, and a file that has other names or another owner.
func (d destination) write(content []byte) (err error) {
	switch {
	case d.stream != nil:
		_, err = d.stream.Write(content)
	case d.info == nil:
		err = atomicwriter.WriteFile(d.path, content, newFileMode())
	case d.info.Mode().IsRegular() && isReplaceable(d.path, d.info):
		err = atomicwriter.WriteFile(d.path, content, d.info.Mode().Perm())
	default:
		err = os.WriteFile(d.path, content, 0)
	}
	return d.failure(err)
}

// failure returns the error for a write, if there is one. A reader that has left has all that it wanted.
func (d destination) failure(err error) error {
	if err == nil || isClosedPipe(err) {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", d.name, cause(err))
}

// cause strips from an error of the file system the path that it was about.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
