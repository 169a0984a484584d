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
)

func main() {
	host := js.Global().Get("host")
	list := host.Get("args")
	args := make([]string, list.Length())
	for i := range args {
		args[i] = list.Index(i).String()
	}
	stdout := stream{host.Get("stdout")}
	var stderr cli.Display = display{stream{host.Get("stderr")}, host.Get("progress")}
	host.Call("exit", cli.Run(context.Background(), args, strings.NewReader(""), stdout, stderr))
}

// A stream passes what is written to a JavaScript function.
type stream struct{ receive js.Value }

func (s stream) Write(p []byte) (int, error) {
	bytes := js.Global().Get("Uint8Array").New(len(p))
	js.CopyBytesToJS(bytes, p)
	s.receive.Invoke(bytes)
	return len(p), nil
}

// A display is a stream with a second function for progress.
type display struct {
	stream
	show js.Value
}

func (d display) ShowProgress(line string) { d.show.Invoke(line) }
