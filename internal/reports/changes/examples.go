package changes

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// An Example is a product that only one version has, with its features in the order in which they matter.
type Example struct {
	// Fate is "lost" or "gained".
	Fate string
	// Leading are its features that the broken rules speak of, or that the other version lacks. Others are the rest,
	// but for the Common ones, which every product of both versions has.
	Leading, Others, Common []string
	Breaks                  []Rule
}

// Examples returns the lost product and the gained one, as far as there are any.
func (r *Report) Examples() (examples []Example) {
	if lost := r.result.Old.Example; lost != nil {
		examples = append(examples, r.example("lost", lost, r.result.New, r.LostBreaks))
	}
	if gained := r.result.New.Example; gained != nil {
		examples = append(examples, r.example("gained", gained, r.result.Old, r.GainedBreaks))
	}
	return examples
}

func (r *Report) example(fate string, product *certificate.Product, other certificate.SideResult, breaks []Rule) Example {
	matters, isCommon := map[string]bool{}, map[string]bool{}
	for _, name := range product.Lacks {
		matters[name] = true
	}
	for _, id := range product.Breaks {
		for _, l := range other.Formula.Clause(id) {
			matters[rules.FeatureName(other.Formula, l.Variable())] = true
		}
	}
	for _, f := range r.result.Features {
		isCommon[f.Name] = (f.Old == certificate.StandingCore || r.result.Old.IsVoid) && (f.New == certificate.StandingCore || r.result.New.IsVoid)
	}
	example := Example{Fate: fate, Breaks: breaks}
	for _, name := range product.Names {
		switch {
		case isCommon[name]:
			example.Common = append(example.Common, name)
		case matters[name]:
			example.Leading = append(example.Leading, name)
		default:
			example.Others = append(example.Others, name)
		}
	}
	return example
}

// lines names all the leading features, and only the first of many others.
func (e Example) lines() []string {
	const mostOthers = 12
	features := words.Some(slices.Concat(e.Leading, e.Others), len(e.Leading)+mostOthers)
	switch {
	case features == "" && e.Common == nil:
		features = "the one with no feature"
	case features == "":
		features = "only what every product has"
	case e.Common != nil:
		features += " (plus what every product has)"
	}
	lines := []string{fmt.Sprintf("a %s product: %s", e.Fate, features)}
	if len(e.Breaks) == 1 {
		return append(lines, "  it breaks "+e.Breaks[0].String())
	}
	lines = append(lines, "  it cannot keep all of these:")
	for _, rule := range e.Breaks {
		lines = append(lines, "    "+rule.String())
	}
	return lines
}
