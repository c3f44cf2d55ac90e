package verification

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/internal/running/kinds"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// facts are what a checked certificate proves, in the terms that --expect asks about.
// Each kind has a method of kinds.Cases. What it leaves unsaid meets no expectation.
type facts struct {
	formula *cnf.Formula
	report  proofs.Report

	// verdicts holds a yes or a no for each class that is settled, satisfiable included.
	verdicts map[certificate.ClassName]certificate.Answer
	// least is a number of distinct models, or nil. It is exact if isCount is set.
	least   *big.Int
	isCount bool
	// whole is set for a list that lacks nothing, whatever it lists.
	whole bool
	// stopped is set for an answer that is not whole, though its count of no models is exact.
	stopped bool
	// modelsAreWanted is set if the user has asked to be given the certificate's models.
	modelsAreWanted bool
	// ranges is set if the certificate states the variables that its models range over.
	ranges     bool
	projection []cnf.Variable // nil for all variables
}

func newFacts(formula *cnf.Formula, report proofs.Report) *facts {
	f := &facts{formula: formula, report: report, verdicts: map[certificate.ClassName]certificate.Answer{}}
	kinds.Dispatch(report.Document, f)
	return f
}

// models records distinct models of the formula over the projection, which may be all of them.
func (f *facts) models(number *big.Int, isAll bool, projection []cnf.Variable) {
	f.over(projection)
	if isAll {
		f.count(number)
	} else if f.least = number; number.Sign() > 0 {
		f.someModel()
	}
}

// over records the projection that a certificate states, which is nil for all variables.
func (f *facts) over(projection []cnf.Variable) {
	f.ranges, f.projection = true, properProjection(f.formula, projection)
}

func (f *facts) count(number *big.Int) {
	f.least, f.isCount = number, true
	if number.Sign() == 0 {
		f.noModel()
		return
	}
	f.someModel()
	if number.Cmp(big.NewInt(1)) > 0 {
		f.class(certificate.ClassUniquelySatisfiable, certificate.No)
	} else if f.projection == nil {
		f.class(certificate.ClassUniquelySatisfiable, certificate.Yes)
	}
}

func (f *facts) someModel() { f.class(certificate.ClassSatisfiable, certificate.Yes) }

func (f *facts) noModel() { f.class(certificate.ClassSatisfiable, certificate.No) }

func (f *facts) hasNoModel() bool { return f.verdicts[certificate.ClassSatisfiable] == certificate.No }

// class records a verdict and what follows from it: a yes passes down the declared
// implications, and a no passes up them.
func (f *facts) class(class certificate.ClassName, verdict certificate.Answer) {
	if f.verdicts[class] != "" || verdict == certificate.Unknown {
		return
	}
	f.verdicts[class] = verdict
	if f.formula.Prefix() != nil {
		return // there satisfiable stands for true, and nothing follows about models
	}
	for other, implied := range declared.Implied {
		if verdict == certificate.Yes && slices.Contains(declared.Implied[class], other) || verdict == certificate.No && slices.Contains(implied, class) {
			f.class(other, verdict)
		}
	}
	switch isMember := verdict == certificate.Yes; {
	case class == certificate.ClassSatisfiable && isMember:
		f.class(certificate.ClassMinimallyUnsatisfiable, certificate.No)
	case class == certificate.ClassSatisfiable:
		f.count(new(big.Int))
	case class == certificate.ClassUniquelySatisfiable && isMember:
		f.count(big.NewInt(1))
	case class == certificate.ClassMinimallyUnsatisfiable && isMember:
		f.noModel()
	}
}

func (f *facts) status(status certificate.Status) {
	if status == certificate.StatusSatisfiable {
		f.someModel()
	} else {
		f.noModel()
	}
}

// witness records the status that a class's witness proves on the way, as that of a
// Horn formula does. It gives up at a rule that may change the formula's status.
func (f *facts) witness(witness certificate.Witness) {
	for _, rule := range declared.RulesOf(witness) {
		switch rule {
		case "has-shape", "has-deficiency", "is-horn-after", "is-q-horn-valuation", "propagate":
			continue
		case "is-model", "are-two-models", "ends-in-model", "ends-in-model-after":
			f.someModel()
		case "refutes", "ends-in-conflict", "implies-both-ways":
			f.noModel()
		}
		return
	}
}

func (f *facts) OnClassification(d *certificate.Classification) {
	for _, verdict := range d.Verdicts {
		f.class(verdict.Class, verdict.Verdict)
		f.witness(verdict.Witness)
		if verdict.Via != "" {
			f.class(verdict.Via, verdict.Verdict)
		}
		if number, counts := new(big.Int).SetString(string(modelCount(verdict)), 10); counts {
			f.count(number)
		}
	}
}

func (f *facts) OnEnumeration(*certificate.Enumeration) {
	tree := f.report.Tree
	f.models(tree.Models, tree.End == certificate.EndComplete, tree.Projection)
	f.whole = f.isCount
}

func (f *facts) OnCount(header *certificate.Count) {
	result := f.report.Result.(*certificate.CountResult)
	f.models(result.Models, result.End == certificate.EndComplete, header.Projection)
}

func (f *facts) OnRefutation(*certificate.Refutation) {
	if f.report.Result.Ending() == certificate.EndComplete {
		f.noModel()
	}
}

func (f *facts) OnBackbone(d *certificate.Backbone) {
	f.someModel()
	f.whole = len(d.Undecided) == 0
}

func (f *facts) OnSolution(d *certificate.Solution) { f.status(d.Status) }

func (f *facts) OnQuantified(d *certificate.Quantified) { f.status(d.Status) }

func (f *facts) OnCore(*certificate.Core) { f.noModel() }

// OnReduction rests on this: autarkies that remove every clause make up a model.
func (f *facts) OnReduction(d *certificate.Reduction) {
	if len(d.Kernel) == 0 {
		f.someModel()
	}
}

// OnFalsification has no fact, as it is about one assignment.
func (f *facts) OnFalsification(*certificate.Falsification) {}
