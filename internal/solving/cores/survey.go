package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A survey is what is known of an unsatisfiable formula's cores and corrections.
type survey struct {
	*explorer
	corrections []correction // of two clauses or more, once all necessary ones are known
}

// newSurvey starts from one core. It returns a model instead if the formula has one.
func newSurvey(formula *cnf.Formula, work *budget.Budget) (*survey, *certificate.MinimalCore, []cnf.Literal, error) {
	m := membersOf(formula)
	core, model, err := m.findCore(nil, work)
	if core == nil {
		return nil, nil, model, err
	}
	e, err := newExplorer(m, work)
	return &survey{explorer: e}, core, nil, err
}

// findNecessary tests the clauses of a core, and hands on a core without each that is
// not necessary.
func (s *survey) findNecessary(first *certificate.MinimalCore, onCore func(*certificate.MinimalCore)) error {
	for untested := slices.Clone(first.Clauses); len(untested) > 0; {
		id := untested[0]
		if untested = untested[1:]; s.necessary.statuses[id] == necessary {
			continue
		}
		s.work.Status("necessary clauses: %d so far, and up to %d to test", len(s.necessary.rotations), len(untested)+1)
		satisfiable, err := s.isSatisfiable(nil, s.without(id))
		if err != nil {
			return err
		}
		if satisfiable {
			if _, err := s.rotateFrom(id); err != nil {
				return err
			}
			continue
		}
		core, err := s.shrink(s.blamed())
		if err != nil {
			return err
		}
		onCore(core)
		untested = slices.DeleteFunc(untested, func(id cnf.ClauseID) bool { return !isIn(core.Clauses, id) })
	}
	return nil
}

func isIn(increasing []cnf.ClauseID, id cnf.ClauseID) bool {
	_, found := slices.BinarySearch(increasing, id)
	return found
}

// A citations lists the corrections of a certificate: one for each necessary clause,
// and then those of the survey that are cited.
type citations struct {
	survey  *survey
	list    []certificate.Correction
	latest  assignment
	numbers map[int]int
}

func (s *survey) newCitations() *citations {
	c := &citations{survey: s, numbers: map[int]int{}}
	for _, rotation := range s.necessary.rotations {
		c.list = append(c.list, certificate.Correction{Clauses: []cnf.ClauseID{rotation.Clause}, Flip: rotation.Flip})
		for _, v := range rotation.Flip {
			c.latest.flip(v)
		}
	}
	return c
}

// cite turns places among the survey's corrections into numbers in the certificate. The
// place -i stands for the correction of the i-th necessary clause.
func (c *citations) cite(places []int) []int {
	numbers := make([]int, len(places))
	for index, place := range places {
		if place < 0 {
			c.numbers[place] = -place
		} else if c.numbers[place] == 0 {
			cited := c.survey.corrections[place]
			c.list = append(c.list, certificate.Correction{Clauses: cited.clauses, Flip: c.latest.flipsTo(cited.values)})
			c.latest, c.numbers[place] = cited.values, len(c.list)
		}
		numbers[index] = c.numbers[place]
	}
	return numbers
}
