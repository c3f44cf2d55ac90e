package learning

import "github.com/satcert/satcert/proofs/cnf"

const largestScore = 1e100

// Scores orders variables by a decaying count of the conflicts that they took part in
// (VSIDS). Those that may be decided wait in a heap.
type Scores struct {
	of               []float64
	increment, decay float64
	heap             []cnf.Variable
	places           []int32 // by variable: one more than its place in the heap, or 0
}

// NewScores returns an empty heap. Each conflict leaves that share of the earlier scores.
func NewScores(variables int, decay float64) *Scores {
	return &Scores{of: make([]float64, variables+1), places: make([]int32, variables+1), increment: 1, decay: decay}
}

// Has reports whether the variable is in the heap.
func (s *Scores) Has(v cnf.Variable) bool { return s.places[v] != 0 }

// Precedes reports whether one variable has a better score than another.
func (s *Scores) Precedes(a, b cnf.Variable) bool { return s.of[a] > s.of[b] }

// Insert puts a variable into the heap, unless it is there.
func (s *Scores) Insert(v cnf.Variable) {
	if !s.Has(v) {
		s.heap = append(s.heap, v)
		s.raise(v, len(s.heap)-1)
	}
}

// Release inserts the variables of literals that are no longer assigned.
func (s *Scores) Release(literals []Literal) {
	for _, l := range literals {
		s.Insert(l.Variable())
	}
}

// Clear empties the heap, and keeps the scores.
func (s *Scores) Clear() {
	for _, v := range s.heap {
		s.places[v] = 0
	}
	s.heap = s.heap[:0]
}

// Bump credits the variables with one conflict.
func (s *Scores) Bump(variables []cnf.Variable) {
	for _, v := range variables {
		s.of[v] += s.increment
		if s.Has(v) {
			s.raise(v, int(s.places[v]-1))
		}
	}
	s.increment /= s.decay
	if s.increment > largestScore {
		for v := range s.of {
			s.of[v] /= largestScore
		}
		s.increment /= largestScore
	}
}

// Best returns the best unassigned variable of the heap, or 0. Better ones leave the heap.
func (s *Scores) Best(truth []int8) cnf.Variable {
	for len(s.heap) > 0 {
		top, last := s.heap[0], len(s.heap)-1
		if truth[Positive(top)] == 0 {
			return top
		}
		moved := s.heap[last]
		s.places[top], s.heap = 0, s.heap[:last]
		if last > 0 {
			s.lower(moved, 0)
		}
	}
	return 0
}

func (s *Scores) raise(v cnf.Variable, place int) {
	for score := s.of[v]; place > 0 && s.of[s.heap[(place-1)/2]] < score; place = (place - 1) / 2 {
		s.put(s.heap[(place-1)/2], place)
	}
	s.put(v, place)
}

func (s *Scores) lower(v cnf.Variable, place int) {
	for child := 2*place + 1; child < len(s.heap); child = 2*place + 1 {
		if child+1 < len(s.heap) && s.Precedes(s.heap[child+1], s.heap[child]) {
			child++
		}
		if !s.Precedes(s.heap[child], v) {
			break
		}
		s.put(s.heap[child], place)
		place = child
	}
	s.put(v, place)
}

func (s *Scores) put(v cnf.Variable, place int) { s.heap[place], s.places[v] = v, int32(place+1) }
