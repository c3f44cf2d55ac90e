package archive

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
)

// An Answer is facts by their names: numbers, names and fixed words, and never a sentence.
// A fact keeps its name and its meaning for good, though a later release may add others.
type Answer map[string]jsontext.Value

// reportedFacts are the fields of verify --json that are facts about the formula. The others
// describe the proof, or hold sentences.
var reportedFacts = []string{
	"complete", "models", "projection", "minimal", "total", "first", "samples", "seed", "guarantee",
	"backbone", "undecided",
	"core", "smallest", "lower_bound", "core_count", "correction_count", "necessary", "potentially_necessary", "usable",
	"relation", "added", "removed", "lost", "kept", "gained", "newly_dead", "newly_core", "no_longer_dead", "no_longer_core",
}

func (a Answer) set(name string, value any) {
	a[name], _ = json.Marshal(value, jsontext.AllowInvalidUTF8(true)) // plain values cannot fail
}

// takeFrom copies the facts among the fields of an object.
func (a Answer) takeFrom(object any) {
	text, _ := json.Marshal(object, jsontext.AllowInvalidUTF8(true))
	var fields Answer
	_ = json.Unmarshal(text, &fields, jsontext.AllowInvalidUTF8(true)) // null has none
	for _, name := range reportedFacts {
		if value, isThere := fields[name]; isThere {
			a[name] = value
		}
	}
}

// ProofOf returns what an accepted certificate, or a shard by itself, establishes.
func ProofOf(verdict *verdicts.Verdict) Proof {
	document, fields := verdict.Report.Document, verdict.Fields
	answer := Answer{}
	answer.set("kind", document.Head().Kind)
	answer.takeFrom(fields.Listing)
	answer.takeFrom(fields.Details)
	if fields.Status != "" {
		answer.set("status", fields.Status)
	}
	if fields.Verdicts != nil {
		answer.set("verdicts", fields.Verdicts)
	}
	answer.addUnreported(document)

	proof := Proof{Answer: answer, Summary: verdict.Lines[0]}
	if count, isCount := verdict.Report.Result.(*certificate.CountResult); isCount && count.Weight != nil {
		answer.set("weight", count.Weight.RatString())
		proof.Summary += ", of the weight " + count.Weight.RatString()
	}
	if len(fields.Verdicts) == 1 && fields.Listing != nil { // which is how count answers for some classes
		proof.Summary = fmt.Sprintf("%s, as the formula is in the class %s", words.Count(fields.Listing.Models, "model"), fields.Verdicts[0].Class)
	} else if fields.Verdicts != nil { // the other lines say which clauses the classes are about
		proof.Summary = strings.Join(verdict.Lines, "; ")
	}
	if diff := verdict.Diff; diff != nil && diff.LeftOut != nil {
		proof.Summary += "; variables that are hidden or have no name are not compared"
	}
	if verdict.Check != nil {
		proof.Share = ShareOf(document)
		proof.Summary = fmt.Sprintf("shard %d of %d has %s", proof.Share.Index, proof.Share.Count, verdict.SoFar)
		answer.set("shard", proof.Share.Shard)
	}
	for _, warning := range verdict.Warnings {
		proof.Summary += "; " + warning.Text
	}
	return proof
}

// addUnreported adds the answers that a report leaves to the certificate.
func (a Answer) addUnreported(document certificate.Document) {
	switch d := document.(type) {
	case *certificate.Core:
		a.set("members", d.Core)
	case *certificate.QuantifiedCore:
		a.set("members", d.Core)
	case *certificate.Saturation:
		a.set("members", d.Core)
	case *certificate.Splitting:
		a.set("variable", d.Variable)
	case *certificate.Reduction:
		a.set("system", d.System)
		a.set("kernel", d.Kernel)
	case *certificate.Falsification:
		a.set("clause", d.Clause)
	}
}

// isProvedBy holds each recorded fact against the proved one. Facts that only a later release derives are no fault.
func (a Answer) isProvedBy(proved Answer) error {
	if a["kind"] == nil {
		return errors.New("the recorded answer has no kind")
	}
	for _, name := range slices.Sorted(maps.Keys(a)) {
		recorded, found := plainText(a[name]), plainText(proved[name])
		if proved[name] == nil {
			return fmt.Errorf("the record says that %.40q is %.200s, and its certificate proves nothing of that", name, recorded)
		}
		if !bytes.Equal(recorded, found) {
			return fmt.Errorf("the record says that %.40q is %.200s, but its certificate proves %.200s", name, recorded, found)
		}
	}
	return nil
}

// plainText spells a value in one way, whatever its spacing, escapes and order of fields. Numbers keep their digits.
func plainText(value jsontext.Value) jsontext.Value {
	value = value.Clone()
	_ = value.Format(jsontext.ReorderRawObjects(true), jsontext.AllowInvalidUTF8(true)) // it has been parsed before
	return value
}
