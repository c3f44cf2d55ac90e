package strict

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
)

// Invariants checks those in the comment of package learning. The core's watches are to
// hold every lemma, and the earlier clauses of at least that many literals.
func Invariants(c *learning.Core, shortestWatched int) error {
	return errors.Join(checkTrail(c), checkReasons(c), checkWatches(c, shortestWatched))
}

// startOf returns the place on the trail where a level begins.
func startOf(c *learning.Core, level int) int { return len(c.Assigned) - len(c.Since(level)) }

func checkTrail(c *learning.Core) error {
	truth, level := make([]int8, len(c.Truth)), 0
	for place, l := range c.Assigned {
		for level < c.Level() && startOf(c, level+1) <= place {
			level++
		}
		if truth[l] != 0 || c.LevelOf(l) != level {
			return fmt.Errorf("trail: %d is there twice, or not at its level", l.Unpack())
		}
		truth[l], truth[l.Negated()] = 1, -1
	}
	if !slices.Equal(truth, c.Truth) {
		return errors.New("trail: the values differ from it")
	}
	return nil
}

func checkReasons(c *learning.Core) error {
	live, wasFalse := slices.Collect(c.References()), make([]bool, len(c.Truth))
	for place, l := range c.Assigned {
		level, reason := c.LevelOf(l), c.ReasonOf(l)
		wasFalse[l.Negated()] = true
		opensLevel := startOf(c, level) == place
		if level == 0 || opensLevel && reason == learning.NoClause {
			continue
		}
		if _, isLive := slices.BinarySearch(live, reason); opensLevel || !isLive {
			return fmt.Errorf("reasons: %d is a decision with one, or is forced without a live one", l.Unpack())
		}
		left := slices.DeleteFunc(slices.Clone(c.Literals(reason)), func(other learning.Literal) bool { return wasFalse[other] })
		if !slices.Equal(left, []learning.Literal{l}) {
			return fmt.Errorf("reasons: that of %d does not force it", l.Unpack())
		}
	}
	return nil
}

func checkWatches(c *learning.Core, shortestWatched int) error {
	const binaryFlag = 1 << 31
	type entry struct {
		watched learning.Literal
		clause  learning.Reference
	}
	expected := map[entry]bool{}
	for clause := range c.References() {
		if literals := c.Literals(clause); len(literals) >= shortestWatched || len(literals) >= 2 && clause >= c.FirstLearnt {
			expected[entry{literals[0], clause}], expected[entry{literals[1], clause}] = true, true
		}
	}
	for l, watches := range c.Watches {
		for _, watch := range watches {
			found := entry{learning.Literal(l), watch.Clause &^ binaryFlag}
			if !expected[found] {
				return fmt.Errorf("watches: %d has a stray one", found.watched.Unpack())
			}
			delete(expected, found)
			literals := c.Literals(found.clause)
			if !slices.Contains(literals, watch.Blocker) || (len(literals) == 2) != (watch.Clause != found.clause) {
				return fmt.Errorf("watches: clause %d has a wrong blocker or flag", c.ID(found.clause))
			}
		}
	}
	if len(expected) > 0 {
		return fmt.Errorf("watches: %d are missing", len(expected))
	}
	return nil
}
