// Command list prints the keyword pins of the tree in which it is compiled.
package main

import (
	"fmt"
	"os"

	"github.com/bandlkh/bandlkh/compat/internal/keyword"
)

func main() {
	pins, err := keyword.Pins()
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Print(pins)
}
