package verdicts

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// numbers gives members as mus does, if they are the file's.
func (p *Proved) numbers(members []cnf.ClauseID) []cnf.ClauseID {
	if p.hasOtherRules {
		return append([]cnf.ClauseID{}, members...)
	}
	return rules.Numbers(p.formula, members)
}

func (p *Proved) OnCore(d *certificate.Core) {
	p.say("a minimal unsatisfiable subset of %s", words.Count(len(d.Core), rules.Noun(d.Grouping)))
	p.noModel()
}

func (p *Proved) OnCoreList(d *certificate.CoreList) {
	tally := p.report.Result.(certificate.CoreTally)
	isComplete := tally.End == certificate.EndComplete
	p.SoFar = fmt.Sprintf("%s and %s", words.Count(tally.Cores, "minimal unsatisfiable subset"), words.Count(tally.Corrections, "minimal correction set"))
	p.sayEnd(tally.End)
	if tally.Cores > 0 {
		p.decides(certificate.StatusUnsatisfiable)
	} else if tally.Corrections > 0 { // with no core to meet it, the correction is empty
		p.decides(certificate.StatusSatisfiable)
		p.say("the formula is satisfiable")
	}
	setDetails(p, struct {
		Complete    bool               `json:"complete"`
		End         certificate.Ending `json:"end,omitzero"`
		Cores       int                `json:"core_count"`
		Corrections int                `json:"correction_count"`
	}{isComplete, tally.End, tally.Cores, tally.Corrections})
	p.IsWhole, p.stopped = isComplete, !isComplete
}

func (p *Proved) OnSmallestCore(d *certificate.SmallestCore) {
	p.decides(certificate.StatusUnsatisfiable)
	size := words.Count(len(d.Core.Clauses), rules.Noun(d.Grouping))
	isSmallest := d.Bound == len(d.Core.Clauses)
	if isSmallest {
		p.say("a smallest unsatisfiable subset, of %s", size)
	} else {
		p.say("a minimal unsatisfiable subset of %s, not proved smallest; none has fewer than %d", size, d.Bound)
	}
	setDetails(p, struct {
		Core     []cnf.ClauseID `json:"core"`
		Smallest bool           `json:"smallest"`
		Bound    int            `json:"lower_bound"`
	}{p.numbers(d.Core.Clauses), isSmallest, d.Bound})
	p.stopped = !isSmallest
}

func (p *Proved) OnRoles(d *certificate.Roles) {
	p.decides(certificate.StatusUnsatisfiable)
	all := words.Count(rules.Count(p.formula, d.Grouping), rules.Noun(d.Grouping))
	if d.Grouping == nil {
		p.say("of %s, %d necessary, %d potentially necessary and %d usable; %d undecided", all, len(d.Necessary), len(d.PotentiallyNecessary), len(d.Usable), len(d.Undecided))
	} else {
		p.say("of %s, %d necessary and %d potentially necessary; %d undecided", all, len(d.Necessary), len(d.PotentiallyNecessary), len(d.Undecided))
	}
	setDetails(p, RolesIn(d, d.Grouping != nil, p.numbers))
	p.stopped = len(d.Undecided) > 0
}

// JSONRoles is the lists of a certificate of roles, as the commands print them.
type JSONRoles struct {
	Necessary            []cnf.ClauseID `json:"necessary"`
	PotentiallyNecessary []cnf.ClauseID `json:"potentially_necessary"`
	Usable               []cnf.ClauseID `json:"usable,omitzero"`
	Undecided            []cnf.ClauseID `json:"undecided"`
}

// RolesIn returns the certificate's lists, by these numbers. No rule is called usable.
func RolesIn(d *certificate.Roles, hasRules bool, numbers func([]cnf.ClauseID) []cnf.ClauseID) JSONRoles {
	lists := JSONRoles{numbers(d.Necessary), numbers(d.PotentiallyNecessary), numbers(d.Usable), numbers(d.Undecided)}
	if hasRules {
		lists.Usable = nil
	}
	return lists
}

func (p *Proved) OnSaturation(d *certificate.Saturation) {
	p.decides(certificate.StatusUnsatisfiable)
	p.say("a minimal unsatisfiable subset of %s, which is saturated with %s added", words.Count(len(d.Core), rules.Noun(nil)), words.Count(len(d.Additions), "literal"))
}

func (p *Proved) OnSplitting(d *certificate.Splitting) {
	p.decides(certificate.StatusUnsatisfiable)
	p.say("a minimal unsatisfiable subset of %s with variable %s true, and one of %d with it false",
		words.Count(len(d.WhenTrue.Core), rules.Noun(d.Grouping)), words.Literal(p.formula, d.Variable.Literal(true)), len(d.WhenFalse.Core))
}
