// Package slur decides whether single look-ahead unit resolution never gives up: whether
// propagation refutes every partial assignment that extends to no model.
package slur

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// dives is how many random runs may look for a dead end before resolution does.
const dives = 64

// Prove looks for a dead end by chance, and then among the formula's implicates.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	renamed, err := problem.Decide(certificate.ClassRenamableHorn)
	if err != nil {
		return nil, err
	}
	switch renamed := renamed.(type) {
	case certificate.RenamableHornModel:
		return certificate.SLURRenaming{Flip: renamed.Flip}, nil
	case certificate.RenamableHornConflict:
		return certificate.SLURRenaming{Flip: renamed.Flip}, nil
	}
	t, conflict := newTrail(problem.Formula)
	if conflict != 0 {
		hints, _ := t.explain(conflict, 0)
		return certificate.SLURImplicates{Implicates: []certificate.Lemma{{Hints: hints}}}, nil
	}
	root := len(t.literals)
	witness, err := budget.Try(problem.Budget, problem.Budget.Left()/20, func(work *budget.Budget) (certificate.Witness, error) { return dive(t, work) })
	if witness != nil || err != nil {
		return witness, err
	}
	t.undo(root)
	return saturate(t, problem.Budget)
}

// dive assigns the variables in random orders, and returns nil if it never has to give up.
func dive(t *trail, work *budget.Budget) (certificate.Witness, error) {
	root, random := len(t.literals), rand.New(rand.NewPCG(1, 1))
	for round := range dives {
		if err := work.Spend(8 * int64(t.formula.Variables())); err != nil {
			return nil, err
		}
		for _, index := range random.Perm(t.formula.Variables()) {
			// Some formulas are hard only where most variables are true, or false.
			l := cnf.Variable(index + 1).Literal(random.IntN(8) < [...]int{4, 7, 1}[round%3])
			if t.isOpen(l) && !t.extend(l) {
				return deadEnd(t, root, l), nil
			}
			if err := t.pay(work); err != nil {
				return nil, err
			}
		}
		t.undo(root)
	}
	return nil, nil
}

// deadEnd takes a trail after which both values of the literal meet a conflict. It
// keeps only what those conflicts rest on, and what follows from that.
func deadEnd(t *trail, root int, l cnf.Literal) certificate.Witness {
	refute := func(value cnf.Literal) (hints []cnf.ClauseID, granted []cnf.Literal) {
		length := len(t.literals)
		defer t.undo(length)
		return t.explain(t.assume(value), length)
	}
	_, forTrue := refute(l)
	_, forFalse := refute(-l)
	t.undo(root)
	t.assume(append(forTrue, forFalse...)...)
	first, _ := refute(l)
	second, _ := refute(-l)
	return certificate.SLURDeadEnd{Assignment: lists.ByVariable(t.literals), Lemmas: []certificate.Lemma{
		{Literals: []cnf.Literal{-l}, Hints: first},
		{Hints: slices.Insert(second, 0, cnf.ClauseID(t.formula.Clauses()+1))},
	}}
}
