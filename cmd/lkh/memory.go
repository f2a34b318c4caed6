package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"time"
)

// collectEarly keeps a large heap close to what the job uses. Most of it is long
// arrays without pointers, so collecting costs little. A small one is left alone.
func collectEarly() {
	const percent, largeHeap, interval = 10, 64 << 20, 200 * time.Millisecond
	if os.Getenv("GOGC") != "" {
		return
	}
	time.AfterFunc(interval, func() {
		// Package runtime/metrics would add 0.1 ms to the start of every process.
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		if memory.HeapAlloc < largeHeap {
			collectEarly()
			return
		}
		debug.SetGCPercent(percent)
	})
}
