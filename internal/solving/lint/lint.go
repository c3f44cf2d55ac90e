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
	"github.com/satcert/satcert/internal/solving/repair"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// stepsAfterStop is for the reasons of what is already proved when a run is stopped. It is about a second.
const stepsAfterStop = 100_000_000

// A finder holds the work on one formula.
type finder struct {
	ctx     context.Context
	formula *cnf.Formula
	options Options
	// afterStop takes over from work, for the reasons of the features that are known to be dead.
	work, afterStop *budget.Budget
	found           *certificate.Lint
	*reasoner
	walk *walk

	log *refutation.Log
	// units has a lemma for each literal of the backbone, and kept those that the certificate needs.
	units map[cnf.Literal]cnf.ClauseID
	kept  []cnf.ClauseID
}

func newFinder(ctx context.Context, formula *cnf.Formula, options Options) *finder {
	return &finder{
		ctx: ctx, formula: formula, options: options, log: refutation.NewLog(formula), reasoner: newReasoner(formula),
		work: budget.New(ctx, budget.Unlimited), afterStop: budget.New(context.WithoutCancel(ctx), stepsAfterStop),
	}
}

func (f *finder) progress(kind Kind, done, total int) {
	if f.options.Progress != nil {
		f.options.Progress(kind, done, total)
	}
}

// findDead decides whether the formula is void, and finds the backbone if any kind needs it.
func (f *finder) findDead() error {
	f.found = &certificate.Lint{Header: certificate.NewHeader(certificate.KindLint, f.formula), Scope: rules.Scope(f.formula)}
	fixed, lemmas, err := f.findBackbone()
	if err != nil {
		return err
	}
	if fixed == nil {
		return f.explainVoid(lemmas)
	}
	f.found.Undecided = everything(f.found.Scope)
	f.walk = newWalk(f.formula, fixed.Flips, f.found.Scope.Optional)
	f.adopt(fixed)
	if !f.options.wants(Dead) {
		return nil
	}
	f.listCore()
	return unlessStop(f.explainDead(f.work, f.afterStop))
}

// findBackbone stops at the first model if only void is asked for.
func (f *finder) findBackbone() (*certificate.Backbone, []certificate.Lemma, error) {
	if f.options.wants(Dead, FalseOptional, Equivalent, Redundant) {
		f.progress(Dead, 0, f.formula.Variables())
		return backbone.Follow(f.formula, f.work, func(varying, _ int) { f.progress(Dead, varying, f.formula.Variables()) })
	}
	model, lemmas, err := search.Decide(f.formula, f.work)
	if model == nil {
		return nil, lemmas, err
	}
	return &certificate.Backbone{Flips: [][]cnf.Variable{repair.Trues(model)}}, nil, nil
}

// everything is what is undecided before any kind is looked for.
func everything(scope certificate.Scope) certificate.Undecided {
	open := certificate.Undecided{Dead: scope.Features, Core: scope.Features, Equivalent: scope.Features, Redundant: scope.Constraints}
	for _, child := range scope.Optional {
		open.FalseOptional = append(open.FalseOptional, child.Feature)
	}
	return open
}

// findTheRest looks for the other wanted kinds. Each stage runs even after a stop, to list what
// it leaves undecided.
func (f *finder) findTheRest() error {
	if f.found.Void != nil {
		return nil
	}
	if f.options.wants(FalseOptional, Equivalent) {
		if err := unlessStop(f.compareFeatures(f.walk)); err != nil {
			return err
		}
	}
	if f.options.wants(Redundant) {
		return unlessStop(f.testConstraints())
	}
	return nil
}

// certificate returns what is found so far. Later work does not change it.
func (f *finder) certificate() (*certificate.Lint, error) {
	found := *f.found
	if found.Void == nil {
		log := f.log.Clone()
		lemmas := log.Finish(log.Add(nil, f.kept))
		found.Evidence = certificate.Evidence{Lemmas: lemmas[:len(lemmas)-1], Flips: f.walk.flips}
	}
	return &found, nil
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
	reason, err := f.explainMinimally(cited, f.work, []cnf.Literal{})
	if err != nil {
		reason = certificate.Reason{Because: rules.Owning(f.formula, cited), Refutations: [][]certificate.Lemma{lemmas}}
	}
	f.found.Void = &reason
	return unlessStop(err)
}

// adopt takes over the backbone's lemmas.
func (f *finder) adopt(fixed *certificate.Backbone) {
	f.units = map[cnf.Literal]cnf.ClauseID{}
	for _, lemma := range fixed.Lemmas {
		if id := f.log.Adopt(lemma); len(lemma.Literals) == 1 && f.units[lemma.Literals[0]] == 0 {
			f.units[lemma.Literals[0]] = id
			f.walk.Fix(lemma.Literals[0].Variable(), id)
		}
	}
}

func (f *finder) listCore() {
	f.found.Undecided.Core = nil
	for _, feature := range f.found.Scope.Features {
		if unit := f.units[feature.Literal(true)]; unit != 0 {
			f.found.Core, f.kept = append(f.found.Core, feature), append(f.kept, unit)
		} else if !f.walk.hasHad(feature, false) {
			f.found.Undecided.Core = append(f.found.Undecided.Core, feature)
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
	f.found.Undecided.Dead = nil
	for _, feature := range f.found.Scope.Features {
		if reason := reasons[feature]; reason != nil {
			f.found.Dead = append(f.found.Dead, f.featureFinding(feature, *reason))
		} else if f.isDead(feature) {
			f.found.Undecided.Dead, f.kept = append(f.found.Undecided.Dead, feature), append(f.kept, f.units[feature.Literal(false)])
		} else if !f.walk.hasHad(feature, true) {
			f.found.Undecided.Dead = append(f.found.Undecided.Dead, feature)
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
		f.progress(Dead, f.formula.Variables()-len(cited)+len(reasons), f.formula.Variables())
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

// minimize takes the spare rules out of the reasons of some findings.
func (f *finder) minimize(isPicked func(kind Kind, name string) bool) (err error) {
	improve := func(kind Kind, name string, reason *certificate.Reason, fixed []cnf.ClauseID, goals ...[]cnf.Literal) {
		if err != nil || !isPicked(kind, name) {
			return
		}
		var minimal certificate.Reason
		if minimal, err = f.explainMinimally(append(fixed, f.premisesOf(*reason)...), f.work, goals...); err == nil {
			*reason = minimal
		}
	}
	for index, dead := range f.found.Dead {
		improve(Dead, dead.Name, &f.found.Dead[index].Reason, nil, []cnf.Literal{dead.Feature.Literal(false)})
	}
	for index, child := range f.found.FalseOptional {
		improve(FalseOptional, child.Name, &f.found.FalseOptional[index].Reason, nil, f.walk.requirement(child.Feature))
	}
	for index, redundant := range f.found.Redundant {
		definitions, goals := f.claimOf(redundant.Rule)
		improve(Redundant, redundant.Name, &f.found.Redundant[index].Reason, definitions, goals...)
	}
	return err
}
