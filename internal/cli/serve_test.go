package cli

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/autohull/autohull/internal/cli/protocol"
)

var update = flag.Bool("update", false, "record the responses in testdata as they are now")

// endless is the end of a request that only a limit stops.
const endless = `"command": "build", "operands": [{"text": "1000000007x + 998244353y <= 1234567891z"}]}`

// A client talks to a server in this process.
type client struct {
	t         *testing.T
	input     *io.PipeWriter
	responses *bufio.Reader
	status    chan int
}

func newClient(t *testing.T) *client {
	stdin, input := io.Pipe()
	output, stdout := io.Pipe()
	c := &client{t, input, bufio.NewReader(output), make(chan int, 1)}
	go func() {
		defer close(c.status)
		c.status <- Run(t.Context(), []string{"serve"}, stdin, stdout, io.Discard)
		stdout.Close()
	}()
	t.Cleanup(func() {
		input.Close()
		output.Close()
		<-c.status
	})
	return c
}

func (c *client) send(line string) {
	if _, err := io.WriteString(c.input, line+"\n"); err != nil {
		c.t.Fatal(err)
	}
}

func (c *client) receive() string {
	line, err := c.responses.ReadString('\n')
	if err != nil {
		c.t.Fatal(err)
	}
	return line
}

func (c *client) expect(part string) {
	c.t.Helper()
	if line := c.receive(); !strings.Contains(line, part) {
		c.t.Fatalf("got %.300s, want %s", line, part)
	}
}

// transcript returns the lines of the recorded session. Each request starts with "> ".
func transcript(t testing.TB) []string {
	text, err := os.ReadFile("testdata/session.txt")
	if err != nil {
		t.Fatal(err)
	}
	return strings.SplitAfter(strings.ReplaceAll(string(text), "\r\n", "\n"), "\n")
}

