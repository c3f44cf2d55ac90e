package verdicts

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// facts are the findings in the terms that an expectation asks about.
type facts struct {
	// verdicts holds a yes or a no for each class that is settled, satisfiable included.
	verdicts map[certificate.ClassName]certificate.Answer
	// least is a number of distinct models, or nil. It is exact if isCount is set.
	least   *big.Int
	isCount bool
	weight  *big.Rat // of all the models, or nil
	// whole is set for a list that lacks nothing, whatever it lists.
	whole bool
	// listsModels is set if that list is one of models.
	listsModels bool
	// stopped is set for an answer that is not whole, though its count of no models is exact.
	stopped bool
}

// models records distinct models of the formula over the projection, which may be all of them.
func (f *Findings) models(number *big.Int, isAll bool, projection []cnf.Variable) {
	f.over(projection)
	if isAll {
		f.count(number)
	} else if f.least = number; number.Sign() > 0 {
		f.someModel()
	}
}

// over records the projection that a certificate states, which is nil for all variables.
func (f *Findings) over(projection []cnf.Variable) {
	f.Ranges, f.Projection = true, ProperProjection(f.formula, projection)
}

// ProperProjection returns nil for a projection that shows every variable of the file's own.
// The helpers of a translation follow from those.
func ProperProjection(formula *cnf.Formula, projection []cnf.Variable) []cnf.Variable {
	own := 0
	for _, variable := range projection {
		if !formula.Layer().IsDefined(variable) {
			own++
		}
	}
	if own == formula.Layer().Own {
		return nil
	}
	return projection
}

// count records the exact number of models over the projection. The formula has at least
// as many, and so is in no class whose members have fewer.
func (f *Findings) count(number *big.Int) {
	f.least, f.isCount = number, true
	if number.Sign() == 0 {
		f.noModel()
		return
	}
	f.someModel()
	for _, fixed := range declared.FixedCounts {
		switch order := number.Cmp(big.NewInt(fixed.Models)); {
		case order > 0:
			f.class(fixed.Class, certificate.No)
		case order == 0 && fixed.Defines && f.Projection == nil:
			f.class(fixed.Class, certificate.Yes)
		}
	}
}

func (f *Findings) someModel() { f.class(certificate.ClassSatisfiable, certificate.Yes) }

func (f *Findings) noModel() { f.class(certificate.ClassSatisfiable, certificate.No) }

// HasNoModel reports whether the formula is proved unsatisfiable.
func (f *Findings) HasNoModel() bool {
	return f.verdicts[certificate.ClassSatisfiable] == certificate.No
}

// class records a verdict and what follows from it: a yes passes down the declared
// implications, and a no passes up them.
func (f *Findings) class(class certificate.ClassName, verdict certificate.Answer) {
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
	if class == certificate.ClassSatisfiable && verdict == certificate.No {
		f.count(new(big.Int))
	}
	for _, fixed := range declared.FixedCounts {
		if verdict == certificate.Yes && class == fixed.Class {
			f.count(big.NewInt(fixed.Models))
		} else if verdict == certificate.Yes && class == certificate.ClassSatisfiable && fixed.Models == 0 {
			f.class(fixed.Class, certificate.No)
		}
	}
}

// status records a status, unless it is empty.
func (f *Findings) status(status certificate.Status) {
	switch status {
	case certificate.StatusSatisfiable:
		f.someModel()
	case certificate.StatusUnsatisfiable:
		f.noModel()
	}
}

// decides records a status that the report states too.
func (f *Findings) decides(status certificate.Status) {
	f.Fields.Status = status
	f.status(status)
}
