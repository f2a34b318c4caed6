//go:build unix

package safefile

import (
	"io"
	"os"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

// OpenStream returns a copy of the descriptor that a name such as /dev/stdout stands for, or else nil.
// The copy shares the descriptor's position, where opening the name would empty a file behind it.
func OpenStream(name string) *os.File {
	target, _ := followLinks(name)
	descriptor, ok := descriptorOf(target)
	if !ok || !isStream(descriptor) {
		return nil
	}
	duplicate, err := unix.FcntlInt(uintptr(descriptor), unix.F_DUPFD_CLOEXEC, unix.Stderr+1)
	if err != nil {
		return nil
	}
	return os.NewFile(uintptr(duplicate), name)
}

func descriptorOf(path string) (descriptor int, ok bool) {
	switch path {
	case "/dev/stdout":
		return unix.Stdout, true
	case "/dev/stderr":
		return unix.Stderr, true
	}
	for _, folder := range []string{"/dev/fd/", "/proc/self/fd/", "/proc/" + strconv.Itoa(os.Getpid()) + "/fd/"} {
		number, found := strings.CutPrefix(path, folder)
		if found {
			descriptor, err := strconv.Atoi(number)
			return descriptor, err == nil
		}
	}
	return 0, false
}

// isStream is false for a scratch file that the caller will read from the start, whose position must not move.
func isStream(descriptor int) bool {
	flags, err := unix.FcntlInt(uintptr(descriptor), unix.F_GETFL, 0)
	switch {
	case err != nil || flags&unix.O_ACCMODE == unix.O_RDONLY:
		return false
	case descriptor <= unix.Stderr || flags&unix.O_ACCMODE == unix.O_WRONLY || flags&unix.O_APPEND != 0:
		return true
	}
	position, err := unix.Seek(descriptor, 0, io.SeekCurrent)
	return err != nil || position > 0
}
