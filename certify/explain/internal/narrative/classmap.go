package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/classes"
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
		n.Headline = fmt.Sprintf("The formula is in none of the %d classes decided", decided)
	case decided > 1:
		n.Headline = fmt.Sprintf("The formula is in %d of the %d classes decided", len(in), decided)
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
	n.Sections = append(n.Sections, section{Title: "The map of classes", Figures: []figure{{
		Caption: "An arrow leads from a class to one that contains it.", Drawing: drawClasses(classes.All(), answers),
	}}})
	for _, verdict := range document.Verdicts {
		n.Sections = append(n.Sections, n.verdict(verdict, answers))
	}
}

func (n narrator) verdict(verdict certificate.Verdict, answers map[certificate.ClassName]certificate.Answer) section {
	class, _ := classes.Find(verdict.Class) // the verifier knows the same classes
	s := section{Anchor: anchorOf(verdict.Class), Title: string(verdict.Class), Answer: verdict.Verdict, Definition: class.Summary}
	switch {
	case verdict.Verdict == certificate.Unknown:
		s.Sentences = []string{fmt.Sprintf("The certificate gives no verdict, and says, unchecked: “%s”.", shorten(verdict.Reason, longestReason))}
		return s
	case verdict.Via != "" && verdict.Verdict == certificate.Yes:
		s.Sentences = []string{fmt.Sprintf("The formula is %s, and every such formula is %s.", verdict.Via, verdict.Class)}
	case verdict.Via != "":
		s.Sentences = []string{fmt.Sprintf("The formula is not %s, and every %s formula is.", verdict.Via, verdict.Class)}
	}
	if answers[verdict.Via] != verdict.Verdict { // or else that class's section has the witness
		s.Sentences = append(s.Sentences, capital(n.describe(verdict.Witness))+".")
		s.Figures = n.witnessFigures(verdict.Witness)
	}
	return s
}

func anchorOf(class certificate.ClassName) string { return "class-" + string(class) }

// A classMap lays classes out with every arrow pointing right.
type classMap struct {
	all     []classes.Class // each before those that it implies
	rows    map[certificate.ClassName]int
	nextRow int
}

func drawClasses(all []classes.Class, answers map[certificate.ClassName]certificate.Answer) *drawing {
	const gap = 52
	m := classMap{all: all, rows: map[certificate.ClassName]int{}}
	columns, width := columnsOf(all), 0
	for _, class := range all {
		width = max(width, classBox(class, "").Width)
		if len(class.Implies) == 0 {
			m.assignRow(class.Name)
		}
	}
	d, index := &drawing{Sideways: true}, map[certificate.ClassName]int{}
	for _, class := range all {
		b := classBox(class, answers[class.Name])
		b.X, b.Y, b.Width = margin+columns[class.Name]*(width+gap), margin+m.rows[class.Name], width
		index[class.Name] = d.place(b)
	}
	for _, class := range all {
		for _, wider := range class.Implies {
			d.across(edge{From: index[class.Name], To: index[wider], Style: ordinary, Arrow: true})
		}
	}
	return d
}

// columnsOf puts the widest classes as far left as they can go, and every other
// class right beside the nearest one that it implies.
func columnsOf(all []classes.Class) map[certificate.ClassName]int {
	columns := map[certificate.ClassName]int{}
	for _, class := range all {
		for _, wider := range class.Implies {
			columns[wider] = max(columns[wider], columns[class.Name]+1)
		}
	}
	for _, class := range slices.Backward(all) {
		if len(class.Implies) > 0 {
			columns[class.Name] = slices.Min(each(class.Implies, func(wider certificate.ClassName) int { return columns[wider] })) - 1
		}
	}
	return columns
}

// assignRow centres a class beside those inside it that have no place yet.
func (m *classMap) assignRow(name certificate.ClassName) {
	var inside []int
	for _, class := range m.all {
		if _, placed := m.rows[class.Name]; !placed && slices.Contains(class.Implies, name) {
			m.assignRow(class.Name)
			inside = append(inside, m.rows[class.Name])
		}
	}
	if inside == nil {
		inside = []int{m.nextRow}
		m.nextRow += twoLineHeight + 8
	}
	m.rows[name] = (inside[0] + inside[len(inside)-1]) / 2
}

func classBox(class classes.Class, answer certificate.Answer) box {
	b := box{Text: string(class.Name), Note: "not tested", Style: faint}
	if answer != "" {
		b.Note, b.Style, b.Anchor = markOf(answer), styleOf(answer), anchorOf(class.Name)
	}
	b.Detail = []string{b.Text, b.Note}
	return b.fitted()
}

func markOf(answer certificate.Answer) string {
	return map[certificate.Answer]string{certificate.Yes: "✓ ", certificate.No: "✗ ", certificate.Unknown: "? "}[answer] + string(answer)
}

func styleOf(answer certificate.Answer) style {
	return map[certificate.Answer]style{certificate.Yes: good, certificate.No: bad, certificate.Unknown: doubtful}[answer]
}
