package narrative

import (
	"github.com/satcert/satcert/proofs/certificate"
)

// systems says, for each autarky system, what removes clauses and why nothing removes more.
type systems struct{ wording }

func (s systems) weightings(autarkies []certificate.LinearAutarky) section {
	return part(s.wording, "A sequence of autarkies, each given by weights on its literals,", "Weights", autarkies)
}

func (s systems) OnPure(proof *certificate.PureReduction) (removal, leanness section) {
	return part(s.wording, "Making the pure literals "+list(proof.Sequence, s.literal)+" true, in that order,", "Sequence", proof.Sequence),
		section{Sentences: []string{"No literal is pure in the kernel, so nothing more can be removed"}}
}

func (s systems) OnMatching(proof *certificate.MatchingReduction) (removal, leanness section) {
	return section{Sentences: []string{"An autarky that satisfies each of its clauses by a different variable"}, Figures: []figure{s.matchingFigure(proof.Autarky)}},
		section{Sentences: []string{"Every non-empty set of its variables occurs in more clauses than the set has members, so the kernel has no such autarky"},
			Figures: []figure{s.matchingFigure(proof.Surplus).titled("Surplus")}}
}

func (s systems) OnBalancedLinear(proof *certificate.BalancedLinearReduction) (removal, leanness section) {
	return s.weightings(proof.Autarkies),
		part(s.wording, "Its matrix of clauses and variables has full column rank, so only weights of zero can add up to zero in every clause", "Rank", proof.Rank)
}

func (s systems) OnLinear(proof *certificate.LinearReduction) (removal, leanness section) {
	leanness = part(s.wording, "Its matrix of clauses and variables has full column rank, and positive multiples of the rows add up to zero, so the kernel has no linear autarky", "Multipliers", proof.Multipliers)
	leanness.Figures = append(leanness.Figures, s.rankFigure(proof.Rank).titled("Rank"))
	return s.weightings(proof.Autarkies), leanness
}

func (s systems) OnFull(proof *certificate.FullReduction) (removal, leanness section) {
	return part(s.wording, "The autarky "+list(proof.Autarky, s.literal), "Autarky", proof.Autarky),
		part(s.wording, "No autarky can set a variable that a refutation resolves on. A series of refutations excludes every variable of the kernel in this way", "Refutations", proof.Refutations)
}

func (s systems) OnBalanced(proof *certificate.BalancedReduction) (removal, leanness section) {
	return part(s.wording, "The balanced autarky "+list(proof.Autarky, s.literal), "Autarky", proof.Autarky),
		section{Sentences: []string{"Once a copy of each clause with all signs changed is added, a series of refutations resolves on every variable of the kernel. So it has no balanced autarky"}}
}
