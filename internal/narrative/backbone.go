package narrative

import (
	"fmt"
	"strings"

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
	n.Headline = n.phrase("The {formula} has %s", strings.Replace(words.Backbone(n.formula, d.Backbone, d.Undecided), "variable", n.the.variable, 1))
	n.say("A {variable} is mandatory (or core) if it is {true} in every {model}, dead if it is {true} in none, and optional otherwise.")
	n.addVariables("Mandatory", capital(n.phrase("{true} in every {model}")), mandatory, positive)
	n.addVariables("Dead", capital(n.phrase("{false} in every {model}")), dead, negative)
	n.addVariables("Undecided", "The run stopped before it settled these", names.Shown(n.formula, d.Undecided), doubtful)
	if len(d.Lemmas) > 0 {
		var table []figure
		if n.formula.Layer().Own == n.formula.Variables() { // or else it is full of helpers
			table = append(table, n.lemmasFigure(d.Lemmas))
		}
		n.add(n.phrase("Why these {variable}s cannot vary"), n.phrase("The proof derives %s by unit propagation. For each {variable} that cannot vary, one lemma states its value.",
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
	n.add(n.phrase("Why the optional {variable}s can vary"),
		n.phrase("The certificate lists %s, which need not all be different. Each optional {variable} is {true} in at least one of them, and {false} in another.",
			words.Count(len(d.Flips), n.the.model)), n.gridFigures(models, len(d.Flips), n.the.model)...)
}

func (n narrator) addVariables(title, meaning string, variables []cnf.Variable, look style) {
	const mostShown = 400 // the names are the answer, so more are shown than of a proof
	if len(variables) == 0 {
		return
	}
	n.add(title, fmt.Sprintf("%s: %s.", meaning, list(variables, n.variable)), n.namesFigure(variables, mostShown, look))
}
