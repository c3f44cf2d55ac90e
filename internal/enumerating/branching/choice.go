package branching

import (
	"math"

	"github.com/satcert/satcert/proofs/cnf"
)

// tightestLiteral returns a literal of the shortest clause that the latest branch has
// shortened, so that a dead branch fails soon. It is 0 if all those are satisfied.
func (d *descent) tightestLiteral() cnf.Literal {
	tightest, least := cnf.ClauseID(0), math.MaxInt
	for at := int(d.branchStart); at < len(d.Trail) && least > 2; at++ {
		for _, id := range d.Occurrences.Of(-d.Trail[at]) {
			if !d.IsSatisfied(id) && d.Length(id) < least {
				tightest, least = id, d.Length(id)
			}
		}
	}
	if tightest == 0 {
		return 0
	}
	return d.OpenLiteral(tightest)
}

// lookahead is how many variables of the order compete for a split. It keeps the cost
// of a node apart from the number of variables.
const lookahead = 64

// busiestVariable returns the one, of the next in the order, that is in most unsatisfied
// clauses. Satisfying them early leaves more variables out of the cubes.
func (d *descent) busiestVariable() (busiest cnf.Variable) {
	most := 0
	for _, variable := range d.order[d.cursor:min(int(d.cursor)+lookahead, len(d.order))] {
		if d.Walk.IsAssigned(variable) {
			continue
		}
		if binaryLoad*d.frequency(variable) <= most {
			break // the rest of the order is no more frequent
		}
		if load := d.load(variable.Literal(true)) + d.load(variable.Literal(false)); load > most {
			busiest, most = variable, load
		}
	}
	return busiest
}

// A binary clause weighs more, as either branch of a split disposes of it.
const binaryLoad, longerLoad = 3, 2

func (d *descent) load(l cnf.Literal) (load int) {
	for _, id := range d.Occurrences.Of(l) {
		switch {
		case d.IsSatisfied(id):
		case d.Length(id) == 2:
			load += binaryLoad
		default:
			load += longerLoad
		}
	}
	return load
}

func (d *descent) frequency(variable cnf.Variable) int {
	return len(d.Occurrences.Of(variable.Literal(true))) + len(d.Occurrences.Of(variable.Literal(false)))
}
