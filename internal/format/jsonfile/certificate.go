package jsonfile

import (
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/autohull/autohull/internal/check"
	"github.com/autohull/autohull/internal/format/source"
	"github.com/autohull/autohull/internal/task/limit"
)

// A heading is what certificates of all versions have.
type heading struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

// ReadCertificate reads one, whose name is for messages. A fault in the file is a *source.Error.
func ReadCertificate(m *limit.Meter, name string, r io.Reader) (*check.Certificate, error) {
	const what, advice = "a certificate", "'hull --certificate FILE' writes one"
	return source.Catch(name, func() *check.Certificate {
		s := (&source.Request{Meter: m, Name: name, Content: source.Decode(r)}).Scanner()
		m.Reserve(4 * uint64(len(s.Text)))
		switch h := decode[heading](&s, what, jsontext.AllowDuplicateNames(true)); {
		case h.Format != check.Format:
			source.Failf(source.Start, "this is not a certificate; %s", advice)
		case h.Version > check.Version:
			source.Failf(source.Start,
				"the certificate has version %d, and this autohull reads version %d; use a later one", h.Version, check.Version)
		case h.Version < 1:
			source.Failf(source.Start, "the certificate has no known version; %s", advice)
		}
		c := decode[*check.Certificate](&s, what, json.RejectUnknownMembers(true))
		if !c.Regularize() {
			failAmbiguous(s.Errorf(source.Word{}, "the certificate lacks a key that its question needs, or has one of another"))
		}
		return c
	})
}
