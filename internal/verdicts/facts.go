package verdicts

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Facts are what is proved, in the terms that an expectation asks about.
type Facts struct {
	// Classes holds a yes or a no for each class that is settled, satisfiable included.
	Classes map[certificate.ClassName]certificate.Answer
	// Models is a number of distinct models, or nil. It is a lower bound unless IsExact is set.
	Models  *big.Int
	IsExact bool
	// Over has the variables that those models range over, or is nil for all of the file's own.
	Over []cnf.Variable
	// Weight is that of all the models, or nil.
	Weight *big.Rat
	// IsWhole is set for a list that lacks nothing, whatever it lists.
	IsWhole bool
	// listsModels is set if that list is one of models.
	listsModels bool
	// stopped is set for an answer that is not whole, though its count of no models is exact.
	stopped bool
}

// models records a number of distinct models, which may be all of them.
func (p *Proved) models(number *big.Int, isAll bool) {
	if isAll {
		p.count(number)
	} else if p.Models = number; number.Sign() > 0 {
		p.someModel()
	}
}

// count records the exact number of models over the projection. The formula has at least
// as many, and so is in no class whose members have fewer.
func (p *Proved) count(number *big.Int) {
	p.Models, p.IsExact = number, true
	if number.Sign() == 0 {
		p.noModel()
		return
	}
	p.someModel()
	for _, fixed := range declared.FixedCounts {
		switch order := number.Cmp(big.NewInt(fixed.Models)); {
		case order > 0:
			p.class(fixed.Class, certificate.No)
		case order == 0 && fixed.Defines && p.Over == nil:
			p.class(fixed.Class, certificate.Yes)
		}
	}
}

func (p *Proved) someModel() { p.class(certificate.ClassSatisfiable, certificate.Yes) }

func (p *Proved) noModel() { p.class(certificate.ClassSatisfiable, certificate.No) }

// HasNoModel reports whether the formula is proved unsatisfiable.
func (p *Proved) HasNoModel() bool {
	return p.Classes[certificate.ClassSatisfiable] == certificate.No
}

// class records a verdict and what follows from it: a yes passes down the declared
// implications, and a no passes up them.
func (p *Proved) class(class certificate.ClassName, verdict certificate.Answer) {
	if p.Classes[class] != "" || verdict == certificate.Unknown {
		return
	}
	p.Classes[class] = verdict
	if p.formula.Prefix() != nil {
		return // there satisfiable stands for true, and nothing follows about models
	}
	for other, implied := range declared.Implied {
		if verdict == certificate.Yes && slices.Contains(declared.Implied[class], other) || verdict == certificate.No && slices.Contains(implied, class) {
			p.class(other, verdict)
		}
	}
	if class == certificate.ClassSatisfiable && verdict == certificate.No {
		p.count(new(big.Int))
	}
	for _, fixed := range declared.FixedCounts {
		if verdict == certificate.Yes && class == fixed.Class {
			p.count(big.NewInt(fixed.Models))
		} else if verdict == certificate.Yes && class == certificate.ClassSatisfiable && fixed.Models == 0 {
			p.class(fixed.Class, certificate.No)
		}
	}
}

// status records a status, unless it is empty.
func (p *Proved) status(status certificate.Status) {
	switch status {
	case certificate.StatusSatisfiable:
		p.someModel()
	case certificate.StatusUnsatisfiable:
		p.noModel()
	}
}

// decides records a status that the report states too.
func (p *Proved) decides(status certificate.Status) {
	p.Fields.Status = status
	p.status(status)
}
