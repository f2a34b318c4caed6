package program

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// Cores lists the processors that jobs can be held to.
func Cores() ([]int, error) {
	var allowed unix.CPUSet
	if err := unix.SchedGetaffinity(0, &allowed); err != nil {
		return nil, err
	}
	var cores []int
	for core := 0; len(cores) < allowed.Count(); core++ {
		if allowed.IsSet(core) {
			cores = append(cores, core)
		}
	}
	return cores, nil
}

// start holds the process to one core, so that a garbage collector or a just-in-time compiler gets no second one.
// A child inherits the affinity of the thread that starts it.
func start(cmd *exec.Cmd, core int) error {
	// Its own process group lets a signal reach the children of a wrapper script.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if core == AnyCore {
		return cmd.Start()
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	var before, only unix.CPUSet
	if err := unix.SchedGetaffinity(0, &before); err != nil {
		return err
	}
	only.Set(core)
	if err := unix.SchedSetaffinity(0, &only); err != nil {
		return err
	}
	return errors.Join(cmd.Start(), unix.SchedSetaffinity(0, &before))
}

// cpuTime reads the clock that clock_getcpuclockid(3) names, which sums all threads of a live process.
func cpuTime(p *os.Process, began time.Time) time.Duration {
	const schedulerTime = 2
	var now unix.Timespec
	if unix.ClockGettime(int32(^p.Pid<<3|schedulerTime), &now) != nil {
		return time.Since(began)
	}
	return time.Duration(now.Nano())
}

// residentPeak is the most memory that a live process has held so far, or 0.
func residentPeak(pid int) int64 {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes int64
	_, _ = fmt.Sscan(rest, &kilobytes)
	return kilobytes * 1024
}

// suspend returns when the process has stopped or ended. The signals below fail only if it is gone already.
func suspend(p *os.Process) {
	_ = unix.Kill(-p.Pid, unix.SIGSTOP)
	_ = unix.Waitid(unix.P_PID, p.Pid, &unix.Siginfo{}, unix.WSTOPPED|unix.WEXITED|unix.WNOWAIT, nil)
}

func resume(p *os.Process) { _ = unix.Kill(-p.Pid, unix.SIGCONT) }
func kill(p *os.Process)   { _ = unix.Kill(-p.Pid, unix.SIGKILL) }
