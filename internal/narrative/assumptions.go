package narrative

import (
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// Bounds on the clauses that are written out.
const (
	mostClauseLines   = 100
	longestClauseLine = 400 // characters
)

// sizeOf words the size of the file, which does not hold the assumptions.
func (w wording) size() string {
	formula := w.formula
	if layer := formula.Layer(); !layer.IsPlain() {
		return words.Count(layer.Own, w.the.variable) + " and " + words.Count(layer.Rules(), "rule")
	}
	return words.Count(formula.Variables(), "variable") + " and " + words.Count(formula.Clauses()-len(formula.Assumptions()), "clause")
}

func isDueToAssumptions(formula *cnf.Formula, rejection error) bool {
	return names.Reword(formula, rejection) != rejection.Error()
}

func whyRejected(ctx context.Context, formula *cnf.Formula, rejection error) string {
	if advice.NamesFlags(ctx) {
		return names.Reword(formula, rejection)
	}
	return rejection.Error()
}

// sayAssumptions keeps the answer from being taken for one about the file alone.
func (n narrator) sayAssumptions() {
	assumed := n.formula.Assumptions()
	if assumed == nil {
		return
	}
	n.Headline += ", assuming " + listSome(head(assumed, 3), len(assumed), n.label)
	sentence := fmt.Sprintf("Everything here holds only under the assumption of %s. The proof adds each assumption as a clause after those of the file.", list(assumed, n.literal))
	n.Summary = slices.Insert(n.Summary, 0, sentence)
}

// clauseLines writes out clauses with their names, and marks the assumptions. If there
// are too many, the assumptions are the ones to keep.
func (w wording) clauseLines(ids []cnf.ClauseID) (lines []string) {
	for index, id := range ids {
		if index < mostClauseLines || names.IsAssumption(w.formula, id) && len(lines) < 2*mostClauseLines {
			lines = append(lines, fmt.Sprintf("%d: %s", id, w.clauseLine(id)))
		}
	}
	if len(lines) < len(ids) {
		lines = append(lines, fmt.Sprintf("Only %d of %s are shown.", len(lines), words.Count(len(ids), "clause")))
	}
	return lines
}

func (w wording) clauseLine(id cnf.ClauseID) string {
	return shorten(names.Clause(w.formula, id), longestClauseLine)
}
