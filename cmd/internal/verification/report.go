package verification

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type jsonReport struct {
	Accepted bool             `json:"accepted"`
	Reason   string           `json:"reason,omitzero"`
	Line     int              `json:"line,omitzero"`
	Step     int              `json:"step,omitzero"`
	Kind     certificate.Kind `json:"kind,omitzero"`

	Tree     *jsonTree          `json:",embed"`
	Status   certificate.Status `json:"status,omitzero"`
	Verdicts []jsonVerdict      `json:"verdicts,omitzero"`
}

type jsonTree struct {
	Complete         bool                  `json:"complete"`
	End              certificate.Ending    `json:"end,omitzero"`
	Models           string                `json:"models"`
	Projection       []cnf.Variable        `json:"projection,omitzero"`
	Guarantee        certificate.ClassName `json:"guarantee"`
	GuaranteedModels string                `json:"guaranteed_models"`
	LongestGap       int                   `json:"longest_gap"`
}

type jsonVerdict struct {
	Class   certificate.ClassName `json:"class"`
	Verdict certificate.Answer    `json:"verdict"`
	Models  certificate.Decimal   `json:"models,omitzero"`
}

func newJSONReport(report proofs.Report, verdict error) jsonReport {
	result := jsonReport{Accepted: verdict == nil}
	if verdict != nil {
		result.Reason = cli.Explain(verdict)
	}
	if rejection := rejectionIn(verdict); rejection != nil {
		result.Line, result.Step = rejection.Line, rejection.Step
	}
	if report.Document != nil {
		result.Kind = report.Document.Head().Kind
	}
	switch document := report.Document.(type) {
	case *certificate.Solution:
		result.Status = document.Status
	case *certificate.Quantified:
		result.Status = document.Status
	case *certificate.Classification:
		for _, each := range document.Verdicts {
			result.Verdicts = append(result.Verdicts, jsonVerdict{each.Class, each.Verdict, modelCount(each)})
		}
	}
	if tree := report.Tree; tree != nil {
		result.Tree = &jsonTree{
			tree.End == certificate.EndComplete, tree.End, tree.Models.String(), tree.Projection,
			cmp.Or(tree.Guarantee, "none"), tree.GuaranteedModels.String(), tree.LongestGap,
		}
	}
	return result
}

// modelCount returns the number of models that a witness proves, if it does.
func modelCount(verdict certificate.Verdict) certificate.Decimal {
	if witness, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal }); counts {
		return witness.ModelCount()
	}
	return ""
}

func inWords(formula *cnf.Formula, report proofs.Report, verdict error) string {
	var lines []string
	switch {
	case rejectionIn(verdict) != nil:
		lines = []string{"rejected: " + verdict.Error()}
	case verdict != nil:
		lines = []string{"undecided: " + cli.ExplainUnfinished(verdict)}
		if report.Tree != nil {
			lines = append(lines, "checked so far: "+cli.Count(report.Tree.Models, "model"))
		}
	case report.Tree != nil:
		lines = treeInWords(formula, report.Tree)
	default:
		lines = []string{"accepted: " + documentInWords(report.Document)}
	}
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(cli.Printable(line) + "\n")
	}
	return text.String()
}

func treeInWords(formula *cnf.Formula, tree *proofs.TreeReport) []string {
	ending := ", complete"
	if tree.End != certificate.EndComplete {
		ending = fmt.Sprintf(", and there may be more (%s)", tree.End)
	}
	lines := []string{"accepted: " + cli.Count(tree.Models, "model") + ending}
	if tree.Projection != nil {
		lines = append(lines, "projected on "+cli.Variables(formula, tree.Projection))
	}
	guarantee := string(tree.Guarantee)
	if guarantee == "" {
		guarantee = "none, so no delay is guaranteed"
		if tree.Models.Sign() > 0 {
			percent := new(big.Int).Mul(tree.GuaranteedModels, big.NewInt(100))
			guarantee += fmt.Sprintf("; %v%% of the models came under a class entered inside the tree", percent.Div(percent, tree.Models))
		}
	}
	return append(lines, "guarantee: "+guarantee, "longest gap: "+cli.Count(tree.LongestGap, "step"))
}

func documentInWords(document certificate.Document) string {
	switch d := document.(type) {
	case *certificate.Classification:
		var verdicts []string
		for _, verdict := range d.Verdicts {
			words := fmt.Sprintf("%s %s", verdict.Class, verdict.Verdict)
			if models := modelCount(verdict); models != "" {
				words += " (" + cli.Count(models, "model") + ")"
			}
			verdicts = append(verdicts, words)
		}
		return cmp.Or(strings.Join(verdicts, ", "), "no verdicts")
	case *certificate.Solution:
		return "the formula is " + string(d.Status)
	case *certificate.Quantified:
		return fmt.Sprintf("the quantified formula is %t", d.Status == certificate.StatusSatisfiable)
	case *certificate.Reduction:
		return fmt.Sprintf("the lean kernel for %s autarkies has %s", d.System, cli.Count(len(d.Kernel), "clause"))
	case *certificate.Core:
		return "a minimal unsatisfiable subset of " + cli.Count(len(d.Core), "clause")
	case *certificate.Falsification:
		return fmt.Sprintf("the assignment falsifies clause %d", d.Clause)
	}
	return string(document.Head().Kind)
}
