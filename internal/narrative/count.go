package narrative

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// graphLevels is how much of a count's graph is kept to be explained.
const graphLevels = 12

func (n narrator) OnCount(header *certificate.Count) {
	result := n.report.Result.(*certificate.CountResult)
	n.countHeadline(header.Projection, result.End, result.Models)
	switch {
	case result.End != certificate.EndComplete && result.Models.Sign() > 0:
		n.say("That many distinct models are proved. The count is not complete, so there may be more.")
	case result.End == certificate.EndComplete && result.Models.Sign() == 0:
		n.say("Lemmas and propagation lead to a false clause before any split.")
	}
	if own := result.Own; own != nil && own.End == certificate.EndComplete && header.Shard.Count > 1 {
		n.say("This is all of shard %d of %d. satcert verify adds it up with the others.", header.Shard.Index, header.Shard.Count)
	}
	n.projection(header.Projection)
	n.weight(header, result)
	if result.Each != nil && result.Weight != nil {
		n.say("How common a variable is goes by the number of models here, and not by their weight.")
	}
	if result.Each != nil {
		n.addShares(result.Each, result.Models, "model", true)
	} else if result.End == certificate.EndComplete && result.Models.Sign() > 0 && header.Shard == nil {
		n.say("A certificate that also counts the models of each variable gets a chart of how common they are.")
	}
	if result.Graph != nil && result.Models.Sign() > 0 {
		n.parts(result, header.Projection != nil)
	}
}

func (n narrator) weight(header *certificate.Count, result *certificate.CountResult) {
	switch {
	case header.Weights == nil:
		return
	case result.Weight == nil:
		n.say("The certificate has weights, but only a complete count gives their sum.")
		return
	case len(result.Weight.RatString()) <= longestName:
		n.say("The models' weights add up to exactly %s.", result.Weight.RatString())
	default:
		n.say("The models' weights add up to %s. satcert verify prints the exact number.", words.Approximately(result.Weight))
	}
	if n.Verdict.Differs(verdicts.Weights) {
		n.say("Those are the certificate's weights, and not the ones that the formula's comments give.")
	}
}

// parts says where the formula fell apart.
func (n narrator) parts(result *certificate.CountResult, isProjected bool) {
	proof := "The proof has " + words.Count(result.Splits, "split")
	if result.Reuses > 0 {
		proof += ", and settles " + words.Count(result.Reuses, "part") + " by an earlier one that is the same"
	}
	root := result.Graph.Root
	s := section{Title: "Where the formula falls apart", Sentences: []string{
		"A part is a set of clauses that shares no open variable with the rest, so the counts of parts multiply.",
		proof + ".", "Before any split, " + n.remains(root) + ".",
	}}
	if result.Eliminated > 0 {
		s.Sentences = slices.Insert(s.Sentences, 1, "The proof first takes "+words.Count(result.Eliminated, "variable")+
			" out of the formula, each outside the projection or determined by others. The count stays the same, and what follows is about the rest.")
	}
	switch {
	case result.Hides:
		s.Sentences = append(s.Sentences, "The fixed and the free are counted among variables that determine the others, and a part's size includes the rest.")
	case isProjected:
		s.Sentences = append(s.Sentences, "The fixed and the free are counted within the projection, and a part's size includes the other variables.")
	}
	parts := largestFirst(root.Parts)
	for index, part := range head(parts, 3) {
		s.Sentences = append(s.Sentences, fmt.Sprintf("Part %d has %s and %s. %s",
			index+1, words.Count(part.Variables, "variable"), partModels(part, result), n.fate(part)))
	}
	if len(parts) > 0 {
		s.Figures = []figure{n.partsFigure(root, result.End == certificate.EndComplete)}
	}
	if len(parts) > 3 {
		s.Figures = append(s.Figures, n.partsTable(parts))
	}
	n.Sections = append(n.Sections, s)
}

func partModels(part *certificate.Part, result *certificate.CountResult) string {
	if result.End == certificate.EndComplete {
		return countModels(part.Models, 12)
	}
	return "at least " + words.Count(magnitude(part.Models.String(), 12), "model")
}

func (w wording) remains(node *certificate.Node) string {
	return fmt.Sprintf("it fixes %s, leaves %s free, and finds %s",
		words.Count(len(node.Literals), "variable"), plain(len(node.Free)), words.Count(len(node.Parts), "part"))
}

func largestFirst(parts []*certificate.Part) []*certificate.Part {
	return slices.SortedStableFunc(slices.Values(parts), func(a, b *certificate.Part) int { return cmp.Compare(b.Variables, a.Variables) })
}

// fate says how a part is counted: for one that is split, by the fewest splits after
// which it is in pieces.
func (w wording) fate(part *certificate.Part) string {
	switch {
	case part.Class != "":
		return fmt.Sprintf("It is in the class %s, which gives that number.", part.Class)
	case part.Slices > 0:
		return fmt.Sprintf("Tables give that number: they sum its variables out one at a time, in %s.", words.Count(part.Slices, "slice"))
	case part.Split == 0:
		return "An assignment that satisfies it is given."
	}
	type route struct {
		part   *certificate.Part
		splits []cnf.Literal
	}
	seen := map[*certificate.Part]bool{}
	for queue := []route{{part: part}}; len(queue) > 0; queue = queue[1:] {
		for index, branch := range queue[0].part.Branches {
			splits := append(slices.Clone(queue[0].splits), branchLiteral(queue[0].part, index))
			if len(branch.Parts) > 1 {
				return fmt.Sprintf("With %s it falls into %d parts, of at most %s.",
					list(splits, w.literal), len(branch.Parts), words.Count(largestFirst(branch.Parts)[0].Variables, "variable"))
			}
			if len(branch.Parts) == 1 && !seen[branch.Parts[0]] {
				seen[branch.Parts[0]], queue = true, append(queue, route{branch.Parts[0], splits})
			}
		}
	}
	return fmt.Sprintf("It is split on %s first.", w.variable(part.Split.Variable()))
}

func branchLiteral(part *certificate.Part, branch int) cnf.Literal {
	if branch == 0 {
		return part.Split
	}
	return -part.Split
}

func (w wording) partsTable(parts []*certificate.Part) figure {
	t := newTable("Part", "First split", "Models", "Variables")
	var sizes []certificate.Decimal
	for index, part := range head(parts, mostRows) {
		t.row(plain(index+1), w.settling(part), magnitude(part.Models.String(), 12))
		sizes = append(sizes, certificate.Decimal(plain(part.Variables)))
	}
	t.addBars(sizes)
	return figure{Table: t, Cut: firstOf(mostRows, len(parts), "part"), Caption: "The parts at the root, the largest first, with the models proved for each."}
}

func (w wording) settling(part *certificate.Part) string {
	switch {
	case part.Class != "":
		return "none: " + string(part.Class)
	case part.Slices > 0:
		return "none: tables"
	case part.Split == 0:
		return "none"
	}
	return shorten(w.label(part.Split.Variable().Literal(true)), 18)
}
