package classes_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// The functions here say by brute force what is false in an accepted certificate.

func unless(holds bool, format string, arguments ...any) error {
	if holds {
		return nil
	}
	return fmt.Errorf(format, arguments...)
}

func hasModel(formula *cnf.Formula) bool { return len(testkit.Models(formula)) > 0 }

func onlyClauses(formula *cnf.Formula, ids []cnf.ClauseID) *cnf.Formula {
	return formula.Derive(func(id cnf.ClauseID) bool { return slices.Contains(ids, id) }, nil)
}

func restUnder(formula *cnf.Formula, assignment []cnf.Literal) *cnf.Formula {
	isTrue := func(l cnf.Literal) bool { return slices.Contains(assignment, l) }
	return formula.Derive(func(id cnf.ClauseID) bool { return !slices.ContainsFunc(formula.Clause(id), isTrue) }, func(l cnf.Literal) bool { return !isTrue(-l) })
}

func clauseIDs(formula *cnf.Formula) (ids []cnf.ClauseID) {
	for id := range formula.All() {
		ids = append(ids, id)
	}
	return ids
}

func isCore(formula *cnf.Formula, ids []cnf.ClauseID) bool {
	core := onlyClauses(formula, ids)
	return testkit.Member(certificate.ClassMinimallyUnsatisfiable, core) && len(clauseIDs(core)) == len(ids)
}

func falseClaims(formula *cnf.Formula, document certificate.Document) error {
	switch d := document.(type) {
	case *certificate.Classification:
		for _, v := range d.Verdicts {
			if v.Verdict == certificate.Unknown {
				continue
			}
			right := testkit.Member(v.Class, formula) == (v.Verdict == certificate.Yes)
			if err := cmp.Or(unless(right, "%s is not %s", v.Class, v.Verdict), falseDetails(formula, v.Witness)); err != nil {
				return err
			}
		}
		return nil
	case *certificate.Solution:
		return unless(hasModel(formula) == (d.Status == certificate.StatusSatisfiable) && (d.Model == nil || testkit.Satisfies(formula, d.Model)), "the status or the model")
	case *certificate.Quantified:
		return unless(isWon(formula, formula.Prefix(), nil) == (d.Status == certificate.StatusSatisfiable), "the status")
	case *certificate.QuantifiedCore:
		isFalseWithout := func(spare cnf.ClauseID) bool {
			return !isWon(edit.Without(onlyClauses(formula, d.Core), spare), formula.Prefix(), nil)
		}
		return unless(isFalseWithout(0) && !slices.ContainsFunc(d.Core, isFalseWithout), "the false subset")
	case *certificate.Saturation:
		widened, err := minimality.Widened(formula, d)
		return cmp.Or(err, unless(err == nil && isCore(formula, d.Core) && testkit.Member(certificate.ClassSaturatedMU, widened), "the saturation"))
	case *certificate.Splitting:
		under := func(value bool) *cnf.Formula { return restUnder(formula, []cnf.Literal{d.Variable.Literal(value)}) }
		return unless(isCore(under(true), d.WhenTrue.Core) && isCore(under(false), d.WhenFalse.Core), "the splitting")
	case *certificate.Reduction:
		kernel := leanKernel(formula, d.System)
		return unless(slices.Equal(slices.Sorted(slices.Values(d.Kernel)), kernel), "the kernel is %v", kernel)
	case *certificate.Core:
		return cmp.Or(unless(isCore(formula, d.Core), "the core"), falseDetails(onlyClauses(formula, d.Core), d.Witness))
	case *certificate.Falsification:
		return unless(!hasModel(restUnder(formula, d.Assignment)), "a model extends the assignment")
	}
	return fmt.Errorf("there is no brute force for %T", document)
}

