package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnMinimalModels(header *certificate.MinimalModels) {
	tally := n.report.Result.(certificate.MinimalTally)
	subject := "The formula has "
	if verdicts.ProperProjection(n.formula, header.Projection) != nil {
		subject = "The projection has "
	}
	switch {
	case tally.Models > 0:
		n.Headline = subject + exactlyOrAtLeast(tally.End) + words.Count(tally.Models, "minimal model")
		n.say("A model is minimal if no other makes only some of its true variables true. Each has a refutation that shows this.")
	case tally.End == certificate.EndComplete:
		n.Headline = "The formula has no model"
		n.say("A refutation shows that, so it has no minimal model either.")
		return
	default:
		n.Headline = "No minimal model is proved so far"
	}
	n.sayWhetherWhole(tally.End)
	if verdicts.MinimisesHelpers(n.formula, header) {
		n.say("These are minimal with the helpers of the translation, which may not be so for the file's own variables.")
	}
	n.scope(&certificate.Enumeration{Projection: header.Projection})
	var sentences []string
	models := n.newGrid(header.Projection)
	for index, model := range n.first.minimalModels {
		models.add(model)
		trues := "no variable"
		model = slices.DeleteFunc(model, func(l cnf.Literal) bool { return l < 0 })
		if len(model) > 0 {
			trues = list(model, n.literal)
		}
		sentences = append(sentences, fmt.Sprintf("Model %d makes %s true.", index+1, trues))
	}
	if cut := firstOf(len(sentences), tally.Models, "model"); cut != "" {
		sentences = append(sentences, cut)
	}
	if sentences != nil {
		n.Sections = append(n.Sections, section{Title: "The models", Sentences: sentences, Figures: n.gridFigures(models, tally.Models, "model")})
	}
}
