package certify

import (
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Rule is what a person wrote in one place: a constraint, a relation of a feature tree,
// a group of GCNF, or a clause.
type Rule struct {
	Line int `json:"line"`
	// Text is the rule's own, or the comment above it, or else words for its clause.
	Text string `json:"text"`
	// File is empty unless the rule is in a file that the model imports.
	File string `json:"file,omitzero"`
}

// Rules returns the rules of a core or a correction set of this formula, without any
// assumptions. It is never nil.
func Rules(formula *cnf.Formula, members []cnf.ClauseID) []Rule {
	own, _ := rules.Split(formula, members)
	found := make([]Rule, len(own))
	for index, id := range own {
		rule := rules.At(formula, id)
		found[index] = Rule{Line: rule.Line, Text: rules.Text(formula, id)}
		if rule.File != formula.Layer().File {
			found[index].File = rule.File
		}
	}
	return found
}
