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
func ReadCertificate(name string, r io.Reader) (*check.Certificate, error) {
	text, err := io.ReadAll(source.Decode(r))
	if err != nil {
		return nil, err
	}
	s := source.Scanner{Meter: limit.None(), Text: string(text)}
	return source.Catch(name, func() *check.Certificate {
		const what = "a certificate"
		switch h := decode[heading](&s, what, jsontext.AllowDuplicateNames(true)); {
		case h.Format != check.Format:
			source.Failf(source.Start, "this is not a certificate; 'hull --certificate FILE' writes one")
		case h.Version > check.Version:
			source.Failf(source.Start,
				"the certificate has version %d, and this autohull reads version %d; use a later one", h.Version, check.Version)
		case h.Version != check.Version:
			source.Failf(source.Start, "the certificate has no known version; 'hull --certificate FILE' writes one")
		}
		return decode[*check.Certificate](&s, what, json.RejectUnknownMembers(true))
	})
}
