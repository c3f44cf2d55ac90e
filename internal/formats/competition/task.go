// Package competition reads the task and writes the answer as version 1.2 of the model
// counting competition's data format has them (Fichte, Hecher and Shaw).
package competition

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Task is what is to be counted.
type Task struct{ IsWeighted, IsProjected bool }

// String returns mc, wmc, pmc or pwmc.
func (t Task) String() string {
	name := "mc"
	if t.IsWeighted {
		name = "w" + name
	}
	if t.IsProjected {
		name = "p" + name
	}
	return name
}

// A Line is a line "c t TASK".
type Line struct {
	cnf.Directive
	Task
}

// IsAlgebraic reports whether the weights may be other than real numbers.
func (l Line) IsAlgebraic() bool { return l.Text == "amc" }

// Lines returns a formula's lines that set a task.
func Lines(formula *cnf.Formula) (lines []Line) {
	for _, directive := range formula.Directives() {
		if directive.Keyword == "c t" {
			lines = append(lines, Line{directive, Task{strings.Contains(directive.Text, "w"), strings.Contains(directive.Text, "p")}})
		}
	}
	return lines
}

// TaskOf returns the task that a file sets. Without a line "c t", its weights and its
// projection tell, and a projection on every variable is none. An error is a *cnf.Defect.
func TaskOf(formula *cnf.Formula, file string) (Task, error) {
	lines := Lines(formula)
	for _, line := range lines {
		switch {
		case line.IsAlgebraic():
			return Task{}, &cnf.Defect{File: file, Line: line.Line, Cause: "the task (c t amc) is algebraic counting, which is not supported"}
		case line.Task != lines[0].Task:
			return Task{}, &cnf.Defect{File: file, Line: line.Line, Cause: fmt.Sprintf("the task (c t %s) is not that of line %d", line.Text, lines[0].Line)}
		}
	}
	if lines != nil {
		return lines[0].Task, nil
	}
	hasWeights := slices.ContainsFunc(formula.Directives(), func(directive cnf.Directive) bool { return directive.Keyword == "c p weight" })
	return Task{hasWeights, HidesVariables(formula)}, nil
}

// HidesVariables reports whether a formula's projection may leave a variable out. One that
// cannot be read may.
func HidesVariables(formula *cnf.Formula) bool {
	projection, err := formula.Projection()
	return err != nil || projection != nil && len(projection) < formula.Variables()
}
