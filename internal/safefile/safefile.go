// Package safefile writes files so that no reader, kill or full disk meets half of one.
package safefile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
)

// newFileMode is narrowed by the umask.
const newFileMode = 0o666

// Writer writes whole files. It replaces them by renaming, so that a reader or a
// killed job never leaves half of one, except where the old file must live on.
type Writer struct {
	// held names a file that was found empty. Its creator may hold it open, and
	// would not see a replacement.
	held string
}

// Check reports whether name could be written, and leaves it as it is.
func (o *Writer) Check(name string) error {
	if stream := OpenStream(name); stream != nil {
		return stream.Close()
	}
	info, err := os.Stat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		target, _ := followLinks(name)
		probe, err := createBeside(target)
		if err != nil {
			return err
		}
		return errors.Join(probe.Close(), os.Remove(probe.Name()))
	case err != nil:
		return err
	case info.IsDir():
		return syscall.EISDIR
	case !info.Mode().IsRegular():
		return nil // To open and close a pipe would end its reader's input.
	case info.Size() == 0:
		o.held = name
	}
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// Write makes content all that the file holds. To a stream such as /dev/stdout it adds the content.
func (o *Writer) Write(name string, content []byte) error {
	if stream := OpenStream(name); stream != nil {
		_, err := stream.Write(content)
		return errors.Join(err, stream.Close())
	}
	old, err := os.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil && old.Size() == 0 {
		o.held = name
	}
	target, descriptor := followLinks(name)
	switch {
	case descriptor || old != nil && !old.Mode().IsRegular():
		return os.WriteFile(name, content, newFileMode)
	case name == o.held:
		return overwrite(name, content)
	}
	err = replace(target, content, old)
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EBUSY) || errors.Is(err, syscall.EROFS) {
		// The file may be writable though its folder is not, or be a mount point.
		return overwrite(name, content)
	}
	return err
}

// overwrite changes a file in place. It first claims the room, with blank lines,
// so that a full disk leaves the old content.
func overwrite(name string, content []byte) (err error) {
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE, newFileMode)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	lacking := bytes.Repeat([]byte("\n"), max(len(content)-int(size), 0))
	if size == 0 {
		lacking, content = content, nil
	}
	_, err = file.Write(lacking)
	if err != nil {
		return errors.Join(err, file.Truncate(size))
	}
	if content == nil {
		return nil
	}
	_, err = file.WriteAt(content, 0)
	if err != nil {
		return err
	}
	return file.Truncate(int64(len(content)))
}

// replace puts content at path in one step, with the mode of the old file if there is one.
func replace(path string, content []byte, old fs.FileInfo) error {
	file, err := createBeside(path)
	if err != nil {
		return err
	}
	if old != nil {
		// A file system without modes refuses this, which should not cost the tour.
		_ = file.Chmod(old.Mode().Perm())
	}
	_, err = file.Write(content)
	err = errors.Join(err, file.Close())
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	return nil
}

func createBeside(path string) (*os.File, error) {
	folder, _ := filepath.Split(path)
	name := folder + ".lkh-" + strconv.FormatUint(rand.Uint64(), 36)
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, newFileMode)
}

// followLinks returns the file that path leads to, which need not exist, and
// whether the way there names an open descriptor, as /dev/stdout does. Paths are
// not cleaned, because ".." after a linked folder is not lexical.
func followLinks(path string) (target string, descriptor bool) {
	isUnder := func(prefix string) bool { return strings.HasPrefix(path, prefix) }
	const maxLinks = 255
	for range maxLinks {
		if isUnder("/dev/fd/") || isUnder("/proc/") || isUnder("/dev/std") {
			return path, true
		}
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return path, false
}

// IsDevice reports whether name leads to something other than a file of its own, such as a pipe or /dev/stdout.
func IsDevice(name string) bool {
	if _, descriptor := followLinks(name); descriptor {
		return true
	}
	info, err := os.Stat(name)
	return err == nil && !info.Mode().IsRegular()
}

// Cause strips a system error to its cause, since the path may be a temporary one.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
