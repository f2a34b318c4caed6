package call

import "testing"

func TestMatches(t *testing.T) {
	const record = `{"cost":5,"lower_bound":null,"tour":"<array of number>"}`
	for _, c := range []struct {
		name, pattern, line string
		want                bool
	}{
		{"any number", "Cost = <number>\n", "Cost = -2.5\n", true},
		{"a word for a number", "Cost = <number>\n", "Cost = none\n", false},
		{"a longer line", "Cost = <number>\n", "Cost = 2, Gap = 0\n", false},
		{"an added field", record, `{"cost":5,"lower_bound":null,"tour":[2,1],"gap":0}`, true},
		{"a dropped field", record, `{"cost":5,"tour":[2,1]}`, false},
		{"another value", record, `{"cost":6,"lower_bound":null,"tour":[2,1]}`, false},
		{"a real for an integer", record, `{"cost":5.0,"lower_bound":null,"tour":[2,1]}`, false},
		{"another type", record, `{"cost":5,"lower_bound":null,"tour":[2,"1"]}`, false},
		{"a torn line", record, `{"cost":5,"lower_bound":null,"tour":[2,1]`, false},
	} {
		if matches(c.pattern, c.line) != c.want {
			t.Errorf("%s: a match should be %t", c.name, c.want)
		}
	}
}

func TestCompare(t *testing.T) {
	files := Files{"in": "kept\n"}
	written := Files{"out": "1\n2\n"}
	want := Outcome{Stdout: "a\nb\n", Written: written}
	if err := want.compare(Outcome{Stdout: "a\nnew\nb\n", Written: written}, files); err != nil {
		t.Errorf("an added line on stdout: %v", err)
	}
	for name, got := range map[string]Outcome{
		"another status":       {Status: 2, Stdout: "a\nb\n", Written: written},
		"swapped lines":        {Stdout: "b\na\n", Written: written},
		"a missing file":       {Stdout: "a\nb\n"},
		"a longer file":        {Stdout: "a\nb\n", Written: Files{"out": "1\n2\n3\n"}},
		"a reordered file":     {Stdout: "a\nb\n", Written: Files{"out": "2\n1\n"}},
		"an overwritten input": {Stdout: "a\nb\n", Written: Files{"out": "1\n2\n", "in": "lost\n"}},
	} {
		if want.compare(got, files) == nil {
			t.Errorf("%s passed", name)
		}
	}
}
