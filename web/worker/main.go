//go:build js

// Worker is the autohull command as the playground runs it, in WebAssembly.
//
// It takes its arguments and its streams from the global object "host" of worker.js,
// and not from the runtime. The runtime has only 8 KiB for arguments, and a write to its
// standard error does not return while another goroutine is busy.
package main

import (
	"context"
	"strings"
	"syscall/js"

	"github.com/autohull/autohull/internal/cli"
	"github.com/autohull/autohull/internal/plot"
)

func main() {
	host := js.Global().Get("host")
	args, stdout := stringsOf(host.Get("args")), stream{host.Get("stdout")}
	if host.Get("task").String() == "describe" {
		host.Call("exit", describe(stdout, args[0]))
		return
	}
	page := &display{stream: stream{host.Get("stderr")}, host: host}
	var stderr cli.Display = page
	status := cli.Run(context.Background(), args, strings.NewReader(""), stdout, stderr)
	if status != 0 || page.picture == nil {
		host.Call("exit", status)
		return
	}
	host.Call("exit", status, js.FuncOf((&easel{picture: page.picture}).draw))
	select {} // until the page ends the worker
}

func stringsOf(list js.Value) []string {
	z := make([]string, list.Length())
	for i := range z {
		z[i] = list.Index(i).String()
	}
	return z
}

// A stream passes what is written to a JavaScript function.
type stream struct{ receive js.Value }

func (s stream) Write(p []byte) (int, error) {
	bytes := js.Global().Get("Uint8Array").New(len(p))
	js.CopyBytesToJS(bytes, p)
	s.receive.Invoke(bytes)
	return len(p), nil
}

// A display is the page, as the command sees it.
type display struct {
	stream
	host    js.Value
	picture *plot.Picture
}

func (d *display) ShowProgress(line string)    { d.host.Call("progress", line) }
func (d *display) LabelOfText(i int) string    { return d.host.Get("labels").Index(i).String() }
func (d *display) KeepPicture(p *plot.Picture) { d.picture = p }
