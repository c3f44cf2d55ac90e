package lint

import (
	"github.com/satcert/satcert/internal/solving/repair"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/cnf"
)

// allowance is the steps for a repair, which should give up well before it costs what a search
// would. Tests lower it, to reach the search on small models.
var allowance = func(formula *cnf.Formula) int { return 50_000 + formula.Size()/8 }

// searchNear is a repair by a solver, which gives up only if it is stopped. It starts from the
// model's values, so that few flips lead to the next.
func searchNear(model *repair.Model, variables int, solver *search.Solver, literals []cnf.Literal) (flips []cnf.Variable, found bool, err error) {
	for variable := cnf.Variable(1); int(variable) <= variables; variable++ {
		solver.SetPhase(model.TrueLiteral(variable))
	}
	if found, err = solver.Solve(literals); !found {
		return nil, false, err
	}
	return model.MoveTo(solver.Value), true, nil
}
