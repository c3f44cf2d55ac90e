package narrative

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
)

func (n narrator) OnDiff(d *certificate.Diff) {
	result := n.report.Result.(*certificate.DiffResult)
	report := changes.Of(result)
	n.Headline = capital(report.Headline())
	n.say("The old version is %s. A product is a set of features, which are matched by name if they have names. One that a version lacks is false in it.",
		shorten(result.Old.Formula.Layer().File, longestFileName))
	for _, caveat := range report.Caveats() {
		n.say("%s.", capital(shorten(caveat, longestReason)))
	}
	n.addProducts(result)
	n.addFeatureChanges(report)
	n.addExample("A lost product", "new", report.LostExample, report.LostBreaks)
	n.addExample("A gained product", "old", report.GainedExample, report.GainedBreaks)
	n.addInclusion("Why none is lost", "old", "new", result.Old, d.Old.Inclusion)
	n.addInclusion("Why none is gained", "new", "old", result.New, d.New.Inclusion)
}

func (n narrator) addProducts(result *certificate.DiffResult) {
	if result.Kept == nil {
		n.say("The products are not counted.")
		return
	}
	counts := []*big.Int{result.Old.More, result.Kept, result.New.More}
	all := new(big.Int).Add(counts[0], counts[1])
	all.Add(all, counts[2])
	chart := figure{Caption: "Each bar is a share of the products of either version."}
	for index, label := range []string{"Lost", "Kept", "Gained"} {
		if all.Sign() > 0 {
			count := counts[index]
			chart.Bars = append(chart.Bars, bar{label, magnitude(count.String(), 12), words.Count(count, "product"), barLength(count, all)})
		}
	}
	inWords := each(counts, func(count *big.Int) string {
		if digits := count.String(); len(digits) > 30 {
			return "about " + magnitude(digits, 30)
		}
		return count.String()
	})
	n.add("The products", fmt.Sprintf("Lost: %s. Kept: %s. Gained: %s.", inWords[0], inWords[1], inWords[2]), chart)
}

func (n narrator) addFeatureChanges(report *changes.Report) {
	s := section{Title: "The features"}
	for _, changed := range report.Lists() {
		s.Sentences = append(s.Sentences, fmt.Sprintf("%s: %s.", capital(changed.Title), list(changed.Names, featureName)))
		s.Figures = append(s.Figures, featuresFigure(capital(changed.Title), changed.Names, ordinary))
	}
	if s.Sentences == nil && report.Void == nil {
		s.Sentences = []string{"None is added or removed, and the same ones are dead and core."}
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

func (n narrator) addExample(title, other string, names []string, breaks []changes.Rule) {
	if names == nil {
		return
	}
	s := section{Title: title, Figures: []figure{featuresFigure("Its features", names, positive)}}
	s.Clauses = each(head(breaks, mostClauseLines), func(rule changes.Rule) string { return shorten(rule.String(), longestClauseLine) })
	verdict := fmt.Sprintf("It breaks a rule of the %s version.", other)
	if len(breaks) != 1 {
		verdict = strings.TrimSpace(fmt.Sprintf("There are %d rules of the %s version that it cannot keep together. %s",
			len(breaks), other, firstOf(mostClauseLines, len(breaks), "rule")))
	}
	s.Sentences = []string{fmt.Sprintf("It has %s: %s.", words.Count(len(names), "feature"), list(names, featureName)), verdict}
	n.Sections = append(n.Sections, s)
}

func (n narrator) addInclusion(title, own, other string, side certificate.SideResult, inclusion *certificate.Inclusion) {
	if inclusion != nil {
		n.add(title, fmt.Sprintf("Each clause of the %s version is one of the %s version, defines a helper, or follows from those. That takes %s.",
			other, own, words.Count(len(inclusion.Lemmas), "lemma")))
	} else if side.HasMore == certificate.No {
		n.add(title, fmt.Sprintf("The %s version has as many products as the two have in common.", own))
	}
}
