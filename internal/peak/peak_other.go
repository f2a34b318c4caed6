//go:build !unix

// Package peak tells how much memory a process used.
package peak

import "os"

// Bytes is 0 where the system does not report it.
func Bytes(*os.ProcessState) int64 { return 0 }
