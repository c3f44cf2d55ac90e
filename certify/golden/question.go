package golden

import (
	"bytes"
	"context"
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Question is the part of a certificate's name that says which command makes it,
// such as "count". Questions lists them.
type Question string

// The questions that the suite asks by itself, or that change what a kind's facts are.
const (
	questionClassification Question = "classification"
	questionAllClasses     Question = "classification-all"
	questionEnumeration    Question = "enumeration"
	questionCubes          Question = "cubes"
	questionCount          Question = "count"
	questionSolution       Question = "solution"
	questionProducts       Question = "products"
	questionLint           Question = "lint"
)

// A definition is all that there is to know of a question. What must not change in its
// answer goes by the kind of the certificate, in facts.go.
type definition struct {
	name Question
	// extension is that of a new certificate, if not ".json".
	extension string
	// isProjected has the request carry the formula's projection.
	isProjected bool
	// pinsCount says that the answer holds the number of models, unless it ends at a limit.
	pinsCount bool
	// namesClauses says that the answer holds clause IDs.
	namesClauses bool
	// ask writes a fresh, checked certificate to the request's text.
	ask func(*request) error
}

func definitions() []definition {
	all := []definition{
		{name: questionClassification, ask: askClassification},
		{name: questionAllClasses, ask: askAllClasses},
		{name: questionEnumeration, ask: askEnumeration, extension: ".jsonl", isProjected: true, pinsCount: true},
		{name: questionCubes, ask: askCubes, extension: ".jsonl", isProjected: true, pinsCount: true},
		// No one reads a count's lines, and they pack well.
		{name: questionCount, ask: askCount, extension: ".jsonl.zst", isProjected: true, pinsCount: true},
		{name: questionProducts, ask: askProducts, extension: ".cnf"},
		{name: questionSolution, ask: askSolution},
		{name: "backbone", ask: askBy(certify.Backbone)},
		{name: questionLint, ask: askLint},
		{name: "core", ask: askCore},
		{name: "cores", ask: askCores, extension: ".jsonl", namesClauses: true},
		{name: "smallest-core", ask: askBy(certify.SmallestCore)},
		{name: "roles", ask: askRoles, namesClauses: true},
		{name: "minimal-models", ask: askMinimalModels, extension: ".jsonl", isProjected: true},
		{name: "saturation", ask: askBy(certify.Saturate)},
		{name: "splitting", ask: askSplitting},
		{name: "sample", ask: askSample, extension: ".jsonl", isProjected: true},
		{name: "listing", ask: askListing, extension: ".jsonl", isProjected: true},
	}
	for _, system := range declared.Systems {
		all = append(all, definition{name: "reduction-" + Question(system), ask: askReduction(system), namesClauses: true})
	}
	return all
}

// Questions returns every question.
func Questions() (all []Question) {
	for _, definition := range definitions() {
		all = append(all, definition.name)
	}
	return all
}

// Validate returns an error, which lists the questions, unless this is one.
func (q Question) Validate() error {
	_, err := q.find()
	return err
}

func (q Question) find() (definition, error) {
	var names []string
	for _, definition := range definitions() {
		if definition.name == q {
			return definition, nil
		}
		names = append(names, string(definition.name))
	}
	return definition{}, fmt.Errorf("there is no question %q; the questions are %s", q, strings.Join(names, ", "))
}

// A request is one asking of a question. What the stored certificate was asked with
// carries over, so that one made by hand with --class or --limit keeps its meaning.
type request struct {
	ctx        context.Context
	formula    *cnf.Formula
	projection []cnf.Variable
	stored     storedCertificate
	text       bytes.Buffer
}

func (d definition) answer(ctx context.Context, formula *cnf.Formula, stored storedCertificate) (fresh []byte, err error) {
	r := &request{ctx: ctx, formula: formula, stored: stored}
	if d.isProjected {
		if r.projection, err = stored.projectionIn(formula); err != nil {
			return nil, err
		}
	}
	err = d.ask(r)
	return r.text.Bytes(), err
}
