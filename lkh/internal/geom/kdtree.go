package geom

import (
	"math"
	"slices"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// leafSize trades the weights computed in a leaf against the bounds computed on the way to it.
const leafSize = 8

// KDTree is a k-d tree over a problem's points, which it renumbers as nodes so that every box is a range of them.
// It is read-only once built.
type KDTree struct {
	// Order maps a node to its index among the problem's points.
	Order []int32
	// Points are the problem's points in node order.
	Points []problem.Point
	// Boxes holds the root first, and every box before its children.
	Boxes []Box
	// Leaves lists the boxes without children, in the order of their nodes.
	Leaves   []int32
	geometry problem.Geometry
}

// Box bounds the nodes from Lo up to, but not including, Hi.
type Box struct {
	Min, Max problem.Point
	Lo, Hi   int32
	// right is the second child, or 0 in a leaf; the first child is the next box.
	right int32
}

// NewKDTree indexes the points of a geometry.
func NewKDTree(geometry problem.Geometry) *KDTree {
	points := geometry.Points()
	t := &KDTree{
		Order:    make([]int32, len(points)),
		Points:   slices.Clone(points),
		Boxes:    make([]Box, 0, len(points)/3+1),
		geometry: geometry,
	}
	for i := range t.Order {
		t.Order[i] = int32(i)
	}
	t.build(0, int32(len(points)))
	return t
}

// Geometry is the one that the tree indexes.
func (t *KDTree) Geometry() problem.Geometry { return t.geometry }

// build adds the box of the nodes from lo up to hi, and all boxes within it.
func (t *KDTree) build(lo, hi int32) {
	box := Box{Min: t.Points[lo], Max: t.Points[lo], Lo: lo, Hi: hi}
	for _, p := range t.Points[lo+1 : hi] {
		for axis, v := range p {
			if v < box.Min[axis] {
				box.Min[axis] = v
			} else if v > box.Max[axis] {
				box.Max[axis] = v
			}
		}
	}
	id := len(t.Boxes)
	t.Boxes = append(t.Boxes, box)
	if hi-lo <= leafSize {
		t.Leaves = append(t.Leaves, int32(id))
		return
	}
	widest := 0
	for axis := range box.Min {
		if box.Max[axis]-box.Min[axis] > box.Max[widest]-box.Min[widest] {
			widest = axis
		}
	}
	middle := lo + (hi-lo)/2
	t.partition(lo, hi-1, middle, widest)
	t.build(lo, middle)
	t.Boxes[id].right = int32(len(t.Boxes))
	t.build(middle, hi)
}

// partition is quickselect: it puts the node of rank middle along axis in its
// place. A scrambled pivot index keeps sorted and periodic inputs linear.
func (t *KDTree) partition(lo, last, middle int32, axis int) {
	for lo < last {
		// Multiplicative hashing, by 2^64 over the golden ratio.
		scramble := (uint64(lo)<<32 | uint64(last)) * 0x9e3779b97f4a7c15 >> 33
		pivot := t.Points[lo+int32(scramble%uint64(last-lo+1))][axis]
		i, j := lo, last
		for i <= j {
			for t.Points[i][axis] < pivot {
				i++
			}
			for t.Points[j][axis] > pivot {
				j--
			}
			if i <= j {
				t.Points[i], t.Points[j] = t.Points[j], t.Points[i]
				t.Order[i], t.Order[j] = t.Order[j], t.Order[i]
				i, j = i+1, j-1
			}
		}
		switch {
		case middle <= j:
			last = j
		case middle >= i:
			lo = i
		default:
			return
		}
	}
}

// Visitor steers a walk through the tree.
type Visitor interface {
	// Skip rules out a box, given a lower bound on the weight to any node in it. The box never holds the origin.
	Skip(box int32, minWeight int64) bool
	// Visit is handed the nodes of a leaf, which may include the walk's origin.
	Visit(lo, hi int32)
}

// pendingBox is a box that a walk has yet to offer.
type pendingBox struct {
	id        int32
	minWeight int64
}

// Walk offers the visitor the boxes around a node, depth first and the nearer
// child first, so that it finds good nodes early and can skip most of the tree.
func (t *KDTree) Walk(from int32, v Visitor) {
	t.walk(&Box{Min: t.Points[from], Max: t.Points[from], Lo: from}, v)
}

// WalkFromLeaf is Walk for all nodes of a leaf at once. The bounds on the weight hold for each of them.
func (t *KDTree) WalkFromLeaf(leaf int32, v Visitor) { t.walk(&t.Boxes[leaf], v) }

func (t *KDTree) walk(origin *Box, v Visitor) {
	// The stack holds a box for each level and one more, and 2^31 nodes make under 32 levels.
	var stack [34]pendingBox
	depth := 0

	// The boxes that hold the origin need no bound; their siblings wait on the stack.
	id := int32(0)
	for t.Boxes[id].right != 0 {
		near, far := id+1, t.Boxes[id].right
		if origin.Lo >= t.Boxes[far].Lo {
			near, far = far, near
		}
		stack[depth] = pendingBox{far, t.minWeight(origin, far)}
		depth++
		id = near
	}
	v.Visit(t.Boxes[id].Lo, t.Boxes[id].Hi)

	for depth > 0 {
		depth--
		top := stack[depth]
		if v.Skip(top.id, top.minWeight) {
			continue
		}
		box := &t.Boxes[top.id]
		if box.right == 0 {
			v.Visit(box.Lo, box.Hi)
			continue
		}
		near := pendingBox{top.id + 1, t.minWeight(origin, top.id+1)}
		far := pendingBox{box.right, t.minWeight(origin, box.right)}
		if far.minWeight < near.minWeight {
			near, far = far, near
		}
		stack[depth], stack[depth+1] = far, near
		depth += 2
	}
}

// minWeight bounds the weight between two boxes. On each axis, near and far are the least and the greatest
// distance between them; a metric that wraps round needs both.
func (t *KDTree) minWeight(origin *Box, id int32) int64 {
	box := &t.Boxes[id]
	var near, far problem.Point
	for axis := range near {
		below, above := box.Min[axis]-origin.Max[axis], origin.Min[axis]-box.Max[axis]
		near[axis] = larger(larger(0, below), above)
		far[axis] = larger(larger(0, -below), -above)
	}
	return t.geometry.AtLeast(near, far)
}

// larger is max for two numbers of which one at least is not negative. Such numbers compare like their bits, which
// needs neither a branch nor the builtin's care for NaNs.
func larger(x, y float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(x)), int64(math.Float64bits(y)))))
}

// Fold gives each box the combination of its nodes' values, in O(n) time. It reuses dst.
func Fold[T int32 | int64](t *KDTree, dst, values []T, combine func(a, b T) T) []T {
	if len(dst) != len(t.Boxes) {
		dst = make([]T, len(t.Boxes))
	}
	for id := len(t.Boxes) - 1; id >= 0; id-- {
		box := &t.Boxes[id]
		if box.right != 0 {
			dst[id] = combine(dst[id+1], dst[box.right])
			continue
		}
		v := values[box.Lo]
		for _, w := range values[box.Lo+1 : box.Hi] {
			v = combine(v, w)
		}
		dst[id] = v
	}
	return dst
}

// Min is the usual combination for Fold.
func Min[T int32 | int64](a, b T) T { return min(a, b) }

// Max is the other usual combination for Fold.
func Max[T int32 | int64](a, b T) T { return max(a, b) }
