package golden

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/internal/running/engine"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Question is the part of a certificate's name that says which command makes it:
// "classification", "classification-all", "enumeration", "cubes", "count", "solution", "core", "backbone",
// "cores", "smallest-core", "roles", "minimal-models", "saturation", "splitting", "sample", "listing",
// or "reduction-" and an autarky system.
type Question string

// The questions, but for the reductions, which are "reduction-" and a system.
const (
	questionClassification Question = "classification"
	questionAllClasses     Question = "classification-all"
	questionEnumeration    Question = "enumeration"
	questionCubes          Question = "cubes"
	questionSolution       Question = "solution"
	questionCore           Question = "core"
	questionBackbone       Question = "backbone"
)

const reductionPrefix = "reduction-"

var questions = func() []Question {
	all := []Question{questionClassification, questionAllClasses, questionEnumeration, questionCubes, questionCount, questionSolution, questionBackbone, questionCore}
	all = append(all, questionCores, questionSmallestCore, questionRoles, questionMinimalModels, questionSaturation, questionSplitting, questionSample, questionListing)
	for _, system := range declared.Systems {
		all = append(all, reductionPrefix+Question(system))
	}
	return all
}()

// Validate returns an error, which lists the questions, unless this is one.
func (q Question) Validate() error {
	if !slices.Contains(questions, q) {
		return fmt.Errorf("there is no question %q; the questions are %s", q, strings.ReplaceAll(strings.Trim(fmt.Sprint(questions), "[]"), " ", ", "))
	}
	return nil
}

// A new list stops at defaultLimit, or sooner if its models would take more than listBytes.
const (
	defaultLimit = 1000
	listBytes    = 1 << 18
)

// ask returns a fresh, checked certificate. The stored one's classes and limit
// carry over, so that one made by hand with --class or --limit keeps its meaning.
func (q Question) ask(ctx context.Context, formula *cnf.Formula, stored reading) ([]byte, error) {
	var document certificate.Document
	var err error
	switch q {
	case questionEnumeration, questionCubes:
		return enumerate(ctx, formula, q == questionCubes, stored)
	case questionSample, questionListing:
		return q.pick(ctx, formula, stored)
	case questionCount:
		return count(ctx, formula, stored)
	case questionClassification:
		document, err = certify.Classify(ctx, formula, certify.ClassifyOptions{Classes: classesAfter(stored)})
	case questionAllClasses:
		document, err = certify.Classify(ctx, formula, certify.ClassifyOptions{All: true})
	case questionCore:
		if formula.Prefix() != nil {
			document, err = certify.QuantifiedCore(ctx, formula)
		} else {
			document, err = certify.MinimalCore(ctx, formula)
		}
	case questionSaturation:
		document, err = certify.Saturate(ctx, formula)
	case questionSplitting:
		document, err = certify.Split(ctx, formula, variableAfter(stored))
	case questionBackbone:
		document, err = certify.Backbone(ctx, formula)
	case questionCores, questionMinimalModels:
		return q.listSets(ctx, formula, stored)
	case questionSmallestCore:
		document, err = certify.SmallestCore(ctx, formula)
	case questionRoles:
		document, err = certify.Roles(ctx, formula, certify.RolesOptions{})
	case questionSolution:
		if formula.Prefix() != nil {
			document, err = certify.SolveQuantified(ctx, formula)
		} else {
			document, err = certify.Solve(ctx, formula, certify.SolveOptions{})
		}
	default:
		document, err = certify.Reduce(ctx, formula, certificate.AutarkySystem(q[len(reductionPrefix):]), certify.ReduceOptions{})
	}
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = certificate.Write(&text, document)
	return text.Bytes(), err
}

// classesAfter returns the classes that are tested by default and the stored ones,
// in the registry's order.
func classesAfter(stored reading) (names []certificate.ClassName) {
	classification, _ := stored.document.(*certificate.Classification)
	for _, class := range classes.All() {
		isStored := classification != nil && slices.ContainsFunc(classification.Verdicts, func(v certificate.Verdict) bool { return v.Class == class.Name })
		if isStored || engine.IsPlain(class) {
			names = append(names, class.Name)
		}
	}
	return names
}

func enumerate(ctx context.Context, formula *cnf.Formula, cubes bool, stored reading) ([]byte, error) {
	projection, err := formula.Projection()
	if err != nil {
		return nil, err
	}
	options := certify.EnumerateOptions{Cubes: cubes, Projection: projection, Limit: limitAfter(stored, modelsThatFit(formula))}
	if cubes && stored.end.End == certificate.EndComplete {
		options.Limit *= 16 // another tree may take more cubes for the same models
	}
	var text bytes.Buffer
	if _, err := certify.Enumerate(ctx, formula, &text, options); err != nil {
		return nil, err
	}
	if err := verify(ctx, formula, text.Bytes()); err != nil {
		return nil, fmt.Errorf("the fresh certificate is not accepted: %w", err)
	}
	return text.Bytes(), nil
}

func modelsThatFit(formula *cnf.Formula) uint64 {
	// A projected model has the other variables in its extension.
	perModel := max(formula.Variables(), 1) * len(fmt.Sprint(-formula.Variables(), ","))
	return uint64(min(max(listBytes/perModel, 1), defaultLimit))
}

// limitAfter returns where a list stops, given where a new one would.
func limitAfter(stored reading, limitIfNew uint64) uint64 {
	switch stored.end.End {
	case certificate.EndLimit:
		return max(stored.leaves, 1)
	case certificate.EndComplete:
		// There is room to see how far the count has moved, and yet a bound.
		return max(limitIfNew, 2*stored.leaves)
	}
	return limitIfNew
}

func verify(ctx context.Context, formula *cnf.Formula, text []byte) error {
	_, err := proofs.Verify(ctx, formula, bytes.NewReader(text), proofs.Options{MaxLine: len(text) + 1, MaxWork: math.MaxInt64})
	return err
}
