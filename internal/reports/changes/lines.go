package changes

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// Headline says the relation, or as much of it as is established.
func (r *Report) Headline() string {
	if r.Relation == certificate.RelationSame {
		return "same: no product is lost, and none is gained"
	}
	lost := map[certificate.Answer]string{
		certificate.Yes: "products are lost", certificate.No: "no product is lost", certificate.Unknown: "products may be lost",
	}
	gained := map[certificate.Answer]string{
		certificate.Yes: "some are gained", certificate.No: "none is gained", certificate.Unknown: "some may be gained",
	}
	return fmt.Sprintf("%s: %s, and %s", r.Relation, lost[r.result.Old.HasMore], gained[r.result.New.HasMore])
}

// A List is some features under a title.
type List struct {
	Title string
	Names []string
}

// Lists returns those lists of features that are not empty.
func (r *Report) Lists() []List {
	return slices.DeleteFunc([]List{
		{"added", r.Added}, {"removed", r.Removed}, {"newly dead", r.NewlyDead}, {"newly core", r.NewlyCore},
		{"no longer dead", r.NoLongerDead}, {"no longer core", r.NoLongerCore}, {"not settled as dead, core or neither", r.Undecided},
	}, func(list List) bool { return list.Names == nil })
}

// Caveats returns what a reader must know to understand the rest.
func (r *Report) Caveats() (lines []string) {
	if r.Renamed != nil {
		lines = append(lines, r.Renamed.Caveat())
	}
	for _, version := range r.Void {
		lines = append(lines, "the "+version+" version is void: it has no product")
	}
	for _, variables := range r.LeftOut {
		lines = append(lines, "not compared: "+variables)
	}
	return lines
}

// Notes has the counts, the caveats and the lists of features.
func (r *Report) Notes() []string {
	lines := append([]string{r.Counts()}, r.Caveats()...)
	for _, list := range r.Lists() {
		lines = append(lines, list.Title+": "+strings.Join(list.Names, ", "))
	}
	return lines
}

// Counts is as in "lost 8, kept 36, gained 1". A long number is rounded. If it is that of the lost or the
// gained products, its share of the products of its version follows.
func (r *Report) Counts() string {
	kept := r.result.Kept
	if kept == nil {
		return "the products are not counted"
	}
	withShare := func(count *big.Int) string {
		if text := words.Rounded(count); text == count.String() {
			return text
		}
		share := words.Percent(count, new(big.Int).Add(count, kept))
		return fmt.Sprintf("%s (%s)", words.Rounded(count), strings.Replace(share, ".00%", "%", 1))
	}
	return fmt.Sprintf("lost %s, kept %s, gained %s", withShare(r.result.Old.More), words.Rounded(kept), withShare(r.result.New.More))
}

// Lines puts the whole report in words, each line safe to print.
func (r *Report) Lines() []string {
	lines := append([]string{r.Headline()}, r.Notes()...)
	for _, example := range r.Examples() {
		lines = append(lines, example.lines()...)
	}
	for index, line := range lines {
		lines[index] = words.Printable(line)
	}
	return lines
}

// Meets says whether the products are the same or have the relation. One lost product rules
// out wider, and no lost product is enough for it, even if the rest is not settled.
func (r *Report) Meets(relation certificate.Relation) certificate.Answer {
	var forbidden []certificate.Answer // each says whether there is a change that must not be
	lost, gained := r.result.Old.HasMore, r.result.New.HasMore
	switch relation {
	case certificate.RelationWider:
		forbidden = []certificate.Answer{lost}
	case certificate.RelationNarrower:
		forbidden = []certificate.Answer{gained}
	default:
		forbidden = []certificate.Answer{lost, gained}
	}
	switch {
	case slices.Contains(forbidden, certificate.Yes):
		return certificate.No
	case slices.Contains(forbidden, certificate.Unknown):
		return certificate.Unknown
	}
	return certificate.Yes
}
