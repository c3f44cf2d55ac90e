package narrative

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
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
		n.say("The certificate proves that there are this many different {model}s. The count did not finish, so there may be more.")
	case result.End == certificate.EndComplete && result.Models.Sign() == 0:
		n.say("The proof reaches a contradiction before it has to try any value of a {variable}.")
	}
	if own := result.Own; own != nil && own.End == certificate.EndComplete && header.Shard.Count > 1 {
		n.say("This certificate is shard %d of %d, and that shard is complete. Give all the shards to satcert verify to prove the total.", header.Shard.Index, header.Shard.Count)
	}
	n.projection(header.Projection)
	n.weight(header, result)
	if result.Each != nil && result.Weight != nil {
		n.say("In the chart below, each {model} counts once, whatever its weight.")
	}
	if result.Each != nil {
		n.addShares(result.Each, result.Models, n.the.model, true)
	} else if result.End == certificate.EndComplete && result.Models.Sign() > 0 && header.Shard == nil {
		n.say("This page has no chart of how common each {variable} is, as the certificate was not asked to count that.")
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
		n.say("The certificate has weights, but their sum is not known, because the count is not complete.")
	case len(result.Weight.RatString()) <= longestName:
		n.say("The weights of the {model}s add up to exactly %s.", result.Weight.RatString())
	default:
		n.say("The weights of the {model}s add up to %s. satcert verify prints the exact number.", words.Approximately(result.Weight))
	}
}

// parts says how the formula fell into components, which the certificate calls parts.
func (n narrator) parts(result *certificate.CountResult, isProjected bool) {
	proof := "The proof has " + words.Count(result.Splits, "split")
	if result.Reuses > 0 {
		proof += ", and reuses an earlier count for " + words.Count(result.Reuses, "component")
	}
	root := result.Graph.Root
	s := section{Title: "How the count adds up", Sentences: []string{
		proof + ".", "Before the first split, " + n.remains(root) + ".",
	}}
	if result.Eliminated > 0 {
		s.Sentences = slices.Insert(s.Sentences, 0, "First the proof removes "+words.Count(result.Eliminated, "variable")+
			" in a way that does not change the count. This section is about the variables that remain.")
	}
	switch {
	case result.Hides:
		s.Sentences = append(s.Sentences, "Some variables are determined by the others. They count in the size of a component, but not as fixed or free.")
	case isProjected:
		s.Sentences = append(s.Sentences, "The hidden variables count in the size of a component, but not as fixed or free.")
	}
	parts, picture := largestFirst(root.Parts), &partsSketch{wording: n.wording, isExact: result.End == certificate.EndComplete}
	for index, part := range head(parts, 3) {
		s.Sentences = append(s.Sentences, fmt.Sprintf("Component %d has %s and a count of %s. %s",
			index+1, words.Count(part.Variables, "variable"), picture.number(part.Models), n.fate(part)))
	}
	if len(parts) > 0 {
		s.Figures = []figure{picture.figure(root)}
	}
	if len(parts) > 3 {
		s.Figures = append(s.Figures, n.partsTable(parts))
	}
	n.Sections = append(n.Sections, s)
}

func (w wording) remains(node *certificate.Node) string {
	return fmt.Sprintf("the proof finds %s, %s and %s",
		words.Count(len(node.Literals), "fixed variable"), words.Count(len(node.Free), "free variable"), words.Count(len(node.Parts), "component"))
}

func largestFirst(parts []*certificate.Part) []*certificate.Part {
	return slices.SortedStableFunc(slices.Values(parts), func(a, b *certificate.Part) int { return cmp.Compare(b.Variables, a.Variables) })
}

// fate says how a part is counted: for one that is split, by the fewest splits after
// which it is in pieces.
func (w wording) fate(part *certificate.Part) string {
	switch {
	case part.Class != "":
		return fmt.Sprintf("It is in the class %s, where the count can be calculated without any split.", part.Class)
	case part.Slices > 0:
		return fmt.Sprintf("It is counted by dynamic programming, with tables that sum out one variable at a time. That work is divided into %s.", words.Count(part.Slices, "slice"))
	case part.Split == 0:
		return "The certificate gives an assignment that satisfies it."
	}
	type route struct {
		part   *certificate.Part
		splits []cnf.Literal
	}
	valued := func(l cnf.Literal) string { return fmt.Sprint(w.variable(l.Variable()), " ", l > 0) }
	seen := map[*certificate.Part]bool{}
	for queue := []route{{part: part}}; len(queue) > 0; queue = queue[1:] {
		for index, branch := range queue[0].part.Branches {
			splits := append(slices.Clone(queue[0].splits), branchLiteral(queue[0].part, index))
			if len(branch.Parts) > 1 {
				return fmt.Sprintf("With %s, it falls into %d components, the largest of which has %s.",
					list(splits, valued), len(branch.Parts), words.Count(largestFirst(branch.Parts)[0].Variables, "variable"))
			}
			if len(branch.Parts) == 1 && !seen[branch.Parts[0]] {
				seen[branch.Parts[0]], queue = true, append(queue, route{branch.Parts[0], splits})
			}
		}
	}
	return fmt.Sprintf("Its first split is on %s.", w.variable(part.Split.Variable()))
}

func branchLiteral(part *certificate.Part, branch int) cnf.Literal {
	if branch == 0 {
		return part.Split
	}
	return -part.Split
}

func (w wording) partsTable(parts []*certificate.Part) figure {
	t := newTable("Component", "First split", "Count", "Variables")
	var sizes []certificate.Decimal
	for index, part := range head(parts, mostRows) {
		t.row(plain(index+1), w.settling(part), magnitude(part.Models.String(), 12))
		sizes = append(sizes, certificate.Decimal(plain(part.Variables)))
	}
	t.addBars(sizes)
	return figure{Table: t, Cut: firstOf(mostRows, len(parts), "component"), Caption: "The components before any split, largest first, with the count that is proved for each."}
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
