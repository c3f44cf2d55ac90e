package golden

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/running/kinds"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// The questions about minimal sets.
const (
	questionCores         Question = "cores"
	questionSmallestCore  Question = "smallest-core"
	questionRoles         Question = "roles"
	questionMinimalModels Question = "minimal-models"
)

// readSets reads a list of cores or of minimal models. Those count as its leaves.
func readSets(reader *certificate.Reader, header certificate.Document) reading {
	r := reading{document: header}
	for r.end.End == "" {
		next, err := kinds.ReadLine(reader, header.Head().Kind)
		if err != nil {
			return reading{}
		}
		switch line := next.(type) {
		case *certificate.CoreLine:
			if r.end.End = line.End; line.Core != nil {
				r.sets = append(r.sets, fmt.Sprint(line.Core.Clauses))
			}
		case *certificate.MinimalLine:
			if r.end.End = line.End; line.Model != nil {
				model, _ := line.Model.Literals(nil) // the verifier judges a bad one
				r.sets = append(r.sets, fmt.Sprint(model))
			}
		}
	}
	r.leaves = uint64(len(r.sets))
	return r
}

// listSets answers a question whose answer is a list, which is checked as it is written.
func (q Question) listSets(ctx context.Context, formula *cnf.Formula, stored reading) ([]byte, error) {
	var text bytes.Buffer
	var err error
	if q == questionCores {
		err = drain(certify.Cores(ctx, formula, certify.CoresOptions{Limit: limitAfter(stored, defaultLimit), Certificate: &text}))
		return text.Bytes(), err
	}
	options := certify.MinimalOptions{Limit: limitAfter(stored, modelsThatFit(formula)), Certificate: &text}
	if options.Projection, err = formula.Projection(); err == nil {
		err = drain(certify.MinimalModels(ctx, formula, options))
	}
	return text.Bytes(), err
}

func drain[Item any](items iter.Seq2[Item, error]) (err error) {
	for _, err = range items {
	}
	return err
}

// addSets states a whole list by its count and a digest, whatever its order. Which sets
// come first depends on the search, so a part has only its count.
func (f *factFinder) addSets(subject string) {
	value := fmt.Sprint("at least ", len(f.sets))
	if f.end.End == certificate.EndComplete {
		digest := sha256.Sum256([]byte(strings.Join(slices.Sorted(slices.Values(f.sets)), "")))
		value = fmt.Sprintf("%d with the digest %x", len(f.sets), digest[:12])
	}
	f.add(subject, value)
}

// OnCoreList leaves out the correction sets, which the whole list of cores determines.
func (f *factFinder) OnCoreList(*certificate.CoreList) { f.addSets("the list of cores") }

func (f *factFinder) OnMinimalModels(d *certificate.MinimalModels) {
	projection := "none"
	if d.Projection != nil && len(d.Projection) < d.Formula.Variables {
		projection = fmt.Sprint(d.Projection)
	}
	f.add("the projection", projection)
	f.addSets("the list of minimal models")
}

// OnSmallestCore leaves the clauses out, as several cores may be smallest.
func (f *factFinder) OnSmallestCore(d *certificate.SmallestCore) {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
	if d.Bound == len(d.Core.Clauses) {
		f.add("the size of a smallest core", fmt.Sprint(d.Bound))
	}
}

func (f *factFinder) OnRoles(d *certificate.Roles) {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
	f.add("the list of necessary clauses", fmt.Sprint(d.Necessary))
	f.add("the list of usable clauses", fmt.Sprint(d.Usable))
	if len(d.Undecided) == 0 {
		f.add("the list of potentially necessary clauses", fmt.Sprint(d.PotentiallyNecessary))
	}
}
