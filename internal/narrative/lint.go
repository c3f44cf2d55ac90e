package narrative

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/internal/reports/results"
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
	IsOpen               bool
	isBrief              bool // the text leaves out the reason, as the title has its lines
	Reason               []reasons.Line
	Others               []finding
}

func (f finding) writeText(text *strings.Builder, indent string) {
	fmt.Fprintf(text, "%s%s\n", indent, strings.TrimSuffix(f.Title+" ("+f.Place+")", " ()"))
	if f.isBrief {
		return
	}
	for _, line := range f.Reason {
		fmt.Fprintf(text, "%s  %s\n", indent, line)
	}
	for _, other := range f.Others {
		other.writeText(text, indent+"  ")
	}
}

func (n narrator) OnLint(d *certificate.Lint) {
	n.Headline = capital(defects.Summary(d))
	if fault := rules.ScopeFault(n.formula, d.Scope); fault != "" {
		n.Headline = "The findings are not about this file's rules"
		n.say("%s. In its own terms it proves: %s.", capital(fault), defects.Summary(d))
		return
	}
	report := lints.NewReport(n.formula, d)
	if d.Void != nil {
		n.Sections = append(n.Sections, section{Title: "The reason", Reason: cutReason(report.Findings(defects.Void)[0].Reason()), Sentences: []string{"No choice of features keeps all the rules."}})
		return
	}
	if open := defects.Open(n.formula, d); open != nil {
		n.say("The run was stopped, and these are undecided: %s.", strings.Join(open, "; "))
	} else {
		n.say("The certificate proves each finding, and that there are no others.")
	}
	n.addCauses(report)
	n.addFindings("False-optional features", "None is declared mandatory, yet its parent never comes without it.", report.Findings(defects.FalseOptional))
	n.addFindings("Redundant rules", "Each follows from the other rules. Any one of them can go, but perhaps not all at once.", report.Findings(defects.Redundant))
	n.addFeatureTree(report)
	n.addNames(fmt.Sprintf("Core (mandatory) features: %d", len(d.Core)), "A core feature is in every product.", "In every product", nonEmpty(d.Core))
	n.addNames("Features that always go together: "+words.Count(len(d.Equivalent), "set"), "A product has all the features of a set, or none.", "Together", d.Equivalent)
}

func nonEmpty(features []cnf.Variable) [][]cnf.Variable {
	if len(features) == 0 {
		return nil
	}
	return [][]cnf.Variable{features}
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
		Title:     fmt.Sprintf("Dead features: %d, from %s", len(report.Dead), words.Count(len(report.Causes), "cause")),
		Sentences: []string{"A dead feature is in no product. The cause that kills most comes first. A feature may have further causes."},
	}
	for index, cause := range head(report.Causes, mostFindings) {
		shown := n.findingFor(cause.Dead[0])
		shown.Title, shown.Place, shown.IsOpen = fmt.Sprintf("Cause %d %s", index+1, cause.Title), "", len(report.Causes) <= mostOpen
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
