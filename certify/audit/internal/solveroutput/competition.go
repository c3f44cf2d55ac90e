package solveroutput

import (
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
)

// readCompetitionLine reads what follows "c s", where the model counting competition
// has its answers. Such a line is a claim whatever it holds, so one that is not
// understood is named.
func (r *reader) readCompetitionLine(words []string) {
	if !r.understands(strings.Fields(strings.ToLower(strings.Join(words, " ")))) {
		r.doubt(r.Line(), "was not judged: %.60q is no answer that satcert reads", "c s "+strings.Join(words, " "))
	}
}

func (r *reader) understands(words []string) bool {
	switch {
	case len(words) == 0, len(words) == 1 && words[0] == "type": // d4, where it is given no type to print
		return true
	case len(words) == 2 && words[0] == "type", len(words) == 1:
		problem, isProblem := problemNamed(words[len(words)-1])
		if isProblem {
			r.noteProblem(problem)
		}
		r.hasUnknownProblem = r.hasUnknownProblem || !isProblem && words[0] == "type"
		return isProblem
	case r.hasUnknownProblem:
		return false
	case len(words) == 2 && (words[0] == "log10-estimate" || words[0] == "neglog10-estimate"):
		number, isNumber := numeral.ParseLogarithm(words[1], words[0] == "neglog10-estimate")
		if isNumber {
			r.keep(Count{Text: words[0] + " " + words[1], Number: number, Sense: About, isEstimate: true})
		}
		return isNumber
	case len(words) == 6 && slices.Equal(words[:3], []string{"pac", "guarantees", "epsilon:"}) && words[4] == "delta:":
		return r.readTolerance(words[3], words[5])
	case len(words) == 4:
		return r.readSolution(words[0], words[1], words[2], words[3])
	}
	return false
}

var (
	senses     = map[string]Sense{"exact": Exactly, "approx": About, "heuristic": About}
	precisions = map[string]numeral.Arithmetic{
		"arb": numeral.Exact, "single": numeral.Single, "double": numeral.Double, "quadruple": numeral.Double, "octuple": numeral.Double,
	}
)

// readSolution reads a line such as "c s exact arb int 12".
func (r *reader) readSolution(solver, precision, notation, text string) bool {
	sense, isSense := senses[solver]
	arithmetic, isPrecision := precisions[precision]
	number, isNumber := numeral.Parse(text)
	switch notation {
	case "int", "frac", "rational":
	case "float", "prec-sci":
		arithmetic = max(arithmetic, numeral.Double)
	case "log10":
		number, isNumber = numeral.ParseLogarithm(text, false)
		text = "log10 " + text
	default:
		return false
	}
	if !isSense || !isPrecision || !isNumber {
		return false
	}
	number.Arithmetic = max(number.Arithmetic, arithmetic)
	r.keep(Count{Text: text, Number: number, Sense: sense, StatesPrecision: true})
	return true
}

// readTolerance reads the guarantee that Ganak prints.
func (r *reader) readTolerance(epsilonText, deltaText string) bool {
	epsilon, hasEpsilon := numeral.Parse(epsilonText)
	delta, hasDelta := numeral.Parse(deltaText)
	if !hasEpsilon || !hasDelta || epsilon.Value().Sign() < 0 || r.summary.Tolerance != nil {
		return false
	}
	r.summary.Tolerance = &Tolerance{new(big.Rat).Add(epsilon.Value(), big.NewRat(1, 1)), delta.Value().Sign() == 0}
	return true
}
