package main

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/competition"
	"github.com/satcert/satcert/proofs/cnf"
)

// warnOfTask compares the counting competition's line "c t TASK" with the rest of the
// file, where it is the rest that decides what is counted.
func (p projectedInput) warnOfTask(session *cli.Session, formula *cnf.Formula) error {
	for _, line := range competition.Lines(formula) {
		if conflict := p.conflictWith(line, formula); conflict != "" {
			return session.WarnOfInput(fmt.Sprintf("%s:%d: the task (c t %s) %s", files.Name(p.File), line.Line, line.Text, conflict))
		}
	}
	return nil
}

func (p projectedInput) conflictWith(line competition.Line, formula *cnf.Formula) string {
	projection, defect := formula.Projection()
	switch {
	case line.IsAlgebraic():
		return "is algebraic counting, which is not supported"
	case line.IsWeighted && !formula.Weighted():
		return "is weighted, but the file has no weights (c p weight); each model counts once"
	case p.NoProjection || defect != nil || formula.Layer().Shown != nil:
	case line.IsProjected && projection == nil:
		return "is projected, but the file has no projection (c p show); models range over all variables"
	case !line.IsProjected && competition.HidesVariables(formula):
		return "is over all variables, but the file's projection is applied; --no-projection ignores it"
	}
	return ""
}

// takeTask sets the flags as the file's task asks, but a flag that is given has the last word.
func (c *countCommand) takeTask(session *cli.Session, formula *cnf.Formula) (err error) {
	file := files.Name(c.Input.File)
	if c.task, err = competition.TaskOf(formula, file); err != nil {
		return err
	}
	if c.task.IsWeighted && (c.UpTo != 0 || c.Method == certify.CountCubes) {
		return fmt.Errorf("%s: the task is %s, and weights cannot go with --up-to or --method cubes", file, c.task)
	}
	c.Weighted = c.Weighted || c.task.IsWeighted
	c.task.IsWeighted = c.Weighted
	switch {
	case c.Input.NoProjection:
		c.task.IsProjected = false
	case formula.Layer().Shown != nil:
		c.task.IsProjected = competition.HidesVariables(formula)
	case !c.task.IsProjected && competition.HidesVariables(formula):
		c.Input.NoProjection = true
		return session.WarnOfInput(fmt.Sprintf("%s: the task is %s, so the file's projection is ignored; verify needs --no-projection", file, c.task))
	}
	return nil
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
