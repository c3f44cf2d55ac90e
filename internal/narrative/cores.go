package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/solving/cores/roles"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnCoreList(d *certificate.CoreList) {
	sets := n.forSets(d.Grouping)
	tally := n.report.Result.(certificate.CoreTally)
	if tally.Cores == 0 && tally.Corrections > 0 {
		n.Headline = n.phrase("The {formula} is satisfiable")
		n.say("No subset of its %ss is contradictory, so nothing has to be removed.", sets.noun)
		return
	}
	// A stopped run that has found none of a kind does not show that there is none.
	bound := exactlyOrAtLeast(tally.End)
	n.Headline = n.phrase("The {formula} has ") + bound + words.Count(tally.Cores, "minimal unsatisfiable subset")
	if tally.Cores == 0 {
		n.Headline = "No minimal unsatisfiable subset is proved so far"
	} else if tally.Corrections > 0 {
		n.Headline += " and " + bound + words.Count(tally.Corrections, "minimal correction set")
	}
	sets.defineCore()
	n.say("A minimal correction set is a repair: without all of its %ss the {formula} has a {model}, but removing only some of them is not enough.", sets.noun)
	n.sayWhetherWhole(tally.End)
	for index, core := range n.first.cores {
		sets.addCore(fmt.Sprintf("Core %d of %d", index+1, tally.Cores), "It consists of "+sets.memberList(core)+".", core)
	}
	n.sayNotShown(tally.Cores - len(n.first.cores))
	for index, correction := range n.first.corrections {
		sets.addSet(fmt.Sprintf("Correction set %d of %d", index+1, tally.Corrections), "It consists of "+sets.memberList(correction)+".", correction)
	}
	n.sayNotShown(tally.Corrections - len(n.first.corrections))
}

func (s setNarrator) defineCore() {
	s.say("A minimal unsatisfiable subset, or core, is a set of %ss that cannot all hold together, but can once any one of them is removed.", s.noun)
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
		n.say("The certificate lists them all: each one is valid, none is repeated, and none is missing.")
	case "":
		n.say("Each one that was checked is valid, and none is repeated. There may be more.")
	default:
		n.say("Each one in the certificate is valid, and none is repeated. The run stopped early (%s), so there may be more.", end)
	}
}

func (n narrator) sayNotShown(count int) {
	if count > 0 {
		last := &n.Sections[len(n.Sections)-1]
		last.Sentences = append(last.Sentences, fmt.Sprintf("The other %d are not shown.", count))
	}
}

func (n narrator) OnCore(d *certificate.Core) {
	sets := n.forSets(d.Grouping)
	n.Headline = "A minimal unsatisfiable subset has " + sets.share(len(d.Core))
	sets.defineCore()
	if d.Grouping != nil {
		sets.addCore("The reason", sets.isMinimal(d.Core), d.Core)
		return
	}
	isTold := sets.addCore("The subset", fmt.Sprintf("No assignment satisfies %s. The variables that occur there are %s.",
		n.clauseList(d.Core), list(n.variablesOf(d.Core), n.variable)), d.Core)
	var figures []figure
	if !isTold {
		figures = n.witnessFigures(d.Witness)
	}
	n.add("Why it is minimal and unsatisfiable", "The subset is "+n.describe(d.Witness)+".", figures...)
}

func (s setNarrator) isMinimal(core []cnf.ClauseID) string {
	if len(core) == 0 {
		return "No assignment satisfies " + s.memberList(core) + "."
	}
	return fmt.Sprintf("No assignment satisfies %s, given any fixed clauses and assumptions. If any one of these rules is removed, the others can be satisfied.", s.memberList(core))
}

func (n narrator) OnSmallestCore(d *certificate.SmallestCore) {
	core, sets := d.Core.Clauses, n.forSets(d.Grouping)
	n.Headline = "A smallest unsatisfiable subset has " + sets.share(len(core))
	if d.Bound < len(core) {
		n.Headline = fmt.Sprintf("A smallest unsatisfiable subset has from %d to %d %ss", d.Bound, len(core), sets.noun)
		n.say("The subset below is minimal: none of its %ss can be left out. The certificate does not rule out a different subset that is smaller.", sets.noun)
	}
	if d.Grouping != nil {
		sets.addCore("The reason", sets.isMinimal(core), core)
	} else {
		sets.addCore("The subset", fmt.Sprintf("No assignment satisfies %s. A refutation of %s proves this. For each of these clauses, the certificate also has an assignment that satisfies all the others.",
			n.clauseList(core), words.Count(len(d.Core.Refutation), "lemma")), core)
	}
	if d.Bound == 0 {
		return
	}
	leaves := slices.DeleteFunc(slices.Clone(d.Cases), func(node certificate.BoundCase) bool { return node.With != 0 })
	n.add("Why none has fewer than "+words.Count(d.Bound, sets.noun), fmt.Sprintf(
		"The %ss that some assignment makes false form a correction set. Every unsatisfiable subset must include a %[1]s from each correction set. "+
			"The certificate gives %s, and shows by going through %s that fewer %[1]ss cannot include one from each.",
		sets.noun, words.Count(len(d.Corrections), "correction set"), words.Count(len(leaves), "case")))
}

func (n narrator) OnRoles(d *certificate.Roles) {
	sets := n.forSets(d.Grouping)
	n.Headline = n.phrase("The {formula} is unsatisfiable, and the contradiction always needs %s", sets.share(len(d.Necessary)))
	n.say("Such a %s is called necessary: if it alone is removed, the {formula} has a {model}.", sets.noun)
	sets.defineCore()
	for _, group := range roles.Groups(n.formula, d) {
		if len(group.Clauses) == 0 {
			continue
		}
		title := fmt.Sprintf("%s: %s", capital(group.Name), words.Count(len(group.Clauses), sets.noun))
		sentence := capital(group.Meaning) + "."
		if d.Grouping == nil || sets.teller == nil {
			sentence = fmt.Sprintf("%s: %s.", capital(group.Meaning), list(group.Clauses, plain))
		}
		if group.IsInACore {
			sets.addSet(title, sentence, group.Clauses)
		} else {
			n.add(title, sentence)
		}
	}
}
