package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const linearClass = "linearly-satisfiable"

type linearRow struct {
	input
	answer certificate.Answer
	goal   target
}

var linearPrograms = []linearRow{
	{"uniform 1000 1750 3", certificate.Yes, slower(10)},
	{"uniform 1000 2300 3", certificate.No, slower(10)},
}

func linearRows(b *bench) error {
	b.page.paragraph("satcert's time includes the exact certificate and its check. glpsol is asked for a point inside the cone of " +
		"autarkies: Ax ≥ 1, where A is the clause-variable matrix. It confirms a yes in exact arithmetic, and gives a no in " +
		"floating point. The verdicts must agree.")
	return tabulate(b, comparisonHeader, linearPrograms, b.raceLinear)
}

func (b *bench) raceLinear(row linearRow, path string) ([]line, error) {
	formula, err := readFormula(path)
	if err != nil {
		return nil, err
	}
	program := b.path("cone.lp")
	if err := os.WriteFile(program, coneProgram(formula), 0o666); err != nil {
		return nil, err
	}
	if err := b.expectVerdict(path, linearClass, row.answer); err != nil {
		return nil, err
	}
	if glpsol(program).installed() {
		theirs, err := b.askGlpsol(program)
		if err = cmp.Or(err, agree("the class "+linearClass, row.answer, "glpsol", theirs)); err != nil {
			return nil, err
		}
	}
	work := fmt.Sprintf("`classify --class %s`, %v (%s)", linearClass, row.input, row.answer)
	return b.duel(work, b.classify(path, linearClass), "glpsol --xcheck", glpsol(program), row.goal)
}

// coneProgram writes Ax ≥ 1 in the CPLEX LP format. A solution is one linear
// autarky that touches every clause. The converse fails only for a formula that
// needs a balanced autarky, which these random ones do not.
func coneProgram(formula *cnf.Formula) []byte {
	text := []byte("Minimize\n 0 x1\nSubject To\n")
	for _, clause := range formula.All() {
		for _, literal := range clause {
			sign := '+'
			if literal < 0 {
				sign = '-'
			}
			text = fmt.Appendf(text, " %c x%d", sign, literal.Variable())
		}
		text = append(text, " >= 1\n"...)
	}
	text = append(text, "Bounds\n"...)
	for variable := 1; variable <= formula.Variables(); variable++ {
		text = fmt.Appendf(text, " x%d free\n", variable)
	}
	return append(text, "End\n"...)
}

func glpsol(program string) command { return peer("glpsol", "--xcheck", "--lp", program) }

func (b *bench) askGlpsol(program string) (certificate.Answer, error) {
	log, err := glpsol(program).output(b.ctx)
	switch {
	case err != nil:
		return "", err
	case strings.Contains(log, "HAS NO PRIMAL FEASIBLE SOLUTION"), strings.Contains(log, "HAS NO FEASIBLE SOLUTION"):
		return certificate.No, nil
	case strings.Contains(log, "OPTIMAL SOLUTION FOUND"):
		return certificate.Yes, nil
	}
	return "", errors.New("glpsol gave no answer:\n" + log)
}
