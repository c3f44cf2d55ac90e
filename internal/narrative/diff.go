package narrative

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
)

func (n narrator) OnDiff(d *certificate.Diff) {
	result := n.report.Result.(*certificate.DiffResult)
	report := n.Verdict.Diff
	n.Headline = capital(report.Headline())
	if report.Relation != certificate.RelationSame {
		n.Tone = doubtful
		n.Checked += " That confirms this comparison, and does not approve the change."
	}
	n.say("The old version is %s, and the new one is %s.", shorten(result.Old.Formula.Layer().File, longestFileName), n.Formula)
	n.say("A product is lost if only the old version has it, gained if only the new one has it, and kept if both have it.")
	n.say("Features are paired by name, or by number if they have no names. A feature that is missing from a version counts as deselected there.")
	for _, caveat := range report.Caveats() {
		n.say("%s.", capital(shorten(caveat, longestReason)))
	}
	n.addProducts(result, report.Counts())
	n.addFeatureChanges(report)
	for _, example := range report.Examples() {
		n.addExample(example)
	}
	n.addInclusion("Why no product is lost", "old", "new", result.Old, d.Old.Inclusion)
	n.addInclusion("Why no product is gained", "new", "old", result.New, d.New.Inclusion)
}

func (n narrator) addProducts(result *certificate.DiffResult, counted string) {
	if result.Kept == nil {
		n.say("The certificate does not count the products.")
		return
	}
	counts := []*big.Int{result.Old.More, result.Kept, result.New.More}
	all := new(big.Int).Add(counts[0], counts[1])
	all.Add(all, counts[2])
	chart := figure{Caption: "The full width stands for all the products that are in at least one of the two versions."}
	inWords := each(counts, words.Rounded)
	for index, fate := range []style{lost, kept, gained} {
		if count := counts[index]; all.Sign() > 0 {
			chart.Bars = append(chart.Bars, bar{capital(string(fate)), inWords[index], words.Count(count, "product"), barLength(count, all), fate})
		}
	}
	if strings.Contains(counted, "%") {
		counted += ". The percentage lost is of the old version's products, and that gained is of the new version's"
	}
	n.add("The products", capital(counted)+".", chart)
}

func (n narrator) addFeatureChanges(report *changes.Report) {
	s := section{Title: "The features"}
	for _, changed := range report.Lists() {
		s.Sentences = append(s.Sentences, fmt.Sprintf("%s: %s.", capital(changed.Title), list(changed.Names, featureName)))
		s.Figures = append(s.Figures, featuresFigure(capital(changed.Title), changed.Names, ordinary))
	}
	if s.Sentences == nil && report.Void == nil {
		s.Sentences = []string{"No feature is added or removed, and both versions have the same dead features and the same core features."}
	}
	if s.Sentences != nil {
		n.Sections = append(n.Sections, s)
	}
}

func featureName(name string) string { return shorten(name, longestName) }

func featuresFigure(title string, names []string, look style) figure {
	const mostShown = 400
	return figure{Title: title, Cut: firstOf(mostShown, len(names), "feature"), Chips: each(head(names, mostShown), func(name string) chip {
		return chip{Text: featureName(name), Style: look}
	})}
}

func (n narrator) addExample(example changes.Example) {
	fate, other := gained, "old"
	if example.Fate == string(lost) {
		fate, other = lost, "new"
	}
	s := section{Title: "A " + example.Fate + " product"}
	addFeatures := func(title string, names []string, look style) {
		if names != nil {
			s.Figures = append(s.Figures, featuresFigure(title, names, look))
		}
	}
	addFeatures("Its features that matter", example.Leading, fate)
	addFeatures("Its other features", example.Others, ordinary)
	has := "This example has these features: "
	if example.Common != nil {
		has = "Besides the " + words.Count(len(example.Common), "feature") + " that every product has, this example has: "
	}
	verdict := fmt.Sprintf("It breaks this rule of the %s version:", other)
	if count := len(example.Breaks); count != 1 {
		verdict = strings.TrimSpace(fmt.Sprintf("It cannot keep all of these %d rules of the %s version. %s", count, other, firstOf(mostClauseLines, count, "rule")))
	}
	s.Sentences = []string{has + list(slices.Concat(example.Leading, example.Others), featureName) + ".", verdict}
	s.Clauses = each(head(example.Breaks, mostClauseLines), func(rule changes.Rule) string { return shorten(rule.String(), longestClauseLine) })
	n.Sections = append(n.Sections, s)
}

func (n narrator) addInclusion(title, own, other string, side certificate.SideResult, inclusion *certificate.Inclusion) {
	if inclusion != nil {
		n.add(title, fmt.Sprintf("The rules of the %s version follow from those of the %s version. The proof of that has %s.",
			other, own, words.Count(len(inclusion.Lemmas), "lemma")))
	} else if side.HasMore == certificate.No {
		n.add(title, fmt.Sprintf("The %s version has exactly as many products as the two versions have in common, so it has no others.", own))
	}
}
