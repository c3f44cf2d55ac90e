// Package varsatisfiable looks for signs under which a formula has no model, or for a
// reason that there are none.
package varsatisfiable

import (
	"cmp"
	"errors"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/biclique"
	"github.com/satcert/satcert/internal/structure/coverage"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove tries each part briefly both ways, then the formula's own signs, and then each
// part that is still open at length. Joining clauses is the last resort.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	if witness, err := problem.Decide(certificate.ClassMatched); err != nil || plugin.IsYes(witness) {
		return witness, err
	}
	groups, parts, err := biclique.Parts(problem.Formula)
	if err != nil {
		return nil, err
	}
	var open []subformula.Part
	for _, part := range parts {
		cover, refuted, err := tryBriefly(part, problem.Budget)
		if refuted != nil || err != nil {
			return refuted, err
		}
		groups = append(groups, cover...)
		if cover == nil {
			open = append(open, part)
		}
	}
	if open == nil {
		return certificate.VarSatisfiableShares{Groups: groups}, nil
	}
	own, err := problem.Decide(certificate.ClassSatisfiable)
	if err == nil && !plugin.IsYes(own) || err != nil && !errors.Is(err, budget.ErrExhausted) {
		return own, err
	}
	witness, err := tryAtLength(open, groups, err, problem.Budget)
	if errors.Is(err, plugin.ErrNoWitness) {
		return proveByJoining(problem.Formula, problem.Budget)
	}
	return witness, err
}

// tryBriefly returns groups that hold the part, or a witness for no, or neither.
func tryBriefly(part subformula.Part, work *budget.Budget) ([]certificate.Group, certificate.Witness, error) {
	if whole := asOneGroup(part); whole != nil {
		return whole, nil, nil
	}
	if signed := signsOfAConflict(part.Formula); signed != nil {
		refuted, err := refute(part, signed, work)
		return nil, refuted, err
	}
	if cover, err := biclique.CoverBriefly(part, work); cover != nil || err != nil {
		return cover, nil, err
	}
	refuted, err := budget.Try(work, work.Left()/20, func(work *budget.Budget) (certificate.Witness, error) { return oppose(part, work) })
	return nil, refuted, err
}

// asOneGroup returns the whole part as a group if its shares fall short, and otherwise nil.
func asOneGroup(part subformula.Part) []certificate.Group {
	if coverage.Uncovered(part.Formula).Sign() <= 0 {
		return nil
	}
	whole := certificate.Group{Clauses: subformula.IDs(part.Formula), Variables: lists.Variables(part.Variables())}
	return []certificate.Group{biclique.InWhole(part, whole)}
}

// tryAtLength goes through all the parts, since any one can give a no. The doubt is the
// error of an earlier search that ran out of steps, if one did.
func tryAtLength(parts []subformula.Part, groups []certificate.Group, doubt error, work *budget.Budget) (certificate.Witness, error) {
	isCovered := true
	for _, part := range parts {
		refuted, err := budget.Within(work, work.Left()/2, func(work *budget.Budget) (certificate.Witness, error) { return oppose(part, work) })
		if refuted != nil || err != nil && !errors.Is(err, budget.ErrExhausted) {
			return refuted, err
		}
		doubt = cmp.Or(doubt, err)
		cover, err := biclique.Cover(part, work)
		if err != nil {
			return nil, err
		}
		groups, isCovered = append(groups, cover...), isCovered && cover != nil
	}
	if !isCovered {
		return nil, cmp.Or(doubt, plugin.ErrNoWitness)
	}
	return certificate.VarSatisfiableShares{Groups: groups}, nil
}
