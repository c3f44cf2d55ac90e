package lints

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A Subject is the model that a run of lint is about.
type Subject struct {
	Policy
	// Against names the old version, and is empty without one.
	File, Against string
	// Old is nil without an old version, and where the revision that it names lacks the file.
	Old, New *cnf.Formula
	// Renamed has been applied to the names of Old.
	Renamed names.Renamings
}

// A Review is what a run reports of its subject.
type Review struct {
	Subject
	// Found is the certificate of the new version.
	Found *certificate.Lint
	// Report has the findings to show, which against an old version are the new ones.
	Report *Report
	// Comparison is nil unless there is an Against.
	Comparison *defects.Comparison

	open certificate.Undecided // of what was looked for
}

func (s Subject) compare(was, is *certificate.Lint) (*defects.Comparison, error) {
	if s.Old == nil {
		was = nil
	}
	return defects.Compare(defects.Version{Formula: s.Old, Lint: was, Renamed: s.Renamed.NewNames()}, defects.Version{Formula: s.New, Lint: is}, s.Kinds)
}

// Shown tells by kind and name which findings a review of these certificates will show with a reason.
func (s Subject) Shown(was, is *certificate.Lint) func(kind, name string) bool {
	comparison, err := s.compare(was, is)
	if err != nil {
		return func(string, string) bool { return false } // the review fails in the same way
	}
	isNew := map[[2]string]bool{}
	for _, entry := range comparison.New {
		isNew[[2]string{entry.KindName, entry.Name}] = true
	}
	return func(kind, name string) bool { return isNew[[2]string{kind, name}] }
}

// Review takes checked certificates of the two versions.
func (s Subject) Review(was, is *certificate.Lint) (r *Review, err error) {
	r = &Review{Subject: s, Found: is, open: s.undecidedIn(is)}
	if s.Against == "" {
		r.Report = newReport(s.New, is, s.Kinds.Read(is))
		return r, nil
	}
	if r.Comparison, err = s.compare(was, is); err != nil {
		return nil, fmt.Errorf("%s and %s: %w", s.Against, s.File, err)
	}
	var fresh []defects.Finding
	for _, entry := range r.Comparison.New {
		fresh = append(fresh, entry.Finding)
	}
	r.Report = newReport(s.New, is, fresh)
	return r, nil
}

// IsStopped reports whether a stop has left open something that the run was to report.
func (r *Review) IsStopped() bool {
	if c := r.Comparison; c != nil {
		return !c.IsComplete
	}
	return r.open.Count() > 0
}

// counts returns how many findings of a kind the review shows, and how many more there may be.
func (r *Review) counts(kind *defects.Kind) (proved, undecided int) {
	if c := r.Comparison; c != nil {
		return len(ofKind(c.New, kind)), len(ofKind(c.PerhapsNew, kind))
	}
	return kind.Counts(r.Found)
}

func ofKind(entries []defects.Entry, kind *defects.Kind) []defects.Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(entry defects.Entry) bool { return entry.Kind != kind })
}

// Outcome is Failed, Undecided or Passed.
func (r *Review) Outcome() results.Outcome {
	outcome := results.Passed
	for _, kind := range r.Kinds {
		switch proved, undecided := r.counts(kind); {
		case proved > 0 && r.fails(kind):
			return results.Failed
		case undecided > 0 && r.fails(kind), r.IsStopped():
			outcome = results.Undecided
		}
	}
	return outcome
}

// summary is the first line of a file.
func (r *Review) summary() string {
	summary := defects.SummaryOf(r.Found, r.Kinds)
	if c := r.Comparison; c != nil {
		summary = fmt.Sprintf("%s, %s and %d unchanged, against %s",
			defects.Amount(len(c.New), len(c.PerhapsNew), "new finding"), mendedAmount(c), len(c.Known), r.Against)
	}
	if r.New.Layer().Shown != nil && r.Found.Void == nil {
		summary += ", of the features that are shown"
	}
	for index, l := range r.New.Assumptions() {
		if index == 0 {
			summary += ", assuming"
		}
		summary += " " + names.Label(r.New, l)
	}
	return summary
}

func mendedAmount(c *defects.Comparison) string {
	if len(c.PerhapsMended) > 0 {
		return fmt.Sprintf("%d to %d mended", len(c.Mended), len(c.Mended)+len(c.PerhapsMended))
	}
	return fmt.Sprint(len(c.Mended), " mended")
}

