package learning

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// forcedBy returns the literal above level 0 whose reason the clause is, or 0.
func (c *Core) forcedBy(clause Reference) Literal {
	for _, l := range c.watchedIn(clause) {
		if c.Truth[l] > 0 && c.ReasonOf(l) == clause && c.LevelOf(l) > 0 {
			return l
		}
	}
	return 0
}

func (c *Core) watchedIn(clause Reference) []Literal {
	literals := c.Literals(clause)
	return literals[:min(len(literals), firstUnwatched)]
}

// IsReason reports whether the trail needs the clause, so that it may not be deleted.
func (c *Core) IsReason(clause Reference) bool { return c.forcedBy(clause) != 0 }

// Delete forgets some of Learnt, and closes the gaps. Level 0 must have its units. The cost
// does not depend on the size of the formula, but for the watch lists that it has to touch.
func (c *Core) Delete(lemmas []Reference) {
	// Meanwhile each clause's resume word holds its new place, or NoClause.
	for _, clause := range lemmas {
		c.words[clause+resumeWord] = Literal(NoClause)
	}
	var deleted []cnf.ClauseID
	var watched []Literal
	end := c.FirstLearnt
	for clause := range c.from(c.FirstLearnt) {
		if literals := c.watchedIn(clause); len(literals) > 1 {
			watched = append(watched, literals...)
		}
		if c.newPlace(clause) == NoClause {
			deleted = append(deleted, c.ID(clause))
			continue
		}
		c.words[clause+resumeWord] = Literal(end)
		end += Reference(headerWords + len(c.Literals(clause)))
	}
	slices.Sort(watched)
	for _, l := range slices.Compact(watched) {
		c.Tick(len(c.Watches[l]))
		c.redirectWatches(l, c.newPlace)
	}
	c.redirectLists(c.newPlace)
	for clause := range c.from(c.FirstLearnt) {
		c.move(clause)
	}
	c.words = c.words[:end]
	c.Proof.Forget(deleted)
}

func (c *Core) newPlace(clause Reference) Reference { return Reference(c.words[clause+resumeWord]) }

func (c *Core) move(clause Reference) {
	place := c.newPlace(clause)
	if place == NoClause {
		return
	}
	if l := c.forcedBy(clause); l != 0 {
		c.origins[l.Variable()].reason = place
	}
	copy(c.words[place:], c.words[clause:][:headerWords+c.words[clause+sizeWord]])
	c.words[place+resumeWord] = firstUnwatched
	if _, age := c.Rank(place); age < OldestAge {
		c.words[place+rankWord]++
	}
}

// redirectWatches gives a literal's watches the new places of lemmas, and drops those
// that have none.
func (c *Core) redirectWatches(l Literal, placeOf func(Reference) Reference) {
	kept := c.Watches[l][:0]
	for _, watch := range c.Watches[l] {
		if clause := watch.Clause &^ binaryFlag; clause >= c.FirstLearnt {
			place := placeOf(clause)
			if place == NoClause {
				continue
			}
			watch.Clause = watch.Clause&binaryFlag | place
		}
		kept = append(kept, watch)
	}
	c.Watches[l] = kept
}

// redirectLists does the same for Units and Learnt.
func (c *Core) redirectLists(placeOf func(Reference) Reference) {
	for _, list := range [][]Reference{c.Units, c.Learnt} {
		for index, clause := range list {
			if clause >= c.FirstLearnt {
				list[index] = placeOf(clause)
			}
		}
	}
	c.Learnt = slices.DeleteFunc(c.Learnt, func(clause Reference) bool { return clause == NoClause })
}

// AddForGood stores a clause before the lemmas, where no deletion has to move it. The trail
// must be at level 0, with its units proved. AssertUnits must come before the next propagation.
func (c *Core) AddForGood(id cnf.ClauseID, literals []Literal) {
	if words := headerWords + len(literals); int(c.gapEnd-c.gapStart) < words {
		c.widenGap(words + len(c.words)/2)
	}
	before := c.Before(c.gapStart)
	clause := before.Append(id, literals)
	c.gapStart = before.end()
	// The false literals go last, as they will never wake a watch again.
	stored, open := c.Literals(clause), 0
	for place, l := range stored {
		if c.Truth[l] >= 0 {
			stored[open], stored[place] = l, stored[open]
			open++
		}
	}
	c.Watch(clause)
	if len(stored) >= 2 && open < 2 {
		c.Units = append(c.Units, clause)
	}
}

// Replace takes over new clauses in place of all but the given lemmas. The trail must be at
// level 0, propagated and with its units proved, and no clause may watch an assigned literal.
func (c *Core) Replace(clauses *Clauses, lemmas []Reference) {
	c.FirstLearnt, c.Learnt = clauses.end(), nil
	for _, lemma := range lemmas {
		c.Learnt = append(c.Learnt, clauses.end())
		clauses.words = append(clauses.words, c.words[lemma:][:headerWords+c.words[lemma+sizeWord]]...)
	}
	c.Clauses = *clauses
	c.Watches = carveWatches(c.Variables(), clauses)
	// Binary clauses go first, as they propagate without being read.
	for _, isBinary := range []bool{true, false} {
		for clause := range c.References() {
			if (len(c.Literals(clause)) == 2) == isBinary {
				c.Watch(clause)
			}
		}
	}
	c.Tick(len(c.words))
}

func (c *Core) widenGap(words int) {
	shifted := func(clause Reference) Reference { return clause + Reference(words) }
	c.words = slices.Insert(c.words, int(c.FirstLearnt), make([]Literal, words)...)
	for l := range c.Watches {
		c.redirectWatches(Literal(l), shifted)
	}
	c.redirectLists(shifted)
	c.gapStart = c.FirstLearnt - (c.gapEnd - c.gapStart)
	c.FirstLearnt = shifted(c.FirstLearnt)
	c.gapEnd = c.FirstLearnt
}
