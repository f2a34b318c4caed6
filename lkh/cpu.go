package lkh

import "github.com/bandlkh/bandlkh/lkh/internal/vector"

// VectorUnit names the vector instructions that dense loops use on this processor.
func VectorUnit() string { return vector.Unit() }
