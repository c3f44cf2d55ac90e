package verdicts

import (
	"iter"
	"math/big"
	"slices"
	"strconv"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (p *Proved) OnBackbone(d *certificate.Backbone) {
	p.decides(certificate.StatusSatisfiable)
	p.say("the backbone of %s", words.Backbone(p.formula, d.Backbone, d.Undecided))
	setDetails(p, struct {
		Complete  bool           `json:"complete"`
		Backbone  []cnf.Literal  `json:"backbone"`
		Undecided []cnf.Variable `json:"undecided,omitzero"`
	}{d.Undecided == nil, names.Shown(p.formula, d.Backbone), names.Shown(p.formula, d.Undecided)})
	p.IsWhole = len(d.Undecided) == 0
	p.Held = flipped(p.formula.Variables(), d.Flips)
}

// flipped yields the model after each list of flips. Each is good until the next.
func flipped(variables int, flips [][]cnf.Variable) iter.Seq[[]cnf.Literal] {
	return func(yield func([]cnf.Literal) bool) {
		model := make([]cnf.Literal, variables)
		for place := range model {
			model[place] = cnf.Variable(place + 1).Literal(false)
		}
		for _, list := range flips {
			for _, variable := range list {
				model[variable-1] = -model[variable-1]
			}
			if !yield(model) {
				return
			}
		}
	}
}

// ShownShares leaves out the helpers of a translation. It returns nil only for nil.
func ShownShares(formula *cnf.Formula, shares []certificate.Share) []certificate.Share {
	return slices.DeleteFunc(slices.Clone(shares), func(share certificate.Share) bool { return formula.Layer().IsDefined(share.Variable) })
}

// OnMinimalModels has only a lower bound, even from a whole list, unless that is empty.
func (p *Proved) OnMinimalModels(d *certificate.MinimalModels) {
	tally := p.report.Result.(certificate.MinimalTally)
	p.Fields.Listing = &Listing{Complete: tally.End == certificate.EndComplete, End: tally.End, Models: strconv.Itoa(tally.Models), Projection: d.Projection}
	p.SoFar = words.Count(tally.Models, "minimal model")
	p.sayEnd(tally.End)
	if p.formula.Layer().Own == p.formula.Variables() || ProperProjection(p.formula, d.Projection) != nil {
		p.sayProjection(d.Projection)
	}
	if MinimisesHelpers(p.formula, d) {
		p.say("they are minimal with the helpers of the translation, which may not be so for the file's own variables")
	}
	if tally.Models > 0 {
		p.decides(certificate.StatusSatisfiable)
	} else if p.Fields.Listing.Complete {
		p.decides(certificate.StatusUnsatisfiable)
	}
	setDetails(p, struct {
		Minimal bool `json:"minimal"`
	}{true})
	p.IsWhole, p.listsModels = p.Fields.Listing.Complete, true
	p.models(big.NewInt(int64(tally.Models)), p.IsWhole && tally.Models == 0)
}

// OnFalsification has no fact, as it is about one assignment.
func (p *Proved) OnFalsification(d *certificate.Falsification) {
	p.say("the assignment falsifies clause %d", d.Clause)
}
