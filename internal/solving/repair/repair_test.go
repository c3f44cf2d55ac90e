package repair_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/repair"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

func allows(formula *cnf.Formula, literals []cnf.Literal) bool {
	return slices.ContainsFunc(testkit.Models(formula), func(model []cnf.Literal) bool { return hasAll(model, literals) })
}

func hasAll(model, literals []cnf.Literal) bool {
	return !slices.ContainsFunc(literals, func(l cnf.Literal) bool { return model[l.Variable()-1] != l })
}

func TestAnswersAgreeWithBruteForce(t *testing.T) {
	var found, refuted, open int
	for seed := range uint64(600) {
		formula, random := testkit.Random(seed, 8), rand.New(rand.NewPCG(seed, 1))
		models := testkit.Models(formula)
		if len(models) == 0 || formula.Variables() < 2 {
			continue
		}
		values, log := models[0], refutation.NewLog(formula)
		model := repair.New(formula, repair.Trues(values))
		for range 8 {
			question := repair.Question{Spared: layer.RuleID(random.IntN(1 + formula.Clauses())), Allowance: []int{8, 1 << 30}[random.IntN(2)]}
			for _, index := range random.Perm(formula.Variables())[:random.IntN(3)] {
				question.Literals = append(question.Literals, cnf.Variable(index+1).Literal(random.IntN(2) == 0))
			}
			others := formula.Derive(func(id cnf.ClauseID) bool { return id != cnf.ClauseID(question.Spared) }, nil)
			answer := model.Ask(question, log)
			for _, variable := range answer.Flips {
				values[variable-1] *= -1
			}
			isRight := !slices.ContainsFunc(values, func(l cnf.Literal) bool { return !model.IsTrue(l) })
			switch {
			case answer.Found:
				found++
				isRight = isRight && hasAll(values, question.Literals) && testkit.Satisfies(others, values)
			case answer.Lemma != 0:
				refuted++
				cited := log.RestsOn(answer.Lemma)
				isRight = isRight && !allows(others.Derive(func(id cnf.ClauseID) bool { return slices.Contains(cited, id) }, nil), question.Literals)
			default:
				open++
				isRight = isRight && answer.Steps > question.Allowance
			}
			if !isRight {
				t.Fatalf("seed %d: %+v is a wrong answer to %+v for\n%s", seed, answer, question, testkit.Text(formula))
			}
		}
	}
	if min(found, refuted, open) < 50 {
		t.Errorf("%d are found, %d refuted and %d open", found, refuted, open)
	}
}
