package preprocessing

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// An agenda lists the variables whose clauses have changed since they were last tried.
type agenda struct {
	touched   []cnf.Variable
	isTouched []bool
}

func newAgenda(variables int) agenda {
	return agenda{touched: make([]cnf.Variable, 0, variables), isTouched: make([]bool, variables)}
}

func (a *agenda) touch(variable cnf.Variable) {
	if !a.isTouched[variable] {
		a.isTouched[variable], a.touched = true, append(a.touched, variable)
	}
}

// revisit tries every variable, and again whenever it is touched, while steps last.
// In each round the variables with the fewest pairs of clauses go first.
func (f *Formula) revisit(try func(cnf.Variable)) {
	for variable := 1; variable < len(f.roles); variable++ {
		f.agenda.touch(cnf.Variable(variable))
	}
	for len(f.agenda.touched) > 0 {
		round := f.agenda.touched
		f.agenda.touched = nil
		f.spent += int64(16 * len(round))
		slices.SortFunc(round, f.byPairs)
		for _, variable := range round {
			f.agenda.isTouched[variable] = false
			if f.occurrences(cnf.Literal(variable)) > 0 && f.hasSteps() {
				try(variable)
			}
		}
	}
}

func (f *Formula) pairs(variable cnf.Variable) int64 {
	return int64(f.count(variable.Literal(true))) * int64(f.count(variable.Literal(false)))
}

// byPairs breaks ties in favour of the later variable, as outputs tend to follow inputs.
func (f *Formula) byPairs(a, b cnf.Variable) int {
	return cmp.Or(cmp.Compare(f.pairs(a), f.pairs(b)), cmp.Compare(b, a))
}
