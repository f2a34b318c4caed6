package main

import (
	"errors"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/pflag"
)

// command is what the arguments ask for: a text, or else a job.
type command struct {
	print         func() string
	parameterFile string
	// ask says that no file was named.
	ask     bool
	profile profiling
}

type flags struct {
	*pflag.FlagSet
	help, version bool
	profile       profiling
}

func newFlags() *flags {
	f := &flags{FlagSet: pflag.NewFlagSet("LKH", pflag.ContinueOnError)}
	f.SetOutput(io.Discard)
	f.BoolVarP(&f.help, "help", "h", false, "")
	f.BoolVar(&f.version, "version", false, "")
	f.StringVar(&f.profile.cpuFile, "cpuprofile", "", "")
	f.StringVar(&f.profile.memoryFile, "memprofile", "", "")
	return f
}

func parseArguments(args []string) (command, error) {
	// LKH has no options, so a pipeline may have given its file any name.
	if len(args) == 1 {
		if info, err := os.Stat(args[0]); err == nil && !info.IsDir() {
			return command{parameterFile: args[0]}, nil
		}
	}
	f := newFlags()
	switch err := f.Parse(args); {
	case err != nil:
		return command{}, err
	case f.help:
		return command{print: usage}, nil
	case f.version:
		return command{print: version}, nil
	case f.profile.cpuFile != "" && f.profile.memoryFile != "":
		return command{}, errors.New("give --cpuprofile or --memprofile, not both")
	case len(args) > 0 && args[0] == "cpu":
		return command{print: describeCPU}, nil
	}
	return command{parameterFile: f.Arg(0), ask: f.NArg() == 0, profile: f.profile}, nil
}

func usage() string {
	return `Usage:
  LKH [options] FILE   solve the problem that the parameter file describes
  LKH [options]        ask for the parameter file, or for a problem file
  LKH cpu              show the detected processor and what is chosen for it

Options:
  --cpuprofile FILE    write a CPU profile to FILE
  --memprofile FILE    write a memory profile to FILE
  --version            print the version
  -h, --help           print this help

Environment:
  LKH_OPTIONS         settings that win over the file, such as "THREADS=1;BANDIT=NO"
  SOURCE_DATE_EPOCH   the date in tour files, in seconds since 1970
`
}

func version() string {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	return "bandlkh " + number + ", for the files of LKH 2.0.10 and 3.0.14\n"
}
