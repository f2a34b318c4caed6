package threeopt

// arrayTour is a tour as the list of its nodes. Position is the inverse of order.
type arrayTour struct{ order, position []int32 }

// steps counts the edges from a to b in one direction of the array: 1 for forward, -1 for backward.
func (t *arrayTour) steps(a, b, direction int32) int32 {
	steps := (t.position[b] - t.position[a]) * direction
	return steps + int32(len(t.order))&(steps>>31)
}

// flip is a 2-opt move. It replaces (a, b) and (c, d) by (a, c) and (b, d), where b follows a as d follows c.
func (t *arrayTour) flip(a, b, c, d int32) {
	if t.steps(a, b, 1) != 1 {
		a, b, c, d = b, a, d, c
	}
	// Reversing either side gives the same cycle.
	if 2*t.steps(b, c, 1) >= int32(len(t.order)) {
		b, c = d, a
	}
	t.reverse(t.position[b], t.position[c], (t.steps(b, c, 1)+1)/2)
}

// reverse swaps so many pairs of nodes, from positions i and j inwards.
func (t *arrayTour) reverse(i, j, swaps int32) {
	order, position := t.order, t.position
	n := int32(len(order))
	for swaps > 0 {
		// This many swaps reach neither end of the array.
		count := min(swaps, n-i, j+1)
		for end := i + count; i < end; i, j = i+1, j-1 {
			a, b := order[i], order[j]
			order[i], order[j] = b, a
			position[a], position[b] = j, i
		}
		swaps -= count
		i, j = i%n, (j+n)%n
	}
}

// links are a node's two tour edges. They have no direction, so a reversal leaves them as they are.
type links struct {
	to   [2]int32
	cost [2]int64
}

func (l *links) replace(old, to int32, cost int64) {
	side := 0
	if l.to[0] != old {
		side = 1
	}
	l.to[side], l.cost[side] = to, cost
}
