package golden

import (
	"fmt"
	"io"
	"iter"
	"strconv"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/certificate"
)

// A new list stops at defaultLimit, or sooner if its models would take more than listBytes.
const (
	defaultLimit = 1000
	listBytes    = 1 << 18
)

// limit returns where a list stops, given where a new one would.
func (r *request) limit(ifNew uint64) uint64 {
	switch r.stored.end {
	case certificate.EndLimit:
		return max(r.stored.leaves, 1)
	case certificate.EndComplete:
		// There is room to see how far the count has moved, and yet a bound.
		return max(ifNew, 2*r.stored.leaves)
	}
	return ifNew
}

func (r *request) modelLimit() uint64 {
	// A projected model has the other variables in its extension.
	variables := r.formula.Variables()
	perModel := max(variables, 1) * len(fmt.Sprint(-variables, ","))
	return r.limit(uint64(min(max(listBytes/perModel, 1), defaultLimit)))
}

func askEnumeration(r *request) error {
	return r.enumerate(certify.EnumerateOptions{Limit: r.modelLimit()})
}

func askCubes(r *request) error {
	options := certify.EnumerateOptions{Cubes: true, Limit: r.modelLimit()}
	if r.stored.end == certificate.EndComplete {
		options.Limit *= 16 // another tree may take more cubes for the same models
		// A class may take far more than a search did. Then only the search gives a count to compare.
		trial := options
		trial.Projection = r.projection
		summary, err := certify.Enumerate(r.ctx, r.formula, io.Discard, trial)
		if err != nil {
			return err
		}
		options.Search = summary.End == certificate.EndLimit
	}
	return r.enumerate(options)
}

func (r *request) enumerate(options certify.EnumerateOptions) error {
	options.Projection = r.projection
	if _, err := certify.Enumerate(r.ctx, r.formula, &r.text, options); err != nil {
		return err
	}
	if _, err := verify(r.ctx, r.formula, r.text.Bytes()); err != nil {
		return fmt.Errorf("the fresh certificate is not accepted: %w", err)
	}
	return nil
}

func (r *request) pickOptions() certify.PickOptions {
	return certify.PickOptions{Projection: r.projection, Certificate: &r.text}
}

func askListing(r *request) error {
	_, err := certify.List(r.ctx, r.formula, certify.ListOptions{PickOptions: r.pickOptions(), Limit: r.modelLimit()})
	return err
}

// askSample keeps a stored sample's seed and size.
func askSample(r *request) error {
	const samplesIfNew = 10
	samples, seed := samplesIfNew, uint64(0)
	if header, isSample := r.stored.document.(*certificate.Sample); isSample {
		seed, _ = strconv.ParseUint(string(header.Seed), 10, 64)
		// The lines vouch for the size, which a header alone could make endless.
		samples = int(r.stored.leaves)
		if samples == 0 {
			samples = min(max(header.Samples, 1), defaultLimit)
		}
	}
	_, err := certify.Sample(r.ctx, r.formula, samples, seed, r.pickOptions())
	return err
}

func askCores(r *request) error {
	return drain(certify.Cores(r.ctx, r.formula, certify.CoresOptions{Limit: r.limit(defaultLimit), Certificate: &r.text}))
}

func askMinimalModels(r *request) error {
	options := certify.MinimalOptions{Projection: r.projection, Limit: r.modelLimit(), Certificate: &r.text}
	return drain(certify.MinimalModels(r.ctx, r.formula, options))
}

func drain[Item any](items iter.Seq2[Item, error]) (err error) {
	for _, err = range items {
	}
	return err
}
