package verdicts

import (
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A question is what a file and its flags ask. A certificate's digest covers only the clauses and
// the assumptions, so the rest is compared here. Two questions count as the same only if they
// have the same answer for every formula.
type question struct {
	// formula has the names, the weights, the rules and the features.
	formula *cnf.Formula
	// shown are the variables that models range over, or nil for all.
	shown []cnf.Variable
	// unreadable is why the file's projection is not known.
	unreadable   error
	noProjection bool
	// hasFreeHelpers is set if a translation has added variables that do not follow from the file's own.
	hasFreeHelpers bool
}

// An Aspect is a part of a question that the digest of the clauses leaves out.
type Aspect string

// The aspects.
const (
	Names      Aspect = "names"
	Rules      Aspect = "rules"
	Projection Aspect = "projection"
	Weights    Aspect = "weights"
)

// A Difference is an aspect in which a certificate answers another question than the one asked.
type Difference struct {
	Aspect Aspect `json:"aspect"`
	Text   string `json:"text"`
}

// Differs reports whether the certificate answers another question in that aspect.
func (v *Verdict) Differs(aspect Aspect) bool { return differ(v.Differences, aspect) }

func differ(differences []Difference, aspect Aspect) bool {
	return slices.ContainsFunc(differences, func(d Difference) bool { return d.Aspect == aspect })
}

// ask works out the question as the command that writes such a document does.
func ask(request Request, document certificate.Document) (q question, err error) {
	q = question{formula: request.Formula, noProjection: request.NoProjection}
	if !request.NoProjection {
		q.shown, q.unreadable = request.Formula.Projection()
		q.hasFreeHelpers = request.Subformulas && len(request.Formula.Layer().Marked) > 0
	}
	switch document.(type) {
	case *certificate.MinimalModels:
		// The helpers of a translation are never minimised, even if the file's projection shows some.
		q.shown = slices.DeleteFunc(slices.Clone(q.shown), request.Formula.Layer().IsDefined)
	case *certificate.Lint, *certificate.Backbone, *certificate.Solution:
		// These report on every variable that the user has not hidden, whatever the file's projection.
		request.Selection.IgnoreProjection = true
		q.formula, err = request.Selection.Apply(request.Formula)
	}
	return q, err
}

// compare returns the differences, the gravest first. An error wraps proofs.ErrUnfinished.
func (q question) compare(ctx context.Context, document certificate.Document, work int64) (differences []Difference, err error) {
	if document == nil {
		return nil, nil
	}
	add := func(aspect Aspect, text string) {
		if text != "" {
			differences = append(differences, Difference{aspect, text})
		}
	}
	if document.Head().Formula.HasOtherNames(q.formula) {
		add(Names, words.OtherNames)
	}
	add(Rules, q.otherRules(document))
	add(Projection, q.otherProjection(ctx, document))
	if header, isCount := document.(*certificate.Count); isCount && header.Weights != nil {
		// The weights that count are those of the variables asked for. Showing a helper changes no count, but its weight is a factor.
		weighed := q.shown
		if differ(differences, Projection) {
			weighed = header.Projection // so that only the projection is blamed, if only that differs
		}
		hasOthers, err := weights.Differ(ctx, q.formula, weighed, header.Weights, work)
		if err != nil {
			return nil, err
		}
		if hasOthers {
			add(Weights, "the certificate has weights other than those that this file's comments give")
		}
	}
	return differences, nil
}

// otherRules compares the rules and features of the kinds that speak of them.
func (q question) otherRules(document certificate.Document) string {
	switch d := document.(type) {
	case *certificate.Lint:
		return rules.ScopeFault(q.formula, d.Scope)
	case *certificate.Core:
		return rules.Fault(q.formula, d.Grouping)
	case *certificate.CoreList:
		return rules.Fault(q.formula, d.Grouping)
	case *certificate.SmallestCore:
		return rules.Fault(q.formula, d.Grouping)
	case *certificate.Roles:
		return rules.Fault(q.formula, d.Grouping)
	case *certificate.Splitting:
		return rules.Fault(q.formula, d.Grouping)
	case *certificate.Saturation:
		return rules.Fault(q.formula, nil)
	}
	return ""
}

// ProjectionOf returns the variables that a certificate's models range over, or nil for all.
// Only the kinds that count or list models state them.
func ProjectionOf(document certificate.Document) (projection []cnf.Variable, isStated bool) {
	switch d := document.(type) {
	case *certificate.Count:
		return d.Projection, true
	case *certificate.Enumeration:
		return d.Projection, true
	case *certificate.Listing:
		return d.Projection, true
	case *certificate.Sample:
		return d.Projection, true
	case *certificate.MinimalModels:
		return d.Projection, true
	}
	return nil, false
}

// ProperProjection returns nil for a projection that shows every variable of the file's own.
// The helpers of a translation follow from those, so they change no count.
func ProperProjection(formula *cnf.Formula, projection []cnf.Variable) []cnf.Variable {
	own := 0
	for _, variable := range projection {
		if !formula.Layer().IsDefined(variable) {
			own++
		}
	}
	if own == formula.Layer().Own {
		return nil
	}
	return projection
}

// MinimisesHelpers reports whether the helpers of a translation count in what is minimal.
func MinimisesHelpers(formula *cnf.Formula, d *certificate.MinimalModels) bool {
	layer := formula.Layer()
	return d.Projection == nil && layer.Own < formula.Variables() || slices.ContainsFunc(d.Projection, layer.IsDefined)
}

// otherProjection says how the variables of the certificate's models differ from those asked for.
func (q question) otherProjection(ctx context.Context, document certificate.Document) string {
	noProjection, showAndHide := advice.NoProjection.In(ctx), advice.ShowAndHide.In(ctx)
	stated, _ := ProjectionOf(document)
	asked, stated := ProperProjection(q.formula, q.shown), ProperProjection(q.formula, stated)
	switch {
	case q.unreadable != nil:
		return fmt.Sprintf("the file's projection cannot be read (%v); %s ignores it", q.unreadable, noProjection)
	case q.hasFreeHelpers && q.shown == nil:
		return "the certificate ranges over the helpers that stand for subformulas; pass " + noProjection + " if that is meant"
	case (asked == nil) == (stated == nil) && slices.Equal(asked, stated):
		if d, isMinimal := document.(*certificate.MinimalModels); isMinimal && MinimisesHelpers(q.formula, d) {
			return "the certificate's models are minimal with the helpers of the translation, and not over the file's own variables"
		}
		return ""
	case q.noProjection:
		return "the certificate is projected, and " + noProjection + " asks for all variables"
	case q.formula.Layer().Shown != nil:
		return "the certificate is not over the variables that " + showAndHide + " choose"
	case stated == nil:
		return fmt.Sprintf("the certificate is over all variables, but this file's comments project on %s; pass %s if that is meant", words.Variables(q.formula, asked), noProjection)
	}
	return "the certificate is projected on variables other than those that this file's comments name; if it was made with " + showAndHide + ", pass the same"
}

// isIdle tells a difference in the projection of a certificate that neither lists models nor gives their
// number. That there is no model, or some model, holds over any variables.
func (v *Verdict) isIdle(difference Difference) bool {
	return difference.Aspect == Projection && !v.ranges() && !v.countsSome()
}

func (v *Verdict) ranges() bool {
	_, isStated := ProjectionOf(v.Report.Document)
	return isStated
}

func (v *Verdict) countsSome() bool { return v.IsExact && v.Models.Sign() > 0 }
