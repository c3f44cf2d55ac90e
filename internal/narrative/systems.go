package narrative

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// systems says, for each autarky system, what removes clauses and why nothing removes more.
type systems struct{ wording }

func (s systems) weightings(autarkies []certificate.LinearAutarky) section {
	return part(s.wording, "A sequence of "+words.Count(len(autarkies), "weighting"), "Weights", autarkies)
}

func (s systems) OnPure(proof *certificate.PureReduction) (removal, leanness section) {
	return part(s.wording, "The pure literal sequence "+list(proof.Sequence, s.literal), "Sequence", proof.Sequence),
		section{Sentences: []string{"No literal is pure in it"}}
}

func (s systems) OnMatching(proof *certificate.MatchingReduction) (removal, leanness section) {
	return section{Sentences: []string{"An autarky with a variable of its own for each clause"}, Figures: []figure{s.matchingFigure(proof.Autarky)}},
		section{Sentences: []string{"Any set of its variables touches more clauses than it has variables, so it has no matching autarky"},
			Figures: []figure{s.matchingFigure(proof.Surplus).titled("Surplus")}}
}

func (s systems) OnBalancedLinear(proof *certificate.BalancedLinearReduction) (removal, leanness section) {
	return s.weightings(proof.Autarkies),
		part(s.wording, "Its matrix has full column rank, so no weights sum to zero in every clause", "Rank", proof.Rank)
}

func (s systems) OnLinear(proof *certificate.LinearReduction) (removal, leanness section) {
	leanness = part(s.wording, "With positive factors its rows sum to zero, and they have full rank, so it has no linear autarky", "Multipliers", proof.Multipliers)
	leanness.Figures = append(leanness.Figures, s.rankFigure(proof.Rank).titled("Rank"))
	return s.weightings(proof.Autarkies), leanness
}

func (s systems) OnFull(proof *certificate.FullReduction) (removal, leanness section) {
	return part(s.wording, "The autarky "+list(proof.Autarky, s.literal), "Autarky", proof.Autarky),
		part(s.wording, "Resolution refutations cross out every variable of it, so it has no autarky", "Refutations", proof.Refutations)
}

func (s systems) OnBalanced(proof *certificate.BalancedReduction) (removal, leanness section) {
	return part(s.wording, "The balanced autarky "+list(proof.Autarky, s.literal), "Autarky", proof.Autarky),
		section{Sentences: []string{"With the complement of each clause added, resolution refutations cross out every variable of it, so it has no balanced autarky"}}
}