// falseDetails judges what a witness says beside its verdict, by its fields' names.
func falseDetails(formula *cnf.Formula, witness certificate.Witness) error {
	var w struct {
		Model                       []cnf.Literal
		Models                      string
		Trace                       []certificate.Pair
		Backdoor                    []cnf.Variable
		Conflict, Refutation, Paths json.RawMessage
		Restrictions                json.RawMessage
		Deficiency                  *int
		Maximum                     *int `json:"maximum-deficiency"`
	}
	text, _ := json.Marshal(witness)
	if err := json.Unmarshal(text, &w); err != nil {
		return err
	}
	class, _ := witness.Shows()
	models, refuted := testkit.Models(formula), w.Conflict != nil || w.Refutation != nil || w.Paths != nil
	faults := []error{
		unless(w.Model == nil || testkit.Satisfies(formula, w.Model), "the model"),
		unless(w.Models == "" || w.Models == fmt.Sprint(len(models)), "there are %d models", len(models)),
		unless(!refuted && w.Trace == nil || refuted == (len(models) == 0), "the status"),
		unless(w.Deficiency == nil || *w.Deficiency == deficiencyOf(formula), "the deficiency"),
		unless(w.Maximum == nil || *w.Maximum == maximumDeficiencyOf(formula), "the maximum deficiency"),
	}
	for _, step := range w.Trace {
		faults = append(faults, unless(!hasModel(restUnder(formula, []cnf.Literal{-step.Literal})), "%d is not forced", step.Literal))
	}
	for _, assignment := range testkit.Assignments(formula.Variables()) {
		if w.Backdoor != nil {
			assignment = slices.DeleteFunc(assignment, func(l cnf.Literal) bool { return !slices.Contains(w.Backdoor, l.Variable()) })
			rest := restUnder(formula, assignment)
			faults = append(faults, unless(testkit.Member(class, rest) || w.Restrictions != nil && implication.EmptyClause(rest) != 0, "the backdoor"))
		}
	}
	return cmp.Or(faults...)
}

func deficiencyOf(formula *cnf.Formula) int {
	variables := map[cnf.Variable]bool{}
	for _, clause := range formula.All() {
		for _, l := range clause {
			variables[l.Variable()] = true
		}
	}
	return len(clauseIDs(formula)) - len(variables)
}

// maximumDeficiencyOf tries, for each set of variables, the clauses within it.
func maximumDeficiencyOf(formula *cnf.Formula) (maximum int) {
	for _, set := range testkit.Assignments(formula.Variables()) {
		maximum = max(maximum, deficiencyOf(formula.Derive(func(id cnf.ClauseID) bool {
			return !slices.ContainsFunc(formula.Clause(id), func(l cnf.Literal) bool { return set[l.Variable()-1] < 0 })
		}, nil)))
	}
	return maximum
}

// isWon plays the variables that the prefix does not bind, and then the prefix.
func isWon(formula *cnf.Formula, prefix []cnf.Quantifier, played []cnf.Literal) bool {
	for variable := cnf.Variable(1); int(variable) <= formula.Variables() && len(played) == 0; variable++ {
		if !slices.ContainsFunc(prefix, func(q cnf.Quantifier) bool { return q.Variable == variable }) {
			prefix = append([]cnf.Quantifier{{Variable: variable}}, prefix...)
		}
	}
	if len(prefix) == 0 {
		return clauseIDs(restUnder(formula, played)) == nil
	}
	wonWith := func(value bool) bool {
		return isWon(formula, prefix[1:], append(slices.Clip(played), prefix[0].Variable.Literal(value)))
	}
	if prefix[0].Universal {
		return wonWith(true) && wonWith(false)
	}
	return wonWith(true) || wonWith(false)
}

// A touch sums up the clauses that a weighting touches, each of which it satisfies.
type touch struct {
	pure        bool // none has a false literal
	balanced    bool // each has a false literal
	least, most int  // of the clauses' true weights less their false ones
	trueParts   [][]cnf.Literal
}

var autarkyTests = map[certificate.AutarkySystem]func(touch) bool{
	certificate.SystemPure:           func(t touch) bool { return t.pure },
	certificate.SystemBalancedLinear: func(t touch) bool { return t.least == 0 && t.most == 0 },
	certificate.SystemLinear:         func(t touch) bool { return t.least >= 0 },
	certificate.SystemBalanced:       func(t touch) bool { return t.balanced },
	certificate.SystemFull:           func(touch) bool { return true },
	certificate.SystemMatching: func(t touch) bool {
		return testkit.Member(certificate.ClassMatched, testkit.Formula(0, t.trueParts...))
	},
}

// leanKernel tries every weighting. On four variables a cone's edges have weights
// that are determinants of 3×3 matrices of 0 and ±1, so at most 4.
func leanKernel(formula *cnf.Formula, system certificate.AutarkySystem) []cnf.ClauseID {
	bound := 1
	if system == certificate.SystemLinear || system == certificate.SystemBalancedLinear {
		bound = 4
	}
	ids := clauseIDs(formula)
	var weights [specimenVariables + 1]int
	for variable := 1; variable <= formula.Variables(); {
		// Count through 0, 1, …, bound, -bound, …, -1 in each place.
		if weights[variable]++; weights[variable] > bound {
			weights[variable] = -bound
		}
		if weights[variable] == 0 {
			variable++
			continue
		}
		variable = 1
		if t, left := touchOf(formula, ids, weights[:]); len(left) < len(ids) && autarkyTests[system](t) {
			return leanKernel(onlyClauses(formula, left), system)
		}
	}
	return ids
}

