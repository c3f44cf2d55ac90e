package narrative

import (
	"slices"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const mostSets = 5

// firstSets holds the start of a list of minimal sets.
type firstSets struct {
	cores, corrections [][]cnf.ClauseID
	minimalModels      [][]cnf.Literal
}

// listenForSets has the verifier hand over each line that it has checked.
func listenForSets(options *proofs.Options) *firstSets {
	first, onLine := &firstSets{}, options.OnLine
	options.OnLine = func(line certificate.Line) error {
		first.add(line)
		if onLine != nil {
			return onLine(line)
		}
		return nil
	}
	return first
}

func (f *firstSets) add(line certificate.Line) {
	switch line := line.(type) {
	case *certificate.CoreLine:
		if line.Core != nil && len(f.cores) < mostSets {
			f.cores = append(f.cores, slices.Clone(line.Core.Clauses))
		}
		if line.Correction != nil && len(f.corrections) < mostSets {
			f.corrections = append(f.corrections, slices.Clone(line.Correction.Clauses))
		}
	case *certificate.MinimalLine:
		if line.Model != nil && len(f.minimalModels) < mostSets {
			model, _ := line.Model.Literals(nil) // the verifier has read the same text
			f.minimalModels = append(f.minimalModels, model)
		}
	}
}
