package audit

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (o *output) notForQuantified(line int, what string) error {
	return fmt.Errorf("%s: line %d gives %s, but the formula is quantified (QDIMACS), so only its status and the result lines of QDIMACS can be audited", o.name, line, what)
}

// judgeResult judges what a QBF solver prints, which may be about a plain formula too.
func (o *output) judgeResult(ctx context.Context) (Finding, error) {
	truth, why, attach, err := o.decide(ctx)
	if err != nil {
		return Finding{}, err
	}
	finding := o.judgeStatusLines(truth, why)
	if result := o.Result; result != nil && finding.Outcome == Confirmed {
		// A solver may leave out the variables and clauses that it has dropped.
		if min(result.Variables, result.Clauses) < 0 || result.Variables > o.formula.Variables() || result.Clauses > o.formula.Clauses() {
			o.doubt("line %d is about a formula of %s and %s, which this is not", result.Line, words.Count(result.Variables, "variable"), words.Count(result.Clauses, "clause"))
		}
		if finding, err = o.judgeMoves(ctx, finding, truth); err != nil {
			return Finding{}, err
		}
	}
	return attach(finding)
}

// judgeMoves adds the V lines to a finding on the status. They are right if the formula keeps
// its status once they are played. A solver that has simplified the prefix gives later moves
// too. To make one of those before its turn only hinders the winner, so a win still counts.
func (o *output) judgeMoves(ctx context.Context, finding Finding, truth certificate.Status) (Finding, error) {
	result, isUniversal := o.Result, truth == certificate.StatusUnsatisfiable
	isFirst, isForAll := firstMovers(o.formula, isUniversal), map[cnf.Variable]bool{}
	for _, quantifier := range o.formula.Prefix() {
		isForAll[quantifier.Variable] = quantifier.Universal
	}
	played := map[cnf.Variable]cnf.Literal{}
	var moves, firstMoves []cnf.Literal
	for _, number := range result.Values {
		l, fault := o.literal(number)
		switch v := l.Variable(); {
		case fault != "":
			return refuted("%s: the V lines have %s", o.name, fault), nil
		case played[v] == -l:
			return refuted("%s: the V lines have both %d and %d", o.name, -l, l), nil
		case played[v] == l:
		case isFirst[v]:
			moves, firstMoves = append(moves, l), append(firstMoves, l)
		case isForAll[v] == isUniversal:
			moves = append(moves, l)
		default:
			o.doubt("the value of variable %d was not judged, since the loser chooses it", v)
		}
		played[l.Variable()] = l
	}
	if moves == nil {
		return finding, nil
	}
	after, err := statusAfter(ctx, o.formula, moves)
	if err != nil || after == truth {
		finding.Reason += "; the moves " + inBrackets(moves) + " win"
		return finding, err
	}
	if len(firstMoves) < len(moves) {
		after, err = statusAfter(ctx, o.formula, firstMoves)
	}
	if err != nil || after != truth {
		return refuted("%s: line %d has the right result, but the moves %s from line %d on lose", o.name, result.Line, inBrackets(firstMoves), result.ValuesLine), err
	}
	o.doubt("the V lines give later moves too, which lose if they are made whatever the other side does")
	return finding, nil
}

// firstMovers marks the variables that one side may choose before the other has moved.
// A variable in no clause makes no difference to either.
func firstMovers(formula *cnf.Formula, isUniversal bool) []bool {
	isBound := make([]bool, formula.Variables()+1)
	for _, quantifier := range formula.Prefix() {
		isBound[quantifier.Variable] = true
	}
	var order []cnf.Quantifier
	for v := cnf.Variable(1); int(v) <= formula.Variables(); v++ {
		if !isBound[v] {
			order = append(order, cnf.Quantifier{Variable: v})
		}
	}
	isFirst, otherHasMoved := make([]bool, len(isBound)), false
	for _, quantifier := range append(order, formula.Prefix()...) {
		otherHasMoved = otherHasMoved || quantifier.Universal != isUniversal && occurs(formula, quantifier.Variable)
		isFirst[quantifier.Variable] = !otherHasMoved || !occurs(formula, quantifier.Variable)
	}
	return isFirst
}

// statusAfter returns the certified status of the formula once the literals are true.
// Their variables become existential, and a unit clause fixes each.
func statusAfter(ctx context.Context, formula *cnf.Formula, moves []cnf.Literal) (certificate.Status, error) {
	isPlayed := make([]bool, formula.Variables()+1)
	var clauses [][]cnf.Literal
	for _, l := range moves {
		isPlayed[l.Variable()], clauses = true, append(clauses, []cnf.Literal{l})
	}
	clauses = append(clauses, lists.Clauses(formula)...)
	prefix := slices.Clone(formula.Prefix())
	for place, quantifier := range prefix {
		prefix[place].Universal = quantifier.Universal && !isPlayed[quantifier.Variable]
	}
	var text bytes.Buffer
	_ = dimacs.Write(&text, formula.Variables(), clauses, prefix...) // a buffer cannot fail
	played, err := cnf.Read(&text, cnf.ReadOptions{MaxVariables: formula.Variables() + 1})
	if err != nil {
		return "", err
	}
	status, _, _, err := (&auditor{formula: played}).decide(ctx)
	return status, err
}
