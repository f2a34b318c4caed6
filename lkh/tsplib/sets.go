package tsplib

import "github.com/bandlkh/bandlkh/lkh/problem"

// The sections of LKH 3 that list nodes, or sets of them.

// readList reads numbers from 1 to n up to -1 or a keyword. None may be in seen.
func (r *reader) readList(name string, n int, seen *nodeSet) (list []int, err error) {
	for id, ok := r.integer(); ok && id != -1; id, ok = r.integer() {
		node, err := r.newNode(name, id, n, seen)
		if err != nil {
			return nil, err
		}
		list = append(list, node)
	}
	return list, nil
}

func nodeList(field func(*problem.Constraints) *[]int) keyword {
	return namedSection(func(r *reader, name string) (err error) {
		*field(&r.constraints), err = r.readList(name, r.problem.Dimension, new(nodeSet))
		return err
	})
}

// readSets reads rows of a number from 1 to count, its members and -1, up to a keyword.
func (r *reader) readSets(name string, count int, members func() ([]int, error)) (sets [][]int, err error) {
	for id, ok := r.integer(); ok && id != -1; id, ok = r.integer() {
		if id < 1 || id > int64(count) {
			return nil, r.fail("%s: Set number out of range: %d", name, id)
		}
		list, err := members()
		if err != nil {
			return nil, err
		}
		sets = append(sets, make([][]int, max(int(id)-len(sets), 0))...)
		sets[id-1] = append(sets[id-1], list...)
	}
	return sets, nil
}

// nodeSets reads sets that share no node. Field also gives their number, or 0 if the header does not.
func nodeSets(field func(*reader) (*[][]int, int64)) keyword {
	return namedSection(func(r *reader, name string) (err error) {
		sets, count := field(r)
		n, seen := r.problem.Dimension, new(nodeSet)
		if count == 0 || count > int64(n) {
			count = int64(n)
		}
		*sets, err = r.readSets(name, int(count), func() ([]int, error) { return r.readList(name, n, seen) })
		return err
	})
}

// readAllowedSets reads the salesmen of each node.
func (r *reader) readAllowedSets(name string) error {
	n := r.problem.Dimension
	salesmen, err := r.readSets(name, n, func() ([]int, error) { return r.readList(name, n, new(nodeSet)) })
	allowed := [][]int{}
	for node, list := range salesmen {
		for _, k := range list {
			allowed = append(allowed, make([][]int, max(k+1-len(allowed), 0))...)
			allowed[k] = append(allowed[k], node)
		}
	}
	r.constraints.Allowed = allowed
	return err
}

// readAllowedFlags reads a row of flags for each salesman.
func (r *reader) readAllowedFlags(name string) error {
	allowed, node := [][]int{}, 0
	for flag, ok := r.integer(); ok; flag, ok = r.integer() {
		if node == 0 {
			allowed = append(allowed, nil)
		}
		if flag != 0 && flag != 1 {
			return r.fail("%s: 0 or 1 expected", name)
		}
		if flag == 1 {
			allowed[len(allowed)-1] = append(allowed[len(allowed)-1], node)
		}
		node = (node + 1) % r.problem.Dimension
	}
	if r.constraints.Allowed = allowed; node != 0 {
		return r.fail("%s: the row of salesman %d is too short", name, len(allowed))
	}
	return nil
}
