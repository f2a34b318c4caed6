package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/pflag"

	"github.com/bandlkh/bandlkh/lkh"
	"github.com/bandlkh/bandlkh/tour"
)

func cpuTool() tool {
	return tool{
		name: "cpu", summary: "show the detected processor and what is chosen for it",
		details: "Shows the threads, the vector unit, the caches, and the tour layout for each size of problem.",
		setUp: func(*pflag.FlagSet) work {
			return func(_ context.Context, _ []string, s streams) error {
				_, err := io.WriteString(s.out, describeCPU())
				return err
			}
		},
	}
}

func describeCPU() string {
	var b strings.Builder
	caches := tour.DetectCaches()
	fmt.Fprintf(&b, "Threads: %d\nVector unit: %s\n", runtime.GOMAXPROCS(0), lkh.VectorUnit())
	fmt.Fprintf(&b, "L1 data cache: %s\nL2 cache: %s\n", cacheSize(caches.L1), cacheSize(caches.L2))
	b.WriteString("Tour layout:\n")
	for nodes := 100; nodes <= 1_000_000; nodes *= 10 {
		plan := tour.Choose(nodes, caches)
		fmt.Fprintf(&b, "%9d nodes: %s", nodes, plan.Layout)
		if plan.Layout == tour.TwoLevel {
			fmt.Fprintf(&b, ", segments of %d", plan.SegmentSize)
		}
		b.WriteString("\n")
	}
	return b.String()
}

func cacheSize(bytes int) string {
	if bytes == 0 {
		return "unknown"
	}
	return fmt.Sprintf("%d KiB", bytes/1024)
}
