package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/solving/cores/roles"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnCoreList(d *certificate.CoreList) {
	sets := n.forSets(d.Grouping)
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
	n.say("No assignment satisfies such a subset, or core, and it needs each of its %ss for that. Without the %[1]ss of a correction set the formula has a model, and each of them has to go.", sets.noun)
	n.sayWhetherWhole(tally.End)
	for index, core := range n.first.cores {
		sets.addCore(fmt.Sprintf("Core %d of %d", index+1, tally.Cores), "It is "+sets.memberList(core)+".", core)
	}
	n.sayNotShown(tally.Cores - len(n.first.cores))
	for index, correction := range n.first.corrections {
		sets.addSet(fmt.Sprintf("Correction set %d of %d", index+1, tally.Corrections), "It is "+sets.memberList(correction)+".", correction)
	}
	n.sayNotShown(tally.Corrections - len(n.first.corrections))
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

func (n narrator) sayNotShown(count int) {
	if count > 0 {
		last := &n.Sections[len(n.Sections)-1]
		last.Sentences = append(last.Sentences, fmt.Sprintf("The other %d are not shown.", count))
	}
}

func (n narrator) OnCore(d *certificate.Core) {
	sets := n.forSets(d.Grouping)
	n.Headline = "A minimal unsatisfiable subset has " + sets.share(len(d.Core))
	if d.Grouping != nil {
		sets.addCore("The reason", sets.isMinimal(d.Core), d.Core)
		return
	}
	isTold := sets.addCore("The subset", fmt.Sprintf("No assignment satisfies %s. The variables involved: %s.",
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
	return fmt.Sprintf("No assignment satisfies %s together with what is fixed or assumed. Without any one of these rules, one does.", s.memberList(core))
}

func (n narrator) OnSmallestCore(d *certificate.SmallestCore) {
	core, sets := d.Core.Clauses, n.forSets(d.Grouping)
	n.Headline = "A smallest unsatisfiable subset has " + sets.share(len(core))
	if d.Bound < len(core) {
		n.Headline = fmt.Sprintf("A smallest unsatisfiable subset has from %d to %d %ss", d.Bound, len(core), sets.noun)
		n.say("The subset below is minimal, and is not proved smallest.")
	}
	if d.Grouping != nil {
		sets.addCore("The reason", sets.isMinimal(core), core)
	} else {
		sets.addCore("The subset", fmt.Sprintf("No assignment satisfies %s. A refutation of %s shows that, and an assignment for each clause shows that it is needed.",
			n.clauseList(core), words.Count(len(d.Core.Refutation), "lemma")), core)
	}
	if d.Bound == 0 {
		return
	}
	leaves := slices.DeleteFunc(slices.Clone(d.Cases), func(node certificate.BoundCase) bool { return node.With != 0 })
	n.add("Why none has fewer than "+words.Count(d.Bound, sets.noun), fmt.Sprintf(
		"An unsatisfiable subset holds a %s of every correction set, which is what some assignment falsifies. The certificate has %s, and shows in %s that fewer %[1]ss cannot meet them all.",
		sets.noun, words.Count(len(d.Corrections), "correction set"), words.Count(len(leaves), "case")))
}

func (n narrator) OnRoles(d *certificate.Roles) {
	sets := n.forSets(d.Grouping)
	n.Headline = fmt.Sprintf("The formula is unsatisfiable, with %d necessary of its %s", len(d.Necessary), words.Count(rules.Count(n.formula, d.Grouping), sets.noun))
	n.say("A core is a minimal unsatisfiable subset. Without any one necessary %s, the formula has a model.", sets.noun)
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
