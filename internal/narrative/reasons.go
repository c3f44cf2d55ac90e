package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const mostReasonLines = 200

// A setNarrator words the cores and corrections of one certificate.
type setNarrator struct {
	narrator
	grouping *certificate.Grouping
	noun     string
	// teller is nil unless the members are the file's own rules.
	teller *reasons.Teller
}

func (n narrator) forSets(grouping *certificate.Grouping) setNarrator {
	s := setNarrator{narrator: n, grouping: grouping, noun: rules.Noun(grouping)}
	if !n.Verdict.Differs(verdicts.Rules) {
		s.teller = reasons.NewTeller(n.formula)
	}
	return s
}

// share words a number of members, as in "3 of the 14 clauses".
func (s setNarrator) share(count int) string {
	return fmt.Sprintf("%d of the %s", count, words.Count(rules.Count(s.formula, s.grouping), s.noun))
}

func (s setNarrator) memberList(members []cnf.ClauseID) string {
	switch {
	case s.grouping == nil:
		return s.clauseList(members)
	case len(members) == 0:
		return "the fixed clauses and the assumptions, even without any rule"
	case s.teller == nil:
		return "the rules numbered " + list(members, plain)
	case len(members) == 1:
		return "the rule at " + rules.Place(s.formula, members[0])
	case len(members) > mostClauseLines:
		return words.Count(len(members), "rule")
	}
	return "the " + words.Count(len(members), "rule") + " at " + rules.Places(s.formula, members)
}

// addSet adds a section that writes the members out, or draws clauses that have only numbers.
func (s setNarrator) addSet(title, sentence string, members []cnf.ClauseID) {
	added := section{Title: title, Sentences: []string{sentence}}
	switch {
	case s.grouping == nil:
		added.Clauses, added.offPage = s.clauseLines(members), s.drawn(members)
		if s.teller == nil || !rules.AreReadable(s.formula, members) {
			added.Figures = added.offPage
		}
	case s.teller != nil:
		added.Clauses = each(head(members, mostClauseLines), func(rule cnf.ClauseID) string {
			return shorten(rules.Listed(s.formula, rule), longestClauseLine)
		})
		if cut := firstOf(mostClauseLines, len(members), "rule"); cut != "" {
			added.Clauses = append(added.Clauses, cut)
		}
	}
	s.Sections = append(s.Sections, added)
}

// addCore is addSet with the reason in place of the members, if it can be told.
func (s setNarrator) addCore(title, sentence string, core []cnf.ClauseID, further ...cnf.Literal) (isTold bool) {
	var reason []reasons.Line
	if s.teller != nil && rules.AreReadable(s.formula, core) {
		reason = s.teller.Core(core, further...)
	}
	if reason == nil {
		s.addSet(title, sentence, core)
		return false
	}
	s.Sections = append(s.Sections, section{Title: title, Reason: cutReason(reason), Sentences: []string{sentence}, offPage: s.drawn(core)})
	return true
}

func (s setNarrator) drawn(members []cnf.ClauseID) []figure {
	if s.grouping != nil {
		return nil
	}
	return []figure{s.clauseSetFigure(members)}
}

// cutReason keeps both ends of a long chain.
func cutReason(reason []reasons.Line) []reasons.Line {
	const half = mostReasonLines / 2
	if len(reason) <= mostReasonLines {
		return reason
	}
	gap := reasons.Line{Text: fmt.Sprintf("The reason is long, so this page leaves out %s here.", words.Count(len(reason)-mostReasonLines, "step"))}
	return append(append(reason[:half:half], gap), reason[len(reason)-half:]...)
}
