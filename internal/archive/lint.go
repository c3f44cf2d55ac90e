package archive

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
)

// A finding has no line, as it is the name that stays the same from release to release.
type finding struct {
	Kind string `json:"kind"`
	Name string `json:"name"`
}

// ProofOfLint returns the findings of some kinds in a checked lint. If the old version has a
// certificate, it also says which of them are new, and which of the old ones are mended.
func ProofOfLint(older, newer defects.Version, kinds defects.Set) (Proof, error) {
	findings, isComplete := []finding{}, true
	var amounts []string
	for _, kind := range kinds {
		proved, undecided := kind.Read(newer.Lint)
		for _, each := range proved {
			findings = append(findings, finding{kind.Name, each.Name(newer.Formula)})
		}
		isComplete = isComplete && undecided == nil
		if kind != defects.Void {
			amounts = append(amounts, defects.Amount(len(proved), len(undecided), kind.Noun))
		}
	}
	proof := Proof{Answer: Answer{}, Summary: strings.Join(amounts, ", ")}
	if newer.Lint.Void != nil {
		proof.Summary = defects.Summary(newer.Lint)
	} else if amounts == nil {
		proof.Summary = "the model is not void"
	}
	if older.Lint != nil {
		compared, err := defects.Compare(older, newer, kinds)
		if err != nil {
			return Proof{}, err
		}
		isComplete = compared.IsComplete
		proof.Answer.set("new", findingsOf(compared.New))
		proof.Answer.set("mended", findingsOf(compared.Mended))
		proof.Summary = fmt.Sprintf("%s, %s; in all, %s", inWords(compared.New, compared.PerhapsNew, "new finding"), inWords(compared.Mended, compared.PerhapsMended, "mended finding"), proof.Summary)
		if count := len(compared.NotCompared); count > 0 {
			proof.Summary += "; not compared: " + words.Count(count, "finding")
		}
	}
	if others := kinds.Others(); len(others) > 0 {
		proof.Summary += "; " + defects.Plurals(others) + " are left out"
	}
	proof.Answer.set("kind", newer.Lint.Kind)
	proof.Answer.set("findings", findings)
	proof.Answer.set("complete", isComplete)
	return proof, nil
}

func findingsOf(entries []defects.Entry) []finding {
	findings := []finding{}
	for _, entry := range entries {
		findings = append(findings, finding{entry.KindName, entry.Name})
	}
	return findings
}

// inWords counts findings, and names the first, which is of the worst kind.
func inWords(proved, undecided []defects.Entry, noun string) string {
	amount := defects.Amount(len(proved), len(undecided), noun)
	switch len(proved) {
	case 0:
		return amount
	case 1:
		return fmt.Sprintf("%s (%s: %.60s)", amount, proved[0].KindName, proved[0].Name)
	}
	return fmt.Sprintf("%s (%s: %.60s, and more)", amount, proved[0].KindName, proved[0].Name)
}
