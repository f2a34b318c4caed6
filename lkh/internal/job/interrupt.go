package job

import (
	"cmp"
	"context"
	"io"
	"sync"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/job/report"
)

// readingGrace is how long reading may go on after a cancellation, so that a job that is nearly read still gives
// a tour.
const readingGrace = 500 * time.Millisecond

// unlessStuck runs work, which may block on a pipe or read for minutes, and abandons it soon after ctx ends.
func unlessStuck(ctx context.Context, log *gate, work func() (*plan, error)) (*plan, error) {
	if ctx.Done() == nil {
		return work()
	}
	var p *plan // not to be read before done is
	done := make(chan error, 1)
	go func() {
		var err error
		p, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return p, err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return p, err
	case <-time.After(readingGrace):
		log.shut()
		return nil, ctx.Err()
	}
}

// gate keeps abandoned work from writing to the caller's stream.
type gate struct {
	mutex sync.Mutex
	out   io.Writer
}

// newGate discards everything if out is nil.
func newGate(out io.Writer) *gate { return &gate{out: cmp.Or(out, io.Discard)} }

func (g *gate) Write(text []byte) (int, error) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return g.out.Write(text)
}

// Flush empties the stream's buffer, if it has one.
func (g *gate) Flush() error {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	return report.Flush(g.out)
}

func (g *gate) shut() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.out = io.Discard
}
