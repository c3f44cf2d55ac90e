package verification

import (
	"fmt"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (s *statement) OnCoreList(*certificate.CoreList) {
	tally := s.report.Result.(certificate.CoreTally)
	isComplete := tally.End == certificate.EndComplete
	s.soFar = fmt.Sprintf("%s and %s", words.Count(tally.Cores, "minimal unsatisfiable subset"), words.Count(tally.Corrections, "minimal correction set"))
	s.sayEnd(tally.End)
	if tally.Cores > 0 {
		s.status = certificate.StatusUnsatisfiable
	} else if tally.Corrections > 0 { // with no core to meet it, the correction is empty
		s.status = certificate.StatusSatisfiable
		s.say("the formula is satisfiable")
	}
	setDetails(s, struct {
		Complete    bool               `json:"complete"`
		End         certificate.Ending `json:"end,omitzero"`
		Cores       int                `json:"core_count"`
		Corrections int                `json:"correction_count"`
	}{isComplete, tally.End, tally.Cores, tally.Corrections})
}

// sayEnd states what a list has established, and whether that is all.
func (s *statement) sayEnd(end certificate.Ending) {
	if end == certificate.EndComplete {
		s.say("%s, complete", s.soFar)
	} else {
		s.say("%s, and there may be more (%s)", s.soFar, end)
	}
}

func (s *statement) OnSmallestCore(d *certificate.SmallestCore) {
	s.status = certificate.StatusUnsatisfiable
	size := words.Count(len(d.Core.Clauses), "clause")
	isSmallest := d.Bound == len(d.Core.Clauses)
	if isSmallest {
		s.say("a smallest unsatisfiable subset, of %s", size)
	} else {
		s.say("a minimal unsatisfiable subset of %s, not proved smallest; none has fewer than %d", size, d.Bound)
	}
	setDetails(s, struct {
		Core     []cnf.ClauseID `json:"core"`
		Smallest bool           `json:"smallest"`
		Bound    int            `json:"lower_bound"`
	}{d.Core.Clauses, isSmallest, d.Bound})
}

func (s *statement) OnRoles(d *certificate.Roles) {
	s.status = certificate.StatusUnsatisfiable
	s.say("of %s, %d necessary, %d potentially necessary and %d usable; %d undecided", words.Count(s.formula.Clauses(), "clause"),
		len(d.Necessary), len(d.PotentiallyNecessary), len(d.Usable), len(d.Undecided))
	setDetails(s, RolesIn(d))
}

// JSONRoles is the lists of a certificate of roles, as the commands print them.
type JSONRoles struct {
	Necessary            []cnf.ClauseID `json:"necessary"`
	PotentiallyNecessary []cnf.ClauseID `json:"potentially_necessary"`
	Usable               []cnf.ClauseID `json:"usable"`
	Undecided            []cnf.ClauseID `json:"undecided"`
}

// RolesIn returns the certificate's lists.
func RolesIn(d *certificate.Roles) JSONRoles {
	return JSONRoles{d.Necessary, d.PotentiallyNecessary, d.Usable, d.Undecided}
}

func (f *facts) OnCoreList(*certificate.CoreList) {
	tally := f.report.Result.(certificate.CoreTally)
	f.whole = tally.End == certificate.EndComplete
	f.stopped = !f.whole
	if tally.Cores > 0 {
		f.noModel()
	} else if tally.Corrections > 0 { // with no core to meet it, the correction is empty
		f.someModel()
	}
}

func (f *facts) OnSmallestCore(d *certificate.SmallestCore) {
	f.noModel()
	f.stopped = d.Bound != len(d.Core.Clauses)
}

func (f *facts) OnRoles(d *certificate.Roles) {
	f.noModel()
	f.stopped = len(d.Undecided) > 0
}
