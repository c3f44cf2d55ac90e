package golden

import (
	"bytes"
	"context"
	"strconv"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// The questions whose models come from a count.
const (
	questionSample  Question = "sample"
	questionListing Question = "listing"
)

// pick returns a fresh sample or listing. A stored sample's seed and size carry over.
func (q Question) pick(ctx context.Context, formula *cnf.Formula, stored reading) ([]byte, error) {
	projection, err := formula.Projection()
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	options := certify.PickOptions{Projection: projection, Certificate: &text}
	if q == questionListing {
		_, err = certify.List(ctx, formula, certify.ListOptions{PickOptions: options, Limit: limitAfter(stored, modelsThatFit(formula))})
		return text.Bytes(), err
	}
	const samplesIfNew = 10
	samples, seed := samplesIfNew, uint64(0)
	// The lines vouch for the size, which a header alone could make endless.
	if header, isSample := stored.document.(*certificate.Sample); isSample {
		seed, _ = strconv.ParseUint(string(header.Seed), 10, 64)
		if samples = int(stored.leaves); samples == 0 {
			samples = min(max(header.Samples, 1), defaultLimit)
		}
	}
	_, err = certify.Sample(ctx, formula, samples, seed, options)
	return text.Bytes(), err
}

func readPicked(reader *certificate.Reader, header certificate.Document) reading {
	r := reading{document: header}
	for r.end.End == "" {
		line, err := reader.ListLine()
		if err != nil {
			return reading{}
		}
		if line.Model != nil {
			r.leaves++
		}
		r.end.End, r.end.Models = line.End, line.Models
	}
	return r
}

// OnSample leaves the models out: with another graph of the formula, the seed draws others.
func (f *factFinder) OnSample(d *certificate.Sample) {
	f.addCount(d.Projection)
	f.add("the number of samples", string(f.end.Models))
}

// OnListing finds nothing in a share of a list, as no question has one for its answer.
func (f *factFinder) OnListing(d *certificate.Listing) {
	if d.Shard == nil && d.Skip == "" {
		f.OnEnumeration(&certificate.Enumeration{Projection: d.Projection})
	}
}

// addTallies has a fact for each variable, so that a change names it.
func (f *factFinder) addTallies() {
	if f.weight != "" {
		f.add("the weight", string(f.weight))
	}
	for _, share := range f.each {
		variable := "variable " + strconv.Itoa(int(share.Variable))
		f.add("the count with "+variable, string(share.Models))
		if share.Weight != "" {
			f.add("the weight with "+variable, string(share.Weight))
		}
	}
}
