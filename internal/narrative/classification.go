package narrative

import (
	"fmt"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (n narrator) OnClassification(document *certificate.Classification) {
	answers := map[certificate.ClassName]certificate.Answer{}
	names := map[certificate.Answer][]certificate.ClassName{}
	for _, verdict := range document.Verdicts {
		answers[verdict.Class] = verdict.Verdict
		names[verdict.Verdict] = append(names[verdict.Verdict], verdict.Class)
	}
	in, open := names[certificate.Yes], names[certificate.Unknown]
	switch decided := len(document.Verdicts) - len(open); {
	case decided == 0:
		n.Headline = "The certificate decides no class"
	case decided > 1 && len(in) == 0:
		n.Headline = fmt.Sprintf("The formula is in none of the %d classes that were decided", decided)
	case decided > 1:
		n.Headline = fmt.Sprintf("The formula is in %d of the %d classes that were decided", len(in), decided)
	case len(in) == 1:
		n.Headline = "The formula is " + string(in[0])
	default:
		n.Headline = "The formula is not " + string(names[certificate.No][0])
	}
	if len(in) > 1 || len(in) == 1 && len(names[certificate.No]) > 0 {
		n.say("It is %s.", listSome(in, len(in), plain))
	}
	if len(open) > 0 {
		n.say("The certificate claims nothing about %s.", listSome(open, len(open), plain))
	}
	n.sayTranslation()
	n.Sections = append(n.Sections, section{Title: "The map of classes", Figures: []figure{mapFigure(answers)}})
	for _, verdict := range document.Verdicts {
		n.Sections = append(n.Sections, n.verdict(verdict, answers))
	}
}

func (n narrator) sayTranslation() {
	if words.IsTranslated(n.formula) {
		n.say("The file is not written as clauses, so this answer is %s.", words.OfTranslation)
	}
}

func (n narrator) verdict(verdict certificate.Verdict, answers map[certificate.ClassName]certificate.Answer) section {
	class, _ := classes.Find(verdict.Class) // the verifier knows the same classes
	s := section{Anchor: anchorOf(verdict.Class), Title: string(verdict.Class), Answer: verdict.Verdict, Definition: class.Summary}
	switch {
	case verdict.Verdict == certificate.Unknown:
		s.Sentences = []string{fmt.Sprintf("The certificate does not decide this class. The reason that it gives cannot be checked: “%s”.", shorten(verdict.Reason, longestReason))}
		return s
	case verdict.Via != "" && verdict.Verdict == certificate.Yes:
		s.Sentences = []string{fmt.Sprintf("The formula is %s, and every such formula is %s.", verdict.Via, verdict.Class)}
	case verdict.Via != "":
		s.Sentences = []string{fmt.Sprintf("Every %s formula is %s, and this formula is not %[2]s.", verdict.Class, verdict.Via)}
	}
	if answers[verdict.Via] != verdict.Verdict { // or else that class's section has the witness
		s.Sentences = append(s.Sentences, capital(n.describe(verdict.Witness))+".")
		s.Figures = n.witnessFigures(verdict.Witness)
	}
	return s
}

func anchorOf(class certificate.ClassName) string { return "class-" + string(class) }
