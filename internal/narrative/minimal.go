package narrative

import (
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnMinimalModels(header *certificate.MinimalModels) {
	tally := n.report.Result.(certificate.MinimalTally)
	switch {
	case tally.Models > 0:
		n.Headline = n.subject(header.Projection) + exactlyOrAtLeast(tally.End) + words.Count(tally.Models, "minimal "+n.the.model)
		n.say("A {model} is minimal if you cannot get another {model} by only switching some of its {variable}s off. The certificate proves this of each.")
	case tally.End == certificate.EndComplete:
		n.Headline = n.phrase("The {formula} has no {model}")
		n.say("A refutation proves this, so there is no minimal {model} either.")
		return
	default:
		n.Headline = n.phrase("No minimal {model} is proved so far")
	}
	n.sayWhetherWhole(tally.End)
	n.scope(&certificate.Enumeration{Projection: header.Projection})
	var sentences []string
	models := n.newGrid(header.Projection)
	for index, model := range n.first.minimalModels {
		models.add(model)
		trues := "no " + n.the.variable
		model = slices.DeleteFunc(model, func(l cnf.Literal) bool { return l < 0 })
		if len(model) > 0 {
			trues = list(model, n.literal)
		}
		sentences = append(sentences, capital(n.phrase("{model} %d has %s {true}.", index+1, trues)))
	}
	if cut := firstOf(len(sentences), tally.Models, n.the.model); cut != "" {
		sentences = append(sentences, cut)
	}
	if sentences != nil {
		n.Sections = append(n.Sections, section{Title: n.phrase("The {model}s"), Sentences: sentences, Figures: n.gridFigures(models, tally.Models, n.the.model)})
	}
}
