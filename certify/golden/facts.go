package golden

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A fact is one part of an answer. Two right certificates for a question have the
// same facts, however their proofs differ.
type fact struct {
	subject, value string
	// items is the value of a list, one by one.
	items []string
	// mayGo says that nothing has changed if the subject is gone, and isNotable that
	// something has if it is new.
	mayGo, isNotable bool
	// isStandIn marks a size, which is compared only where the list itself cannot be.
	isStandIn bool
}

const (
	theFormula = "the formula"
	// unsettled is the value of which a certificate claims nothing.
	unsettled = "undecided"
)

// facts also reports whether some are left out, as the origin does not say what their numbers meant.
func (r reading) facts(question Question, origin origin) (facts []fact, areSomeUnknown bool) {
	found := &factFinder{reading: r, question: question, origin: origin}
	if origin.match != noMatch {
		found.labels = labels(origin.formula)
	}
	declared.DispatchKind(r.document, found)
	return found.facts, found.areSomeUnknown
}

// A factFinder has a method of declared.KindCases for each kind.
type factFinder struct {
	reading
	question Question
	origin   origin
	labels   []string // by variable

	facts          []fact
	areSomeUnknown bool
}

func (f *factFinder) add(subject, value string) {
	f.facts = append(f.facts, fact{subject: subject, value: value})
}

func (f *factFinder) addList(subject string, items []string) {
	f.facts = append(f.facts, fact{subject: subject, value: fmt.Sprint(items), items: append([]string{}, items...)})
}

func (f *factFinder) addSize(subject string, size int) {
	f.facts = append(f.facts, fact{subject: "the size of " + subject, value: fmt.Sprint(size), isStandIn: true})
}

// needs reports whether that much of the origin is known, and notes it if not.
func (f *factFinder) needs(least match) bool {
	isKnown := f.origin.match >= least
	f.areSomeUnknown = f.areSomeUnknown || !isKnown
	return isKnown
}

// label takes any number. It is empty for a helper.
func (f *factFinder) label(variable cnf.Variable) string {
	if variable < 1 || int(variable) >= len(f.labels) {
		return fmt.Sprint("variable ", variable)
	}
	return f.labels[variable]
}

// labelAll words a set of variables, in an order that does not depend on their numbers if they have names.
func (f *factFinder) labelAll(variables []cnf.Variable) (items []string) {
	for _, variable := range variables {
		if label := f.label(variable); label != "" {
			items = append(items, strings.TrimPrefix(label, "variable "))
		}
	}
	if versions.HasNames(f.origin.formula) {
		slices.Sort(items)
	}
	return items
}

// addRules states a set of clauses by their rules.
func (f *factFinder) addRules(subject string, ids []cnf.ClauseID) {
	f.addSize(subject, len(ids))
	if f.needs(sameClauses) {
		f.addList(subject, ruleLabels(f.origin.formula, ids))
	}
}

// clausesOf returns the clauses of some members of a core, which may be any numbers.
func clausesOf(grouping *certificate.Grouping, members []cnf.ClauseID) (clauses []cnf.ClauseID) {
	if grouping == nil {
		return members
	}
	for _, rule := range members {
		if rule >= 1 && int(rule) <= len(grouping.Rules) {
			clauses = append(clauses, grouping.Rules[rule-1]...)
		}
	}
	return clauses
}

func (f *factFinder) addUnsatisfiable() { f.add(theFormula, string(certificate.StatusUnsatisfiable)) }

func (f *factFinder) addProjection() {
	if projection := f.properProjection(f.origin); projection == nil {
		f.add("the projection", "none")
	} else if f.needs(sameNames) {
		f.addList("the projection", f.labelAll(projection))
	}
}

func (f *factFinder) OnClassification(d *certificate.Classification) {
	if f.question == questionCount && f.exactCount() != "" {
		f.addCount() // as count writes a closed form
		return
	}
	for _, verdict := range d.Verdicts {
		f.add(string(verdict.Class), string(verdict.Verdict))
	}
}

func (f *factFinder) OnEnumeration(*certificate.Enumeration) {
	if f.question == questionCount {
		f.addCount()
		return
	}
	models := string(f.models)
	f.addProjection()
	// How many models the first cubes hold, and whether that is all, depends on the tree.
	if f.end == certificate.EndComplete {
		f.add("the count", models)
	} else if f.question != questionCubes {
		f.add("the count", "at least "+models)
	}
}

func (f *factFinder) OnSolution(d *certificate.Solution) { f.add(theFormula, string(d.Status)) }

func (f *factFinder) OnQuantified(d *certificate.Quantified) {
	f.add(theFormula, fmt.Sprint(d.Status == certificate.StatusSatisfiable))
}

