package counting

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A simplification changes what the root takes apart, and never the count. It starts
// and ends with the oracle at its root, justifies each change in the certificate,
// and takes about that many steps. It may replace the oracle.
type simplification func(c *counter, steps int64)

// The steps before the first traversal, and those before the second. A traversal reads the
// members afresh, so a new step needs only a place in these lists.
var (
	quickSteps    = []simplification{fixBackbone}
	thoroughSteps = []simplification{preprocess, vivify, fixBackbone}
	// These cost more, and so wait until the others have done all that they can.
	lastSteps = []simplification{findSupport}
)

func (c *counter) simplify(stage []simplification, steps int64) {
	for _, step := range stage {
		step(c, steps)
	}
}

// simplifyThoroughly prepares for the second traversal.
func (c *counter) simplifyThoroughly(steps int64) {
	c.simplifyInRounds(steps)
	before := c.size()
	c.simplify(lastSteps, steps)
	if c.size() < before {
		c.simplifyInRounds(steps)
	}
}

// simplifyInRounds goes round while that pays, as each step makes work for the others.
func (c *counter) simplifyInRounds(steps int64) {
	for before := c.size(); ; {
		c.simplify(thoroughSteps, steps)
		after := c.size()
		if after >= before-before/16 {
			return
		}
		before = after
	}
}

// size returns the number of literals in the members that the root does not satisfy.
func (c *counter) size() (literals int) {
	values := c.oracle.Values()
	for _, clause := range c.oracle.Members().All() {
		if !slices.ContainsFunc(clause, func(l learning.Literal) bool { return values[l] > 0 }) {
			literals += len(clause)
		}
	}
	return literals
}

func fixBackbone(c *counter, steps int64) { c.oracle.FixBackbone(steps) }

// vivify must follow preprocess, which leaves the oracle no lemmas.
func vivify(c *counter, steps int64) { c.oracle = c.oracle.Vivified(c.editor, steps) }

func preprocess(c *counter, steps int64) {
	c.reshape(2*steps, func(f *preprocessing.Formula) {
		f.Subsume(steps)
		f.Merge(steps)
		f.Subsume(steps)
		if c.splitsOnDetermined() {
			f.FindGates(steps)
		}
		f.Eliminate(4 * steps)
	})
}

func findSupport(c *counter, steps int64) {
	c.reshape(0, func(f *preprocessing.Formula) {
		f.Subsume(0) // which still takes in the units
		if c.splitsOnDetermined() {
			f.FindGates(steps)
			if f.FindSupport(steps/8) > 0 {
				f.Eliminate(steps)
			}
		}
		f.Clear(steps / 4)
	})
}

// splitsOnDetermined reports whether it is of use to find hidden variables determined.
func (c *counter) splitsOnDetermined() bool { return c.options.Need < NeedsDecisions }

// reshape hands the members to package preprocessing, and what comes of them to a new oracle.
// Pure and blocked variables go first, for that many steps.
func (c *counter) reshape(peeling int64, change func(*preprocessing.Formula)) {
	f := preprocessing.New(c.oracle.Members(), c.roles, c.editor, c.work)
	f.Refute = func(question *cnf.Formula, work *budget.Budget) ([]certificate.Lemma, error) {
		_, lemmas, err := search.Decide(question, work)
		return lemmas, err
	}
	units := c.oracle.Retire()
	// A gate that is found to be constant looks like a constraint on its inputs, so
	// the units that were learnt wait until those that are no constraint have gone.
	f.Peel(peeling)
	var kept []cnf.ClauseID
	for id, packed := range units.All() {
		if c.roles[packed[0].Variable()] != preprocessing.Eliminated {
			f.Add(id, learning.AppendUnpacked(nil, packed))
			kept = append(kept, id)
		}
	}
	c.editor.Keep(kept...)
	change(f)
	c.oracle = c.oracle.Successor(f.Packed())
}
