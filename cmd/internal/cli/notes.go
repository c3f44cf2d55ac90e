package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// noteHelpers says when --hide-helpers would change the answer, and when it changes nothing.
func (s *Session) noteHelpers(formula *cnf.Formula, file string) {
	marked, shown := formula.Layer().Marked, formula.Layer().Shown
	if s.HideHelpers && len(marked) == 0 && formula.Layer().IsPlain() {
		s.Note(file + ": --hide-helpers hides nothing, as no variable is marked as a helper; --hide takes patterns such as 'aux*'")
	}
	if s.can.Variables == Projected && !s.Given("no-projection") {
		shown, _ = formula.Projection()
	}
	helpers := len(marked)
	if shown != nil {
		helpers = len(slices.DeleteFunc(slices.Clone(shown), func(variable cnf.Variable) bool { return !marked[variable] }))
	}
	if helpers > 0 && s.can.AnswersWithHelpers {
		s.Note(fmt.Sprintf("%s: the answer includes %s; --hide-helpers leaves helpers out", file, words.Count(helpers, "helper variable")))
	}
}

// noteMarks says when an answer includes what FeatureIDE leaves out, and when --hide-marked changes nothing.
func (s *Session) noteMarks(formula *cnf.Formula, file string, other *cnf.Formula) {
	isIdleIn := func(version *cnf.Formula) bool {
		return version == nil || len(names.Bearers(version, s.HideMarked...)) == 0
	}
	if s.HideMarked != nil && isIdleIn(formula) && isIdleIn(other) {
		s.Note(file + ": --hide-marked hides nothing, as no variable has such a mark")
	}
	hidden := names.Shown(formula, slices.Collect(maps.Keys(names.Bearers(formula, names.Hidden))))
	if len(hidden) > 0 && s.can.Variables == Projected && s.can.AnswersWithHelpers {
		s.Note(fmt.Sprintf("%s: FeatureIDE leaves out hidden features and all below them, but this answer includes %s of that kind; --hide-marked hidden leaves them out",
			file, words.Count(len(hidden), "feature")))
	}
}

// noteIdleNames speaks only of single words, as "c 2024 by the authors" is no name.
func (s *Session) noteIdleNames(formula *cnf.Formula, file string) {
	var idle []string
	for name, literals := range formula.Layer().Aliases {
		if !formula.HasLiteral(cnf.Literal(literals[0])) && !strings.Contains(name, " ") && len(formula.Layer().Names) > 0 {
			idle = append(idle, fmt.Sprintf("%d (%s)", literals[0], name))
		}
	}
	if idle != nil {
		s.Note(fmt.Sprintf("%s: the comments name %s that the formula lacks, such as %s", file, words.Count(len(idle), "variable"), slices.Min(idle)))
	}
}
