package counts

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// members says which clauses a count takes apart. They start as the formula's. Its
// models satisfy them, and each of theirs is one of its own but for the values of the
// eliminated variables, which no member holds.
type members struct {
	known   *base.Database
	dropped []bool                // by the ID of a clause of the formula
	kept    map[cnf.ClauseID]bool // the lemmas that are members
	// occurrences counts by variable the members that hold it, or says eliminated.
	occurrences []int32
}

const eliminated = -1

func newMembers(known *base.Database) *members {
	formula := known.View.Formula
	m := &members{
		known: known, kept: map[cnf.ClauseID]bool{},
		dropped: make([]bool, formula.Clauses()+1), occurrences: make([]int32, formula.Variables()+1),
	}
	for _, clause := range known.View.Clauses() {
		for _, l := range clause {
			m.occurrences[l.Variable()]++
		}
	}
	return m
}

func (m *members) has(id cnf.ClauseID) bool {
	if m.known.View.Has(id) {
		return !m.dropped[id]
	}
	return m.kept[id]
}

// keep adds lemmas, which every model satisfies already.
func (m *members) keep(ids []cnf.ClauseID) error {
	for _, id := range ids {
		if !m.known.HasLemma(id) || m.kept[id] {
			return fmt.Errorf("there is no lemma %d to keep", id)
		}
		m.kept[id] = true
		lemma, _ := m.known.Clause(id)
		for _, l := range lemma {
			if m.occurrences[l.Variable()] == eliminated {
				return fmt.Errorf("lemma %d holds variable %d, which is eliminated", id, l.Variable())
			}
			m.occurrences[l.Variable()]++
		}
	}
	return nil
}

// drop removes a member that the others imply. The hints may cite no other lemma,
// for that could rest on the very clause that goes.
func (m *members) drop(id cnf.ClauseID, hints []cnf.ClauseID) error {
	clause, err := m.remove(id)
	if err != nil {
		return err
	}
	for _, hint := range hints {
		if !m.has(hint) {
			return fmt.Errorf("dropping %d: hint %d is not another member", id, hint)
		}
	}
	if err := m.known.Follows(clause, hints); err != nil {
		return fmt.Errorf("dropping %d: %w", id, err)
	}
	return nil
}

func (m *members) remove(id cnf.ClauseID) ([]cnf.Literal, error) {
	if !m.has(id) {
		return nil, fmt.Errorf("there is no member %d to drop", id)
	}
	if m.kept[id] {
		delete(m.kept, id)
	} else {
		m.dropped[id] = true
	}
	clause, _ := m.known.Clause(id) // a member is a clause or a lemma
	for _, l := range clause {
		m.occurrences[l.Variable()]--
	}
	return clause, nil
}

func (m *members) forget(ids []cnf.ClauseID) error {
	for _, id := range ids {
		if m.kept[id] {
			return fmt.Errorf("lemma %d is a member, and cannot be forgotten", id)
		}
	}
	return m.known.Forget(ids)
}

// all yields the members by increasing ID.
func (m *members) all() iter.Seq2[cnf.ClauseID, []cnf.Literal] {
	return func(yield func(cnf.ClauseID, []cnf.Literal) bool) {
		for id, clause := range m.known.View.Clauses() {
			if !m.dropped[id] && !yield(id, clause) {
				return
			}
		}
		for _, id := range slices.Sorted(maps.Keys(m.kept)) {
			if clause, _ := m.known.Clause(id); !yield(id, clause) {
				return
			}
		}
	}
}
