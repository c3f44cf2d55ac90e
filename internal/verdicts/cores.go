package verdicts

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// groups compares a certificate's grouping with the file's, and returns the noun for its members.
func (f *Findings) groups(stated *certificate.Grouping) string {
	f.OtherRules = rules.Fault(f.formula, stated)
	return rules.Noun(stated)
}

// numbers gives members as mus does, if they are the file's.
func (f *Findings) numbers(members []cnf.ClauseID) []cnf.ClauseID {
	if f.OtherRules != "" {
		return append([]cnf.ClauseID{}, members...)
	}
	return rules.Numbers(f.formula, members)
}

func (f *Findings) OnCore(d *certificate.Core) {
	f.say("a minimal unsatisfiable subset of %s", words.Count(len(d.Core), f.groups(d.Grouping)))
	f.noModel()
}

func (f *Findings) OnCoreList(d *certificate.CoreList) {
	f.groups(d.Grouping)
	tally := f.report.Result.(certificate.CoreTally)
	isComplete := tally.End == certificate.EndComplete
	f.SoFar = fmt.Sprintf("%s and %s", words.Count(tally.Cores, "minimal unsatisfiable subset"), words.Count(tally.Corrections, "minimal correction set"))
	f.sayEnd(tally.End)
	if tally.Cores > 0 {
		f.decides(certificate.StatusUnsatisfiable)
	} else if tally.Corrections > 0 { // with no core to meet it, the correction is empty
		f.decides(certificate.StatusSatisfiable)
		f.say("the formula is satisfiable")
	}
	setDetails(f, struct {
		Complete    bool               `json:"complete"`
		End         certificate.Ending `json:"end,omitzero"`
		Cores       int                `json:"core_count"`
		Corrections int                `json:"correction_count"`
	}{isComplete, tally.End, tally.Cores, tally.Corrections})
	f.whole, f.stopped = isComplete, !isComplete
}

func (f *Findings) OnSmallestCore(d *certificate.SmallestCore) {
	f.decides(certificate.StatusUnsatisfiable)
	size := words.Count(len(d.Core.Clauses), f.groups(d.Grouping))
	isSmallest := d.Bound == len(d.Core.Clauses)
	if isSmallest {
		f.say("a smallest unsatisfiable subset, of %s", size)
	} else {
		f.say("a minimal unsatisfiable subset of %s, not proved smallest; none has fewer than %d", size, d.Bound)
	}
	setDetails(f, struct {
		Core     []cnf.ClauseID `json:"core"`
		Smallest bool           `json:"smallest"`
		Bound    int            `json:"lower_bound"`
	}{f.numbers(d.Core.Clauses), isSmallest, d.Bound})
	f.stopped = !isSmallest
}

func (f *Findings) OnRoles(d *certificate.Roles) {
	f.decides(certificate.StatusUnsatisfiable)
	all := words.Count(rules.Count(f.formula, d.Grouping), f.groups(d.Grouping))
	if d.Grouping == nil {
		f.say("of %s, %d necessary, %d potentially necessary and %d usable; %d undecided", all, len(d.Necessary), len(d.PotentiallyNecessary), len(d.Usable), len(d.Undecided))
	} else {
		f.say("of %s, %d necessary and %d potentially necessary; %d undecided", all, len(d.Necessary), len(d.PotentiallyNecessary), len(d.Undecided))
	}
	setDetails(f, RolesIn(d, d.Grouping != nil, f.numbers))
	f.stopped = len(d.Undecided) > 0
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

func (f *Findings) OnSaturation(d *certificate.Saturation) {
	f.decides(certificate.StatusUnsatisfiable)
	f.say("a minimal unsatisfiable subset of %s, which is saturated with %s added", words.Count(len(d.Core), f.groups(nil)), words.Count(len(d.Additions), "literal"))
}

func (f *Findings) OnSplitting(d *certificate.Splitting) {
	f.decides(certificate.StatusUnsatisfiable)
	f.say("a minimal unsatisfiable subset of %s with variable %s true, and one of %d with it false",
		words.Count(len(d.WhenTrue.Core), f.groups(d.Grouping)), words.Literal(f.formula, d.Variable.Literal(true)), len(d.WhenFalse.Core))
}