func TestSession(t *testing.T) {
	c, lines := newClient(t), transcript(t)
	var replayed strings.Builder
	for i, line := range lines {
		if !strings.HasPrefix(line, "{") {
			replayed.WriteString(line)
		}
		if request, ok := strings.CutPrefix(line, "> "); ok {
			c.send(request)
			response := c.receive()
			if replayed.WriteString(response); response != lines[i+1] && !*update {
				t.Errorf("%s%sbut the record has\n%s", line, response, lines[i+1])
			}
		}
	}
	if *update {
		if err := os.WriteFile("testdata/session.txt", []byte(replayed.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestOwnVerbsHideNoCommand(t *testing.T) {
	for _, v := range new(invocation).verbs() {
		if ownVerbs()[v.name()] != nil {
			t.Errorf("%s has two meanings", v.name())
		}
	}
}

func TestCancellingKeepsTheSets(t *testing.T) {
	c := newClient(t)
	c.send(`{"command": "read", "operands": [{"text": "0 <= x < 7"}], "keep": "s"}`)
	c.expect(`"status":0`)
	c.send(`{"id": 1, ` + endless)
	c.send(`{"id": "waiting", ` + endless)
	c.send(`{"cancel": "waiting"}`)
	c.send(`{"cancel": "nobody"}`)
	c.send(`{"cancel": 1}`)
	c.expect(`{"id":1,"status":3,"error":{"message":"interrupted`)
	c.expect(`{"id":"waiting","status":3`)
	c.send(`{"command": "count", "operands": [{"handle": "s"}]}`)
	c.expect(`{"count":"7"}`)
}

func TestLimitsEndOnlyTheirRequest(t *testing.T) {
	c := newClient(t)
	c.send(`{"flags": {"timeout": "20ms"}, ` + endless)
	c.expect("the time limit of 20ms")
	c.send(`{"flags": {"max-memory": "32M"}, ` + endless)
	c.expect("the memory limit of 32 MiB")
	c.send(strings.Repeat(" ", protocol.LineLimit) + "{}")
	c.expect(`"status":3,"error":{"message":"the limit of 67108864 bytes in a line`)
	c.send(`{"command": "count", "operands": [{"text": "0 <= x < 7"}]}`)
	c.expect(`{"count":"7"}`)
}

func TestAnEndlessListComesInBatches(t *testing.T) {
	c := newClient(t)
	c.send(`{"id": 1, "command": "list", "operands": [{"text": "x >= 0"}], "batches": true}`)
	var r protocol.Response
	for next := 0; r.Status == nil; {
		if r.Results = nil; json.Unmarshal([]byte(c.receive()), &r) != nil {
			t.Fatal("a batch is no JSON")
		}
		for _, member := range r.Results {
			if string(member) != fmt.Sprintf(`{"x":"%d"}`, next) {
				t.Fatalf("member %d is %s", next, member)
			}
			if next++; next == 10_000 {
				c.send(`{"cancel": 1}`)
			}
		}
	}
}

func TestTheEndOfTheInput(t *testing.T) {
	var stdout strings.Builder
	request := `{"command": "count", "operands": [{"text": "0 <= x < 7"}]}`
	status := Run(t.Context(), []string{"serve"}, strings.NewReader(request+"\r\n"+request), &stdout, io.Discard)
	if status != answered || strings.Count(stdout.String(), `"count":"7"`) != 2 {
		t.Errorf("status %d and %q", status, &stdout)
	}
	if status := Run(t.Context(), []string{"serve", "--drop"}, strings.NewReader("{"+endless), io.Discard, io.Discard); status != answered {
		t.Errorf("status %d with --drop", status)
	}
}

func TestMemoryStaysFlat(t *testing.T) {
	const requests, warmUp, allowance = 100_000, 5_000, 512 << 10 // which is 6 bytes a request
	c := newClient(t)
	round := []string{
		`{"id": %[1]d, "command": "read", "operands": [{"text": "{ [x] : 0 <= x <= %[1]d }"}], "keep": "s%[1]d"}`,
		`{"command": "maximize", "operands": [{"word": "2x"}, {"handle": "s%d"}], "flags": {"timeout": "1h"}}`,
		`{"command": "contains", "operands": [{"handle": "s%d"}], "flags": {"point": "3", "onto": ["x"]}}`,
		`{"command": "hull", "operands": [{"text": "x * x < %d"}]}`,
		`{"release": ["s%d"]}`,
	}
	live := func() uint64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.GC() // which empties the pools
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc + stats.StackInuse
	}
	var before uint64
	for i := range requests {
		if i == warmUp {
			before = live()
		}
		c.send(fmt.Sprintf(round[i%len(round)], 10+i/len(round)))
		c.expect([]string{`"status":0`, `"status":0`, `"status":0`, `"status":2`, `"status":0`}[i%len(round)])
	}
	if after := live(); after > before+allowance {
		t.Errorf("memory has grown from %d to %d bytes", before, after)
	}
}

// FuzzServe holds that any input gets lines of JSON, none for a fault, and that the server lives to answer the last.
func FuzzServe(f *testing.F) {
	var previous string
	for _, line := range transcript(f) {
		if request, ok := strings.CutPrefix(line, "> "); ok {
			f.Add([]byte(previous + request))
			previous = request
		}
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		s := newSession()
		defer s.throttle.open()
		var output bytes.Buffer
		server := protocol.Server{Handle: confined(s.answer), Judge: judge}
		last := strings.NewReader("\n" + `{"id": "last", "release": []}`)
		if err := server.Serve(t.Context(), io.MultiReader(bytes.NewReader(input), last), &output); err != nil {
			t.Fatal(err)
		}
		var r protocol.Response
		for line := range bytes.Lines(output.Bytes()) {
			if r = (protocol.Response{}); json.Unmarshal(line, &r) != nil || r.Status != nil && *r.Status == ourFault {
				t.Fatalf("%s", line)
			}
		}
		if string(r.ID) != `"last"` {
			t.Fatalf("the last response is to %s", r.ID)
		}
	})
}

// confined keeps the requests of the fuzzer short, and away from the files of this machine.
func confined(handle protocol.Handler) protocol.Handler {
	return func(ctx context.Context, q *protocol.Request, r *protocol.Reply) error {
		for _, name := range []string{"out", "certificate", "vipr", "system", "property"} {
			delete(q.Flags, name)
		}
		for i, o := range q.Operands {
			if o.Content == nil && (o.File != nil || o.Word != nil && strings.ContainsAny(*o.Word, `/\.`)) {
				q.Operands[i] = protocol.Operand{Word: new("x")}
			}
		}
		ctx, cancel := context.WithTimeout(ctx, 100*time.Millisecond)
		defer cancel()
		return handle(ctx, q, r)
	}
}
