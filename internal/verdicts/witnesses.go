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

func (f *Findings) OnEnumeration(*certificate.Enumeration) {
	tree := f.report.Tree
	f.sayModels(tree.End, tree.Models, tree.Projection)
	guarantee := string(tree.Guarantee)
	if guarantee == "" {
		guarantee = "none, so no delay is guaranteed"
		if tree.Models.Sign() > 0 {
			percent := new(big.Int).Mul(tree.GuaranteedModels, big.NewInt(100))
			guarantee += fmt.Sprintf("; %v%% of the models came under a class entered inside the tree", percent.Div(percent, tree.Models))
		}
	}
	f.say("guarantee: %s", guarantee)
	f.say("longest gap: %s", words.Count(tree.LongestGap, "step"))
	setDetails(f, struct {
		Guarantee        certificate.ClassName `json:"guarantee"`
		GuaranteedModels string                `json:"guaranteed_models"`
		LongestGap       int                   `json:"longest_gap"`
	}{cmp.Or(tree.Guarantee, "none"), tree.GuaranteedModels.String(), tree.LongestGap})
	f.models(tree.Models, tree.End == certificate.EndComplete, tree.Projection)
	f.whole, f.listsModels = f.isCount, true
	if tree.Guarantee != "" { // its witness was checked with nothing assigned
		f.class(tree.Guarantee, certificate.Yes)
	}
}

func (f *Findings) OnClassification(d *certificate.Classification) {
	var verdicts []string
	for _, verdict := range d.Verdicts {
		phrase, models := fmt.Sprintf("%s %s", verdict.Class, verdict.Verdict), modelCount(verdict)
		if models != "" {
			phrase += " (" + words.Count(models, "model") + ")"
		}
		verdicts = append(verdicts, phrase)
		f.Fields.Verdicts = append(f.Fields.Verdicts, Verdict{verdict.Class, verdict.Verdict, models})
		f.verdict(verdict)
	}
	f.say("%s", cmp.Or(strings.Join(verdicts, ", "), "no verdicts"))
	if words.IsTranslated(f.formula) {
		f.say("the file has rules, so that is %s", words.OfTranslation)
	}
	if models := ClosedForm(d); models != "" {
		f.Fields.Listing = &Listing{Complete: true, End: certificate.EndComplete, Models: string(models)}
		f.IgnoresWeights = f.formula.Weighted()
	}
}

// verdict records a verdict, with all that its witness proves on the way.
func (f *Findings) verdict(verdict certificate.Verdict) {
	f.class(verdict.Class, verdict.Verdict)
	f.status(declared.StatusOf(verdict.Witness))
	if verdict.Via != "" {
		f.class(verdict.Via, verdict.Verdict)
	}
	if number, counts := new(big.Int).SetString(string(modelCount(verdict)), 10); counts {
		f.count(number)
	}
}

// ClosedForm returns the number of models if the certificate is what count writes for a
// class that has a formula for it. A script cannot foresee that, so it passes for a count.
func ClosedForm(document certificate.Document) certificate.Decimal {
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

func (f *Findings) OnSolution(d *certificate.Solution) {
	f.decides(d.Status)
	f.say("the formula is %s", d.Status)
	if d.Model != nil {
		f.Held = slices.Values([][]cnf.Literal{d.Model})
	}
}

func (f *Findings) OnReduction(d *certificate.Reduction) {
	f.say("the lean kernel for %s autarkies has %s", d.System, words.Count(len(d.Kernel), "clause"))
	if len(d.Kernel) == 0 { // the autarkies then make up a model
		f.someModel()
	}
}
