// Package pure eliminates pure literals in linear time.
package pure

import "github.com/satcert/satcert/proofs/cnf"

// Eliminate returns a maximal pure literal sequence, each literal of which
// removes at least one clause, and the clauses that it leaves, by increasing ID.
func Eliminate(formula *cnf.Formula) (sequence []cnf.Literal, kernel []cnf.ClauseID) {
	live := make([]int32, 2*formula.Variables()+1) // how many clauses left hold each literal
	for _, clause := range formula.All() {
		for _, l := range clause {
			live[l.Index()]++
		}
	}
	var queue []cnf.Literal
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		for _, l := range [2]cnf.Literal{variable.Literal(true), variable.Literal(false)} {
			if live[l.Index()] > 0 && live[(-l).Index()] == 0 {
				queue = append(queue, l)
			}
		}
	}

	removed := make([]bool, formula.Clauses()+1)
	for next := 0; next < len(queue); next++ {
		literal := queue[next]
		if live[literal.Index()] == 0 {
			continue
		}
		sequence = append(sequence, literal)
		for _, id := range formula.Occurrences().Of(literal) {
			if removed[id] {
				continue
			}
			removed[id] = true
			for _, l := range formula.Clause(id) {
				live[l.Index()]--
				if live[l.Index()] == 0 && live[(-l).Index()] > 0 {
					queue = append(queue, -l)
				}
			}
		}
	}

	for id := range formula.All() {
		if !removed[id] {
			kernel = append(kernel, id)
		}
	}
	return sequence, kernel
}
