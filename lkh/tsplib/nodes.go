package tsplib

import "slices"

// nodeSet grows with the nodes that it is given, so that DIMENSION alone costs no memory.
type nodeSet []uint64

func (set nodeSet) has(node int) bool { return node/64 < len(set) && set[node/64]>>(node%64)&1 != 0 }

func (set *nodeSet) add(node int) {
	for node/64 >= len(*set) {
		*set = append(*set, 0)
	}
	(*set)[node/64] |= 1 << (node % 64)
}

// node turns a number from 1 to n into a node.
func (s *scanner) node(section string, id int64, n int) (int, error) {
	if id < 1 || id > int64(n) {
		return 0, s.fail("%s: Node number out of range: %d", section, id)
	}
	return int(id - 1), nil
}

// newNode is node for a list that names each node once; seen holds those so far.
func (s *scanner) newNode(section string, id int64, n int, seen *nodeSet) (int, error) {
	node, err := s.node(section, id, n)
	if err != nil {
		return 0, err
	}
	if seen.has(node) {
		return 0, s.fail("%s: Node number occurs twice: %d", section, id)
	}
	seen.add(node)
	return node, nil
}

// appendUpTo appends to a list that will end at n items. It doubles the room,
// where append's smaller steps would copy a long list many times.
func appendUpTo[T any](list []T, item T, n int) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, min(len(list)+1024, n-len(list)))
	}
	return append(list, item)
}

// readPerNode reads a section of one record a node, in any order. Each record
// starts with the node's number, and fields reads the rest.
func readPerNode[T any](r *reader, section string, fields func() (T, error)) ([]T, error) {
	return readRecords(r, section, r.problem.Dimension, fields)
}

// readRecords is readPerNode for records numbered from 1 to n.
func readRecords[T any](r *reader, section string, n int, fields func() (T, error)) ([]T, error) {
	var (
		records []T
		nodes   []int32
		seen    nodeSet
	)
	for range n {
		id, ok := r.integer()
		if !ok {
			return nil, r.fail("%s: Missing nodes", section)
		}
		node, err := r.newNode(section, id, n, &seen)
		if err != nil {
			return nil, err
		}
		r.record = id
		record, err := fields()
		if err != nil {
			return nil, err
		}
		records, nodes = appendUpTo(records, record, n), appendUpTo(nodes, int32(node), n)
	}
	for at := range nodes {
		for home := nodes[at]; int(home) != at; home = nodes[at] {
			records[at], records[home] = records[home], records[at]
			nodes[at], nodes[home] = nodes[home], home
		}
	}
	return records, nil
}

// readDepot reads one node and an optional -1.
func (r *reader) readDepot(e entry) error {
	depot, ok := r.integer()
	switch {
	case !ok:
		return r.fail("%s: integer expected", e.key)
	case depot < 1:
		return r.fail("%s: Positive value expected", e.key)
	}
	if next, ok := r.integer(); ok && next != -1 {
		return r.fail("%s: Only one depot allowed", e.key)
	}
	r.depot = depot
	return nil
}
