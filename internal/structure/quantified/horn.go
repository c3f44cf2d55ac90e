package quantified

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A hornGame decides a quantified Horn formula. The first play makes every universal
// variable true, and as few existential ones as it can. Then each universal variable is
// false in a replay of its own, which keeps the moves before it. The formula is false
// exactly if one of these plays falsifies a clause. If none does, a variable of the first
// play can be the conjunction of the universal ones whose replays do without it.
//
// A replay takes back only what rests on its variable, so it costs what it touches.
type hornGame struct {
	prefix
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	head        []cnf.Literal // by clause: its positive literal, or 0
	missing     []int32       // by clause: how many of its negated variables are not true

	isTrue []bool             // by variable
	reason []cnf.ClauseID     // by variable: what forces it in the first play
	first  []certificate.Pair // the first play's trace
	steps  int64              // not yet paid for
}

func newHornGame(formula *cnf.Formula, bound prefix) (_ *hornGame, isHorn bool) {
	h := &hornGame{
		prefix: bound, formula: formula, isTrue: slices.Clone(bound.isUniversal), reason: make([]cnf.ClauseID, formula.Variables()+1),
		head: make([]cnf.Literal, formula.Clauses()+1), missing: make([]int32, formula.Clauses()+1),
	}
	for id, clause := range formula.All() {
		for _, l := range clause {
			switch {
			case l > 0 && h.head[id] != 0:
				return nil, false
			case l > 0:
				h.head[id] = l
			case !h.isUniversal[-l]:
				h.missing[id]++
			}
		}
	}
	h.occurrences = formula.Occurrences()
	return h, true
}

func (h *hornGame) solve(work *budget.Budget) (*certificate.Quantified, error) {
	if conflict := h.play(); conflict != 0 {
		needed := h.negatedIn(conflict)
		return lost(&certificate.Plays{Trace: h.support(h.first, needed), Conflict: conflict}), nil
	}
	conjuncts := make([][]cnf.Literal, len(h.isTrue))
	for u := cnf.Literal(1); h.formula.HasLiteral(u); u++ {
		if !h.isUniversal[u] {
			continue
		}
		withdrawn := h.withdraw(u)
		again := h.deriveAgain(withdrawn[1:])
		if conflict := h.readyClause(u); conflict != 0 {
			return lost(h.playsAgainst(u, withdrawn, again, conflict)), nil
		}
		for _, l := range withdrawn {
			if !h.isTrue[l] {
				conjuncts[l] = append(conjuncts[l], u)
				h.restore(l)
			}
		}
		if err := work.Spend(h.steps); err != nil {
			return nil, err
		}
		h.steps = 0
	}
	answer := &certificate.Quantified{Status: certificate.StatusSatisfiable, Conjunctions: []certificate.Conjunction{}}
	for l := cnf.Literal(1); h.formula.HasLiteral(l); l++ {
		if h.reason[l] != 0 {
			answer.Conjunctions = append(answer.Conjunctions, certificate.Conjunction{Literal: l, Of: conjuncts[l]})
		}
	}
	return answer, nil
}

func lost(plays *certificate.Plays) *certificate.Quantified {
	return &certificate.Quantified{Status: certificate.StatusUnsatisfiable, Plays: plays}
}

// play makes the first play, and returns a clause that it falsifies, or 0.
func (h *hornGame) play() cnf.ClauseID {
	for id := range h.formula.All() {
		h.first = h.fire(h.first, id)
	}
	h.first = h.spread(h.first)
	for _, step := range h.first {
		h.reason[step.Literal] = step.Clause
	}
	for id := range h.formula.All() {
		if h.head[id] == 0 && h.missing[id] == 0 {
			return id
		}
	}
	return 0
}

// fire extends the trace by the clause's head, if that is existential and newly forced.
func (h *hornGame) fire(trace []certificate.Pair, id cnf.ClauseID) []certificate.Pair {
	head := h.head[id]
	if h.missing[id] > 0 || head == 0 || h.isTrue[head] || h.isUniversal[head] {
		return trace
	}
	h.isTrue[head] = true
	return append(trace, certificate.Pair{Clause: id, Literal: head})
}

