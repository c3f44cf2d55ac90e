package golden_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A provedChecker runs satcert-proved, which `make -C proofs/formal` builds.
type provedChecker struct {
	program, scratch string
}

// newProvedChecker skips the test if the program is not built, unless SATCERT_PROVED names it.
func newProvedChecker(t *testing.T) provedChecker {
	program := os.Getenv("SATCERT_PROVED")
	isRequired := program != ""
	if !isRequired {
		program = filepath.Join("..", "proofs", "formal", "satcert-proved")
	}
	program, err := exec.LookPath(program)
	switch {
	case err != nil && isRequired:
		t.Fatalf("SATCERT_PROVED: %v", err)
	case err != nil:
		t.Skip("satcert-proved is not built")
	}
	t.Parallel()
	return provedChecker{program, t.TempDir()}
}

// A provedAnswer is what one run gave.
type provedAnswer struct {
	exit   int
	report string
	models string
	lists  bool // whether the run had --print-models
}

func (a provedAnswer) isNotCovered() bool {
	return a.exit == 3 && strings.HasPrefix(a.report, "not covered: ")
}

func (p provedChecker) run(t *testing.T, dimacs, text []byte, lists bool) provedAnswer {
	path := filepath.Join(p.scratch, "formula.cnf")
	if err := os.WriteFile(path, dimacs, 0o644); err != nil {
		t.Fatal(err)
	}
	var models, report strings.Builder
	command := exec.CommandContext(t.Context(), p.program, path, "-")
	command.Stdin, command.Stdout, command.Stderr = bytes.NewReader(text), &report, &report
	if lists {
		command.Args, command.Stdout = append(command.Args, "--print-models"), &models
	}
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return provedAnswer{command.ProcessState.ExitCode(), report.String(), models.String(), lists}
}

var provedClasses = []certificate.ClassName{
	"satisfiable", "matched", "pure-literal-satisfiable", "pure-literal-matched", "linearly-satisfiable",
	"horn", "dual-horn", "2cnf", "renamable-horn", "q-horn", "hitting", "affine",
}

// isCovered says, as docs/second-opinion.md does, whether satcert-proved must accept a true certificate.
func isCovered(document certificate.Document, text []byte) bool {
	switch document := document.(type) {
	case *certificate.Classification:
		return !slices.ContainsFunc(document.Verdicts, func(v certificate.Verdict) bool {
			return !slices.Contains(provedClasses, v.Class) || v.Via != "" && !slices.Contains(provedClasses, v.Via)
		})
	case *certificate.Enumeration:
		return document.Shard == nil && !regexp.MustCompile(`"enter":\s*"affine"`).Match(text)
	case *certificate.Solution:
		return document.Membership == nil
	case *certificate.Backbone:
		return true
	}
	return false
}

// uncheckedParts explains why satcert-proved may accept what the verifier rejects: the fault
// is in a part that its answer names as not checked.
var uncheckedParts = []struct {
	fault *regexp.Regexp
	part  string
}{
	{regexp.MustCompile(`is-backdoor: `), "backdoor, in the witness for"},
	{regexp.MustCompile(`is-backdoor-to-matched: `), "backdoor, restrictions, matching and maximum-deficiency, in"},
	{regexp.MustCompile(`has-maximum-deficiency: `), "matching and maximum-deficiency, in"},
	{regexp.MustCompile(`hold-every-prime-implicate: `), "implicates, in the witness for slur"},
	{regexp.MustCompile(`clashes-pairwise: .*(models|number|decimal)`), "models, in the witness for hitting"},
	{regexp.MustCompile(`solves-parities: `), "pivots and models, in the witness for affine"},
}

func isExplained(fault error, answer provedAnswer) bool {
	for _, unchecked := range uncheckedParts {
		named := regexp.MustCompile(`(?m)^not checked: .*` + unchecked.part)
		if unchecked.fault.MatchString(fault.Error()) && named.MatchString(answer.report) {
			return true
		}
	}
	return false
}

// compare runs both checkers, and fails the test on any difference that is not explained.
func (p provedChecker) compare(t *testing.T, title string, dimacs, text []byte) provedAnswer {
	t.Helper()
	formula, err := cnf.Read(bytes.NewReader(dimacs), cnf.ReadOptions{})
	if err != nil {
		t.Fatalf("%s: %v", title, err)
	}
	var cubes [][]cnf.Literal
	keep := func(cube []cnf.Literal) error {
		cubes = append(cubes, slices.Clone(cube))
		return nil
	}
	report, fault := proofs.Verify(t.Context(), formula, bytes.NewReader(text), proofs.Options{OnModel: keep})
	const mostVariablesToList = 16 // a cube of more may hold too many models
	answer := p.run(t, dimacs, text, formula.Variables() <= mostVariablesToList)
	var difference string
	switch {
	case answer.exit < 0 || answer.exit > 3 || strings.Contains(answer.report, "exception"):
		difference = "it crashed"
	case fault == nil && !isCovered(report.Document, text):
		if !answer.isNotCovered() {
			difference = "it must say that this is not covered"
		}
	case fault == nil && answer.exit != 0:
		difference = "it does not accept a true certificate"
	case fault == nil:
		difference = differenceInFacts(formula, report, text, cubes, answer)
	case answer.exit == 0 && !isExplained(fault, answer):
		difference = "IT ACCEPTS WHAT THE VERIFIER DOES NOT"
	case answer.exit == 0, answer.isNotCovered():
	case answer.exit == 2 && formula.Prefix() != nil: // it reads no quantifiers
	case errors.Is(fault, proofs.ErrUnfinished) && answer.exit != 3, answer.exit == 2:
		difference = "it has another exit code"
	case !errors.Is(fault, proofs.ErrUnfinished) && answer.exit == 3 && !isCutShort(text):
		difference = "it calls a rejected certificate unfinished"
	}
	if difference != "" {
		t.Errorf("%s: %s\nverifier: %v\nsatcert-proved, exit %d: %s%s%.3000s", title, difference, fault, answer.exit, answer.report, dimacs, text)
	}
	return answer
}

