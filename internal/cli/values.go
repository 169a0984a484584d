package cli

import (
	"errors"
	"strconv"

	"github.com/docker/go-units"

	"github.com/spf13/pflag"
)

// texts are the inputs given by -e, each with the number of operands before it.
type texts []struct {
	text  string
	after int
}

// A textFlag is -e. It asks its flag set how many operands came before each text.
type textFlag struct {
	texts *texts
	set   *pflag.FlagSet
}

func (textFlag) String() string { return "" }
func (textFlag) Type() string   { return "text" }

func (f textFlag) Set(text string) error {
	*f.texts = append(*f.texts, texts{{text, f.set.NArg()}}...)
	return nil
}

// An optionalInt is a flag whose value stays nil unless it is given.
type optionalInt struct {
	value     **int64
	complaint string
}

func (optionalInt) String() string { return "" }
func (optionalInt) Type() string   { return "int" }

func (f optionalInt) Set(text string) error {
	v, err := strconv.ParseInt(text, 10, 64)
	*f.value = &v
	if err != nil {
		return errors.New(f.complaint)
	}
	return nil
}

// A decimal is an int flag in which leading zeros do not mean octal.
type decimal int

func (d *decimal) String() string { return strconv.Itoa(int(*d)) }
func (*decimal) Type() string     { return "int" }

func (d *decimal) Set(text string) error {
	v, err := strconv.Atoi(text)
	if err != nil { // a prefix such as 0x says its base
		var wide int64
		wide, err = strconv.ParseInt(text, 0, strconv.IntSize)
		v = int(wide)
	}
	if err != nil {
		return errors.New("expected a whole number")
	}
	*d = decimal(v)
	return nil
}

// A size is a number of bytes. Its units are powers of 1024.
type size uint64

func (*size) String() string { return "" }
func (*size) Type() string   { return "size" }

func (s *size) Set(text string) error {
	const least, most = 1 << 20, 1 << 62 // most leaves room to add to a size
	bytes, err := units.RAMInBytes(text)
	if err != nil || bytes < least || bytes >= most {
		return errors.New("expected a size of at least 1M, such as 512M or 4G")
	}
	*s = size(bytes)
	return nil
}
