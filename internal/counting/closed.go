package counting

import (
	"context"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// closedForms rations the tries to count a part by a class. A try costs as much as
// dozens of nodes, and nearly all fail, so the failed ones get a small share of the work.
// The classes are closed under assignment. So where one try succeeds deep inside a
// large part, the next ones are free, and they unwind the path to it.
type closedForms struct {
	wasted    int64
	isOnARoll bool
}

const (
	stepsPerTry      = 5000
	stepsPerLiteral  = 100
	workPerWaste     = 64
	longClauseLength = 256
)

// closedForm writes a class's witness and returns the count, or else returns nil.
func (t *traversal) closedForm(p *part) *big.Int {
	if !t.options.ClosedForms || len(p.variables) < t.options.tuning.fewestVariables {
		return nil
	}
	// Splitting one long clause takes quadratic time, so that is always worth a try.
	isOneClause := len(p.variables) > longClauseLength && len(p.clauses) == 1 && !slices.ContainsFunc(p.variables, t.hasBinaryClause)
	if !isOneClause && !t.closed.isOnARoll && t.closed.wasted > t.spent()/workPerWaste {
		return nil
	}
	if slices.ContainsFunc(p.variables, func(v cnf.Variable) bool { return !t.canSplit[v] }) {
		return nil
	}
	formula := t.formulaOf(p)
	witness := classWitness(t.ctx, formula)
	if t.closed.isOnARoll = witness != nil; witness == nil {
		steps := stepsPerTry + stepsPerLiteral*formula.Size()
		t.closed.wasted += int64(steps)
		t.charge(steps)
		return nil
	}
	t.writer.witness(witness)
	models, _ := new(big.Int).SetString(string(witness.ModelCount()), 10)
	return models
}

// hasBinaryClause reports whether an unassigned variable is in an unsatisfied binary clause.
func (f *finder) hasBinaryClause(variable cnf.Variable) bool {
	return slices.ContainsFunc(f.partnersOfBoth(variable), func(l learning.Literal) bool { return f.values[l] == 0 })
}

// A Counted is a witness that gives a formula's number of models.
type Counted interface {
	certificate.Witness
	ModelCount() certificate.Decimal
}

// formulaOf renames a part's variables 1, 2, … in order.
func (f *finder) formulaOf(p *part) *cnf.Formula {
	count, size := 0, 0
	for clause := range f.clausesOf(p) {
		count, size = count+1, size+len(clause)
	}
	clauses, literals := make([][]cnf.Literal, 0, count), make([]cnf.Literal, 0, size)
	for clause := range f.clausesOf(p) {
		start := len(literals)
		for _, l := range clause {
			index, _ := slices.BinarySearch(p.variables, l.Variable())
			literals = append(literals, cnf.Variable(index+1).Literal(l.Unpack() > 0))
		}
		clauses = append(clauses, literals[start:])
	}
	formula, _ := cnf.New(len(p.variables), clauses) // the literals are in range
	return formula
}

// classWitness returns the witness of a class that counts the part's models, or nil.
func classWitness(ctx context.Context, part *cnf.Formula) Counted {
	for _, class := range engine.All() {
		if !class.CountsModels {
			continue
		}
		// A prover that fails leaves the part to be split.
		verdicts, err := engine.Decide(ctx, part, []engine.Class{class}, 0)
		if err != nil {
			continue
		}
		if witness, counts := verdicts[0].Witness.(Counted); counts {
			return witness
		}
	}
	return nil
}
