// Package minimality has what the classes inside minimal unsatisfiability share. A
// rotation of a clause is an assignment that falsifies that clause and no other.
package minimality

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/cores/singular"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// keepSteps is the price of a number that stays in memory or goes into a witness. It
// makes the budget bound both, and is no less than the verifier pays.
const keepSteps = 200

// A Proof shows that a formula is minimally unsatisfiable.
type Proof struct {
	Refutation []certificate.Lemma
	Rotations  []certificate.Rotation
}

// Within decides a class inside minimal unsatisfiability. Outside that class the answer
// is its witness for no. Inside, the function decides, given the proof that all such
// classes share.
func Within(problem *plugin.Problem, decide func(Proof) (certificate.Witness, error)) (certificate.Witness, error) {
	witness, err := problem.Decide(certificate.ClassMinimallyUnsatisfiable)
	if err != nil {
		return nil, err
	}
	switch witness := witness.(type) {
	case certificate.MinimallyUnsatisfiableRotations:
		return decide(Proof{witness.Refutation, witness.Rotations})
	case certificate.MinimallyUnsatisfiableHitting:
		found, err := Judge(problem.Formula, problem.Budget)
		if err != nil {
			return nil, err
		}
		return decide(Proof{found.Refutation, found.Rotations})
	}
	return witness, nil
}

// Judge is cores.Judge with no variable eliminated first.
func Judge(formula *cnf.Formula, work *budget.Budget) (cores.Judgement, error) {
	whole, err := singular.None(formula)
	if err != nil {
		return cores.Judgement{}, err
	}
	return cores.Judge(formula, whole, work)
}

// An Assignment is a rotation written out, with a literal for each variable in order.
type Assignment struct {
	Clause   cnf.ClauseID
	Literals []cnf.Literal
}

// Has reports whether the literal is true.
func (a Assignment) Has(l cnf.Literal) bool { return a.Literals[l.Variable()-1] == l }

// Unfold writes each rotation out.
func Unfold(formula *cnf.Formula, rotations []certificate.Rotation, work *budget.Budget) ([]Assignment, error) {
	if err := work.Spend(keepSteps * int64(len(rotations)) * int64(formula.Variables())); err != nil {
		return nil, err
	}
	assignments := make([]Assignment, len(rotations))
	literals := lists.AllFalse(formula.Variables())
	for index, rotation := range rotations {
		for _, v := range rotation.Flip {
			literals[v-1] *= -1
		}
		assignments[index] = Assignment{rotation.Clause, slices.Clone(literals)}
	}
	return assignments, nil
}

// Fold is the inverse of Unfold.
func Fold(assignments ...Assignment) []certificate.Rotation {
	rotations := make([]certificate.Rotation, len(assignments))
	for index, assignment := range assignments {
		rotations[index].Clause = assignment.Clause
		for _, l := range assignment.Literals {
			if index == 0 && l > 0 || index > 0 && !assignments[index-1].Has(l) {
				rotations[index].Flip = append(rotations[index].Flip, l.Variable())
			}
		}
	}
	return rotations
}

// Occurring returns the variables that occur in the formula, in order.
func Occurring(formula *cnf.Formula) (variables []cnf.Variable) {
	occurrences := formula.Occurrences()
	for l := cnf.Literal(1); formula.HasLiteral(l); l++ {
		if len(occurrences.Of(l))+len(occurrences.Of(-l)) > 0 {
			variables = append(variables, l.Variable())
		}
	}
	return variables
}

// Decide is search.Decide for one of many edited copies. It charges for the copy, and
// for keeping the refutation.
func Decide(edited *cnf.Formula, work *budget.Budget) (model []cnf.Literal, lemmas []certificate.Lemma, err error) {
	if err := edit.Charge(edited, work); err != nil {
		return nil, nil, err
	}
	if model, lemmas, err = search.Decide(edited, work); err != nil {
		return nil, nil, err
	}
	var numbers int64
	for _, lemma := range lemmas {
		numbers += int64(lemmaNumbers + len(lemma.Literals) + len(lemma.Hints))
	}
	return model, lemmas, work.Spend(keepSteps * numbers)
}

// lemmaNumbers is the room that a lemma takes beside its numbers. With it, the lemmas
// of a default budget are about as many as the verifier reads by default.
const lemmaNumbers = 60

// SecondRotation returns another rotation of the same clause, which differs on one of
// the variables. If there is none, it returns a refutation of the formula with the
// first one's negation in the clause's place. The formula must be unsatisfiable.
func SecondRotation(formula *cnf.Formula, first Assignment, variables []cnf.Variable, work *budget.Budget) (*Assignment, []certificate.Lemma, error) {
	blocking := lists.Map(variables, func(v cnf.Variable) cnf.Literal { return -first.Literals[v-1] })
	blocked, err := edit.Replacing(formula, first.Clause, blocking)
	if err != nil {
		return nil, nil, err
	}
	model, lemmas, err := Decide(blocked, work)
	if err != nil || lemmas != nil {
		return nil, lemmas, err
	}
	return &Assignment{first.Clause, model}, nil, nil
}
