package verdicts

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (p *Proved) OnEnumeration(*certificate.Enumeration) {
	tree := p.report.Tree
	p.sayModels(tree.End, tree.Models, tree.Projection)
	guarantee := string(tree.Guarantee)
	if guarantee == "" {
		guarantee = "none, so no delay is guaranteed"
		if tree.Models.Sign() > 0 {
			percent := new(big.Int).Mul(tree.GuaranteedModels, big.NewInt(100))
			guarantee += fmt.Sprintf("; %v%% of the models came under a class entered inside the tree", percent.Div(percent, tree.Models))
		}
	}
	p.say("guarantee: %s", guarantee)
	p.say("longest gap: %s", words.Count(tree.LongestGap, "step"))
	setDetails(p, struct {
		Guarantee        certificate.ClassName `json:"guarantee"`
		GuaranteedModels string                `json:"guaranteed_models"`
		LongestGap       int                   `json:"longest_gap"`
	}{cmp.Or(tree.Guarantee, "none"), tree.GuaranteedModels.String(), tree.LongestGap})
	p.models(tree.Models, tree.End == certificate.EndComplete)
	p.IsWhole, p.listsModels = p.IsExact, true
	if tree.Guarantee != "" { // its witness was checked with nothing assigned
		p.class(tree.Guarantee, certificate.Yes)
	}
}

func (p *Proved) OnClassification(d *certificate.Classification) {
	var verdicts []string
	for _, verdict := range d.Verdicts {
		phrase, models := fmt.Sprintf("%s %s", verdict.Class, verdict.Verdict), modelCount(verdict)
		if models != "" {
			phrase += " (" + words.Count(models, "model") + ")"
		}
		verdicts = append(verdicts, phrase)
		p.Fields.Verdicts = append(p.Fields.Verdicts, ClassVerdict{verdict.Class, verdict.Verdict, models})
		p.verdict(verdict)
	}
	p.say("%s", cmp.Or(strings.Join(verdicts, ", "), "no verdicts"))
	if words.IsTranslated(p.formula) {
		p.say("the file has rules, so that is %s", words.OfTranslation)
	} else if groupsClauses(p.formula) {
		p.say("that is about the single clauses, and not about the groups or rules that the file makes of them")
	}
	if models := closedForm(d); models != "" {
		p.Fields.Listing = &Listing{Complete: true, End: certificate.EndComplete, Models: string(models)}
	}
}

// verdict records a verdict, with all that its witness proves on the way.
func (p *Proved) verdict(verdict certificate.Verdict) {
	p.class(verdict.Class, verdict.Verdict)
	p.status(declared.StatusOf(verdict.Witness))
	if verdict.Via != "" {
		p.class(verdict.Via, verdict.Verdict)
	}
	if number, counts := new(big.Int).SetString(string(modelCount(verdict)), 10); counts {
		p.count(number)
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

func (p *Proved) OnSolution(d *certificate.Solution) {
	p.decides(d.Status)
	p.say("the formula is %s", d.Status)
	if d.Model != nil {
		p.Held = slices.Values([][]cnf.Literal{d.Model})
	}
}

func (p *Proved) OnReduction(d *certificate.Reduction) {
	p.say("the lean kernel for %s autarkies has %s", d.System, words.Count(len(d.Kernel), "clause"))
	if len(d.Kernel) == 0 { // the autarkies then make up a model
		p.someModel()
	}
}
