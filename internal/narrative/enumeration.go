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
		n.say("The {model}s are listed as %s. A cube leaves some {variable}s open, and stands for every way to fill them in: with k open, that is 2^k {model}s.", words.Count(tree.cubes, "cube"))
	}
	if tree.leaves > 0 {
		n.models(header, tree)
		n.addCensus(header.Projection, n.the.model, report.End == certificate.EndComplete)
	}
	n.Sections = append(n.Sections, n.treeSection(tree))
}

// subject starts a headline about the models over these variables.
func (n narrator) subject(projection []cnf.Variable) string {
	if verdicts.ProperProjection(n.formula, projection) != nil {
		return "The projection has "
	}
	return n.phrase("The {formula} has ")
}

// countHeadline states a number of models, which is all of them if the end is complete.
func (n narrator) countHeadline(projection []cnf.Variable, end certificate.Ending, models *big.Int) {
	const mostDigits = 24
	subject := n.subject(projection)
	digits := models.String()
	switch isComplete := end == certificate.EndComplete; {
	case isComplete && digits == "0":
		n.Headline = n.phrase("The {formula} has no {model}")
	case isComplete && len(digits) > mostDigits:
		n.Headline = subject + n.countModels(models, mostDigits)
	case isComplete:
		n.Headline = subject + "exactly " + words.Count(digits, n.the.model)
	case digits == "0":
		n.Headline = n.phrase("No {model} is proved so far")
	default:
		n.Headline = subject + "at least " + words.Count(magnitude(digits, mostDigits), n.the.model)
	}
	if len(digits) > mostDigits {
		n.say("The number of {model}s has %d digits: %s.", len(digits), shorten(digits, longestReason))
	}
}

func (n narrator) count(header *certificate.Enumeration, report *proofs.TreeReport) {
	n.countHeadline(header.Projection, report.End, report.Models)
	if report.End == certificate.EndComplete && report.Models.Sign() == 0 {
		n.say("The proof goes through every case, and finds a contradiction in each.")
		return
	}
	n.sayWhetherWhole(report.End)
}

// projection says which variables the models are about, unless that is all.
func (n narrator) projection(shown []cnf.Variable) {
	if verdicts.ProperProjection(n.formula, shown) != nil {
		n.say("This is a projection onto %s: %s. The other {variable}s are hidden, and {model}s that differ only in those count as one.",
			words.Count(len(shown), n.the.variable), list(shown, n.variable))
	}
}

// scope says which variables and which share of the tree the models are about.
func (n narrator) scope(header *certificate.Enumeration) {
	n.projection(header.Projection)
	if shard := header.Shard; shard != nil && shard.Count > 1 {
		n.say("This certificate is shard %d of %d, and holds only its own share of the {model}s. Give all the shards to satcert verify to prove the total.", shard.Index, shard.Count)
	}
}

func (n narrator) guarantee(report *proofs.TreeReport) {
	switch {
	case report.Models.Sign() == 0:
		return
	case report.Guarantee != "":
		n.say("The formula is in the class %s, and the verifier has checked the witness for that.", report.Guarantee)
		n.branches()
	case report.GuaranteedModels.Sign() > 0:
		n.say("The run began with a general search, so there is no bound on the wait from one {model} to the next. "+
			"Branches that later fell into a tractable class hold %s.", n.countModels(report.GuaranteedModels, 24))
	default:
		n.say("The {model}s were found by a general search, so there is no bound on the wait from one to the next.")
	}
	n.say("The longest stretch of the proof without a new {model} has %s.", words.Count(report.LongestGap, "step"))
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
		n.say("A formula stays in that class whatever values its variables get, so every branch of the tree is in it too.")
	case uses(certificate.ByIndependent):
		n.say("It has also checked that the tree never splits on a pivot of the parity (XOR) constraints.")
	case !uses(certificate.ByFree) && !uses(certificate.ByCycle) && !uses(certificate.ByLast):
	case n.tree.pushesPure:
		n.say("It has also checked that both branches of every split have a {model}. The evidence is a series of pure literals, " +
			"and a matching for the clauses that those do not satisfy, so a branch need not itself be matched.")
	default:
		n.say("It has also checked that both branches of every split still have a witness for that class.")
	}
}

// models shows the first leaves as the columns of a grid.
func (n narrator) models(header *certificate.Enumeration, tree *sketch) {
	noun, shown := n.the.model, n.newGrid(header.Projection)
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
		sentence = fmt.Sprintf("The first %s leaves every value open.", noun)
	}
	n.add("The "+noun+"s", sentence, n.gridFigures(shown, tree.leaves, noun)...)
}
