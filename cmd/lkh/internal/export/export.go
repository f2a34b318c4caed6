// Package export writes a result in the format that a file's name asks for.
package export

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bandlkh/bandlkh/cmd/lkh/internal/output"
	"github.com/bandlkh/bandlkh/cmd/lkh/internal/plot"
	"github.com/bandlkh/bandlkh/internal/safefile"
	"github.com/bandlkh/bandlkh/lkh"
)

// Endings lists the formats for people.
const Endings = ".csv, .json, .geojson, .svg or .png"

// File is a place for a result.
type File struct {
	// Size is the longer side of a picture in pixels; 0 chooses by the number of nodes.
	Size   int
	name   string
	writer safefile.Writer
}

// Knows reports whether the name ends as one of the formats does.
func Knows(name string) bool {
	return slices.Contains([]string{".csv", ".json", ".geojson", ".svg", ".png"}, ending(name))
}

// IsPicture reports whether the name asks for SVG or PNG.
func IsPicture(name string) bool { return ending(name) == ".svg" || ending(name) == ".png" }

func ending(name string) string { return strings.ToLower(filepath.Ext(name)) }

// New checks that a name that the package Knows can be written, and leaves the file as it is.
func New(name string) (*File, error) {
	f := &File{name: name}
	return f, f.fault(f.writer.Check(name))
}

// Fits fails if the problem lacks the coordinates that the format needs. The result need not have a tour.
func (f *File) Fits(r lkh.Result) error {
	switch {
	case IsPicture(f.name) && r.Layout == nil:
		return f.fault(errors.New("the problem has no coordinates to draw"))
	case ending(f.name) == ".geojson" && r.Places == nil:
		return f.fault(errors.New("GeoJSON needs latitudes and longitudes: " +
			"columns titled lat and lon, or an EDGE_WEIGHT_TYPE such as GEO or GEOM"))
	}
	return nil
}

// Write saves a result of the named problem. Its notes tell of what the format could not hold.
func (f *File) Write(r lkh.Result, problem string) (notes []string, err error) {
	if err := f.Fits(r); err != nil {
		return nil, err
	}
	var content []byte
	switch ending(f.name) {
	case ".csv":
		content, err = stopsTable(r)
	case ".json":
		content, err = jsonLine(output.NewRecord(r))
	case ".geojson":
		content, err = jsonLine(features(r))
	default:
		content, notes, err = f.picture(r, problem)
	}
	if err != nil {
		return nil, f.fault(err)
	}
	return notes, f.fault(f.writer.Write(f.name, content))
}

func (f *File) fault(cause error) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.name, safefile.Cause(cause))
}

func jsonLine(value any) ([]byte, error) {
	content, err := json.Marshal(value)
	return append(content, '\n'), err
}

func (f *File) picture(r lkh.Result, problem string) (content []byte, notes []string, err error) {
	scene, err := plot.New(r, title(problem, r), f.Size)
	if err != nil {
		return nil, nil, err
	}
	if ending(f.name) == ".svg" {
		return scene.SVG(), nil, nil
	}
	content, illegible, err := scene.PNG()
	if len(illegible) > 0 {
		notes = append(notes, fmt.Sprintf("The font of %s lacks characters of %q%s, so a node's number stands for "+
			"such a name, and ? for such a character of the title. An SVG shows them all.",
			f.name, illegible[0], andMore(len(illegible)-1)))
	}
	return content, notes, err
}

func andMore(count int) string {
	if count == 0 {
		return ""
	}
	return fmt.Sprintf(" and %d more", count)
}

func title(problem string, r lkh.Result) string {
	text := fmt.Sprintf("%s: %d nodes", filepath.Base(problem), len(r.Layout))
	if len(r.Routes) > 1 {
		text += fmt.Sprintf(", %d routes", len(r.Routes))
	}
	text += fmt.Sprintf(", cost %s", output.Length(r.Cost, r.Scale))
	if !r.Feasible {
		text += ", infeasible"
	}
	return text
}
