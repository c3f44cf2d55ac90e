package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnBackbone(d *certificate.Backbone) {
	var mandatory, dead []cnf.Variable
	for _, l := range names.Shown(n.formula, d.Backbone) {
		if l > 0 {
			mandatory = append(mandatory, l.Variable())
		} else {
			dead = append(dead, l.Variable())
		}
	}
	n.Headline = "The formula has " + words.Backbone(n.formula, d.Backbone, d.Undecided)
	n.say("A mandatory (core) variable is true in every model, a dead one is false in every model, and an optional one has both values.")
	n.addVariables("Mandatory", "True in every model", mandatory, positive)
	n.addVariables("Dead", "False in every model", dead, negative)
	n.addVariables("Undecided", "The run stopped before it settled these", names.Shown(n.formula, d.Undecided), doubtful)
	if len(d.Lemmas) > 0 {
		var table []figure
		if n.formula.Layer().Own == n.formula.Variables() { // or else it is full of helpers
			table = append(table, n.lemmasFigure(d.Lemmas))
		}
		n.add("Why they are fixed", fmt.Sprintf("Unit propagation derives %s, among them each literal of the backbone by itself.",
			words.Count(len(d.Lemmas), "lemma")), table...)
	}
	models := n.newGrid(nil)
	model := make([]cnf.Literal, n.formula.Variables())
	for place := range model {
		model[place] = cnf.Variable(place + 1).Literal(false)
	}
	for _, flips := range head(d.Flips, mostModels) {
		for _, variable := range flips {
			model[variable-1] = -model[variable-1]
		}
		models.add(model)
	}
	n.add("The models", fmt.Sprintf("The certificate lists %s, not checked to be distinct. Each optional variable is true in one and false in another.",
		words.Count(len(d.Flips), "model")), n.gridFigures(models, len(d.Flips), "model")...)
}

func (n narrator) addVariables(title, meaning string, variables []cnf.Variable, look style) {
	const mostShown = 400 // the names are the answer, so more are shown than of a proof
	if len(variables) == 0 {
		return
	}
	n.add(title, fmt.Sprintf("%s: %s.", meaning, list(variables, n.variable)), n.namesFigure(variables, mostShown, look))
}
