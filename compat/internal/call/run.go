package call

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

// timeout ends a call that hangs. The slowest takes less than a second.
const timeout = time.Minute

// Program is the absolute path of an executable.
type Program string

// Run makes a call in a temporary folder that holds the files.
func (p Program) Run(c Call, files Files) (Outcome, error) {
	folder, err := os.MkdirTemp("", "compat")
	if err != nil {
		return Outcome{}, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	if err := errors.Join(files.Write(folder), Files{JobFile: c.Job}.Write(folder)); err != nil {
		return Outcome{}, err
	}
	outcome, err := p.runIn(folder, c, files[c.Stdin])
	if err != nil {
		return outcome, err
	}
	outcome.Written, err = ReadFiles(folder)
	if err != nil {
		return outcome, err
	}
	delete(outcome.Written, JobFile)
	for name, before := range files {
		after, exists := outcome.Written[name]
		if !exists {
			return outcome, fmt.Errorf("%s was removed", name)
		}
		if after == before {
			delete(outcome.Written, name)
		}
	}
	return outcome, nil
}

func (p Program) runIn(folder string, c Call, stdin string) (Outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()
	command := exec.CommandContext(ctx, string(p), strings.Fields(c.Args)...)
	command.Dir = folder
	command.Env = append(os.Environ(), "LKH_OPTIONS=", "SOURCE_DATE_EPOCH=1700000000")
	command.Env = append(command.Env, strings.Fields(c.Env)...)
	command.Stdin = strings.NewReader(stdin)
	signals := map[string]os.Signal{"SIGINT": syscall.SIGINT, "SIGTERM": syscall.SIGTERM}
	stdout := &interrupter{command: command, signal: signals[c.Signal]}
	var stderr strings.Builder
	command.Stdout = stdout
	command.Stderr = &stderr
	err := command.Run()
	if ctx.Err() != nil {
		return Outcome{}, fmt.Errorf("no end after %v", timeout)
	}
	if err != nil && !errors.As(err, new(*exec.ExitError)) {
		return Outcome{}, err
	}
	return Outcome{Status: command.ProcessState.ExitCode(), Stdout: string(stdout.text), Stderr: stderr.String()}, nil
}

// interrupter collects stdout. It sends any signal after the first run, when there surely is a tour to save.
type interrupter struct {
	command *exec.Cmd
	signal  os.Signal
	text    []byte
}

func (i *interrupter) Write(text []byte) (int, error) {
	i.text = append(i.text, text...)
	if i.signal == nil || !bytes.Contains(i.text, []byte("\nRun 1:")) {
		return len(text), nil
	}
	signal := i.signal
	i.signal = nil
	return len(text), i.command.Process.Signal(signal)
}

// ReadFiles reads everything below a folder.
func ReadFiles(folder string) (Files, error) {
	files := Files{}
	root := os.DirFS(folder)
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(root, name)
		files[name] = string(content)
		return err
	})
	return files, err
}

// Write saves the files below a folder.
func (f Files) Write(folder string) error {
	for name, content := range f {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			return err
		}
	}
	return nil
}
