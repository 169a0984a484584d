package lash

import (
	"bufio"
	"errors"
	"io"

	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A decoder reads bytes, numbers and tags.
type decoder struct {
	meter *limit.Meter
	in    *bufio.Reader
	read  int // how many bytes
}

// at returns the position of the last byte read.
func (d *decoder) at() source.Position {
	return source.Position{Line: 1, Column: max(d.read, 1)}
}

// damagedf fails for a fault that no file written by LASH has.
func (d *decoder) damagedf(format string, args ...any) {
	source.Failf(d.at(), format+"; the LASH file is damaged, so write or copy it again, in binary mode", args...)
}

func (d *decoder) byte() byte {
	c, err := d.in.ReadByte()
	if err != nil {
		if !errors.Is(err, io.EOF) {
			source.Must(err)
		}
		d.damagedf("the file ends too early")
	}
	d.meter.Spend(1)
	d.read++
	return c
}

func (d *decoder) number() int64 {
	if first := d.byte(); first != longNumber {
		return int64(first)
	}
	return d.magnitude()
}

// magnitude reads a count of bytes and then those, least significant first.
func (d *decoder) magnitude() (value int64) {
	size := d.byte()
	if size < 1 || size > 4 {
		d.damagedf("a number has %d bytes, not 1 to 4", size)
	}
	for i := range size {
		value |= int64(d.byte()) << (8 * i)
	}
	return value
}

// bounded returns n, which a limit of autohull bounds.
func (d *decoder) bounded(n int64, what string, bound int64) int {
	if n > bound {
		source.Fail(source.Wrap(d.at(), limit.Exceeded(what, bound)))
	}
	return int(n)
}

// choice reads a byte from 0 to last.
func (d *decoder) choice(what string, last byte) byte {
	c := d.byte()
	if c > last {
		d.damagedf("%02X is no known %s", c, what)
	}
	return c
}

// name reads a name, which is empty if there is none.
func (d *decoder) name() string {
	var length int64
	switch first := d.byte(); first {
	case negativeNumber:
		d.magnitude()
	case longNumber:
		length = d.magnitude()
	default:
		length = int64(first)
	}
	var text []byte
	for range length {
		text = append(text, d.byte())
	}
	return string(text)
}

func (d *decoder) expect(tag byte, what string) {
	if c := d.byte(); c != tag {
		d.damagedf("expected %02X for %s, found %02X", tag, what, c)
	}
}

// fields maps the tags of a block to what reads their contents.
type fields map[byte]func()

// block reads fields in any order, each at most once, up to the end tag.
func (d *decoder) block(what string, known fields, required ...byte) {
	var seen [256]bool
	for tag := d.byte(); tag != end; tag = d.byte() {
		if known[tag] == nil || seen[tag] {
			d.damagedf("the tag %02X is unknown or repeated in %s", tag, what)
		}
		seen[tag] = true
		known[tag]()
	}
	for _, tag := range required {
		if !seen[tag] {
			d.damagedf("the field %02X is missing from %s", tag, what)
		}
	}
}

// trailer reads the optional last block of an object, and the object's end tag.
func (d *decoder) trailer(what string, known fields) {
	d.block(what, fields{trailerBlock: func() { d.block(what, known) }})
}
