package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/solving/cores/roles"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnCoreList(*certificate.CoreList) {
	tally := n.report.Result.(certificate.CoreTally)
	if tally.Cores == 0 && tally.Corrections > 0 {
		n.Headline = "The formula is satisfiable"
		n.say("It has no unsatisfiable subset, and its one minimal correction set is empty.")
		return
	}
	// A stopped run that has found none of a kind does not show that there is none.
	bound := exactlyOrAtLeast(tally.End)
	n.Headline = "The formula has " + bound + words.Count(tally.Cores, "minimal unsatisfiable subset")
	if tally.Cores == 0 {
		n.Headline = "No minimal unsatisfiable subset is proved so far"
	} else if tally.Corrections > 0 {
		n.Headline += " and " + bound + words.Count(tally.Corrections, "minimal correction set")
	}
	n.say("No assignment satisfies such a subset, or core, and it needs each of its clauses for that. Without the clauses of a correction set the formula has a model, and each of them has to go.")
	n.sayWhetherWhole(tally.End)
	n.subsets("Core", n.first.cores, tally.Cores)
	n.subsets("Correction set", n.first.corrections, tally.Corrections)
}

func exactlyOrAtLeast(end certificate.Ending) string {
	if end == certificate.EndComplete {
		return "exactly "
	}
	return "at least "
}

func (n narrator) sayWhetherWhole(end certificate.Ending) {
	switch end {
	case certificate.EndComplete:
		n.say("None is repeated, and a refutation shows that none is missing.")
	case "":
		n.say("None of those checked is repeated. There may be more.")
	default:
		n.say("None is repeated. The run stopped early (%s), so there may be more.", end)
	}
}

func (n narrator) subsets(noun string, first [][]cnf.ClauseID, count int) {
	for index, ids := range first {
		n.clauseSection(fmt.Sprintf("%s %d of %d", noun, index+1, count), "It is "+n.clauseList(ids)+".", ids)
	}
	if len(first) < count {
		last := &n.Sections[len(n.Sections)-1]
		last.Sentences = append(last.Sentences, fmt.Sprintf("The other %d are not shown.", count-len(first)))
	}
}

func (n narrator) clauseSection(title, sentence string, ids []cnf.ClauseID) {
	n.add(title, sentence, n.clauseSetFigure(ids))
	n.Sections[len(n.Sections)-1].Clauses = n.clauseLines(ids)
}

func (n narrator) OnSmallestCore(d *certificate.SmallestCore) {
	core := d.Core.Clauses
	n.Headline = fmt.Sprintf("A smallest unsatisfiable subset has %d of the %s", len(core), words.Count(n.formula.Clauses(), "clause"))
	if d.Bound < len(core) {
		n.Headline = fmt.Sprintf("A smallest unsatisfiable subset has from %d to %d clauses", d.Bound, len(core))
		n.say("The subset below is minimal, and is not proved smallest.")
	}
	n.clauseSection("The subset", fmt.Sprintf("No assignment satisfies %s. A refutation of %s shows that, and an assignment for each clause shows that it is needed.",
		n.clauseList(core), words.Count(len(d.Core.Refutation), "lemma")), core)
	leaves := slices.DeleteFunc(slices.Clone(d.Cases), func(node certificate.BoundCase) bool { return node.With != 0 })
	n.add("Why none has fewer than "+words.Count(d.Bound, "clause"), fmt.Sprintf(
		"An unsatisfiable subset holds a clause of every correction set, which is what some assignment falsifies. The certificate has %s, and shows in %s that fewer clauses cannot meet them all.",
		words.Count(len(d.Corrections), "correction set"), words.Count(len(leaves), "case")))
}

func (n narrator) OnRoles(d *certificate.Roles) {
	n.Headline = fmt.Sprintf("The formula is unsatisfiable, with %d necessary of its %s", len(d.Necessary), words.Count(n.formula.Clauses(), "clause"))
	n.say("A core is a minimal unsatisfiable subset. Without any one necessary clause, the formula has a model.")
	for _, group := range roles.Groups(n.formula, d) {
		if len(group.Clauses) == 0 {
			continue
		}
		title := fmt.Sprintf("%s: %s", capital(group.Name), words.Count(len(group.Clauses), "clause"))
		sentence := fmt.Sprintf("%s: %s.", capital(group.Meaning), list(group.Clauses, plain))
		if group.IsInACore {
			n.clauseSection(title, sentence, group.Clauses)
		} else {
			n.add(title, sentence)
		}
	}
}
