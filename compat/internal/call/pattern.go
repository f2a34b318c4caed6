package call

import (
	"encoding/json"
	"fmt"
	"image/png"
	"maps"
	"path"
	"reflect"
	"regexp"
	"slices"
	"strings"
)

// A pattern is a line of output with placeholders. In text, <number> stands for any number. In JSON, a value such
// as "<array of number>" stands for any value of that type, and the line may have more fields than the pattern.
const (
	anyNumber     = "<number>"
	numberPattern = `-?\d+(?:\.\d+)?`
)

func isJSON(line string) bool { return strings.HasPrefix(line, "{") }

func matches(pattern, line string) bool {
	switch {
	case pattern == line:
		return true
	case isJSON(pattern):
		return matchesJSON(pattern, line)
	case !strings.Contains(pattern, anyNumber):
		return false
	}
	expression := strings.ReplaceAll(regexp.QuoteMeta(pattern), anyNumber, numberPattern)
	return regexp.MustCompile("^" + expression + "$").MatchString(line)
}

func matchesJSON(pattern, line string) bool {
	want, patternErr := decode(pattern)
	got, lineErr := decode(line)
	if patternErr != nil || lineErr != nil {
		return false
	}
	for field, value := range want {
		actual, present := got[field]
		if !present || !reflect.DeepEqual(value, actual) && value != "<"+typeOf(actual)+">" {
			return false
		}
	}
	return true
}

// decode keeps numbers as written, since a reader of integers refuses 5.0.
func decode(line string) (map[string]any, error) {
	decoder := json.NewDecoder(strings.NewReader(line))
	decoder.UseNumber()
	var fields map[string]any
	err := decoder.Decode(&fields)
	return fields, err
}

func typeOf(value any) string {
	switch value := value.(type) {
	case json.Number:
		return "number"
	case string:
		return "string"
	case bool:
		return "boolean"
	case map[string]any:
		return "object"
	case []any:
		elements := map[string]bool{}
		for _, element := range value {
			elements[typeOf(element)] = true
		}
		return "array of " + strings.Join(slices.Sorted(maps.Keys(elements)), " or ")
	}
	return "null"
}

// Pattern puts placeholders in a line for its times and sentences and, if a search made it, for its results.
func Pattern(line string, searched bool) (string, error) {
	switch {
	case isJSON(line):
		return jsonPattern(line, searched)
	case searched && !strings.Contains(line, "Found by"):
		// A number that is part of a problem's name stays, and so does the -1 that ends a tour.
		return regexp.MustCompile(`(^|[ ./])\d+(?:\.\d+)?`).ReplaceAllString(line, "${1}"+anyNumber), nil
	}
	return regexp.MustCompile(numberPattern+` sec\.`).ReplaceAllString(line, anyNumber+" sec."), nil
}

func jsonPattern(line string, searched bool) (string, error) {
	fields, err := decode(line)
	if err != nil {
		return "", err
	}
	varying := []string{"seconds", "breaches", "notes", "error"}
	for field, value := range fields {
		if slices.Contains(varying, field) || searched && field != "file" && field != "feasible" {
			fields[field] = "<" + typeOf(value) + ">"
		}
	}
	var pattern strings.Builder
	encoder := json.NewEncoder(&pattern)
	encoder.SetEscapeHTML(false)
	err = encoder.Encode(fields)
	return pattern.String(), err
}

// Describe reduces a picture to its format, since a later release may draw better. Other files stay as they are.
func Describe(name, content string) string {
	switch path.Ext(name) {
	case ".png":
		if _, err := png.Decode(strings.NewReader(content)); err != nil {
			return fmt.Sprintln(err)
		}
		return "PNG\n"
	case ".svg":
		if strings.Contains(content, "<svg ") && strings.HasSuffix(strings.TrimSpace(content), "</svg>") {
			return "SVG\n"
		}
	}
	return content
}
