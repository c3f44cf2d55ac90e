package repair

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/cnf"
)

// An assignment gives every variable a value. Each clause is unwatched, or watches one literal,
// which is true or else in falsified. So a flip costs only the clauses that rely on the old
// value, and nothing if it is undone before they are visited.
type assignment struct {
	formula   *cnf.Formula
	isTrue    []bool           // by literal index
	watchers  [][]cnf.ClauseID // by literal index
	unwatched []cnf.ClauseID
	falsified []cnf.Literal
	// visits counts the literals that have been looked at.
	visits int
}

func newAssignment(formula *cnf.Formula, trues []cnf.Variable) assignment {
	size := 2*formula.Variables() + 2
	a := assignment{formula: formula, isTrue: make([]bool, size), watchers: make([][]cnf.ClauseID, size)}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		a.isTrue[variable.Literal(false).Index()] = true
	}
	a.FlipAll(trues)
	a.unwatched = subformula.IDs(formula)
	return a
}

// Trues returns the variables that these literals make true. It is never nil.
func Trues(model []cnf.Literal) []cnf.Variable {
	trues := []cnf.Variable{}
	for _, l := range model {
		if l > 0 {
			trues = append(trues, l.Variable())
		}
	}
	return trues
}

// IsTrue reports whether the literal is true.
func (a *assignment) IsTrue(l cnf.Literal) bool { return a.isTrue[l.Index()] }

// TrueLiteral returns the variable's literal that is true.
func (a *assignment) TrueLiteral(variable cnf.Variable) cnf.Literal {
	return variable.Literal(a.IsTrue(variable.Literal(true)))
}

func (a *assignment) flip(variable cnf.Variable) {
	old := a.TrueLiteral(variable)
	a.isTrue[old.Index()], a.isTrue[(-old).Index()] = false, true
	a.falsified = append(a.falsified, old)
}

// MoveTo takes on the values of another model, and returns the variables that it flips.
func (a *assignment) MoveTo(isTrue func(cnf.Literal) bool) (flips []cnf.Variable) {
	for variable := cnf.Variable(1); int(variable) <= a.formula.Variables(); variable++ {
		if !isTrue(a.TrueLiteral(variable)) {
			flips = append(flips, variable)
		}
	}
	a.FlipAll(flips)
	return flips
}

// FlipAll gives each of the variables its other value.
func (a *assignment) FlipAll(variables []cnf.Variable) {
	for _, variable := range variables {
		a.flip(variable)
	}
}

// catchUp leaves only the false clauses unwatched, and no literal in falsified.
func (a *assignment) catchUp() {
	for _, l := range a.falsified {
		a.unwatch(l)
	}
	a.falsified = a.falsified[:0]
	a.unwatched = slices.DeleteFunc(a.unwatched, a.watch)
}

// unwatch takes the clauses off a literal, unless it is true again.
func (a *assignment) unwatch(l cnf.Literal) {
	if !a.IsTrue(l) {
		a.unwatched = append(a.unwatched, a.watchers[l.Index()]...)
		a.watchers[l.Index()] = a.watchers[l.Index()][:0]
	}
}

// watch reports whether the clause has a true literal, and if so has it watch one.
func (a *assignment) watch(id cnf.ClauseID) bool {
	clause := a.formula.Clause(id)
	a.visits += len(clause)
	for _, l := range clause {
		if a.IsTrue(l) {
			a.watchers[l.Index()] = append(a.watchers[l.Index()], id)
			return true
		}
	}
	return false
}
