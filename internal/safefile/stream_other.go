//go:build !unix

package safefile

import "os"

// OpenStream returns nil, since no name stands for a descriptor on this system.
func OpenStream(string) *os.File { return nil }
