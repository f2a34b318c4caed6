package main

import (
	"io"
	"sync"
	"time"
)

// preludeTime is how long a job may run before it pays for catching signals and for a write of each line. Those take
// 0.7 ms, chiefly to start the runtime's three signal threads, which is a fifth of a job on a few cities.
const preludeTime = 10 * time.Millisecond

// prelude is the stdout of a job. For preludeTime it holds the text back, and a job that ends sooner makes one write.
// Otherwise it calls begin before it shows anything. So whoever has seen a line can count on what begin does.
type prelude struct {
	out     io.Writer
	begin   func()
	started time.Time
	timer   *time.Timer

	mutex sync.Mutex
	held  []byte
	over  bool
}

func newPrelude(out io.Writer, begin func()) *prelude {
	const usualOutput = 4096
	p := &prelude{out: out, begin: begin, started: time.Now(), held: make([]byte, 0, usualOutput)}
	p.timer = time.AfterFunc(preludeTime, func() { _ = p.Flush() })
	return p
}

func (p *prelude) Write(text []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	// The timer is late if the job keeps all threads busy.
	if !p.over && time.Since(p.started) < preludeTime {
		p.held = append(p.held, text...)
		return len(text), nil
	}
	if err := p.end(p.begin); err != nil {
		return 0, err
	}
	return p.out.Write(text)
}

// Flush ends the prelude of a job that goes on.
func (p *prelude) Flush() error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.end(p.begin)
}

// close shows what a finished job has left.
func (p *prelude) close() {
	p.timer.Stop()
	p.mutex.Lock()
	defer p.mutex.Unlock()
	_ = p.end(func() {}) // A closed stdout is no fault.
}

// end calls first and writes the held text, unless that has been done.
func (p *prelude) end(first func()) (err error) {
	if p.over {
		return nil
	}
	p.over = true
	first()
	if len(p.held) > 0 {
		_, err = p.out.Write(p.held)
	}
	return err
}
