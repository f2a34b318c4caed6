package program

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/bandlkh/bandlkh/internal/peak"
)

const (
	// pollInterval is how often a running process is looked at. No reported time depends on it.
	pollInterval = 50 * time.Millisecond
	// graceToWrite is how long a program may take to write a solution that it has announced.
	// GA-EAX writes only when its population has converged.
	graceToWrite = 2 * time.Minute
)

// ending is how a process ended.
type ending struct {
	cpu, wall time.Duration
	peakBytes int64
	// fault is a crash or a time-out. An error of the harness is returned apart.
	fault error
}

// execute runs a command to its end, its target or its time-out, and fills a.trace.
// Standard input is the null device, so LKH cannot wait at a prompt.
func (a *attempt) execute(command []string, d driver) (ending, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = a.dir
	cmd.Env = append(cmd.Environ(), a.env...)
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return ending{}, err
	}
	began := time.Now()
	if err := start(cmd, a.Core); err != nil {
		return ending{}, err
	}
	atTarget, closed := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(closed)
		a.follow(stdout, d, func() time.Duration { return cpuTime(cmd.Process, began) }, atTarget)
	}()
	killed, sampledPeak := a.supervise(cmd.Process, d, atTarget, closed)
	waitErr := cmd.Wait()
	state := cmd.ProcessState
	end := ending{cpu: state.UserTime() + state.SystemTime(), wall: time.Since(began), peakBytes: sampledPeak}
	// The system's figure for a child starts at its parent's, so it counts only if it is above that.
	if reported := peak.Bytes(state); reported > residentPeak(os.Getpid()) {
		end.peakBytes = reported
	}
	switch {
	case killed && a.Target == nil:
		end.fault = fmt.Errorf("timed out after %v", a.Timeout)
	case !killed && waitErr != nil:
		end.fault = fmt.Errorf("%w: %s", waitErr, strings.Join(strings.Fields(stderr.String()), " "))
	}
	return end, a.ctx.Err()
}

// follow records each improvement that the output announces, and closes atTarget at the first that is good enough.
func (a *attempt) follow(stdout io.Reader, d driver, clock func() time.Duration, atTarget chan<- struct{}) {
	lines := bufio.NewReader(stdout)
	reached := false
	for {
		line, err := lines.ReadString('\n')
		if err != nil {
			return
		}
		cost, ok := d.progress(a, line)
		if !ok || len(a.trace) > 0 && cost >= a.trace[len(a.trace)-1].Cost {
			continue
		}
		a.trace = append(a.trace, Record{At: clock(), Cost: cost})
		if a.Target != nil && cost <= *a.Target && !reached {
			reached = true
			close(atTarget)
		}
	}
}

// supervise returns once the process has closed its output. It kills one that is out of time, or that has written
// a solution at the target.
func (a *attempt) supervise(p *os.Process, d driver, atTarget, closed <-chan struct{}) (killed bool, peakBytes int64) {
	deadline := time.NewTimer(a.Timeout)
	defer deadline.Stop()
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	announced := false
	for stop := false; !stop; {
		select {
		case <-closed:
			return false, peakBytes
		case <-atTarget:
			announced, atTarget = true, nil
			deadline.Reset(graceToWrite)
		case <-poll.C:
			peakBytes = max(peakBytes, residentPeak(p.Pid))
			stop = announced && a.freezeIfWritten(p, d)
		case <-deadline.C:
			stop = true
		case <-a.ctx.Done():
			stop = true
		}
	}
	kill(p)
	<-closed
	return true, peakBytes
}

// freezeIfWritten tells whether a solution at the target is on disk. If so it leaves the process suspended, so that
// the file cannot be half rewritten when the process is killed.
func (a *attempt) freezeIfWritten(p *os.Process, d driver) bool {
	suspend(p)
	found, err := d.answer(a)
	written := !errors.Is(err, errNoAnswer) && (err != nil || a.problem.Objective(found.stated) <= *a.Target)
	if !written {
		resume(p)
	}
	return written
}
