// Package lint finds the defects of a feature model, with the proof that there are no others.
// Each question is whether a few literals can hold together. A local repair of a known
// model answers most, and the search the rest.
package lint

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/internal/solving/backbone"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// stepsAfterStop is for the reasons of what is already proved when a run is stopped. It is about a second.
const stepsAfterStop = 100_000_000

// A finder holds one run.
type finder struct {
	formula *cnf.Formula
	work    *budget.Budget
	found   *certificate.Lint
	*reasoner

	log *refutation.Log
	// units has a lemma for each literal of the backbone, and kept those that the certificate needs.
	units map[cnf.Literal]cnf.ClauseID
	kept  []cnf.ClauseID
}

// Find returns the findings. If the context ends after the first model or refutation,
// there is no error, and they list what is undecided.
func Find(ctx context.Context, formula *cnf.Formula) (*certificate.Lint, error) {
	f := &finder{formula: formula, work: budget.New(ctx, budget.Unlimited), reasoner: newReasoner(formula), log: refutation.NewLog(formula)}
	f.found = &certificate.Lint{Header: certificate.NewHeader(certificate.KindLint, formula), Scope: rules.Scope(formula)}
	fixed, lemmas, err := backbone.Find(formula, f.work)
	if err != nil {
		return nil, err
	}
	if fixed == nil {
		return f.found, f.explainVoid(lemmas)
	}
	f.adopt(fixed)
	afterStop := budget.New(context.WithoutCancel(ctx), stepsAfterStop)
	walk := newWalk(formula, fixed.Flips, f.found.Scope.Optional)
	// Each stage runs even after a stop, to list what it leaves undecided.
	failure := cmp.Or(unlessStop(f.explainDead(f.work, afterStop)), unlessStop(f.compareFeatures(walk)), unlessStop(f.testConstraints(fixed.Flips[0])))
	lemmas = f.log.Finish(f.log.Add(nil, f.kept))
	f.found.Evidence = certificate.Evidence{Lemmas: lemmas[:len(lemmas)-1], Flips: walk.flips}
	return f.found, failure
}

func unlessStop(err error) error {
	if _, isStop := stream.Ending(err); isStop || err == budget.ErrExhausted {
		return nil
	}
	return err
}

// explainVoid falls back on the refutation in hand, if there is no time for a better one.
func (f *finder) explainVoid(lemmas []certificate.Lemma) error {
	cited := refutation.Premises(f.formula, lemmas)
	reason, err := f.explain(cited, f.work, []cnf.Literal{})
	if err != nil {
		reason = certificate.Reason{Because: rules.Owning(f.formula, cited), Refutations: [][]certificate.Lemma{lemmas}}
	}
	f.found.Void = &reason
	return unlessStop(err)
}

// adopt takes over the backbone's lemmas, and lists the core features.
func (f *finder) adopt(fixed *certificate.Backbone) {
	f.units = map[cnf.Literal]cnf.ClauseID{}
	for _, lemma := range fixed.Lemmas {
		if id := f.log.Adopt(lemma); len(lemma.Literals) == 1 && f.units[lemma.Literals[0]] == 0 {
			f.units[lemma.Literals[0]] = id
		}
	}
	for _, feature := range f.found.Scope.Features {
		if unit := f.units[feature.Literal(true)]; unit != 0 {
			f.found.Core, f.kept = append(f.found.Core, feature), append(f.kept, unit)
		}
	}
}

func (f *finder) isCore(variable cnf.Variable) bool { return f.units[variable.Literal(true)] != 0 }
func (f *finder) isDead(variable cnf.Variable) bool { return f.units[variable.Literal(false)] != 0 }

func (f *finder) featureFinding(feature cnf.Variable, reason certificate.Reason) certificate.FeatureFinding {
	return certificate.FeatureFinding{Feature: feature, Name: asJSONText(rules.FeatureName(f.formula, feature)), Reason: reason}
}

func asJSONText(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

// explainDead starts with the features that have the shortest proofs. One that requires a
// dead feature takes over that one's reason, so that both are seen to have one cause. Each
// budget takes over when the one before has ended.
func (f *finder) explainDead(budgets ...*budget.Budget) (err error) {
	var dead []cnf.Variable
	cited := map[cnf.Variable][]cnf.ClauseID{}
	for _, feature := range f.found.Scope.Features {
		if f.isDead(feature) {
			dead, cited[feature] = append(dead, feature), f.log.RestsOn(f.units[feature.Literal(false)])
		}
	}
	slices.SortStableFunc(dead, func(a, b cnf.Variable) int { return cmp.Compare(len(cited[a]), len(cited[b])) })
	reasons := map[cnf.Variable]*certificate.Reason{}
	for _, work := range budgets {
		for _, first := range dead {
			if err = f.spreadFrom(first, cited, reasons, work); err != nil {
				break
			}
		}
	}
	for _, feature := range f.found.Scope.Features {
		if reason := reasons[feature]; reason != nil {
			f.found.Dead = append(f.found.Dead, f.featureFinding(feature, *reason))
		} else if f.isDead(feature) {
			f.found.Undecided.Dead, f.kept = append(f.found.Undecided.Dead, feature), append(f.kept, f.units[feature.Literal(false)])
		}
	}
	return err
}

// spreadFrom finds the reason of one dead feature, and of those that require it. Only dead features have cited clauses.
func (f *finder) spreadFrom(first cnf.Variable, cited map[cnf.Variable][]cnf.ClauseID, reasons map[cnf.Variable]*certificate.Reason, work *budget.Budget) error {
	for waiting := []cnf.Variable{first}; len(waiting) > 0; waiting = waiting[1:] {
		feature := waiting[0]
		if reasons[feature] != nil {
			continue
		}
		work.Status("reasons: %d of %d dead features", len(reasons), len(cited))
		reason, err := f.explain(cited[feature], work, []cnf.Literal{feature.Literal(false)})
		if err != nil {
			return err
		}
		reasons[feature] = &reason
		for _, id := range f.formula.Occurrences().Of(feature.Literal(true)) {
			clause := f.formula.Clause(id)
			if other := -min(clause[0], clause[len(clause)-1]); len(clause) == 2 && other > 0 && cited[other.Variable()] != nil {
				cited[other.Variable()] = append(f.premisesOf(reason), id)
				waiting = append(waiting, other.Variable())
			}
		}
	}
	return nil
}
