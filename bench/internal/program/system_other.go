//go:build !linux

package program

import (
	"os"
	"os/exec"
	"runtime"
	"slices"
	"time"
)

// Only Linux lets us hold a process to a core and read its clock while it runs.
// Elsewhere the wall clock stands in, which is near enough for one thread on an idle machine.

// Cores has an entry for each processor.
func Cores() ([]int, error) { return slices.Repeat([]int{AnyCore}, runtime.NumCPU()), nil }

func start(cmd *exec.Cmd, _ int) error                     { return cmd.Start() }
func cpuTime(_ *os.Process, began time.Time) time.Duration { return time.Since(began) }
func residentPeak(int) int64                               { return 0 }
func suspend(*os.Process)                                  {}
func resume(*os.Process)                                   {}
func kill(p *os.Process)                                   { _ = p.Kill() }
