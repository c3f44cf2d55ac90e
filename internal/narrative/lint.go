package narrative

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Bounds on a page of findings. Names are never cut.
const (
	mostFindings = 1000 // of one kind
	mostOpen     = 3    // findings whose reasons all show at first
)

// A finding is a title that opens to a reason, and to the findings that share it.
type finding struct {
	Anchor, Title, Place string
	Rules                []string // that are to blame, shown even while it is closed
	IsOpen               bool
	isBrief              bool // the text leaves out the reason, as the title has its lines
	Reason               []reasons.Line
	Others               []finding
}

func (f finding) writeText(text *strings.Builder, indent string) {
	fmt.Fprintf(text, "%s%s\n", indent, strings.TrimPrefix(f.Place+": "+f.Title, ": "))
	if f.isBrief {
		return
	}
	writeLines(text, indent+"  | %s\n", f.Rules)
	writeLines(text, indent+"  %s\n", f.Reason)
	for _, other := range f.Others {
		other.writeText(text, indent+"  ")
	}
}

func (n narrator) OnLint(d *certificate.Lint) {
	if n.Verdict.Differs(verdicts.Rules) {
		n.Headline = "The findings are not about this file's rules"
		n.say("For the features and rules that the certificate itself lists, it proves this: %s.", defects.Summary(d))
		return
	}
	report := lints.NewReport(n.formula, d)
	n.Headline = "The feature model has " + defects.Summary(d)
	open := defects.Open(n.formula, d)
	switch {
	case slices.ContainsFunc(defects.Kinds(), func(kind *defects.Kind) bool { return report.Findings(kind) != nil }):
		n.Tone = bad
		n.Checked += " That confirms the findings, and does not mean that the feature model has passed."
	case open == nil:
		n.Tone = good
	}
	if d.Void != nil {
		n.Headline = "The feature model is void: it has no product"
		reason := cutReason(report.Findings(defects.Void)[0].Reason())
		n.Sections = append(n.Sections, section{Title: "The reason", Reason: reason, Sentences: []string{"No selection of features keeps all the rules."}})
		return
	}
	if open != nil {
		n.say("The run was stopped, or did not look for everything, so these questions are open: %s.", strings.Join(open, "; "))
	} else {
		n.say("The certificate proves each finding, and also that there is no other finding of these kinds.")
	}
	n.addCauses(report)
	n.addFindings("False-optional features", "A false-optional feature is not declared mandatory, yet it is in every product that has its parent.", report.Findings(defects.FalseOptional))
	n.addFindings("Redundant rules", "A redundant rule follows from the other rules. You can delete any one of these without changing the products, "+
		"but perhaps not several, since they may follow from each other.", report.Findings(defects.Redundant))
	n.addFeatureTree(report)
	n.addNames(fmt.Sprintf("Core (mandatory) features: %d", len(d.Core)), "These features are in every product. That is not a defect.", "In every product", [][]cnf.Variable{d.Core})
	n.addNames("Features that always go together: "+words.Count(len(d.Equivalent), "set"),
		"Each product has either all the features of such a set or none of them. That is not a defect.", "Together", d.Equivalent)
}

func (n narrator) placeInWords(place results.Place) string {
	switch {
	case place.Line == 0:
		return ""
	case place.File != n.formula.Layer().File:
		return place.String()
	}
	return fmt.Sprint("line ", place.Line)
}

func featureAnchor(feature cnf.Variable) string { return fmt.Sprint("feature-", feature) }

func (n narrator) findingFor(found lints.Finding) finding {
	shown := finding{Title: found.Sentence(), Place: n.placeInWords(found.Place(n.formula)), Reason: cutReason(found.Reason())}
	if found.Feature != 0 {
		shown.Anchor = featureAnchor(found.Feature)
	}
	shown.isBrief = found.Kind == defects.Redundant
	return shown
}

func (n narrator) addFindings(title, meaning string, findings []lints.Finding) {
	if len(findings) == 0 {
		return
	}
	added := section{Title: fmt.Sprintf("%s: %d", title, len(findings)), Sentences: []string{meaning}, Findings: each(head(findings, mostFindings), n.findingFor)}
	for index := range added.Findings {
		added.Findings[index].IsOpen = len(findings) <= mostOpen
	}
	if cut := firstOf(mostFindings, len(findings), "finding"); cut != "" {
		added.Sentences = append(added.Sentences, cut)
	}
	if len(findings) > mostUnfolded {
		added.Findings = []finding{{Title: words.Count(len(added.Findings), "finding"), Others: added.Findings}}
	}
	n.Sections = append(n.Sections, added)
}

// mostUnfolded is the longest list that shows at first, so that the sections after it stay in reach.
const mostUnfolded = 20

func (n narrator) addCauses(report *lints.Report) {
	if len(report.Causes) == 0 {
		return
	}
	added := section{
		Title: fmt.Sprintf("Dead features: %d, from %s", len(report.Dead), words.Count(len(report.Causes), "cause")),
		Sentences: []string{"The dead features are grouped by the rules that cause them to be dead, with the largest group first. " +
			"A feature may be dead for several reasons, so it can stay dead after one cause is mended."},
	}
	for index, cause := range head(report.Causes, mostFindings) {
		shown := n.findingFor(cause.Dead[0])
		shown.Title, shown.Place, shown.IsOpen = fmt.Sprintf("Cause %d %s", index+1, cause.Title), "", len(report.Causes) <= mostOpen
		shown.Rules = n.blamed(cause.Rules)
		if others := cause.Dead[1:]; len(others) > 0 {
			title := strings.TrimSuffix(words.Count(len(others), "more dead feature")+". "+firstOf(mostFindings, len(others), "feature"), ". ")
			shown.Others = []finding{{Title: title, Others: each(head(others, mostFindings), n.findingFor)}}
		}
		added.Findings = append(added.Findings, shown)
	}
	if rest := added.Findings[min(mostUnfolded, len(added.Findings)):]; len(rest) > 1 {
		added.Findings = append(added.Findings[:mostUnfolded:mostUnfolded], finding{Title: words.Count(len(rest), "more cause"), Others: rest})
	}
	if cut := firstOf(mostFindings, len(report.Causes), "cause"); cut != "" {
		added.Sentences = append(added.Sentences, cut)
	}
	n.Sections = append(n.Sections, added)
}

// blamed writes out the last of a cause's rules, as constraints come after the tree.
func (n narrator) blamed(ids []cnf.ClauseID) (lines []string) {
	const mostShown = 4
	skipped := max(0, len(ids)-mostShown)
	for _, id := range ids[skipped:] {
		lines = append(lines, shorten(rules.Place(n.formula, id)+": "+rules.Statement(n.formula, id), longestClauseLine))
	}
	if skipped > 0 {
		lines = append(lines, "and "+words.Count(skipped, "more rule"))
	}
	return lines
}

func (n narrator) addNames(title, meaning, label string, sets [][]cnf.Variable) {
	var lines []reasons.Line
	count := 0
	for _, set := range sets {
		lines, count = append(lines, reasons.Line{Text: strings.Join(defects.Names(n.formula, set), ", ")}), count+len(set)
	}
	if count > 0 {
		names := finding{Title: label + ": " + words.Count(count, "feature"), Reason: lines, IsOpen: count <= mostUnfolded}
		n.Sections = append(n.Sections, section{Title: title, Sentences: []string{meaning}, Findings: []finding{names}})
	}
}
