package narrative

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A bar is a row of a chart.
type bar struct {
	Label, Value, Detail string
	Length               int // from 0 to 100, and either only if it is exact
	Style                style
}

func barLength(part, whole *big.Int) int {
	length := new(big.Int).Mul(part, big.NewInt(100))
	return max(int(length.Quo(length, whole).Int64()), part.Sign())
}

// A rank is the variables that are true in the same number of models.
type rank struct {
	models    *big.Int
	variables []cnf.Variable
}

// ranksOf returns the commonest first.
func ranksOf(shares []certificate.Share) (ranks []rank) {
	for _, share := range slices.SortedStableFunc(slices.Values(shares), func(a, b certificate.Share) int { return b.Models.Cmp(a.Models) }) {
		if len(ranks) == 0 || ranks[len(ranks)-1].models.Cmp(share.Models) != 0 {
			ranks = append(ranks, rank{models: share.Models})
		}
		last := &ranks[len(ranks)-1]
		last.variables = append(last.variables, share.Variable)
	}
	return ranks
}

// shareInWords is a percentage, unless that would hide how near the share is to 0 or 1.
func shareInWords(part, whole *big.Int) string {
	oneIn := func(part *big.Int) string { return "1 in " + magnitude(new(big.Int).Quo(whole, part).String(), 5) }
	switch percent := words.Percent(part, whole); percent[0] {
	case '<':
		return oneIn(part)
	case '>':
		return "all but " + oneIn(new(big.Int).Sub(whole, part))
	default:
		return percent
	}
}

// addShares charts how many of so many models, or samples, make each variable true.
func (n narrator) addShares(shares []certificate.Share, total *big.Int, noun string, areAll bool) {
	shares = verdicts.ShownShares(n.formula, shares)
	if len(shares) == 0 || total.Cmp(big.NewInt(1)) <= 0 {
		return
	}
	s, among := section{Title: n.phrase("How common each {variable} is")}, "all "+noun+"s"
	if !areAll {
		among = "the " + noun + "s in this certificate"
		s.Sentences = []string{n.phrase("This section is only about %s, and proves nothing about the other {model}s.", among)}
	}
	ranks := ranksOf(shares)
	var always, never []cnf.Variable
	var varying []rank
	for _, r := range ranks {
		switch {
		case r.models.Sign() == 0:
			never = r.variables
		case r.models.Cmp(total) == 0:
			always = r.variables
		default:
			varying = append(varying, r)
		}
	}
	s.Sentences = append(s.Sentences, n.phrase("Always {true}: %s.", list(always, n.variable)), n.phrase("Never {true}: %s.", list(never, n.variable)))
	if len(varying) == 1 {
		s.Sentences = append(s.Sentences, n.phrase("Every other {variable} is {true} in %s of the %ss.", shareInWords(varying[0].models, total), noun))
	} else if len(varying) > 1 {
		commonest, rarest := varying[0], varying[len(varying)-1]
		s.Sentences = append(s.Sentences, n.phrase("The other {variable}s range from %s, which is {true} in %s of the %ss, down to %s, which is {true} in %s.",
			n.variable(commonest.variables[0]), shareInWords(commonest.models, total), noun,
			n.variable(rarest.variables[0]), shareInWords(rarest.models, total)))
	}
	const mostCharted, fromEachEnd = 150, 15
	switch spread := n.spreadFigure(varying, len(always), len(never), total, noun); {
	case len(shares) <= mostCharted:
		s.Figures = []figure{{Caption: n.phrase("Each bar is the share of %s in which the {variable} is {true}.", among), Bars: n.barForEach(ranks, total)}}
	case len(varying) == 0:
		s.Figures = []figure{spread}
	case len(varying) <= 2*fromEachEnd:
		s.Figures = []figure{spread, n.ranksFigure(n.phrase("The {variable}s that vary"), varying, total)}
	default:
		s.Figures = []figure{
			spread, n.ranksFigure(n.phrase("The most common {variable}s that are not always {true}"), varying[:fromEachEnd], total),
			n.ranksFigure(n.phrase("The rarest {variable}s that are sometimes {true}"), varying[len(varying)-fromEachEnd:], total),
		}
	}
	n.Sections = append(n.Sections, s)
}

func (w wording) barOf(r rank, total *big.Int) bar {
	b := bar{Label: w.label(r.variables[0].Literal(true)), Value: shareInWords(r.models, total), Length: barLength(r.models, total)}
	if name := w.formula.Name(r.variables[0]); name != "" {
		b.Label = shorten(name, longestName) // a row can wrap, and shorter names would look alike
	}
	if len(r.variables) > 1 {
		b.Label += fmt.Sprintf(" and %d more", len(r.variables)-1)
	}
	b.Detail = w.phrase("%s: {true} in %s of %s", list(r.variables, w.variable), approximate(r.models, 12), approximate(total, 12))
	return b
}

func (w wording) barForEach(ranks []rank, total *big.Int) (bars []bar) {
	for _, r := range ranks {
		for _, variable := range r.variables {
			bars = append(bars, w.barOf(rank{r.models, []cnf.Variable{variable}}, total))
		}
	}
	return bars
}

func (w wording) ranksFigure(title string, ranks []rank, total *big.Int) figure {
	caption := w.phrase("Where several {variable}s are exactly equally common, they share a row.")
	return figure{Title: title, Caption: caption, Bars: each(ranks, func(r rank) bar { return w.barOf(r, total) })}
}

// spreadFigure is a histogram of the variables by their shares.
func (w wording) spreadFigure(varying []rank, always, never int, total *big.Int, noun string) figure {
	floors := []int64{99, 90, 75, 55, 45, 25, 10, 1, 0}
	labels, counts := []string{"100%"}, append([]int{always}, make([]int, len(floors))...)
	for band, floor := range floors {
		labels = append(labels, fmt.Sprintf("%d%% to under %d%%", floor, append([]int64{100}, floors...)[band]))
	}
	labels[len(floors)] = "over 0% to under 1%"
	for _, r := range varying {
		percent := new(big.Int).Mul(r.models, big.NewInt(100))
		percent.Quo(percent, total)
		counts[1+slices.IndexFunc(floors, func(floor int64) bool { return percent.Int64() >= floor })] += len(r.variables)
	}
	labels, counts = append(labels, "0%"), append(counts, never)
	f := figure{Title: w.phrase("All {variable}s"), Caption: w.phrase("Each bar counts the {variable}s that are {true} in that share of the %ss.", noun)}
	for band, count := range counts {
		length := barLength(big.NewInt(int64(count)), big.NewInt(int64(slices.Max(counts))))
		f.Bars = append(f.Bars, bar{Label: labels[band], Value: plain(count), Detail: words.Count(count, w.the.variable), Length: length})
	}
	return f
}
