package comparing

import (
	"encoding/binary"
	"io"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/backbone"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A direction asks whether one version has a product that the other has not.
type direction struct {
	*comparer
	// work is for the searches, which only the context stops.
	work       *budget.Budget
	own, other versions.Version
	both       *cnf.Formula // the own clauses, and then the other's
	claim      *certificate.Side
	hasMore    certificate.Answer
}

func (c *comparer) newDirection(claim *certificate.Side, own, other versions.Version) (*direction, error) {
	claim.Features = len(c.join.Names) - len(own.Lacks)
	both, err := own.Then(other)
	return &direction{c, budget.New(c.ctx, budget.Unlimited), own, other, both, claim, certificate.Unknown}, err
}

// mostMisses is how many models may turn out to be products of the other version after all.
const mostMisses = 20

// search tries to break each clause of the other version, under this version's clauses and
// the other's definitions. If the definitions fix every helper, a model that does is an
// example. If not, it may be a miss, and then no inclusion can be shown this way.
func (d *direction) search() error {
	definitions := findDefinitions(d.other, len(d.join.Names))
	isDefinition := make([]bool, d.other.Formula.Clauses()+1)
	for _, definition := range definitions {
		isDefinition[definition.Clause] = true
	}
	offset := cnf.ClauseID(d.own.Formula.Clauses())
	premises := d.both.Derive(func(id cnf.ClauseID) bool { return id <= offset || isDefinition[id-offset] }, nil)
	isPremise := map[string]bool{}
	for _, clause := range premises.All() {
		isPremise[spelling(clause)] = true
	}
	log := refutation.NewLog(premises)
	solver := search.NewRecorded(premises, log, d.work)
	var derived []cnf.ClauseID
	misses := 0
	for id, clause := range d.other.Formula.All() {
		if isPremise[spelling(clause)] {
			continue
		}
		model, err := d.breakClause(solver, clause)
		if err != nil || misses == mostMisses {
			return err
		}
		if model == nil {
			derived = append(derived, log.Add(clause, []cnf.ClauseID{solver.FailedInLog()}))
			continue
		}
		// A refutation from this clause alone names the one rule that is broken.
		oneRule := d.other.Formula.Derive(func(other cnf.ClauseID) bool { return other == id || isDefinition[other] }, nil)
		if d.tryExample(model, oneRule) || d.tryExample(model, d.other.Formula) {
			return nil
		}
		misses++
	}
	if misses == 0 {
		// The log keeps what one last lemma needs, so it is given one that cites them all.
		lemmas := log.Finish(log.Add(nil, derived))
		d.claim.Inclusion, d.hasMore = &certificate.Inclusion{Definitions: definitions, Lemmas: lemmas[:len(lemmas)-1]}, certificate.No
	}
	return nil
}

// spelling is the same for clauses with the same literals.
func spelling(clause []cnf.Literal) string {
	sorted := slices.Clone(clause)
	slices.Sort(sorted)
	text := make([]byte, 0, 4*len(clause))
	for _, l := range sorted {
		text = binary.LittleEndian.AppendUint32(text, uint32(l))
	}
	return string(text)
}

// findEvidence proves the backbone of this version, or as much of it as there is time for.
func (d *direction) findEvidence() error {
	found, lemmas, err := backbone.Find(d.own.Formula, d.work)
	if d.claim.Evidence.Lemmas = lemmas; found != nil {
		d.claim.Evidence = certificate.Evidence{Lemmas: found.Lemmas, Flips: found.Flips}
	}
	return err
}

// breakClause returns a model with few features that makes the clause false, or nil if there is none.
func (d *direction) breakClause(solver search.Recorded, clause []cnf.Literal) ([]cnf.Literal, error) {
	if exists, err := solver.Solve(negated(clause)); err != nil || !exists {
		return nil, err
	}
	for feature := range d.join.Names {
		solver.SetPhase(cnf.Variable(feature + 1).Literal(false))
	}
	if _, err := solver.Solve(negated(clause)); err != nil {
		return nil, err
	}
	return solver.Model(d.both.Variables()), nil
}

func negated(literals []cnf.Literal) (negations []cnf.Literal) {
	for _, l := range literals {
		negations = append(negations, -l)
	}
	return negations
}

// tryExample takes a model of this version for the example if the clauses refute its features.
func (d *direction) tryExample(model []cnf.Literal, clauses *cnf.Formula) bool {
	_, lemmas, _ := search.DecideGiven(clauses, negated(model[:len(d.join.Names)]), nil, d.work)
	if lemmas == nil {
		return false
	}
	d.claim.Example, d.hasMore = &certificate.Example{Refutation: lemmas}, certificate.Yes
	for _, l := range model {
		if l > 0 {
			d.claim.Example.True = append(d.claim.Example.True, l.Variable())
		}
	}
	return true
}

// settleByCount takes the counts' answer. If they show a product that the search has missed,
// it is found by fixing one feature after another, so that the counts still differ.
func (d *direction) settleByCount(hasMore bool) {
	if !hasMore {
		d.hasMore = certificate.No
		return
	}
	d.hasMore = certificate.Yes
	var fixed []cnf.Literal
	for d.claim.Example == nil {
		model, _, _ := search.DecideGiven(d.own.Formula, negated(fixed), nil, d.work)
		if model == nil || d.tryExample(model, d.other.Formula) {
			return
		}
		fixed = append(fixed, cnf.Variable(len(fixed)+1).Literal(false))
		own, _ := d.own.Formula.WithAssumptions(fixed...) // these are its literals
		both, _ := d.both.WithAssumptions(fixed...)
		all, kept := d.count(io.Discard, own), d.count(io.Discard, both)
		if all == nil || kept == nil {
			return
		}
		if all.Cmp(kept) == 0 {
			fixed[len(fixed)-1] *= -1
		}
	}
}
