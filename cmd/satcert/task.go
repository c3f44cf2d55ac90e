package main

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/proofs/cnf"
)

// warnOfTask compares the counting competition's line "c t TASK" with the rest of the
// file, since it is the rest that decides what is counted.
func (p projectedInput) warnOfTask(session *cli.Session, formula *cnf.Formula) error {
	for _, directive := range formula.Directives() {
		if directive.Keyword != "c t" {
			continue
		}
		if conflict := p.conflictWith(directive.Text, formula); conflict != "" {
			return session.WarnOfInput(fmt.Sprintf("%s:%d: the task (c t %s) %s", files.Name(p.File), directive.Line, directive.Text, conflict))
		}
	}
	return nil
}

func (p projectedInput) conflictWith(task string, formula *cnf.Formula) string {
	projection, defect := formula.Projection()
	switch isProjected := strings.Contains(task, "p"); {
	case task == "amc":
		return "is algebraic counting, which is not supported"
	case strings.Contains(task, "w") && !formula.Weighted():
		return "is weighted, but the file has no weights (c p weight); each model counts once"
	case p.NoProjection || defect != nil:
	case isProjected && projection == nil:
		return "is projected, but the file has no projection (c p show); models range over all variables"
	case !isProjected && projection != nil && len(projection) < formula.Variables():
		return "is over all variables, but the file's projection is applied; --no-projection ignores it"
	}
	return ""
}

// weightKeyword returns how the file's first weight line starts.
func weightKeyword(formula *cnf.Formula) string {
	for _, directive := range formula.Directives() {
		if keyword := directive.Keyword; keyword == "w" || strings.Contains(keyword, " w") {
			return keyword
		}
	}
	return ""
}
