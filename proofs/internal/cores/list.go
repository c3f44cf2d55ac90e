package cores

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A coreLister checks a list of cores and minimal correction sets. Its cover speaks
// of subsets of the formula: variable i says that member i is in the subset. A core
// blocks the subsets that hold all of it, and a correction those that hold none of it.
// A missing core would be blocked by neither, nor would what a missing minimal
// correction set leaves of the formula.
type coreLister struct {
	base.Cover
	view        *base.View
	grouping    *base.Grouping
	cores       [][]cnf.ClauseID
	corrections *corrections
}

func CoreList(v *base.View, d *certificate.CoreList, _ base.Options) (*coreLister, error) {
	g, err := base.NewGrouping(v, d.Grouping)
	return &coreLister{view: v, grouping: g, corrections: newCorrections(v, g)}, err
}

// Line checks one line, which has no steps.
func (c *coreLister) Line(line *certificate.CoreLine) (step int, err error) {
	fields := base.CountSet(line.Core != nil, line.Correction != nil, line.Meets != nil, line.End != "", line.Refutation != nil)
	switch {
	case line.Core != nil && fields == 1:
		return 0, c.addCore(line.Core)
	case line.Correction != nil && line.Meets != nil && fields == 2:
		return 0, c.addCorrection(*line.Correction, line.Meets)
	case line.End != "" && fields == 1+base.OneIf(line.Refutation != nil):
		return 0, c.endOnMap(line)
	}
	return 0, errors.New("a line has a core, or a correction and what meets it, or is the end line")
}

// endOnMap checks the end line against the blocking clauses alone.
func (c *coreLister) endOnMap(line *certificate.CoreLine) error {
	subsets, err := cnf.New(c.grouping.Count, nil)
	if err != nil {
		return err
	}
	return c.End(base.NewView(subsets, c.view.Meter), line.End, line.Refutation)
}

func (c *coreLister) addCore(core *certificate.MinimalCore) error {
	if err := minimalCore(c.view, c.grouping, core); err != nil {
		return err
	}
	if err := c.Block(selecting(core.Clauses, false)); err != nil {
		return err
	}
	c.cores = append(c.cores, core.Clauses)
	return nil
}

// addCorrection confirms that the correction is minimal. Each of its clauses must go,
// as some core has no other clause in the correction. That the core has this one
// needs no check: it meets every correction.
func (c *coreLister) addCorrection(correction certificate.Correction, meets []int) error {
	if err := c.corrections.add(correction); err != nil {
		return err
	}
	if len(meets) != len(correction.Clauses) {
		return errors.New("the correction needs one core for each of its clauses")
	}
	for index, number := range meets {
		if number < 1 || number > len(c.cores) {
			return fmt.Errorf("there is no earlier core %d", number)
		}
		if c.shareAnother(c.cores[number-1], correction.Clauses, correction.Clauses[index]) {
			return fmt.Errorf("core %d does not meet the correction in clause %d alone", number, correction.Clauses[index])
		}
	}
	return c.Block(selecting(correction.Clauses, true))
}

// shareAnother reports whether two increasing lists share a clause other than this one.
// It reads the shorter, as a long core may have a correction for each of its clauses.
func (c *coreLister) shareAnother(shorter, longer []cnf.ClauseID, spared cnf.ClauseID) bool {
	if len(shorter) > len(longer) {
		shorter, longer = longer, shorter
	}
	c.view.Meter.Charge(len(shorter) * bits.Len(uint(len(longer))))
	return slices.ContainsFunc(shorter, func(id cnf.ClauseID) bool {
		_, isShared := slices.BinarySearch(longer, id)
		return isShared && id != spared
	})
}

// selecting returns the clause which says that one of these is in the subset, or is not.
func selecting(ids []cnf.ClauseID, in bool) []cnf.Literal {
	clause := make([]cnf.Literal, len(ids))
	for index, id := range ids {
		clause[index] = cnf.Variable(id).Literal(in)
	}
	return clause
}

// Result counts the sets that are checked.
func (c *coreLister) Result() certificate.Result {
	return certificate.CoreTally{End: c.Ending, Cores: len(c.cores), Corrections: len(c.Blocking) - len(c.cores)}
}
