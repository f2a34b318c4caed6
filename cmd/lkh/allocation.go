package main

import (
	"os"
	"runtime"
	"strconv"
)

// respectAllocation keeps to the cores that Slurm granted, which Go cannot see unless the cluster binds tasks to them.
func respectAllocation() {
	if os.Getenv("GOMAXPROCS") != "" {
		return
	}
	for _, variable := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"} {
		if cores, err := strconv.Atoi(os.Getenv(variable)); err == nil && cores > 0 {
			runtime.GOMAXPROCS(min(cores, runtime.GOMAXPROCS(0)))
			return
		}
	}
}
