package classes_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/schemas"
)

// A specimen is a real certificate, or the shards of one.
type specimen struct {
	formula *cnf.Formula
	files   [][]byte
}

// specimenVariables is few enough for the brute force of linear kernels.
const specimenVariables = 4

// collectSpecimens keeps up to four certificates of each sort, by witness form,
// by kind, or by class and the steps used.
func collectSpecimens(t testing.TB) map[string][]specimen {
	found, most := map[string][]specimen{}, effort.Of(2, 4)
	keep := func(sort string, formula *cnf.Formula, files ...[]byte) {
		// The first formulas of a sort are any, and the others are ever longer.
		if kept := found[sort]; len(kept) < most/2 || len(kept) < most && formula.Size() > kept[len(kept)-1].formula.Size() {
			found[sort] = append(found[sort], specimen{formula, files})
		}
	}
	for seed := range uint64(430) {
		formula, random := testkit.Random(seed, specimenVariables), rand.New(rand.NewPCG(seed, 2))
		if seed >= 400 { // few random formulas this small are beyond propagation
			formula = testkit.Hitting(seed, specimenVariables)
		}
		if formula.Clauses() < 2 || formula.Clauses() > 9 {
			continue
		}
		for sort, document := range documentsFor(t, formula, random) {
			var text bytes.Buffer
			if err := certificate.Write(&text, document.Document); err != nil {
				t.Fatal(err)
			}
			keep(sort, document.formula, text.Bytes())
		}
		for _, class := range append(classes.All(), classes.Class{}) {
			options := certify.EnumerateOptions{Class: class.Name, Cubes: random.IntN(3) == 0}
			if class.Name != "" && (class.Delay == "" || !testkit.Member(class.Name, formula)) {
				continue
			}
			files := enumerateSomehow(t, formula, options, random)
			keep("enumeration in "+string(class.Name), formula, files...)
			for _, mark := range treeMarks {
				if bytes.Contains(files[0], fmt.Appendf(nil, "%q", mark)) {
					keep("enumeration with "+mark, formula, files...)
				}
			}
		}
	}
	return found
}

var treeMarks = strings.Fields("search closed free cycle last pure merge lemma conflict cube extension piece skip limit")

type documentAbout struct {
	certificate.Document
	formula *cnf.Formula
}

func documentsFor(t testing.TB, formula *cnf.Formula, random *rand.Rand) map[string]documentAbout {
	ctx, documents := t.Context(), map[string]documentAbout{}
	must := func(document certificate.Document, err error) certificate.Document {
		if err != nil {
			t.Fatal(err)
		}
		return document
	}
	all := must(certify.Classify(ctx, formula, certify.ClassifyOptions{All: true})).(*certificate.Classification)
	for _, verdict := range all.Verdicts {
		alone := &certificate.Classification{Header: all.Header, Verdicts: []certificate.Verdict{verdict}}
		documents[fmt.Sprintf("%s %s by %T", verdict.Class, verdict.Verdict, verdict.Witness)] = documentAbout{alone, formula}
	}
	solution := must(certify.Solve(ctx, formula, certify.SolveOptions{})).(*certificate.Solution)
	documents["solution "+string(solution.Status)] = documentAbout{solution, formula}
	if core, is := must(certify.MinimalCore(ctx, formula)).(*certificate.Core); is {
		documents[fmt.Sprintf("core %T", core.Witness)] = documentAbout{core, formula}
	}
	if saturation, is := must(certify.Saturate(ctx, formula)).(*certificate.Saturation); is {
		documents[fmt.Sprint("saturation ", len(saturation.Additions) > 0)] = documentAbout{saturation, formula}
		documents["splitting"] = documentAbout{must(certify.Split(ctx, formula, 1)), formula}
	}
	for system := range autarkyTests {
		reduction := must(certify.Reduce(ctx, formula, system, certify.ReduceOptions{})).(*certificate.Reduction)
		documents[fmt.Sprint("reduction ", system, len(reduction.Kernel) > 0, len(reduction.Kernel) < formula.Clauses())] = documentAbout{reduction, formula}
	}
	for id, clause := range formula.All() {
		falsification := &certificate.Falsification{Header: certificate.NewHeader(certificate.KindFalsification, formula), Clause: id}
		for _, l := range clause {
			falsification.Assignment = append(falsification.Assignment, -l)
		}
		documents["falsification"] = documentAbout{falsification, formula}
	}
	if game := requantified(formula, random); proofs.Supports(game) == nil {
		answer := must(certify.SolveQuantified(ctx, game)).(*certificate.Quantified)
		copies := slices.ContainsFunc(answer.Strategy, func(move certificate.Move) bool { return move.Copies != 0 })
		documents[fmt.Sprint("quantified ", answer.Status, len(answer.Paths), copies, answer.Conjunctions != nil, answer.Plays != nil)] = documentAbout{answer, game}
		if core, is := must(certify.QuantifiedCore(ctx, game)).(*certificate.QuantifiedCore); is && len(core.Core) > 1 {
			documents[fmt.Sprint("quantified core ", core.Plays != nil)] = documentAbout{core, game}
		}
	}
	return documents
}

