// Package cubeset finds two cubes of a list that share a model, without filling any in.
//
// Cubes with opposite values of a variable cannot share one, so the list is divided
// by variables until few are left to compare. A solver's cubes are mostly the leaves
// of a decision tree, and then n of them take about n log n steps. The worst case
// compares all pairs.
package cubeset

import (
	"context"
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Set holds cubes, each with the line that it came from. The zero value is empty.
type Set struct {
	codes []code
	ends  []int // of each cube in codes
	lines []int
}

// A code is a literal. Codes sort by variable, and the last bit is the value.
type code uint32

func encode(l cnf.Literal) code { return code(learning.Pack(-l)) }

func (c code) literal() cnf.Literal { return cnf.Variable(c >> 1).Literal(c&1 == 1) }

// An index is a cube's place in its set.
type index uint32

// Len returns the number of cubes.
func (s *Set) Len() int { return len(s.ends) }

// Add adds a cube, whose literals are on distinct variables.
func (s *Set) Add(literals []cnf.Literal, line int) {
	start := len(s.codes)
	for _, l := range literals {
		s.codes = append(s.codes, encode(l))
	}
	slices.Sort(s.codes[start:])
	s.ends, s.lines = append(s.ends, len(s.codes)), append(s.lines, line)
}

// Truncate keeps only the first so many cubes.
func (s *Set) Truncate(count int) {
	s.codes = s.codes[:s.start(index(count))]
	s.ends, s.lines = s.ends[:count], s.lines[:count]
}

// All yields the literals of each cube, in a slice of their own.
func (s *Set) All() iter.Seq[[]cnf.Literal] {
	return func(yield func([]cnf.Literal) bool) {
		for cube := range index(s.Len()) {
			if !yield(literalsOf(s.cube(cube))) {
				return
			}
		}
	}
}

func literalsOf(codes []code) []cnf.Literal { return lists.Map(codes, code.literal) }

func (s *Set) start(cube index) int {
	if cube == 0 {
		return 0
	}
	return s.ends[cube-1]
}

func (s *Set) cube(cube index) []code { return s.codes[s.start(cube):s.ends[cube]] }

// An Overlap is two lines, and the cube of the models that they share.
type Overlap struct {
	Earlier, Later int
	Shared         []cnf.Literal
}

// Overlap returns two cubes that share a model, or nil if there are none.
func (s *Set) Overlap(ctx context.Context) (*Overlap, error) {
	f := finder{Set: s, ctx: ctx}
	f.within(span(0, s.Len()))
	return f.found, f.err
}

// OverlapAcross is Overlap for one of the first so many cubes and one of the rest.
func (s *Set) OverlapAcross(ctx context.Context, count int) (*Overlap, error) {
	f := finder{Set: s, ctx: ctx}
	f.across(span(0, count), span(count, s.Len()))
	return f.found, f.err
}

func span(from, to int) []index {
	cubes := make([]index, to-from)
	for place := range cubes {
		cubes[place] = index(from + place)
	}
	return cubes
}
