package table

import (
	"fmt"
	"strings"
	"testing"
)

func TestEveryFormMeansTheSame(t *testing.T) {
	const want = "[Zürich b, c] [[1.5 -2] [1000 0.25]] [0 7]"
	for _, text := range []string{
		"name,x,y,demand\nZürich,1.5,-2,0\n\"b, c\",1000,0.25,7",
		"Our stops\r\n\r\nDemand;Y (m);Stop;X (m);note\r\n;-2;Z\xfcrich;1,5\r\n;;;\r\n7;0,25;b, c;1000;x\r\n\x1a",
		"sep=,\r\"Name\",\"X\",\"Y\",\"Demand\"\r\"Zürich\",\"1,5\",\"−2\",\"0\"\r\"b, c\", 1e3, .25, 7.0,,\r-1\r",
		"id\tlabel\tx_coord\ty_coord\tdemand\n1\tZürich\u00a0\t1.5\t-2\t0\n2\tb, c\t1000\t0.25\t7\n",
		"name  x    y    demand\nZürich 1.5 -2 0\n\"b, c\" 1000 0.25 7 \n",
	} {
		if got, err := Read("f", strings.NewReader(text)); err != nil || fmt.Sprint(got.Names, got.Points, got.Demands) != want || !Recognize([]byte(text)) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestFaultsNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"a,1,2\n":                   "f: The header is missing",
		"x,y,lat,lon\n":             "f:1: The header is ambiguous",
		"x,y,X\n":                   "two columns for x",
		"title\nx,y\n\n":            "f:2: There is no point",
		"title\nx,y\n\n1,2\n3\n":    `f:5: y: a number is expected, not ""`,
		"x,y\n1,5,2,5\n":            "f:2: The row has 4 fields",
		"x;y\n1;2\n1,234;5\n":       "f:3: x: the comma in \"1,234\" could mark",
		"n,x,y\na,1,1\nTotal:,1,1":  "f:3: The row looks like a total",
		"x,y\nNaN,1\n":              "f:2: x: a number",
		"lon,lat\n10,100\n":         "f:2: lat: 100 is beyond 90",
		"x,y,demand\n0,0,0\n1,1,.5": "f:3: demand: a whole number",
		"x,y,name\n0,0,\"a\n1,1,b":  "f:2: Not a row of CSV",
	} {
		if _, err := Read("f", strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestAProblemFileIsNoTable(t *testing.T) {
	for _, text := range []string{"NAME : a\nCOMMENT : id x y\n", "DIMENSION : 3\nid x y\n", "The x and y of our depots\nNAME : a\nDIMENSION : 3\n"} {
		if Recognize([]byte(text)) {
			t.Errorf("%q passes for a table", text)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("title\nname;lat;lon;demand\n\"a\";1,5;2;3\n")
	f.Add("x,y\n1,2\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Read("f", strings.NewReader(text))
		if n := len(got.Points); err == nil && (n == 0 || got.Names != nil && len(got.Names) != n || got.Demands != nil && len(got.Demands) != n) {
			t.Fatalf("got %+v", got)
		}
	})
}
