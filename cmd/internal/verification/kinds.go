package verification

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (s *statement) OnEnumeration(*certificate.Enumeration) {
	tree := s.report.Tree
	s.sayModels(tree.End, tree.Models, tree.Projection)
	guarantee := string(tree.Guarantee)
	if guarantee == "" {
		guarantee = "none, so no delay is guaranteed"
		if tree.Models.Sign() > 0 {
			percent := new(big.Int).Mul(tree.GuaranteedModels, big.NewInt(100))
			guarantee += fmt.Sprintf("; %v%% of the models came under a class entered inside the tree", percent.Div(percent, tree.Models))
		}
	}
	s.say("guarantee: %s", guarantee)
	s.say("longest gap: %s", words.Count(tree.LongestGap, "step"))
	setDetails(s, struct {
		Guarantee        certificate.ClassName `json:"guarantee"`
		GuaranteedModels string                `json:"guaranteed_models"`
		LongestGap       int                   `json:"longest_gap"`
	}{cmp.Or(tree.Guarantee, "none"), tree.GuaranteedModels.String(), tree.LongestGap})
}

func (s *statement) OnClassification(d *certificate.Classification) {
	var verdicts []string
	for _, verdict := range d.Verdicts {
		phrase, models := fmt.Sprintf("%s %s", verdict.Class, verdict.Verdict), modelCount(verdict)
		if models != "" {
			phrase += " (" + words.Count(models, "model") + ")"
		}
		verdicts = append(verdicts, phrase)
		s.verdicts = append(s.verdicts, jsonVerdict{verdict.Class, verdict.Verdict, models})
	}
	s.say("%s", cmp.Or(strings.Join(verdicts, ", "), "no verdicts"))
	if models := closedForm(d); models != "" {
		s.listing = &jsonListing{Complete: true, End: certificate.EndComplete, Models: string(models)}
	}
}

// closedForm returns the number of models if the certificate is what count writes for a
// class that has a formula for it. A script cannot foresee that, so it passes for a count.
func closedForm(document certificate.Document) certificate.Decimal {
	if d, isClassification := document.(*certificate.Classification); isClassification && len(d.Verdicts) == 1 {
		return modelCount(d.Verdicts[0])
	}
	return ""
}

// modelCount returns the number of models that a witness proves, if it does.
func modelCount(verdict certificate.Verdict) certificate.Decimal {
	if witness, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal }); counts {
		return witness.ModelCount()
	}
	return ""
}

func (s *statement) OnSolution(d *certificate.Solution) {
	s.status = d.Status
	s.say("the formula is %s", d.Status)
}

func (s *statement) OnQuantified(d *certificate.Quantified) {
	s.status = d.Status
	s.say("the quantified formula is %t", d.Status == certificate.StatusSatisfiable)
}

func (s *statement) OnReduction(d *certificate.Reduction) {
	s.say("the lean kernel for %s autarkies has %s", d.System, words.Count(len(d.Kernel), "clause"))
}

func (s *statement) OnCore(d *certificate.Core) {
	s.say("a minimal unsatisfiable subset of %s", words.Count(len(d.Core), "clause"))
}

func (s *statement) OnFalsification(d *certificate.Falsification) {
	s.say("the assignment falsifies clause %d", d.Clause)
}
