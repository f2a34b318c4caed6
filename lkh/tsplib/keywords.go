package tsplib

import (
	"maps"
	"math"
	"strings"

	"github.com/bandlkh/bandlkh/lkh/problem"
)

// keyword reads one header line, or one section from the line after its name.
type keyword func(*reader, entry) error

// problemKeywords is everything that may start a line of a problem file.
func problemKeywords() map[string]keyword {
	keywords := map[string]keyword{
		"NAME":               (*reader).readName,
		"COMMENT":            func(*reader, entry) error { return nil },
		"TYPE":               word((*reader).setType),
		"DIMENSION":          integer((*reader).setDimension),
		"EDGE_WEIGHT_TYPE":   word((*reader).setWeightType),
		"EDGE_WEIGHT_FORMAT": word((*reader).setWeightFormat),
		"NODE_COORD_TYPE":    word((*reader).setNodeCoordType),
		"DISPLAY_DATA_TYPE":  word((*reader).setDisplayType),
		"EDGE_DATA_FORMAT":   word((*reader).setEdgeFormat),
		"GRID_SIZE":          (*reader).readGridSize,
		"SCALE":              integer((*reader).setScale),

		"NODE_COORD_SECTION":   section((*reader).readNodeCoords),
		"DISPLAY_DATA_SECTION": section((*reader).readDisplayData),
		"EDGE_WEIGHT_SECTION":  section((*reader).readMatrix),
		"EDGE_DATA_SECTION":    section((*reader).readEdgeData),
		"FIXED_EDGES_SECTION":  section((*reader).readFixedEdges),
		"TOUR_SECTION":         section((*reader).readTour),
		"DEPOT_SECTION":        (*reader).readDepot,
	}
	maps.Copy(keywords, constraintKeywords())
	return keywords
}

// matrixLayouts needs no layouts by column: in a symmetric matrix they list the
// same numbers as the opposite triangle by row.
func matrixLayouts() map[string]problem.Layout {
	return map[string]problem.Layout{
		"FULL_MATRIX": problem.Full,
		"UPPER_ROW":   problem.Upper, "LOWER_COL": problem.Upper,
		"LOWER_ROW": problem.Lower, "UPPER_COL": problem.Lower,
		"UPPER_DIAG_ROW": problem.UpperWithDiagonal, "LOWER_DIAG_COL": problem.UpperWithDiagonal,
		"LOWER_DIAG_ROW": problem.LowerWithDiagonal, "UPPER_DIAG_COL": problem.LowerWithDiagonal,
	}
}

// word makes a keyword whose value is a word in any letter case.
func word(set keyword) keyword {
	return func(r *reader, e entry) error {
		if e.value == "" {
			return r.fail("%s: string expected", e.key)
		}
		return set(r, entry{key: e.key, value: strings.ToUpper(e.value)})
	}
}

// integer makes a keyword whose value is a whole number.
func integer(set func(r *reader, key string, value int64) error) keyword {
	return func(r *reader, e entry) error {
		value, ok := headerInteger(e.value)
		if !ok {
			return r.fail("%s: integer expected", e.key)
		}
		return set(r, e.key, value)
	}
}

// decimal makes a keyword whose value is any number.
func decimal(set func(r *reader, key string, value float64) error) keyword {
	return func(r *reader, e entry) error {
		n, ok := parseNumber([]byte(e.value))
		if !ok || math.IsNaN(n.value) {
			return r.fail("%s: real expected", e.key)
		}
		return set(r, e.key, n.value)
	}
}

// section makes a keyword whose data can be read only under a complete header.
func section(read func(*reader) error) keyword {
	return func(r *reader, _ entry) error {
		if !r.dataBegun {
			if err := r.checkHeader(); err != nil {
				return err
			}
			r.dataBegun = true
		}
		return read(r)
	}
}