// isCutShort reports whether the text ends inside an object. The verifier rejects some such
// texts for what that object holds, while satcert-proved only calls them unfinished.
func isCutShort(text []byte) bool {
	return bytes.Count(text, []byte("{"))+bytes.Count(text, []byte("[")) > bytes.Count(text, []byte("}"))+bytes.Count(text, []byte("]"))
}

// differenceInFacts returns something that the verifier has established and the answer does not say.
func differenceInFacts(formula *cnf.Formula, report proofs.Report, text []byte, cubes [][]cnf.Literal, answer provedAnswer) string {
	var patterns []string
	var models string
	switch document := report.Document.(type) {
	case *certificate.Classification:
		for _, v := range document.Verdicts {
			switch {
			case v.Verdict == certificate.Unknown:
				patterns = append(patterns, fmt.Sprintf(`^not checked: %s, whose verdict is unknown$`, v.Class))
			case v.Class == "satisfiable" && v.Verdict == certificate.Yes:
				patterns = append(patterns, `^accepted: (.*satisfiable yes|the formula is satisfiable)`)
			case v.Class == "satisfiable":
				patterns = append(patterns, `^accepted: (.*satisfiable no|the formula is unsatisfiable)`)
			default:
				patterns = append(patterns, fmt.Sprintf(`^accepted:.* %s %s\b`, v.Class, v.Verdict))
			}
		}
	case *certificate.Solution:
		patterns = append(patterns, fmt.Sprintf(`^accepted: the formula is %s$`, document.Status))
		if document.Model != nil {
			models = "v" + spaced(document.Model) + " 0\n"
		}
	case *certificate.Backbone:
		patterns = append(patterns, "^backbone:"+spaced(document.Backbone)+"$")
		if document.Undecided != nil {
			patterns = append(patterns, "^undecided:"+spaced(document.Undecided)+"$")
		}
	case *certificate.Enumeration:
		patterns = patternsOfTree(formula, report.Tree, text)
		if answer.lists {
			models = modelsOfCubes(formula, report.Tree.Projection, cubes)
		}
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)" + pattern).MatchString(answer.report) {
			return "its answer does not match " + pattern
		}
	}
	if answer.lists && answer.models != models {
		return fmt.Sprintf("it prints\n%sin place of\n%s", answer.models, models)
	}
	return ""
}

func patternsOfTree(formula *cnf.Formula, tree *proofs.TreeReport, text []byte) []string {
	ending := "and there may be more"
	if tree.End == certificate.EndComplete {
		ending = "complete"
	}
	patterns := []string{fmt.Sprintf(`^accepted: %v models?( projected on \d+ variables?)?, %s$`, tree.Models, ending)}
	if tree.Projection != nil && len(tree.Projection) < formula.Variables() {
		patterns = append(patterns, `^projected on \d+ variables?:`+spaced(tree.Projection)+"$")
	}
	if slices.Contains(provedClasses, tree.Guarantee) {
		patterns = append(patterns, fmt.Sprintf(`^class: %s yes`, tree.Guarantee))
	}
	// The theorem covers the splits that the checker reports, so it must report every one.
	if splits := len(regexp.MustCompile(`"by":\s*"(free|last|cycle)"`).FindAll(text, -1)); splits > 0 {
		patterns = append(patterns, fmt.Sprintf(`^splits by free, last or cycle: %d,`, splits))
	}
	return patterns
}

// modelsOfCubes fills in the open variables in the order of `verify --print-models`.
func modelsOfCubes(formula *cnf.Formula, shown []cnf.Variable, cubes [][]cnf.Literal) string {
	if shown == nil {
		for variable := range formula.Variables() {
			shown = append(shown, cnf.Variable(variable+1))
		}
	}
	var text strings.Builder
	for _, cube := range cubes {
		for bits := range 1 << (len(shown) - len(cube)) {
			var model []cnf.Literal
			for _, variable := range shown {
				value := slices.Contains(cube, variable.Literal(true))
				if !value && !slices.Contains(cube, variable.Literal(false)) {
					value, bits = bits%2 == 1, bits/2
				}
				model = append(model, variable.Literal(value))
			}
			text.WriteString("v" + spaced(model) + " 0\n")
		}
	}
	return text.String()
}

func spaced[Number cnf.Literal | cnf.Variable](numbers []Number) (text string) {
	for _, number := range numbers {
		text += fmt.Sprintf(" %d", number)
	}
	return text
}
