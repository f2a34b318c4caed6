// Command instance prints a generated problem in TSPLIB format:
//
//	go run ./bench/instance uniform-1000-1
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/bandlkh/bandlkh/bench/generate"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("usage: instance KIND-CITIES-SEED, such as uniform-1000-1 or cvrp-400-1")
	}
	spec, err := generate.Parse(args[0])
	if err != nil {
		return err
	}
	return spec.Write(os.Stdout)
}
