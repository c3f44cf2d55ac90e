package engine

import (
	"context"
	"fmt"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/davisputnam"
	"github.com/satcert/satcert/internal/solving/deficiency"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Method is a way to decide satisfiability.
type Method string

// The methods. MethodAuto uses the classes that declare that they solve, and learns
// clauses elsewhere. MethodDavisPutnam is Rauzy's procedure. MethodDeficiency takes
// 2^k times a polynomial, for the maximum deficiency k.
const (
	MethodAuto        Method = "auto"
	MethodDavisPutnam Method = "davis-putnam"
	MethodDeficiency  Method = "deficiency"
)

// A Heuristic is how the Davis–Putnam method chooses a variable.
type Heuristic string

// The heuristics of Rauzy's paper.
const (
	HeuristicBimo Heuristic = "bimo"
	HeuristicFfis Heuristic = "ffis"
)

// SolveOptions adjusts Solve. The zero value means MethodAuto.
type SolveOptions struct {
	Method Method
	// Heuristic is for MethodDavisPutnam, and is HeuristicBimo by default.
	Heuristic Heuristic
	// OnChoices is told how many choices MethodDavisPutnam or MethodDeficiency made.
	OnChoices func(choices int)
	// OnMembership is asked when a short search has failed, and the formula turns out to
	// be in a class whose witness counts no model, as with inconsistent parity constraints.
	// If it returns true, the solution has that Membership in place of a Refutation. If it
	// returns false or is nil, the search goes on, which may take exponential time.
	OnMembership func(class certificate.ClassName) (isEnough bool)
}

// Solve returns a model or a refutation.
func Solve(ctx context.Context, formula *cnf.Formula, options SolveOptions) (*certificate.Solution, error) {
	work := budget.New(ctx, budget.Unlimited)
	if options.Heuristic != "" && options.Method != MethodDavisPutnam {
		return nil, fmt.Errorf("a heuristic goes with the method %s", MethodDavisPutnam)
	}
	switch options.Method {
	case "", MethodAuto:
		if solution, err := solveInAClass(ctx, formula); solution != nil || err != nil {
			return solution, err
		}
		return searchOrSettle(ctx, formula, options, func(work *budget.Budget) (*certificate.Solution, error) {
			model, refutation, err := search.Decide(formula, work)
			if err != nil {
				return nil, err
			}
			return newSolution(formula, model, refutation), nil
		})
	case MethodDeficiency:
		return solveByDeficiency(formula, work, options)
	case MethodDavisPutnam:
		return solveByDavisPutnam(formula, work, options)
	}
	return nil, fmt.Errorf("there is no method %q; the methods are %s, %s and %s", options.Method, MethodAuto, MethodDavisPutnam, MethodDeficiency)
}

// solveInAClass returns nil if the formula is in no class whose witnesses hold a solution.
func solveInAClass(ctx context.Context, formula *cnf.Formula) (*certificate.Solution, error) {
	p := newProver(ctx, formula, budget.Unlimited)
	for _, name := range solvingByWitness {
		witness, err := p.decide(name)
		if err != nil {
			return nil, err
		}
		if solution := solutionFrom(formula, witness); solution != nil {
			return solution, nil
		}
	}
	return nil, nil
}

func solveByDavisPutnam(formula *cnf.Formula, work *budget.Budget, options SolveOptions) (*certificate.Solution, error) {
	heuristic, known := map[Heuristic]davisputnam.Heuristic{
		"": davisputnam.Bimo, HeuristicBimo: davisputnam.Bimo, HeuristicFfis: davisputnam.Ffis,
	}[options.Heuristic]
	if !known {
		return nil, fmt.Errorf("there is no heuristic %q; the heuristics are %s and %s", options.Heuristic, HeuristicBimo, HeuristicFfis)
	}
	result, err := davisputnam.Solve(formula, heuristic, work)
	if err != nil {
		return nil, err
	}
	if options.OnChoices != nil {
		options.OnChoices(result.Choices)
	}
	return newSolution(formula, result.Model, result.Refutation), nil
}

func solveByDeficiency(formula *cnf.Formula, work *budget.Budget, options SolveOptions) (*certificate.Solution, error) {
	result, err := deficiency.Solve(formula, work)
	if err != nil {
		return nil, err
	}
	if options.OnChoices != nil {
		options.OnChoices(result.Choices)
	}
	return newSolution(formula, result.Model, result.Refutation), nil
}

func newSolution(formula *cnf.Formula, model []cnf.Literal, refutation []certificate.Lemma) *certificate.Solution {
	header := certificate.NewHeader(certificate.KindSolution, formula)
	if refutation != nil {
		return &certificate.Solution{Header: header, Status: certificate.StatusUnsatisfiable, Refutation: refutation}
	}
	if model == nil {
		model = []cnf.Literal{} // the model of no variables must still be written
	}
	return &certificate.Solution{Header: header, Status: certificate.StatusSatisfiable, Model: model}
}
