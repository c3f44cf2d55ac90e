package golden

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/running/kinds"
	"github.com/satcert/satcert/proofs/certificate"
)

// A reading is what a certificate says, true or not.
type reading struct {
	document certificate.Document // nil if it cannot be read
	leaves   uint64               // an enumeration's models or cubes
	end      certificate.TreeLine
	sets     []string // the cores or the minimal models of a list
	weight   certificate.Rational
	each     []certificate.StatedShare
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
	if kind := document.Head().Kind; kind == certificate.KindSample || kind == certificate.KindListing {
		return readPicked(reader, document)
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
	if f.question == questionCount && f.exactCount() != "" {
		f.addCount(nil) // as count writes a closed form
		return
	}
	for _, verdict := range d.Verdicts {
		f.add(string(verdict.Class), string(verdict.Verdict))
	}
}

func (f *factFinder) OnEnumeration(d *certificate.Enumeration) {
	if f.question == questionCount {
		f.addCount(d.Projection)
		return
	}
	models, projection := string(f.end.Models), "none"
	if d.Projection != nil {
		projection = fmt.Sprint(d.Projection)
	}
	f.add("the projection", projection)
	// How many models the first cubes hold, and whether that is all, depends on the tree.
	if f.end.End == certificate.EndComplete {
		f.add("the count", models)
	} else if f.question != questionCubes {
		f.add("the count", "at least "+models)
	}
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
	f.add("the kernel", fmt.Sprint(slices.Sorted(slices.Values(d.Kernel))))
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
			changes = append(changes, was.changeTo(value))
		}
	}
	if stored.document != nil && len(facts) == 0 {
		return "the stored certificate does not answer the question in its name"
	}
	return strings.Join(changes, "; ")
}

const longestValue = 60

// changeTo words a long list by what it has gained and lost, as its start may be the same.
func (was fact) changeTo(value string) string {
	if !strings.HasPrefix(was.value, "[") || !strings.HasPrefix(value, "[") || max(len(was.value), len(value)) <= longestValue {
		return fmt.Sprintf("%s was %s and is %s", was.subject, cut(was.value), cut(value))
	}
	return fmt.Sprintf("%s has gained %s and lost %s", was.subject, cut(without(value, was.value)), cut(without(was.value, value)))
}

// without takes the items of one printed list out of another.
func without(list, other string) string {
	items := func(list string) []string { return strings.Fields(strings.Trim(list, "[]")) }
	isInOther := map[string]bool{}
	for _, item := range items(other) {
		isInOther[item] = true
	}
	return fmt.Sprint(slices.DeleteFunc(items(list), func(item string) bool { return isInOther[item] }))
}

// cut shortens a long value. A number keeps its length and both its ends.
func cut(value string) string {
	switch {
	case len(value) <= longestValue:
		return value
	case strings.Trim(value, "0123456789") == "":
		return fmt.Sprintf("%s…%s (%d digits)", value[:longestValue/2], value[len(value)-longestValue/4:], len(value))
	}
	return value[:longestValue] + "…"
}
