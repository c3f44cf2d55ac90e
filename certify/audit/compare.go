package audit

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// A countQuestion is all that one certified total is to settle.
type countQuestion struct {
	// counts has a Line of 0 for the entry's own count.
	counts    []solveroutput.Count
	tolerance *solveroutput.Tolerance
	// listed, unless nil, is the size of a list of distinct models that is said to be complete.
	listed *big.Int
	// emptyCube, unless nil, is its size if a blank line is the cube with no literals.
	emptyCube *big.Int

	projection   []cnf.Variable
	scopeInWords string
	isWeighted   bool

	// The rest comes from the formula.
	ignoresWeights    bool
	hasOneSidedWeight bool
	multiplier        *big.Rat
	multiplierErr     error
	// unappliedMultiplier is the warning for a count that is taken as it is.
	unappliedMultiplier string
}

type countAnswer struct {
	Finding
	total       total
	missesModel bool
}

var errTooLow = errors.New("the count stopped before it decided the claim")

// enough returns a number of models past which counting changes nothing, or 0.
func (q countQuestion) enough() uint64 {
	const mostBits = 62
	if q.listed != nil && q.emptyCube == nil && q.listed.BitLen() < mostBits {
		return q.listed.Uint64() + 1
	}
	var most uint64
	for _, count := range q.counts {
		value := count.Number.Value()
		if value == nil || q.listed != nil || q.multiplier != nil || count.Sense == solveroutput.About || !value.IsInt() || value.Num().BitLen() >= mostBits {
			return 0
		}
		most = max(most, uint64(max(0, value.Num().Int64())))
	}
	if q.counts == nil {
		return 0
	}
	// Any model past a claim refutes it, but a near miss is worth the exact number.
	return 2*most + 1000
}

func (q countQuestion) compare(t total) (countAnswer, error) {
	answer := countAnswer{total: t}
	fact := q.inWords(t)
	if q.listed != nil {
		listed := new(big.Rat).SetInt(q.listed)
		if q.emptyCube != nil && t.value.Num().Cmp(q.emptyCube) == 0 {
			listed = t.value
		}
		switch difference := t.value.Cmp(listed); {
		case difference > 0:
			answer.Finding, answer.missesModel = refuted("the list is not complete%s", q.scopeInWords), true
			return answer, nil
		case t.isBound:
			return answer, errTooLow
		case difference < 0:
			return answer, errInconsistent
		}
	}
	plain, err := q.compareCounts(t)
	if err != nil {
		return answer, err
	} else if plain.Outcome != Confirmed && q.multiplierErr != nil {
		return answer, q.multiplierErr
	}
	if plain.Outcome != Confirmed && q.multiplier != nil {
		original := total{new(big.Rat).Mul(t.value, q.multiplier), t.isBound}
		multiplied, err := q.compareCounts(original)
		if err != nil {
			return answer, err
		} else if multiplied.Outcome != Refuted {
			plain = multiplied
		}
		fact += fmt.Sprintf("; the multiplier in its comments, %s, makes that %s", inFigures(q.multiplier), inFigures(original.value))
	} else if q.unappliedMultiplier != "" && t.value.Sign() != 0 {
		fact += "; " + q.unappliedMultiplier
	}
	answer.Finding = plain
	switch {
	case plain.Reason == "":
		answer.Reason = fact
	case plain.Outcome == Confirmed:
		answer.Reason = fact + "; " + plain.Reason
	default:
		answer.Reason = plain.Reason + "; " + fact
	}
	if answer.Outcome == Refuted && q.hasOneSidedWeight {
		answer.Outcome = Undecided
		answer.Reason += "; tools differ where only one literal of a variable has a weight, so give both"
	}
	return answer, nil
}

// compareCounts words only the lines: the first that is wrong, or else those in
// doubt, or else all.
func (q countQuestion) compareCounts(t total) (Finding, error) {
	phrases := map[Outcome][]string{}
	for _, count := range q.counts {
		outcome, remark := q.compareCount(count, t)
		phrase := ""
		if count.Line != 0 {
			phrase = fmt.Sprintf("line %d says %s%s", count.Line, said(count), remark)
		}
		if outcome == Refuted {
			return Finding{Outcome: Refuted, Reason: phrase}, nil
		}
		phrases[outcome] = append(phrases[outcome], phrase)
	}
	switch {
	case phrases[Error] != nil:
		return Finding{}, errTooLow
	case phrases[Undecided] != nil:
		return undecided(strings.Join(phrases[Undecided], "; ")), nil
	}
	return confirmed("%s", strings.Join(phrases[Confirmed], "; ")), nil
}

// compareCount returns Error if the total is a bound that is too low to tell.
func (q countQuestion) compareCount(count solveroutput.Count, t total) (_ Outcome, remark string) {
	number := count.Number
	if q.isWeighted && !count.StatesPrecision && !strings.Contains(count.Text, "/") {
		number.Arithmetic = numeral.Double
	}
	isGuessed := count.Sense == solveroutput.Perhaps
	switch agreement := number.Compare(t.value); {
	case count.Sense == solveroutput.AtLeast && number.Value().Cmp(t.value) <= 0:
		return Confirmed, ""
	case t.isBound && (count.Sense == solveroutput.About || !number.IsBelow(t.value)):
		return Error, ""
	case agreement == numeral.Equal:
		return Confirmed, ""
	case agreement == numeral.Rounded:
		return Confirmed, ", which is right as far as its precision goes"
	case count.Sense == solveroutput.About:
		return q.compareApproximate(number, t.value)
	case isGuessed:
		return Undecided, ", in a comment that may or may not be its count"
	case agreement == numeral.Doubtful:
		return Undecided, ", which rounding may or may not explain"
	}
	return Refuted, ""
}

func (q countQuestion) compareApproximate(number numeral.Numeral, exact *big.Rat) (_ Outcome, remark string) {
	if q.tolerance == nil {
		return Undecided, ", and not how far off that may be"
	}
	factor, _ := q.tolerance.Factor.Float64()
	switch {
	case number.IsWithin(q.tolerance.Factor, exact):
		return Confirmed, fmt.Sprintf(", which is within its stated factor of %g", factor)
	case q.tolerance.IsCertain:
		return Refuted, fmt.Sprintf(", which is outside its stated factor of %g", factor)
	}
	return Undecided, fmt.Sprintf(", which is outside its stated factor of %g, as it may be by chance", factor)
}

func said(count solveroutput.Count) string {
	const longest = 60
	text := count.Text
	if len(text) > longest {
		text = fmt.Sprintf("%s…%s", text[:longest/2], text[len(text)-longest/2:])
	}
	return map[solveroutput.Sense]string{solveroutput.AtLeast: "at least ", solveroutput.About: "about "}[count.Sense] + text
}

func (q countQuestion) inWords(t total) string {
	if q.isWeighted {
		return "the formula's weighted count is " + inFigures(t.value) + q.scopeInWords
	}
	text := words.Count(t.value.Num(), "model")
	if t.isBound {
		text = "at least " + text
	}
	if q.listed != nil {
		text += ", each listed once"
	}
	text = "the formula has " + text + q.scopeInWords
	if q.ignoresWeights && q.listed == nil {
		text += "; its weights are ignored"
	}
	return text
}

// inFigures gives a fraction as it is only while it is short.
func inFigures(value *big.Rat) string {
	const longest = 40
	if text := value.RatString(); value.IsInt() || len(text) <= longest {
		return text
	}
	return "about " + new(big.Float).SetPrec(128).SetRat(value).Text('g', 20)
}
