package main

import (
	"fmt"
	"slices"
)

// match runs the tasks of the method Match. For each case and seed, a pacemaker makes one run, and is timed to the
// moment at which it found its result. Then we are timed to that length. Without a peer, we are the pacemaker.
//
// This favours the peer: it never misses, and the clock stops at its last success.
func (p *plan) match(tasks []*task, run func([]*task)) {
	var pacemakers, followers []*task
	pace := map[*task]*task{}
	for i, t := range tasks {
		// A peer's task comes straight after ours.
		if t.program.Ours && i+1 < len(tasks) && !tasks[i+1].program.Ours {
			followers = append(followers, t)
			pace[t] = tasks[i+1]
		} else {
			pacemakers = append(pacemakers, t)
		}
	}
	run(pacemakers)
	for _, t := range pacemakers {
		t.result.Reached = t.result.Solved
		if trace := t.result.Trace; len(trace) > 0 {
			t.result.CPU = trace[len(trace)-1].At
		}
	}

	// A follower without a target stays undone, and the report says that its case was left out.
	followers = slices.DeleteFunc(followers, func(t *task) bool { return !pace[t].result.Solved })
	for _, t := range followers {
		t.job.Keywords = t.job.Keywords[:len(t.job.Keywords)-len(p.oneRun())]
		t.job.Target = &pace[t].result.Value
		t.job.Timeout = min(t.job.Timeout, seconds(p.suite.Cap))
	}
	run(followers)
}

// oneRun ends the keywords of a pacemaker. The limit leaves out preprocessing, so that there is always a tour.
func (p *plan) oneRun() []string {
	return []string{"RUNS = 1", fmt.Sprintf("TIME_LIMIT = %g", p.suite.Cap)}
}
