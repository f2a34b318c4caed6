package table

import (
	"encoding/csv"
	"slices"
	"strings"
	"unicode"

	"github.com/bandlkh/bandlkh/internal/plaintext"
)

// header says where a table's columns are. One that is absent is -1.
type header struct {
	delimiter    rune
	titles       []string
	name, demand int
	// axes are x and y, or latitude and longitude.
	axes       [2]int
	geographic bool
	// ambiguity, unless empty, says why the columns cannot be chosen.
	ambiguity string
}

func newReader(text string, delimiter rune) *csv.Reader {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = delimiter, -1, delimiter != '\t'
	return r
}

// parseHeader reports whether a line names both coordinates.
func parseHeader(line string) (header, bool) {
	for _, delimiter := range ",;\t| " {
		titles, err := newReader(strings.TrimRight(line, " \n"), delimiter).Read()
		if err != nil {
			continue
		}
		h := header{delimiter: delimiter, titles: titles}
		plane := [2]int{h.find("x", "xcoord", "easting"), h.find("y", "ycoord", "northing")}
		globe := [2]int{h.find("lat", "latitude"), h.find("lon", "lng", "long", "longitude")}
		onPlane := min(plane[0], plane[1]) >= 0
		if h.axes, h.geographic = plane, min(globe[0], globe[1]) >= 0; h.geographic {
			h.axes = globe
		}
		if onPlane && h.geographic {
			h.ambiguity = "there are columns both for x and y and for latitude and longitude; keep one pair"
		}
		if (onPlane || h.geographic) && key(titles[0]) != "comment" {
			h.demand, h.name = h.find("demand"), h.nameColumn()
			return h, true
		}
	}
	return header{}, false
}

// key is a title without case, marks or a unit in brackets.
func key(title string) string {
	if bracket := strings.IndexAny(title, "(["); bracket > 0 {
		title = title[:bracket]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

func (h *header) find(keys ...string) int {
	matches := func(title string) bool { return slices.Contains(keys, key(title)) }
	column := slices.IndexFunc(h.titles, matches)
	if column >= 0 && slices.ContainsFunc(h.titles[column+1:], matches) {
		h.ambiguity = "there are two columns for " + keys[0]
	}
	return column
}

// nameColumn is the one that says so, or else the first that has no other use.
func (h *header) nameColumn() int {
	for _, wanted := range []string{"name", "label", "city", "id"} {
		if column := slices.IndexFunc(h.titles, func(title string) bool { return key(title) == wanted }); column >= 0 {
			return column
		}
	}
	for column, title := range h.titles {
		if column != h.axes[0] && column != h.axes[1] && column != h.demand && key(title) != "" {
			return column
		}
	}
	return -1
}

// findHeader looks among the first lines that are not blank, and returns how many bytes and lines end with the header.
func findHeader(text string) (h header, bytes, lines int, found bool) {
	titles := 0
	for line := range strings.Lines(text) {
		bytes, lines = bytes+len(line), lines+1
		if line = plaintext.WithBlanks(line); strings.Trim(line, plaintext.Delimiters+" \t\n") == "" {
			continue
		}
		if h, found = parseHeader(line); found {
			return h, bytes, lines, true
		}
		if titles++; titles > plaintext.MostTitleLines {
			break
		}
	}
	return header{}, 0, 0, false
}