func touchOf(formula *cnf.Formula, ids []cnf.ClauseID, weights []int) (t touch, untouched []cnf.ClauseID) {
	t = touch{pure: true, balanced: true, least: math.MaxInt}
	for _, id := range ids {
		var trues []cnf.Literal
		sum, falses := 0, 0
		for _, l := range formula.Clause(id) {
			weight := weights[l.Variable()] * cmp.Compare(l, 0)
			if sum += weight; weight > 0 {
				trues = append(trues, l)
			} else if weight < 0 {
				falses++
			}
		}
		if trues == nil && falses == 0 {
			untouched = append(untouched, id)
		} else if trues == nil {
			return t, ids // no autarky of any system
		} else {
			t = touch{t.pure && falses == 0, t.balanced && falses > 0, min(t.least, sum), max(t.most, sum), append(t.trueParts, trues)}
		}
	}
	return t, untouched
}

func falseModels(formula *cnf.Formula, tree *proofs.TreeReport, leaves [][]cnf.Literal) error {
	isHidden := func(l cnf.Literal) bool {
		return tree.Projection != nil && !slices.Contains(tree.Projection, l.Variable())
	}
	isModel, listed := map[string]bool{}, 0
	for _, model := range testkit.Models(formula) {
		isModel[fmt.Sprint(slices.DeleteFunc(model, isHidden))] = true
	}
	for _, assignment := range testkit.Assignments(formula.Variables()) {
		if slices.ContainsFunc(assignment, func(l cnf.Literal) bool { return isHidden(l) && l > 0 }) {
			continue
		}
		shown, times := slices.DeleteFunc(assignment, isHidden), 0
		for _, leaf := range leaves {
			if !slices.ContainsFunc(leaf, func(l cnf.Literal) bool { return !slices.Contains(shown, l) }) {
				times++
			}
		}
		expected := isModel[fmt.Sprint(shown)]
		if listed += times; times > 1 || times == 1 && !expected || times == 0 && expected && tree.End == certificate.EndComplete {
			return fmt.Errorf("%v is listed %d times", shown, times)
		}
	}
	return unless(tree.Models.Int64() == int64(listed), "%d models are listed, not %v", listed, tree.Models)
}

// falseClasses replays a tree's splits and forced literals, up to a fault. It leaves
// out merges, which come only in classes that hold under every assignment.
func falseClasses(formula *cnf.Formula, text []byte, faultLine, faultStep int) error {
	type node struct {
		assignment []cnf.Literal
		class      certificate.ClassName
	}
	with := func(n node, l cnf.Literal) node { return node{append(slices.Clip(n.assignment), l), n.class} }
	leaves := func(n node) error {
		rest := restUnder(formula, n.assignment)
		mayDie := n.class != certificate.ClassPureLiteralMatched && n.class != certificate.ClassPureLiteralSatisfiable
		return unless(n.class == "" || mayDie && !hasModel(rest) || testkit.Member(n.class, rest), "under %v the formula is not %s", n.assignment, n.class)
	}
	var at node
	var pending []node
	var faults []error
	reader := certificate.NewReader(bytes.NewReader(text), len(text))
	reader.Document()
	for line, err := reader.TreeLine(); err == nil; line, err = reader.TreeLine() {
		for index, step := range line.Steps {
			switch {
			case reader.Line() > faultLine || reader.Line() == faultLine && index+1 >= faultStep:
				return cmp.Or(faults...)
			case step.Enter != "":
				faults = append(faults, unless(testkit.Member(step.Enter, restUnder(formula, at.assignment)), "the class %s", step.Enter))
				if at.class = step.Enter; at.class == certificate.ClassMatched {
					at.class = certificate.ClassPureLiteralMatched // not every matched formula has a splitting variable
				}
			case step.Force != 0:
				at = with(at, step.Force)
			case step.Split != 0:
				pending, at = append(pending, with(at, -step.Split)), with(at, step.Split)
				faults = append(faults, leaves(pending[len(pending)-1]))
			}
			faults = append(faults, leaves(at))
		}
		if last := len(pending) - 1; last >= 0 && (line.Model != nil || line.Cube != nil || line.Conflict != 0 || line.Dead || line.Skip != nil) {
			at, pending = pending[last], pending[:last]
		}
	}
	return cmp.Or(faults...)
}
