package narrative

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A bar is a row of a chart.
type bar struct {
	Label, Value, Detail string
	Length               int // from 0 to 100, and either only if it is exact
}

func barLength(part, whole *big.Int) int {
	length := new(big.Int).Mul(part, big.NewInt(100))
	return max(int(length.Quo(length, whole).Int64()), part.Sign())
}

// addShares charts how many of so many models, or samples, make each variable true.
func (n narrator) addShares(shares []certificate.Share, total *big.Int, noun string, areAll bool) {
	const mostCharted, fromEachEnd = 90, 15
	if len(shares) == 0 || total.Cmp(big.NewInt(1)) <= 0 {
		return
	}
	shares = slices.SortedStableFunc(slices.Values(shares), func(a, b certificate.Share) int { return b.Models.Cmp(a.Models) })
	var always, never []cnf.Variable
	for _, share := range shares {
		if share.Models.Sign() == 0 {
			never = append(never, share.Variable)
		} else if share.Models.Cmp(total) == 0 {
			always = append(always, share.Variable)
		}
	}
	varying := shares[len(always) : len(shares)-len(never)]
	s := section{Title: "How common each variable is"}
	among := "all " + noun + "s"
	if !areAll {
		among = "the " + noun + "s in this file"
		s.Sentences = []string{"This is about " + among + ", and proves nothing about the other models."}
	}
	s.Sentences = append(s.Sentences, fmt.Sprintf("True in every one: %s.", list(always, n.variable)), fmt.Sprintf("True in none: %s.", list(never, n.variable)))
	if len(varying) > 0 && varying[0].Models.Cmp(varying[len(varying)-1].Models) != 0 {
		commonest, rarest := varying[0], varying[len(varying)-1]
		s.Sentences = append(s.Sentences, fmt.Sprintf("The others range from %s, true in %s, to %s, true in %s.",
			n.variable(commonest.Variable), words.Percent(commonest.Models, total), n.variable(rarest.Variable), words.Percent(rarest.Models, total)))
	}
	chart := func(shares []certificate.Share) figure {
		return figure{Bars: each(shares, func(share certificate.Share) bar {
			return bar{n.label(share.Variable.Literal(true)), words.Percent(share.Models, total),
				n.variable(share.Variable) + ": " + magnitude(share.Models.String(), 12), barLength(share.Models, total)}
		})}
	}
	switch {
	case len(shares) <= mostCharted:
		s.Figures = []figure{chart(shares)}
		s.Figures[0].Caption = "The share of " + among + " in which each variable is true."
	case len(varying) <= 2*fromEachEnd:
		s.Figures = []figure{spreadFigure(varying, len(always), len(never), total), chart(varying).titled("Those with both values")}
	default:
		s.Figures = []figure{
			spreadFigure(varying, len(always), len(never), total),
			chart(varying[:fromEachEnd]).titled("The commonest with both values"), chart(varying[len(varying)-fromEachEnd:]).titled("The rarest with both values"),
		}
	}
	s.Figures = slices.DeleteFunc(s.Figures, func(f figure) bool { return f.Bars == nil })
	n.Sections = append(n.Sections, s)
}

// spreadFigure is a histogram of the variables by their shares.
func spreadFigure(varying []certificate.Share, always, never int, total *big.Int) figure {
	floors := []int64{99, 90, 75, 55, 45, 25, 10, 1, 0}
	labels, counts := []string{"all"}, append([]int{always}, make([]int, len(floors))...)
	for band, floor := range floors {
		labels = append(labels, fmt.Sprintf("%d%% to under %d%%", floor, append([]int64{100}, floors...)[band]))
	}
	labels[len(floors)] = "some, under 1%"
	for _, share := range varying {
		percent := new(big.Int).Mul(share.Models, big.NewInt(100))
		percent.Quo(percent, total)
		counts[1+slices.IndexFunc(floors, func(floor int64) bool { return percent.Int64() >= floor })]++
	}
	labels, counts = append(labels, "none"), append(counts, never)
	f := figure{Title: "Variables by the share in which they are true"}
	for band, count := range counts {
		f.Bars = append(f.Bars, bar{labels[band], plain(count), words.Count(count, "variable"), barLength(big.NewInt(int64(count)), big.NewInt(int64(slices.Max(counts))))})
	}
	return f
}
