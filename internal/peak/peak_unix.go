//go:build unix

// Package peak tells how much memory a process used.
package peak

import (
	"os"
	"runtime"
	"syscall"
)

// Bytes returns the largest resident size of a finished process. Linux starts a child's figure at its
// parent's, so it is never below this tool's own few megabytes.
func Bytes(state *os.ProcessState) int64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	peak := int64(usage.Maxrss) //nolint:unconvert // int32 on 32-bit systems
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak * 1024
}