// enumerateSomehow now and then adds a limit, a projection, a backdoor or shards.
func enumerateSomehow(t testing.TB, formula *cnf.Formula, options certify.EnumerateOptions, random *rand.Rand) (files [][]byte) {
	shards := 1
	switch style := random.IntN(6); {
	case style == 0:
		options.Limit = 2
	case style == 1:
		shards = 2
	case style == 2 && options.Class == "":
		options.Backdoor = []cnf.Variable{1}
	case style > 3 && options.Class == "":
		options.Projection = []cnf.Variable{1, cnf.Variable(formula.Variables())}
	}
	for index := range shards {
		if shards > 1 {
			options.Shard = &certificate.Shard{Index: index, Count: shards}
		}
		var text bytes.Buffer
		if _, err := certify.Enumerate(t.Context(), formula, &text, options); err != nil {
			t.Fatal(err)
		}
		files = append(files, text.Bytes())
	}
	return files
}

var (
	identityField = regexp.MustCompile(`"formula":\{[^{}]*\}`)
	countField    = regexp.MustCompile(`"models":"\d+"`)
	trueCount     = regexp.MustCompile(`^(\d): .*the number of models is (\d+),`)
)

// judgeSpecimen names the formula in each file, corrects any count that the verifier
// complains of, and fails the test if the verifier then vouches for a falsehood.
func judgeSpecimen(t testing.TB, s specimen) (accepted bool) {
	identity, _ := json.Marshal(certificate.NewHeader("", s.formula).Formula)
	files, sources := make([][]byte, len(s.files)), make([]proofs.Source, len(s.files))
	for index, text := range s.files {
		files[index] = identityField.ReplaceAllLiteral(text, append([]byte(`"formula":`), identity...))
		sources[index] = proofs.Source{Name: fmt.Sprint(index), Open: func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(files[index])), nil }}
	}
	for range len(files) + 1 {
		var leaves [][]cnf.Literal
		report, err := proofs.VerifyShards(context.Background(), s.formula, sources, proofs.Options{OnModel: func(leaf []cnf.Literal) error {
			leaves = append(leaves, slices.Clone(leaf))
			return nil
		}})
		if match := trueCount.FindStringSubmatch(fmt.Sprint(err)); match != nil {
			index := match[1][0] - '0'
			files[index] = countField.ReplaceAllLiteral(files[index], []byte(`"models":"`+match[2]+`"`))
			continue
		}
		var lie error
		if rejection, is := errors.AsType[*proofs.Rejection](err); is && len(files) == 1 && rejection.Line > 1 {
			// A certificate that ended before the fault would be accepted.
			lie = falseClasses(s.formula, files[0], rejection.Line, rejection.Step)
		} else if report.Tree != nil && (err == nil || len(files) == 1) {
			lie = errors.Join(falseModels(s.formula, report.Tree, leaves), falseClasses(s.formula, files[0], math.MaxInt, 0))
		} else if err == nil {
			lie = falseClaims(s.formula, report.Document)
		}
		if lie != nil {
			t.Fatalf("the verifier vouches for a falsehood: %v\nprefix %v\n%s%s", lie, s.formula.Prefix(), testkit.Text(s.formula), bytes.Join(files, nil))
		}
		return err == nil
	}
	return false
}

func TestWhateverIsAcceptedIsTrue(t *testing.T) {
	specimens := collectSpecimens(t)
	sorts := slices.Sorted(maps.Keys(specimens))
	expectSort := func(prefix string) {
		if !slices.ContainsFunc(sorts, func(sort string) bool { return strings.HasPrefix(sort, prefix) }) {
			t.Errorf("no random formula gives a specimen of: %s", prefix)
		}
	}
	for _, class := range classes.All() {
		expectSort(string(class.Name) + " yes")
		expectSort(string(class.Name) + " no")
		if class.Delay != "" {
			expectSort("enumeration in " + string(class.Name))
		}
	}
	for _, mark := range treeMarks {
		expectSort("enumeration with " + mark)
	}
	tried, accepted := 0, 0
	for number, sort := range sorts {
		for index, original := range specimens[sort] {
			if !judgeSpecimen(t, original) {
				t.Fatalf("%s: a real certificate is not accepted\n%s", sort, original.files)
			}
			for line := range bytes.Lines(bytes.Join(original.files, nil)) {
				if violations, err := schemas.Validate("certificate", line); err != nil || violations != nil {
					t.Fatalf("%s breaks the schema: %v %v", line, violations, err)
				}
			}
			for corrupted := range corruptions(original, rand.New(rand.NewPCG(uint64(number), uint64(index)))) {
				if tried++; judgeSpecimen(t, corrupted) {
					accepted++
				}
			}
		}
	}
	t.Logf("%d sorts of certificate, %d corruptions, %d of them accepted and true", len(sorts), tried, accepted)
	if accepted < tried/100 {
		t.Error("too few corruptions are accepted for brute force to have a say")
	}
}

// FuzzVerify holds the verifier to brute force on any small formula and any text.
func FuzzVerify(f *testing.F) {
	specimens := collectSpecimens(f)
	for _, sort := range slices.Sorted(maps.Keys(specimens)) {
		s := specimens[sort][0]
		f.Add(quantifiedText(s.formula, s.formula.Prefix()), identityField.ReplaceAllLiteral(bytes.Join(s.files, []byte{0}), []byte(`"formula":{}`)))
	}
	f.Fuzz(func(t *testing.T, dimacs string, text []byte) {
		formula, err := cnf.Read(strings.NewReader(dimacs), cnf.ReadOptions{MaxVariables: specimenVariables})
		if err == nil && formula.Clauses() <= 12 {
			judgeSpecimen(t, specimen{formula, bytes.SplitN(text, []byte{0}, 3)})
		}
	})
}
