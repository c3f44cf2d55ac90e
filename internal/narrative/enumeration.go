package narrative

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnEnumeration(header *certificate.Enumeration) {
	report, tree := n.report.Tree, n.tree
	n.count(header, report)
	n.scope(header)
	n.guarantee(report)
	if tree == nil {
		n.say("The tree is not shown, since the verifier stopped part of the way through it.")
		return
	}
	if tree.cubes > 0 {
		n.say("The models come in %s. A cube with k open variables stands for 2^k models.", words.Count(tree.cubes, "cube"))
	}
	if tree.leaves > 0 {
		n.models(header, tree)
		n.addCensus(header.Projection, "model", report.End == certificate.EndComplete)
	}
	n.Sections = append(n.Sections, n.treeSection(tree))
}

// countHeadline states a number of models, which is all of them if the end is complete.
func (n narrator) countHeadline(projection []cnf.Variable, end certificate.Ending, models *big.Int) {
	const mostDigits = 24
	subject := "The formula has "
	if projection != nil {
		subject = "The projection has "
	}
	digits := models.String()
	switch isComplete := end == certificate.EndComplete; {
	case isComplete && digits == "0":
		n.Headline = "The formula has no model"
	case isComplete && len(digits) > mostDigits:
		n.Headline = subject + countModels(models, mostDigits)
	case isComplete:
		n.Headline = subject + "exactly " + words.Count(digits, "model")
	case digits == "0":
		n.Headline = "No model is proved so far"
	default:
		n.Headline = subject + "at least " + words.Count(magnitude(digits, mostDigits), "model")
	}
	if len(digits) > mostDigits {
		n.say("The number of models has %d digits: %s.", len(digits), shorten(digits, longestReason))
	}
}

func (n narrator) count(header *certificate.Enumeration, report *proofs.TreeReport) {
	n.countHeadline(header.Projection, report.End, report.Models)
	if report.End == certificate.EndComplete && report.Models.Sign() == 0 {
		n.say("Every branch is shown to have no model.")
		return
	}
	holds := "satisfies every clause"
	if header.Projection != nil {
		holds = "extends to an assignment that " + holds
	}
	switch report.End {
	case certificate.EndComplete:
		n.say("Each model %s, none is repeated, and none is missing.", holds)
	case "":
		n.say("Each model that was checked %s, and none is repeated. There may be more.", holds)
	default:
		n.say("Each model %s, and none is repeated. The run stopped early (%s), so there may be more.", holds, report.End)
	}
}

// projection says which variables the models are about, unless that is all.
func (n narrator) projection(shown []cnf.Variable) {
	if shown == nil || n.formula.Layer().Own < n.formula.Variables() && verdicts.ProperProjection(n.formula, shown) == nil {
		return
	}
	n.say("A model here is an assignment to %s (%s) that extends to a model of the formula.",
		words.Count(len(shown), "variable"), list(shown, n.variable))
	if asked, _ := n.formula.Projection(); asked == nil || !slices.Equal(asked, shown) {
		n.say("Those are not the variables that the formula's comments project on.")
	}
}

// scope says which variables and which share of the tree the models are about.
func (n narrator) scope(header *certificate.Enumeration) {
	n.projection(header.Projection)
	if shard := header.Shard; shard != nil && shard.Count > 1 {
		n.say("This is shard %d of %d, counted from 0, and holds only its own share of the models. Give all the shards to satcert verify to prove the total.", shard.Index, shard.Count)
	}
}

func (n narrator) guarantee(report *proofs.TreeReport) {
	switch {
	case report.Models.Sign() == 0:
		return
	case report.Guarantee != "":
		n.say("The formula is %s: the verifier has checked the witness at the root.", report.Guarantee)
		n.branches()
	case report.GuaranteedModels.Sign() > 0:
		n.say("The first step enters no class, so no delay is guaranteed. Classes entered later hold %s.", countModels(report.GuaranteedModels, 24))
	default:
		n.say("The models come from a search outside any class, so no delay is guaranteed.")
	}
	n.say("The longest gap without a model is %s.", words.Count(report.LongestGap, "step"))
}

// branches says what the checked steps show below a root in a class. It goes by the
// rules that the tree has used, since not every one keeps a branch in the class.
func (n narrator) branches() {
	if n.tree == nil {
		return
	}
	uses := func(rule certificate.SplitRule) bool { return slices.Contains(n.tree.rules, rule) }
	switch {
	case uses(certificate.ByClosed):
		n.say("No assignment leads out of that class, so every branch is in it.")
	case uses(certificate.ByIndependent):
		n.say("It has also checked that no split is on a pivot of the parity constraints.")
	case !uses(certificate.ByFree) && !uses(certificate.ByCycle) && !uses(certificate.ByLast):
	case n.tree.pushesPure:
		n.say("Each split is checked to leave both branches a witness: literals that are pure in turn, and a matching for the clauses that those leave. So both have a model, but they need not be matched.")
	default:
		n.say("Each split is checked to keep a witness of that class for both branches.")
	}
}

// models shows the first leaves as the columns of a grid.
func (n narrator) models(header *certificate.Enumeration, tree *sketch) {
	noun, shown := "model", n.newGrid(header.Projection)
	if tree.cubes > 0 {
		noun = "cube"
	}
	leaves := each(tree.firstModels, func(text certificate.ModelText) []cnf.Literal {
		literals, _ := text.Literals(nil) // the verifier has read the same text
		shown.add(literals)
		return names.Shown(n.formula, literals)
	})
	sentence := fmt.Sprintf("The first %s is %s.", noun, list(leaves[0], n.literal))
	if len(leaves[0]) == 0 {
		sentence = fmt.Sprintf("The first %s assigns no variable.", noun)
	}
	n.add("The "+noun+"s", sentence, n.gridFigures(shown, tree.leaves, noun)...)
}