// OnCore leaves the clauses out: a formula may have many cores, and any is right.
func (f *factFinder) OnCore(*certificate.Core) { f.addUnsatisfiable() }

func (f *factFinder) OnReduction(d *certificate.Reduction) {
	f.add("the system", string(d.System))
	f.addRules("the kernel", d.Kernel)
}

// OnFalsification finds nothing, as no question has that kind for its answer.
func (f *factFinder) OnFalsification(*certificate.Falsification) {}

// OnRefutation has the fact of a solution, so either may be stored for that question.
func (f *factFinder) OnRefutation(*certificate.Refutation) { f.addUnsatisfiable() }

// OnDiff finds nothing: the question products keeps a formula, and no certificate.
func (f *factFinder) OnDiff(*certificate.Diff) {}

// OnBackbone has a fact for each variable, so that a change names it.
func (f *factFinder) OnBackbone(d *certificate.Backbone) {
	f.add(theFormula, string(certificate.StatusSatisfiable))
	if d.Undecided == nil {
		f.addSize("the backbone", len(d.Backbone))
	}
	if !f.needs(sameNames) {
		return
	}
	values := map[cnf.Variable]string{}
	for _, l := range d.Backbone {
		values[l.Variable()] = map[bool]string{true: "mandatory", false: "dead"}[l > 0]
	}
	for _, variable := range d.Undecided {
		values[variable] = unsettled
	}
	variables := slices.Collect(maps.Keys(values))
	for variable := range min(d.Formula.Variables, len(f.labels)-1) {
		variables = append(variables, cnf.Variable(variable+1))
	}
	slices.Sort(variables)
	for _, variable := range slices.Compact(variables) {
		if label, value := f.label(variable), values[variable]; label != "" {
			f.facts = append(f.facts, fact{subject: label, value: cmp.Or(value, "optional"), mayGo: true, isNotable: value != ""})
		}
	}
}

func (f *factFinder) OnCount(*certificate.Count) {
	f.addCount()
	f.addTallies()
}

// addCount has no fact for a lower bound, which depends on the order of splitting.
func (f *factFinder) addCount() {
	f.addProjection()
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
		variable := f.label(share.Variable)
		if !f.needs(sameNames) || variable == "" {
			continue
		}
		f.add("the count with "+variable, string(share.Models))
		if share.Weight != "" {
			f.add("the weight with "+variable, string(share.Weight))
		}
	}
}

// OnSample leaves the models out: with another graph of the formula, the seed draws others.
func (f *factFinder) OnSample(*certificate.Sample) {
	f.addCount()
	f.add("the number of samples", string(f.models))
}

// OnListing finds nothing in a share of a list, as no question has one for its answer.
func (f *factFinder) OnListing(d *certificate.Listing) {
	if d.Shard == nil && d.Skip == "" {
		f.OnEnumeration(nil)
	}
}

// addSets states a whole list, whatever its order. Which sets come first depends on the
// search, so a part has only its count.
func addSets[Member any](f *factFinder, subject string, sets [][]Member, needed match, word func([]Member) []string) {
	if f.end != certificate.EndComplete {
		f.add(subject, fmt.Sprint("at least ", len(sets)))
		return
	}
	f.addSize(subject, len(sets))
	if !f.needs(needed) {
		return
	}
	var worded []string
	for _, set := range sets {
		worded = append(worded, "{"+strings.Join(word(set), ", ")+"}")
	}
	slices.Sort(worded)
	f.addList(subject, worded)
}

// OnCoreList leaves out the correction sets, which the whole list of cores determines.
func (f *factFinder) OnCoreList(d *certificate.CoreList) {
	addSets(f, "the list of cores", f.cores, sameClauses, func(ids []cnf.ClauseID) []string { return ruleLabels(f.origin.formula, clausesOf(d.Grouping, ids)) })
}

func (f *factFinder) OnMinimalModels(*certificate.MinimalModels) {
	f.addProjection()
	addSets(f, "the list of minimal models", f.minimalModels, sameNames, f.labelAll)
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
	f.addRules("the list of necessary clauses", clausesOf(d.Grouping, d.Necessary))
	f.addRules("the list of usable clauses", d.Usable)
	if len(d.Undecided) == 0 {
		f.addRules("the list of potentially necessary clauses", clausesOf(d.Grouping, d.PotentiallyNecessary))
	}
}

// OnSaturation, like OnCore, leaves out what may be chosen in many ways.
func (f *factFinder) OnSaturation(*certificate.Saturation) { f.addUnsatisfiable() }

func (f *factFinder) OnSplitting(*certificate.Splitting) { f.addUnsatisfiable() }

func (f *factFinder) OnQuantifiedCore(*certificate.QuantifiedCore) { f.add(theFormula, "false") }