// spread extends a trace, none of which is counted in missing yet, by all that follows.
func (h *hornGame) spread(trace []certificate.Pair) []certificate.Pair {
	for next := 0; next < len(trace); next++ {
		for _, id := range h.holding(-trace[next].Literal) {
			h.missing[id]--
			trace = h.fire(trace, id)
		}
	}
	return trace
}

func (h *hornGame) holding(l cnf.Literal) []cnf.ClauseID {
	ids := h.occurrences.Of(l)
	h.steps += int64(1 + len(ids))
	return ids
}

// withdraw takes back the universal variable, and the later moves whose reasons rest on
// it. It returns them in that order.
func (h *hornGame) withdraw(u cnf.Literal) []cnf.Literal {
	withdrawn := []cnf.Literal{u}
	h.isTrue[u] = false
	for next := 0; next < len(withdrawn); next++ {
		for _, id := range h.holding(-withdrawn[next]) {
			h.missing[id]++
			if head := h.head[id]; h.reason[head] == id && h.isTrue[head] && h.place[head] > h.place[u] {
				h.isTrue[head] = false
				withdrawn = append(withdrawn, head)
			}
		}
	}
	return withdrawn
}

// deriveAgain returns the trace of the withdrawn moves that other clauses still force.
func (h *hornGame) deriveAgain(withdrawn []cnf.Literal) (trace []certificate.Pair) {
	for _, l := range withdrawn {
		if id := h.readyClause(l); id != 0 {
			trace = h.fire(trace, id)
		}
	}
	return h.spread(trace)
}

// readyClause returns a clause with this head whose other literals are false, or 0.
func (h *hornGame) readyClause(head cnf.Literal) cnf.ClauseID {
	for _, id := range h.holding(head) {
		if h.missing[id] == 0 {
			return id
		}
	}
	return 0
}

func (h *hornGame) restore(l cnf.Literal) {
	h.isTrue[l] = true
	for _, id := range h.holding(-l) {
		h.missing[id]--
	}
}

// playsAgainst writes down the replay of u, with only the steps that the conflict rests on.
func (h *hornGame) playsAgainst(u cnf.Literal, withdrawn []cnf.Literal, again []certificate.Pair, conflict cnf.ClauseID) *certificate.Plays {
	isWithdrawn := make([]bool, len(h.isTrue))
	for _, l := range withdrawn {
		isWithdrawn[l] = true
	}
	// The verifier forgets every move after u, so those that stood are made again.
	standing := slices.DeleteFunc(slices.Clone(h.first), func(step certificate.Pair) bool {
		return h.place[step.Literal] < h.place[u] || isWithdrawn[step.Literal]
	})
	needed := h.negatedIn(conflict)
	replay := &certificate.Replay{Universal: u.Variable(), Trace: h.support(append(standing, again...), needed)}
	return &certificate.Plays{Trace: h.support(h.first, needed), Replay: replay, Conflict: conflict}
}

// negatedIn marks the variables that the clause negates.
func (h *hornGame) negatedIn(id cnf.ClauseID) []bool {
	marks := make([]bool, len(h.isTrue))
	for _, l := range h.formula.Clause(id) {
		marks[l.Variable()] = l < 0
	}
	return marks
}

// support returns the steps of the trace that lead to the needed variables. It leaves
// marked those that the trace takes as given.
func (h *hornGame) support(trace []certificate.Pair, needed []bool) []certificate.Pair {
	steps := []certificate.Pair{}
	for _, step := range slices.Backward(trace) {
		if needed[step.Literal] {
			steps = append(steps, step)
			for _, l := range h.formula.Clause(step.Clause) {
				needed[l.Variable()] = l < 0
			}
		}
	}
	slices.Reverse(steps)
	return steps
}
