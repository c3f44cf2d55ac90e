package search

const (
	scoreDecay   = 0.98
	largestScore = 1e100
)

// scores orders variables by a decaying count of the conflicts that they took part
// in (VSIDS). The heap holds at least the unassigned ones.
type scores struct {
	of        []float64
	increment float64
	heap      []variable
	places    []int32 // by variable: one more than its place in the heap, or 0
}

// fill puts every variable into the heap. Easy formulas never get this far, so the
// tables are made here.
func (s *scores) fill(variables int) {
	if s.of == nil {
		s.of, s.places, s.increment = make([]float64, variables+1), make([]int32, variables+1), 1
	}
	for v := variable(1); int(v) <= variables; v++ {
		s.insert(v)
	}
}

func (s *scores) insert(v variable) {
	if s.places[v] == 0 {
		s.heap = append(s.heap, v)
		s.raise(v, len(s.heap)-1)
	}
}

func (s *scores) release(literals []literal) {
	for _, l := range literals {
		s.insert(l.variable())
	}
}

func (s *scores) bump(variables []variable) {
	for _, v := range variables {
		s.of[v] += s.increment
		if place := s.places[v]; place != 0 {
			s.raise(v, int(place-1))
		}
	}
	if s.increment /= scoreDecay; s.increment > largestScore {
		for v := range s.of {
			s.of[v] /= largestScore
		}
		s.increment /= largestScore
	}
}

// next returns the best unassigned variable, of which there must be one.
func (s *scores) next(values []int8) variable {
	for values[s.heap[0].literal(0)] != 0 {
		last := len(s.heap) - 1
		moved := s.heap[last]
		s.places[s.heap[0]], s.heap = 0, s.heap[:last]
		s.lower(moved, 0)
	}
	return s.heap[0]
}

func (s *scores) raise(v variable, place int) {
	for score := s.of[v]; place > 0 && s.of[s.heap[(place-1)/2]] < score; place = (place - 1) / 2 {
		s.put(s.heap[(place-1)/2], place)
	}
	s.put(v, place)
}

func (s *scores) lower(v variable, place int) {
	for child := 2*place + 1; child < len(s.heap); child = 2*place + 1 {
		if child+1 < len(s.heap) && s.of[s.heap[child+1]] > s.of[s.heap[child]] {
			child++
		}
		if s.of[s.heap[child]] <= s.of[v] {
			break
		}
		s.put(s.heap[child], place)
		place = child
	}
	s.put(v, place)
}

func (s *scores) put(v variable, place int) { s.heap[place], s.places[v] = v, int32(place+1) }
