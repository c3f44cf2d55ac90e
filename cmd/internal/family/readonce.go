package family

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// A read-once refutation (Handbook, 11.3) is a resolution tree that has each clause of the
// input at one leaf at most. Each tree is written in exactly one way: its nodes are numbered
// breadth first, with the premise that holds the pivot before the one that holds its
// negation. So place 0 is the root, and step k, from 0, has its premises at the places
// 2k + 1 and 2k + 2. A place is filled by a clause of the input, or by a step.
type readOnce struct {
	clauses  [][]cnf.Literal
	literals []cnf.Literal // those of variable number i are at 2i and 2i + 1

	input  [][]int // by place and clause: the clause is there
	step   [][]int // by place and step: the step's resolvent is there
	pivot  [][]int // by step and variable
	holds  [][]int // by place and literal
	isMade []int   // by step
}

func readOnceRefutations(request Request) (plan, error) {
	r := readOnce{clauses: lists.Clauses(request.Formula), literals: literalsOf(request.Formula)}
	steps := max(len(r.clauses)-1, 0)
	places, width := 2*steps+1, len(r.clauses)+len(r.literals)
	if err := checkBound(16, places, width, width); err != nil {
		return plan{}, err
	}
	var variables numbering
	r.input, r.step = variables.table(places, len(r.clauses)), variables.table(places, steps)
	r.pivot, r.holds = variables.table(steps, len(r.literals)/2), variables.table(places, len(r.literals))
	r.isMade = variables.row(steps)
	planned := counted(int(variables), func(emit emitter) {
		for place := range places {
			r.fill(emit, place)
		}
		for clause := range r.clauses {
			emit.atMostOne(column(r.input, clause))
		}
		for step := range steps {
			r.order(emit, step)
			r.resolve(emit, step)
		}
		for _, held := range r.holds[0] {
			emit(-held)
		}
	})
	planned.shown = r.names(request.Formula)
	return planned, nil
}

// fill gives the root, and each premise of a step that is made, exactly one content. Any
// other place is empty. No place holds a tautology.
func (r readOnce) fill(emit emitter, place int) {
	contents, holds := slices.Concat(r.input[place], r.step[place]), r.holds[place]
	emit.atMostOne(contents)
	if place == 0 {
		emit(contents...)
	} else {
		isUsed := r.isMade[(place-1)/2]
		emit.someIf(isUsed, contents)
		for _, variable := range slices.Concat(contents, holds) {
			emit(-variable, isUsed)
		}
	}
	for index, l := range r.literals {
		if l > 0 {
			emit(-holds[index], -holds[index+1])
		}
		for at, clause := range r.clauses {
			if slices.Contains(clause, l) {
				emit(-r.input[place][at], holds[index])
			} else {
				emit(-r.input[place][at], -holds[index])
			}
		}
	}
}

// order puts a step that is made at one place: before its own premises, and after the step before it.
func (r readOnce) order(emit emitter, step int) {
	at := column(r.step, step)
	emit.someIf(r.isMade[step], at)
	emit.atMostOne(at)
	for place, isThere := range at {
		emit(-isThere, r.isMade[step])
		if place > 2*step {
			emit(-isThere)
		} else if step > 0 {
			emit.someIf(isThere, column(r.step[:place], step-1))
		}
	}
}

// resolve makes the step's place hold the literals of its premises, but for the pivot's.
func (r readOnce) resolve(emit emitter, step int) {
	first, second, pivots := r.holds[2*step+1], r.holds[2*step+2], r.pivot[step]
	emit.someIf(r.isMade[step], pivots)
	emit.atMostOne(pivots)
	for variable, pivot := range pivots {
		emit(-pivot, first[2*variable])
		emit(-pivot, second[2*variable+1])
	}
	for place := range 2*step + 1 {
		isThere := r.step[place][step]
		for index, held := range r.holds[place] {
			pivot := pivots[index/2]
			emit(-isThere, -held, -pivot)
			emit(-isThere, -held, first[index], second[index])
			emit(-isThere, held, pivot, -first[index])
			emit(-isThere, held, pivot, -second[index])
		}
	}
}

// names calls the variables of the first two tables by where they put what. Steps count from 1.
func (r readOnce) names(formula *cnf.Formula) (names []string) {
	placeName := func(place int) string {
		if place == 0 {
			return "root"
		}
		return fmt.Sprintf("step%d%c", (place+1)/2, "ba"[place%2])
	}
	for place := range r.input {
		for id := range formula.All() {
			names = append(names, fmt.Sprintf("%s(clause%d)", placeName(place), id))
		}
	}
	for place := range r.step {
		for step := range r.isMade {
			names = append(names, fmt.Sprintf("%s(step%d)", placeName(place), step+1))
		}
	}
	return names
}
