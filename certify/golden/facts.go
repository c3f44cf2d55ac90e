package golden

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A fact is one part of an answer. Two right certificates for a question have the
// same facts, however their proofs differ.
type fact struct{ subject, value string }

func (r reading) facts(question Question) []fact {
	found := &factFinder{reading: r, question: question}
	declared.DispatchKind(r.document, found)
	return found.facts
}

// A factFinder has a method of declared.KindCases for each kind.
type factFinder struct {
	reading
	question Question
	facts    []fact
}

func (f *factFinder) add(subject, value string) { f.facts = append(f.facts, fact{subject, value}) }

func (f *factFinder) addUnsatisfiable() {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
}

// addProjection takes one on every variable for none.
func (f *factFinder) addProjection(projection []cnf.Variable) {
	if projection == nil || len(projection) == f.document.Head().Formula.Variables {
		f.add("the projection", "none")
	} else {
		f.add("the projection", fmt.Sprint(projection))
	}
}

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
	models, projection := string(f.models), "none"
	if d.Projection != nil {
		projection = fmt.Sprint(d.Projection)
	}
	f.add("the projection", projection)
	// How many models the first cubes hold, and whether that is all, depends on the tree.
	if f.end == certificate.EndComplete {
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
func (f *factFinder) OnCore(*certificate.Core) { f.addUnsatisfiable() }

func (f *factFinder) OnReduction(d *certificate.Reduction) {
	f.add("the system", string(d.System))
	f.add("the kernel", fmt.Sprint(slices.Sorted(slices.Values(d.Kernel))))
}

// OnFalsification finds nothing, as no question has that kind for its answer.
func (f *factFinder) OnFalsification(*certificate.Falsification) {}

// OnRefutation has the fact of a solution, so either may be stored for that question.
func (f *factFinder) OnRefutation(*certificate.Refutation) { f.addUnsatisfiable() }

// OnBackbone has a fact for each variable in it, so that a change names the variable, and
// one for their number, which shows a new one.
func (f *factFinder) OnBackbone(d *certificate.Backbone) {
	f.add("the formula", string(certificate.StatusSatisfiable))
	if d.Undecided == nil {
		f.add("the size of the backbone", fmt.Sprint(len(d.Backbone)))
	}
	for _, l := range d.Backbone {
		f.add(fmt.Sprint("variable ", l.Variable()), map[bool]string{true: "mandatory", false: "dead"}[l > 0])
	}
}

func (f *factFinder) OnCount(d *certificate.Count) {
	f.addCount(d.Projection)
	f.addTallies()
}

// addCount has no fact for a lower bound, which depends on the order of splitting.
func (f *factFinder) addCount(projection []cnf.Variable) {
	f.addProjection(projection)
	if models := f.exactCount(); models != "" {
		f.add("the count", string(models))
	}
}

// addTallies has a fact for each variable, so that a change names it.
func (f *factFinder) addTallies() {
	if f.weight != "" {
		f.add("the weight", string(f.weight))
	}
	for _, share := range f.each {
		variable := fmt.Sprint("variable ", share.Variable)
		f.add("the count with "+variable, string(share.Models))
		if share.Weight != "" {
			f.add("the weight with "+variable, string(share.Weight))
		}
	}
}

// OnSample leaves the models out: with another graph of the formula, the seed draws others.
func (f *factFinder) OnSample(d *certificate.Sample) {
	f.addCount(d.Projection)
	f.add("the number of samples", string(f.models))
}

// OnListing finds nothing in a share of a list, as no question has one for its answer.
func (f *factFinder) OnListing(d *certificate.Listing) {
	if d.Shard == nil && d.Skip == "" {
		f.OnEnumeration(&certificate.Enumeration{Projection: d.Projection})
	}
}

// addSets states a whole list by its count and a digest, whatever its order. Which sets
// come first depends on the search, so a part has only its count.
func (f *factFinder) addSets(subject string) {
	value := fmt.Sprint("at least ", len(f.sets))
	if f.end == certificate.EndComplete {
		digest := sha256.Sum256([]byte(strings.Join(slices.Sorted(slices.Values(f.sets)), "")))
		value = fmt.Sprintf("%d with the digest %x", len(f.sets), digest[:12])
	}
	f.add(subject, value)
}

// OnCoreList leaves out the correction sets, which the whole list of cores determines.
func (f *factFinder) OnCoreList(*certificate.CoreList) { f.addSets("the list of cores") }

func (f *factFinder) OnMinimalModels(d *certificate.MinimalModels) {
	f.addProjection(d.Projection)
	f.addSets("the list of minimal models")
}

// OnSmallestCore leaves the clauses out, as several cores may be smallest.
func (f *factFinder) OnSmallestCore(d *certificate.SmallestCore) {
	f.addUnsatisfiable()
	if d.Bound == len(d.Core.Clauses) {
		f.add("the size of a smallest core", fmt.Sprint(d.Bound))
	}
}

func (f *factFinder) OnRoles(d *certificate.Roles) {
	f.addUnsatisfiable()
	f.add("the list of necessary clauses", fmt.Sprint(d.Necessary))
	f.add("the list of usable clauses", fmt.Sprint(d.Usable))
	if len(d.Undecided) == 0 {
		f.add("the list of potentially necessary clauses", fmt.Sprint(d.PotentiallyNecessary))
	}
}

// OnSaturation, like OnCore, leaves out what may be chosen in many ways.
func (f *factFinder) OnSaturation(*certificate.Saturation) { f.addUnsatisfiable() }

func (f *factFinder) OnSplitting(d *certificate.Splitting) {
	f.addUnsatisfiable()
	f.add("the variable", fmt.Sprint(d.Variable))
}

func (f *factFinder) OnQuantifiedCore(*certificate.QuantifiedCore) { f.add("the formula", "false") }
