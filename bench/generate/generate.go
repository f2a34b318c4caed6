// Package generate writes seeded random problems in TSPLIB format. It uses integers only, so a Spec
// gives the same bytes on every machine.
package generate

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
)

// Kind is a family of problems.
type Kind string

const (
	// Uniform is a TSP with cities spread evenly over a square of side 1,000,000.
	Uniform Kind = "uniform"
	// Clustered is a TSP with about 50 cities round each of some uniform centres.
	Clustered Kind = "clustered"
	// Asymmetric is an ATSP: distances in a square of side 10,000, each arc longer by a random 0 to 50%.
	Asymmetric Kind = "asymmetric"
	// Capacitated is a CVRP in a square of side 10,000, with about 15 customers to a vehicle.
	Capacitated Kind = "cvrp"
)

// shape writes a problem after its NAME line.
type shape func(w textWriter, cities int, rnd *rand.Rand)

func shapes() map[Kind]shape {
	all := shapesOfCallers()
	maps.Copy(all, awkwardFleets())
	maps.Copy(all, repeatedPoints())
	return all
}

// Spec determines one problem.
type Spec struct {
	Kind   Kind
	Cities int
	Seed   uint64
}

// Parse reads a name of the form KIND-CITIES-SEED, such as uniform-1000-1.
func Parse(name string) (Spec, error) {
	if parts := strings.Split(name, "-"); len(parts) >= 3 {
		parts = append([]string{strings.Join(parts[:len(parts)-2], "-")}, parts[len(parts)-2:]...)
		cities, citiesErr := strconv.Atoi(parts[1])
		seed, seedErr := strconv.ParseUint(parts[2], 10, 64)
		if citiesErr == nil && seedErr == nil {
			spec := Spec{Kind(parts[0]), cities, seed}
			return spec, spec.validate()
		}
	}
	return Spec{}, fmt.Errorf("instance %q: want KIND-CITIES-SEED, such as uniform-1000-1", name)
}

// String returns the name that Parse reads.
func (s Spec) String() string { return fmt.Sprintf("%s-%d-%d", s.Kind, s.Cities, s.Seed) }

func (s Spec) validate() error {
	if _, typed := recipes()[s.Kind]; typed {
		if s.Cities < FewestTyped {
			return fmt.Errorf("instance %q: want at least %d cities", s, FewestTyped)
		}
		return nil
	}
	plain := slices.AppendSeq([]Kind{Uniform, Clustered, Asymmetric, Capacitated}, maps.Keys(shapes()))
	if !slices.Contains(plain, s.Kind) {
		slices.Sort(plain)
		return fmt.Errorf("instance %q: the kinds are %s and %s", s, plain, Types())
	}
	if s.Cities < 3 {
		return fmt.Errorf("instance %q: want at least 3 cities", s)
	}
	return nil
}

// Write writes the problem to w.
func (s Spec) Write(w io.Writer) error {
	if err := s.validate(); err != nil {
		return err
	}
	out := textWriter{bufio.NewWriter(w)}
	rnd := rand.New(rand.NewPCG(s.Seed, uint64(s.Cities)))
	out.printf("NAME : %s\n", s)
	switch s.Kind {
	case Uniform:
		out.coordinates("TSP", s.Cities, uniform(rnd, planeSide))
	case Clustered:
		out.coordinates("TSP", s.Cities, clustered(rnd, s.Cities))
	case Capacitated:
		out.coordinates("CVRP", s.Cities, uniform(rnd, matrixSide))
		out.demands(s.Cities, rnd, 19, 150)
	case Asymmetric:
		out.matrix("ATSP", s.Cities, detours(rnd, s.Cities))
	default:
		if write := shapes()[s.Kind]; write != nil {
			write(out, s.Cities, rnd)
			break
		}
		text, _ := s.typed()
		out.printf("%s", text)
	}
	out.printf("EOF\n")
	return out.Flush()
}

// WriteFile writes the problem to the named file.
func (s Spec) WriteFile(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(s.Write(file), file.Close())
}

// textWriter leaves errors to Flush, which reports the first.
type textWriter struct{ *bufio.Writer }

func (w textWriter) printf(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

func (w textWriter) coordinates(kind string, cities int, next func() point) {
	w.printf("TYPE : %s\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n", kind, cities)
	for city := range cities {
		p := next()
		w.printf("%d %d %d\n", city+1, p.x, p.y)
	}
}

func (w textWriter) demands(cities int, rnd *rand.Rand, largest, capacity int) {
	w.printf("CAPACITY : %d\nDEMAND_SECTION\n1 0\n", capacity)
	for city := 2; city <= cities; city++ {
		w.printf("%d %d\n", city, 1+rnd.IntN(largest))
	}
}

// infinite is the weight of an arc that may not be used.
const infinite = math.MaxInt64

// matrix asks for the weights row by row.
func (w textWriter) matrix(kind string, cities int, weight func(from, to int) int64) {
	w.printf("TYPE : %s\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EXPLICIT\n", kind, cities)
	w.printf("EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	for from := range cities {
		for to := range cities {
			if value := weight(from, to); value == infinite {
				w.printf(" inf")
			} else {
				w.printf(" %d", value)
			}
		}
		w.printf("\n")
	}
}
