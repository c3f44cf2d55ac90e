package diffs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/models"
	"github.com/satcert/satcert/proofs/versions"
)

// side checks what is claimed of one version, and returns the standing of each feature in it.
func (d *differ) side(result *certificate.SideResult, claim certificate.Side, own, other versions.Version) (standings []certificate.Standing, err error) {
	if features := len(d.join.Names) - len(own.Lacks); claim.Features != features {
		return nil, fmt.Errorf("the certificate has %d features and the formula %d, so they show other variables", claim.Features, features)
	}
	known, err := models.Know(base.NewView(own.Formula, d.meter), claim.Evidence)
	if err != nil {
		return nil, err
	}
	for index := range d.join.Names {
		standings = append(standings, standingOf(known, cnf.Literal(index+1)))
	}
	for _, feature := range own.Lacks {
		standings[feature-1] = certificate.StandingAbsent
	}
	*result = certificate.SideResult{Formula: own.Source, LeftOut: own.LeftOut, IsVoid: known.Implies(), HasMore: certificate.Unknown}
	switch {
	case claim.Example != nil && claim.Inclusion != nil:
		err = base.ErrEvidence
	case claim.Example != nil:
		result.HasMore = certificate.Yes
		result.Example, err = d.example(claim.Example, own, other)
	case claim.Inclusion != nil:
		result.HasMore, err = certificate.No, d.inclusion(claim.Inclusion, own, other)
	}
	return standings, err
}

func standingOf(known *models.Known, feature cnf.Literal) certificate.Standing {
	switch {
	case known.Implies(-feature):
		return certificate.StandingDead
	case known.Allows(feature) && known.Implies(feature):
		return certificate.StandingCore
	case known.Allows(feature) && known.Allows(-feature):
		return certificate.StandingOptional
	}
	return certificate.StandingUndecided
}

// example confirms a model of one version whose features no model of the other has. A
// false clause would not show that, as other values of the helpers might satisfy it.
func (d *differ) example(claim *certificate.Example, own, other versions.Version) (*certificate.Product, error) {
	model, err := models.Know(base.NewView(own.Formula, d.meter), certificate.Evidence{Flips: [][]cnf.Variable{claim.True}})
	if err != nil {
		return nil, fmt.Errorf("the example: %w", err)
	}
	product := &certificate.Product{Names: []string{}}
	var falses []cnf.Literal
	for index, name := range d.join.Names {
		isTrue := model.Allows(cnf.Literal(index + 1))
		falses = append(falses, cnf.Variable(index+1).Literal(!isTrue))
		if isTrue {
			product.Names = append(product.Names, name)
		}
	}
	if err := base.RefutesGiven(base.NewView(other.Formula, d.meter), falses, nil, claim.Refutation); err != nil {
		return nil, fmt.Errorf("the example's refutation: %w", err)
	}
	var cited []cnf.ClauseID
	for _, lemma := range claim.Refutation {
		cited = append(cited, lemma.Hints...)
	}
	slices.Sort(cited)
	for _, id := range slices.Compact(cited) {
		if past := int(id) - other.Source.Clauses(); past <= 0 {
			product.Breaks = append(product.Breaks, id)
		} else if past <= len(other.Lacks) {
			product.Lacks = append(product.Lacks, d.join.Names[other.Lacks[past-1]-1])
		}
	}
	return product, nil
}

// inclusion confirms that the other version has every product of this one. A model of this
// one can be made to satisfy the definitions by changing only the other's helpers. It then
// satisfies the lemmas, and so every clause of the other.
func (d *differ) inclusion(claim *certificate.Inclusion, own, other versions.Version) error {
	theirs := base.NewView(other.Formula, d.meter)
	isDefinition, err := d.definitions(theirs, claim.Definitions)
	if err != nil {
		return fmt.Errorf("the definitions: %w", err)
	}
	both, err := own.Then(other)
	if err != nil {
		return err
	}
	premises := base.NewView(both, d.meter)
	for id := range theirs.Clauses() {
		if !isDefinition[id] {
			premises.Remove(cnf.ClauseID(own.Formula.Clauses()) + id)
		}
	}
	known, err := models.Know(premises, certificate.Evidence{Lemmas: claim.Lemmas})
	if err != nil {
		return fmt.Errorf("the inclusion: %w", err)
	}
	for _, clause := range premises.Clauses() {
		known.Add(clause)
	}
	for id, clause := range theirs.Clauses() {
		if !known.Implies(clause...) {
			return fmt.Errorf("the inclusion: clause %d of the other version is not derived", id)
		}
	}
	return nil
}

// definitions confirms that each clause is blocked by a literal that is no feature: every
// earlier one with its negation also has the negation of another of its literals. Where the
// clause is false, making that literal true then satisfies it and keeps the earlier ones true.
// So nothing rests on what a file says of its helpers.
func (d *differ) definitions(v *base.View, definitions []certificate.Pair) (isDefinition []bool, err error) {
	isDefinition = make([]bool, v.Formula.Clauses()+1)
	for _, definition := range definitions {
		if !v.Holds(definition.Clause, definition.Literal) || int(definition.Literal.Variable()) <= len(d.join.Names) {
			return nil, errors.New("each needs a literal of its clause that is no feature")
		}
		clashes := func(l cnf.Literal) bool { return l != -definition.Literal && v.Holds(definition.Clause, -l) }
		for _, earlier := range v.Holding(-definition.Literal) {
			if isDefinition[earlier] && !slices.ContainsFunc(v.Literals(earlier), clashes) {
				return nil, fmt.Errorf("clause %d is not blocked, because of clause %d", definition.Clause, earlier)
			}
		}
		isDefinition[definition.Clause] = true
	}
	return isDefinition, nil
}
