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

func (f *Findings) OnBackbone(d *certificate.Backbone) {
	f.decides(certificate.StatusSatisfiable)
	f.say("the backbone of %s", words.Backbone(f.formula, d.Backbone, d.Undecided))
	setDetails(f, struct {
		Complete  bool           `json:"complete"`
		Backbone  []cnf.Literal  `json:"backbone"`
		Undecided []cnf.Variable `json:"undecided,omitzero"`
	}{d.Undecided == nil, names.Shown(f.formula, d.Backbone), names.Shown(f.formula, d.Undecided)})
	f.whole = len(d.Undecided) == 0
	f.Held = flipped(f.formula.Variables(), d.Flips)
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

// MinimisesHelpers reports whether the helpers of a translation count in what is minimal. They change no count, but they do change that.
func MinimisesHelpers(formula *cnf.Formula, d *certificate.MinimalModels) bool {
	layer := formula.Layer()
	return d.Projection == nil && layer.Own < formula.Variables() || slices.ContainsFunc(d.Projection, layer.IsDefined)
}

// ShownShares leaves out the helpers of a translation. It returns nil only for nil.
func ShownShares(formula *cnf.Formula, shares []certificate.Share) []certificate.Share {
	return slices.DeleteFunc(slices.Clone(shares), func(share certificate.Share) bool { return formula.Layer().IsDefined(share.Variable) })
}

// OnMinimalModels has only a lower bound, even from a whole list, unless that is empty.
func (f *Findings) OnMinimalModels(d *certificate.MinimalModels) {
	tally := f.report.Result.(certificate.MinimalTally)
	f.Fields.Listing = &Listing{Complete: tally.End == certificate.EndComplete, End: tally.End, Models: strconv.Itoa(tally.Models), Projection: d.Projection}
	f.SoFar = words.Count(tally.Models, "minimal model")
	f.sayEnd(tally.End)
	if f.formula.Layer().Own == f.formula.Variables() || ProperProjection(f.formula, d.Projection) != nil {
		f.sayProjection(d.Projection)
	}
	if MinimisesHelpers(f.formula, d) {
		f.say("they are minimal with the helpers of the translation, which may not be so for the file's own variables")
		f.Projection = []cnf.Variable{} // like none that is asked for
	}
	if tally.Models > 0 {
		f.decides(certificate.StatusSatisfiable)
	} else if f.Fields.Listing.Complete {
		f.decides(certificate.StatusUnsatisfiable)
	}
	setDetails(f, struct {
		Minimal bool `json:"minimal"`
	}{true})
	f.whole, f.listsModels = f.Fields.Listing.Complete, true
	f.models(big.NewInt(int64(tally.Models)), f.whole && tally.Models == 0, d.Projection)
}

// OnFalsification has no fact, as it is about one assignment.
func (f *Findings) OnFalsification(d *certificate.Falsification) {
	f.say("the assignment falsifies clause %d", d.Clause)
}