// caveats returns what a reader must know to judge the findings.
func (r *Review) caveats() (lines []string) {
	c := r.Comparison
	if c == nil {
		for _, sentence := range defects.Open(r.New, &certificate.Lint{Undecided: r.open}) {
			lines = append(lines, "undecided: "+sentence)
		}
		if unnamed := r.unnamedDead(); unnamed > 0 {
			lines = append(lines, fmt.Sprintf("the dead features include %s with no name; --hide-marked unnamed leaves out such variables", words.Count(unnamed, "variable")))
		}
		return lines
	}
	if r.Renamed != nil {
		lines = append(lines, r.Renamed.Caveat())
	}
	switch {
	case r.Old == nil:
		lines = append(lines, "the old revision has no such file, so every finding is new")
	case c.WasVoid && r.Found.Void == nil:
		lines = append(lines, "the old version is void, so each of its features was dead already, and nothing is known of its redundant rules")
	case r.Found.Void != nil && !c.WasVoid:
		lines = append(lines, "the new version is void, so no finding counts as mended")
	}
	if len(c.NotCompared) > 0 {
		lines = append(lines, fmt.Sprintf("not compared: %s about variables that have no name of their own, or that the file's projection leaves out", words.Count(len(c.NotCompared), "finding")))
	}
	for _, kind := range r.Kinds {
		lines = appendPerhaps(lines, ofKind(c.PerhapsNew, kind), "new")
		lines = appendPerhaps(lines, ofKind(c.PerhapsMended, kind), "mended")
	}
	return lines
}

func appendPerhaps(lines []string, entries []defects.Entry, fate string) []string {
	const mostNamed = 8
	if len(entries) == 0 {
		return lines
	}
	var named []string
	for _, entry := range entries {
		named = append(named, entry.Name)
	}
	amount := words.Count(len(entries), fate+" "+entries[0].Kind.Noun)
	return append(lines, fmt.Sprintf("undecided: there may be up to %s: %s", amount, words.Some(named, mostNamed)))
}

// unnamedDead counts in a file that has names. Its other variables are mostly helpers of the tool that wrote it.
func (r *Review) unnamedDead() (count int) {
	if !versions.HasNames(r.New) {
		return 0
	}
	for _, finding := range r.Found.Dead {
		if r.New.Name(finding.Feature) == "" {
			count++
		}
	}
	return count
}

// adjective goes before the name of a kind.
func (r *Review) adjective() string {
	if r.Comparison != nil {
		return "new "
	}
	return ""
}

// result words a finding. The remark ends its message.
func (r *Review) result(finding Finding, remark string) results.Result {
	kind := finding.Kind
	result := results.Result{
		File: r.File, Name: fmt.Sprintf("%s: %s", kind, finding.Subject(r.New)), Outcome: r.outcomeOf(kind),
		Message: fmt.Sprintf("%s%s: %s%s", r.adjective(), kind, finding.Sentence(), remark),
		Check:   results.Check{Name: kind.Name, Meaning: kind.Meaning}, Place: finding.Place(r.New), Key: kind.Name + ": " + finding.Name(r.New),
	}
	result.Details = func() (lines []string) {
		for _, line := range finding.Reason() {
			lines = append(lines, line.String())
		}
		return lines
	}
	result.Related = func() (cited []results.Citation) {
		for _, rule := range finding.Because {
			cited = append(cited, results.Citation{Place: defects.PlaceOfLast(r.New, rule), Text: rules.Text(r.New, rule)})
		}
		return cited
	}
	return result
}

// mended has a result for each such finding of a kind, at its line in the old version.
func (r *Review) mended(kind *defects.Kind) (mended []results.Result) {
	if r.Comparison == nil {
		return nil
	}
	for _, entry := range ofKind(r.Comparison.Mended, kind) {
		subject := entry.Subject(r.Old)
		mended = append(mended, results.Result{
			File: r.File, Name: fmt.Sprintf("%s: %s", kind, subject), Outcome: results.Passed,
			Message: fmt.Sprintf("mended: %s is no longer reported as %s", subject, kind),
			Check:   results.Check{Name: kind.Name, Meaning: kind.Meaning}, Place: entry.Place(r.Old),
		})
	}
	return mended
}

// AddTo adds a result for each finding, and one for each kind that has none, is undecided or was not looked for.
func (r *Review) AddTo(report *results.Report) {
	for _, note := range append([]string{r.summary()}, r.caveats()...) {
		report.Notes = append(report.Notes, r.File+": "+note)
	}
	for _, kind := range defects.Kinds() {
		for _, finding := range r.Report.Findings(kind) {
			report.Results = append(report.Results, r.result(finding, ""))
		}
		whole := results.Result{File: r.File, Name: kind.Name}
		switch proved, undecided := r.counts(kind); {
		case !r.Kinds.Has(kind):
			whole.Outcome, whole.Message = results.Skipped, "not looked for"
		case undecided > 0 && r.IsStopped():
			whole.Outcome, whole.Message = results.Error, "the run was stopped with "+words.Count(undecided, "case")+" undecided"
		case undecided > 0:
			whole.Outcome, whole.Message = results.Undecided, words.Count(undecided, "finding")+" may be new"
		case proved > 0 || r.Found.Void != nil:
		case r.Comparison != nil && len(ofKind(r.Comparison.NotCompared, kind)) > 0:
			whole.Outcome, whole.Message = results.Passed, "no new finding, but some findings are not compared"
		case r.Comparison != nil:
			whole.Outcome, whole.Message = results.Passed, "no new finding"
		default:
			whole.Outcome, whole.Message = results.Passed, "no finding"
		}
		if whole.Message != "" {
			report.Results = append(report.Results, whole)
		}
		report.Results = append(report.Results, r.mended(kind)...)
	}
}
