package audit

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (o *output) notForQuantified(line int, what string) error {
	return fmt.Errorf("%s: line %d gives %s, but the formula is quantified (QDIMACS), so only its status and the result lines of QDIMACS can be audited", o.name, line, what)
}

// judgeResult judges what a QBF solver prints, which may be about a plain formula too.
func (o *output) judgeResult(ctx context.Context) (Finding, error) {
	switch {
	case o.Counts != nil && o.formula.Prefix() != nil:
		return Finding{}, o.notForQuantified(o.Counts[0].Line, "a count")
	case o.Counts != nil || o.list.lines > 0 || o.claims.AllModels:
		return undecided(fmt.Sprintf("%s: line %d is a result of QDIMACS, which is not judged together with a count or a list of models", o.name, o.Result.Line)), nil
	}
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

// judgeMoves adds the V lines to a finding on the status. They are right if the
// formula keeps its status once they are played.
func (o *output) judgeMoves(ctx context.Context, finding Finding, truth certificate.Status) (Finding, error) {
	result, isFirst := o.Result, firstMovers(o.formula, truth == certificate.StatusUnsatisfiable)
	played := map[cnf.Variable]cnf.Literal{}
	var moves []cnf.Literal
	for _, number := range result.Values {
		l := cnf.Literal(number)
		switch {
		case int64(l) != number || !o.formula.HasLiteral(l):
			return refuted("%s: the V lines have the literal %d, and the formula has %s", o.name, number, words.Count(o.formula.Variables(), "variable")), nil
		case played[l.Variable()] == -l:
			return refuted("%s: the V lines have both %d and %d", o.name, -l, l), nil
		case !isFirst[l.Variable()]:
			o.doubt("the V lines were not judged, since variable %d is not among the winner's first moves", l.Variable())
			return finding, nil
		case played[l.Variable()] == 0:
			played[l.Variable()], moves = l, append(moves, l)
		}
	}
	if moves == nil {
		return finding, nil
	}
	after, err := statusAfter(ctx, o.formula, moves)
	if err != nil {
		return Finding{}, err
	} else if after != truth {
		return refuted("%s: line %d has the right result, but the moves %s from line %d on lose", o.name, result.Line, inBrackets(moves), result.ValuesLine), nil
	}
	finding.Reason += "; the moves " + inBrackets(moves) + " win"
	return finding, nil
}

// firstMovers marks the variables that one side may choose before the other has moved.
// A variable in no clause makes no difference to either.
func firstMovers(formula *cnf.Formula, isUniversal bool) []bool {
	occurrences := formula.Occurrences()
	occurs := func(v cnf.Variable) bool {
		return len(occurrences.Of(v.Literal(true)))+len(occurrences.Of(v.Literal(false))) > 0
	}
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
		otherHasMoved = otherHasMoved || quantifier.Universal != isUniversal && occurs(quantifier.Variable)
		isFirst[quantifier.Variable] = !otherHasMoved || !occurs(quantifier.Variable)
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
	for _, clause := range formula.All() {
		clauses = append(clauses, clause)
	}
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
