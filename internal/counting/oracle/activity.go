package oracle

import "github.com/satcert/satcert/proofs/cnf"

// An activity ranks variables by their part in recent conflicts.
type activity struct {
	scores    []float64
	increment float64
	heap      []cnf.Variable // the variables of the current search, most active on top
	places    []int32        // by variable: its place in the heap, from 1, or 0
	phases    []Literal

	// blame fades more slowly than the scores, which suits the choice of splits.
	blame      []int32
	untilFade  int
	hasChanged []bool // the variable has had both values in models
}

func newActivity(variables int) activity {
	return activity{
		scores: make([]float64, variables+1), increment: 1, places: make([]int32, variables+1), phases: make([]Literal, variables+1),
		blame: make([]int32, variables+1), hasChanged: make([]bool, variables+1),
	}
}

// Blame returns, by variable, about how many of the last few hundred conflicts it
// took part in. It stays current.
func (a *activity) Blame() []int32 { return a.blame }

func (a *activity) bump(variables []cnf.Variable) {
	for _, variable := range variables {
		a.scores[variable] += a.increment
		a.blame[variable]++
		if place := a.places[variable]; place != 0 {
			a.raise(variable, int(place)-1)
		}
	}
	if a.increment /= 0.95; a.increment > 1e100 {
		for variable := range a.scores {
			a.scores[variable] /= 1e100
		}
		a.increment /= 1e100
	}
	if a.untilFade--; a.untilFade < 0 {
		a.untilFade = max(128, len(a.blame)/256)
		for variable := range a.blame {
			a.blame[variable] /= 2
		}
	}
}

// queueUp starts a search on these variables, with the model's values as phases.
func (a *activity) queueUp(variables []cnf.Variable, model []int8) {
	for _, variable := range a.heap {
		a.places[variable] = 0
	}
	a.heap = a.heap[:0]
	for _, variable := range variables {
		positive := Pack(cnf.Literal(variable))
		a.phases[variable] = positive + Literal(1-model[positive])
		a.push(variable)
	}
}

func (a *activity) requeue(literals []Literal) {
	for _, l := range literals {
		if a.phases[l.Variable()] = l; a.places[l.Variable()] == 0 {
			a.push(l.Variable())
		}
	}
}

// mostActive returns the phase of the best unassigned variable, or 0.
func (a *activity) mostActive(values []int8) Literal {
	for len(a.heap) > 0 {
		if phase := a.phases[a.pop()]; values[phase] == 0 {
			return phase
		}
	}
	return 0
}

func (a *activity) push(variable cnf.Variable) {
	a.heap = append(a.heap, variable)
	a.raise(variable, len(a.heap)-1)
}

func (a *activity) put(variable cnf.Variable, place int) {
	a.heap[place], a.places[variable] = variable, int32(place+1)
}

func (a *activity) raise(variable cnf.Variable, place int) {
	for ; place > 0 && a.scores[a.heap[(place-1)/2]] < a.scores[variable]; place = (place - 1) / 2 {
		a.put(a.heap[(place-1)/2], place)
	}
	a.put(variable, place)
}

func (a *activity) pop() cnf.Variable {
	top, last := a.heap[0], a.heap[len(a.heap)-1]
	a.heap, a.places[top] = a.heap[:len(a.heap)-1], 0
	if len(a.heap) == 0 {
		return top
	}
	place := 0
	for child := 1; child < len(a.heap); place, child = child, 2*child+1 {
		if child+1 < len(a.heap) && a.scores[a.heap[child+1]] > a.scores[a.heap[child]] {
			child++
		}
		if a.scores[a.heap[child]] <= a.scores[last] {
			break
		}
		a.put(a.heap[child], place)
	}
	a.put(last, place)
	return top
}
