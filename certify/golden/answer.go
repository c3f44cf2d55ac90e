package golden

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/satcert/satcert/internal/kinds"
	"github.com/satcert/satcert/proofs/certificate"
)

// A reading is what a certificate says, true or not.
type reading struct {
	document certificate.Document // nil if it cannot be read
	leaves   uint64               // an enumeration's models or cubes
	end      certificate.TreeLine
	sets     []string // the cores or the minimal models of a list
}

func read(text []byte) (r reading) {
	reader := certificate.NewReader(bytes.NewReader(text), len(text)+1)
	document, err := reader.Document()
	if err != nil {
		return reading{}
	}
	if document.Head().Kind == certificate.KindCount {
		return readCount(reader, document)
	}
	if kind := document.Head().Kind; kind == certificate.KindCoreList || kind == certificate.KindMinimalModels {
		return readSets(reader, document)
	}
	for r.document = document; document.Head().Kind == certificate.KindEnumeration && r.end.End == ""; {
		line, err := reader.TreeLine()
		if err != nil {
			return reading{}
		} else if line.Model != nil || line.Cube != nil {
			r.leaves++
		}
		r.end.End, r.end.Models = line.End, line.Models
	}
	return r
}

// A fact is one part of an answer. Two right certificates for a question have the
// same facts, however their proofs differ.
type fact struct{ subject, value string }

func (r reading) facts(question Question) []fact {
	found := &factFinder{reading: r, question: question}
	kinds.Dispatch(r.document, found)
	return found.facts
}

// A factFinder has a method of kinds.Cases for each kind.
type factFinder struct {
	reading
	question Question
	facts    []fact
}

func (f *factFinder) add(subject, value string) { f.facts = append(f.facts, fact{subject, value}) }

func (f *factFinder) OnClassification(d *certificate.Classification) {
	for _, verdict := range d.Verdicts {
		f.add(string(verdict.Class), string(verdict.Verdict))
	}
}

func (f *factFinder) OnEnumeration(d *certificate.Enumeration) {
	models, projection := string(f.end.Models), "none"
	if f.end.End != certificate.EndComplete && f.question == questionCubes {
		models = "not all counted" // how many the first cubes hold depends on the tree
	} else if f.end.End != certificate.EndComplete {
		models = "at least " + models
	}
	if d.Projection != nil {
		projection = fmt.Sprint(d.Projection)
	}
	f.add("the projection", projection)
	f.add("the count", models)
}

func (f *factFinder) OnSolution(d *certificate.Solution) { f.add("the formula", string(d.Status)) }

func (f *factFinder) OnQuantified(d *certificate.Quantified) {
	f.add("the formula", fmt.Sprint(d.Status == certificate.StatusSatisfiable))
}

// OnCore leaves the clauses out: a formula may have many cores, and any is right.
func (f *factFinder) OnCore(*certificate.Core) {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
}

func (f *factFinder) OnReduction(d *certificate.Reduction) {
	f.add("the system", string(d.System))
	f.add("the kernel", fmt.Sprint(d.Kernel))
}

// OnFalsification finds nothing, as no question has that kind for its answer.
func (f *factFinder) OnFalsification(*certificate.Falsification) {}

// differences words each stored fact that no longer holds. A fact that is only
// in the fresh answer, such as the verdict on a new class, changes nothing.
func differences(question Question, stored, fresh reading) string {
	now := map[string]string{}
	for _, f := range fresh.facts(question) {
		now[f.subject] = f.value
	}
	var changes []string
	facts := stored.facts(question)
	for _, was := range facts {
		if value, known := now[was.subject]; !known {
			changes = append(changes, fmt.Sprintf("%s was %s and is not answered", was.subject, cut(was.value)))
		} else if value != was.value {
			changes = append(changes, fmt.Sprintf("%s was %s and is %s", was.subject, cut(was.value), cut(value)))
		}
	}
	if stored.document != nil && len(facts) == 0 {
		return "the stored certificate does not answer the question in its name"
	}
	return strings.Join(changes, "; ")
}

func cut(value string) string {
	const longest = 60
	if len(value) > longest {
		return value[:longest] + "…"
	}
	return value
}
