package classes_test

import (
	"bytes"
	"flag"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-json-experiment/json"
	"pgregory.net/rapid"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/schemas"
)

// TestMain seeds rapid. The flags -rapid.seed and -rapid.checks explore further.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// formulas draws tiny formulas clause by clause, which shrink well, and larger
// ones from generators that aim at the classes.
var formulas = rapid.OneOf(
	rapid.Custom(func(t *rapid.T) *cnf.Formula {
		literal := rapid.SampledFrom([]cnf.Literal{1, -1, 2, -2, 3, -3, 4, -4})
		return testkit.Formula(0, rapid.SliceOfN(rapid.SliceOfN(literal, 0, 3), 0, 9).Draw(t, "clauses")...)
	}),
	rapid.Map(rapid.Uint64(), func(seed uint64) *cnf.Formula { return testkit.Random(seed, 7) }),
	rapid.Map(rapid.Uint64(), func(seed uint64) *cnf.Formula { return testkit.Parities(seed, 6) }),
	rapid.Map(rapid.Uint64(), unsatkit.Small),
)

// Every registered class is tested by being registered.
func TestEveryClassAgreesWithBruteForce(t *testing.T) {
	for _, class := range classes.All() {
		t.Run(string(class.Name), func(t *testing.T) {
			t.Parallel()
			answers, validated := map[certificate.Answer]int{}, map[reflect.Type]int{}
			rapid.Check(t, func(t *rapid.T) {
				formula := formulas.Draw(t, "formula")
				t.Log(testkit.Text(formula))
				verdict := decideAndVerify(t, formula, class)
				answers[verdict.Verdict]++
				if verdict.Verdict == certificate.Unknown && engine.IsIncomplete(class) {
					return
				}
				if member := testkit.Member(class.Name, formula); verdict.Verdict == certificate.Unknown || member != (verdict.Verdict == certificate.Yes) {
					t.Fatalf("the verdict is %s, and brute force says %t", verdict.Verdict, member)
				}
				for _, wider := range class.Implies {
					if verdict.Verdict == certificate.Yes && !testkit.Member(wider, formula) {
						t.Fatalf("the class does not imply %s", wider)
					}
				}
				if counted, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal }); counts {
					if expected := len(testkit.Models(formula)); string(counted.ModelCount()) != strconv.Itoa(expected) {
						t.Fatalf("the witness counts %s models, and there are %d", counted.ModelCount(), expected)
					}
				}
				if sentence := classes.Describe(formula, verdict.Witness); sentence == "" || strings.Contains(sentence, "cannot be described") {
					t.Fatalf("the witness says %q", sentence)
				}
				if form := reflect.TypeOf(verdict.Witness); validated[form] < 25 {
					validated[form]++
					shown, _ := verdict.Witness.Shows()
					expectValid(t, string(shown), verdict.Witness)
				}
			})
			if t.Log(answers); answers[certificate.Unknown]*10 > answers[certificate.Yes]+answers[certificate.No] {
				t.Errorf("too many verdicts are unknown: %v", answers)
			}
			if answers[certificate.Yes] < 20 || answers[certificate.No] < 20 {
				t.Errorf("too few formulas fall on one side: %v", answers)
			}
		})
	}
}

// decideAndVerify checks the verdict through its JSON form, as a user's verifier would.
func decideAndVerify(t *rapid.T, formula *cnf.Formula, class classes.Class) certificate.Verdict {
	verdicts, err := engine.Decide(t.Context(), formula, []classes.Class{class}, 0)
	var text bytes.Buffer
	if err == nil {
		err = certificate.Write(&text, &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: verdicts})
	}
	if err == nil {
		_, err = proofs.Verify(t.Context(), formula, bytes.NewReader(text.Bytes()), proofs.Options{})
	}
	if err != nil {
		t.Fatalf("%v\n%s", err, &text)
	}
	return verdicts[0]
}

func expectValid(t *rapid.T, schema string, witness certificate.Witness) {
	text, err := json.Marshal(witness)
	if err != nil {
		t.Fatal(err)
	}
	if violations, err := schemas.Validate(schema, text); err != nil || violations != nil {
		t.Fatalf("%s is not valid against the schema %s: %v %v", text, schema, violations, err)
	}
}

func TestClassesComeBeforeThoseTheyImply(t *testing.T) {
	var earlier []certificate.ClassName
	for _, class := range classes.All() {
		for _, wider := range class.Implies {
			if slices.Contains(earlier, wider) {
				t.Errorf("%s comes after %s", class.Name, wider)
			}
		}
		earlier = append(earlier, class.Name)
	}
}
