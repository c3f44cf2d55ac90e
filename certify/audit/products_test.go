package audit_test

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/testkit/randommodel"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// auditConfigurations judges each text as a file of its own. Each certificate must verify with no flag.
func auditConfigurations(t *testing.T, formula *cnf.Formula, texts ...string) []audit.Finding {
	t.Helper()
	claims, byPath := audit.Claims{Formula: "model"}, map[string]string{}
	for index, text := range texts {
		path := fmt.Sprint("c", index)
		claims.Configurations, byPath[path] = append(claims.Configurations, path), text
	}
	return audit.Run(t.Context(), claims, audit.Options{
		ReadFormula: func(string) (*cnf.Formula, error) { return formula, nil },
		Open:        func(path string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(byPath[path])), nil },
		Save: func(claim string, write func(io.Writer) error) (string, error) {
			var text bytes.Buffer
			if err := write(&text); err != nil {
				return "", err
			}
			_, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{})
			return claim, err
		},
	})
}

// A drawnConfiguration is a text, and the values that it gives to the features in the mask.
type drawnConfiguration struct {
	text         string
	mask, values randommodel.Product
}

func (c drawnConfiguration) allows(product randommodel.Product) bool {
	return product&c.mask == c.values&c.mask
}

// drawConfiguration writes a product, or something near one, in one of the four formats.
func drawConfiguration(random *rand.Rand, model *randommodel.Model, products []randommodel.Product) (c drawnConfiguration) {
	if len(products) > 0 {
		c.values = products[random.IntN(len(products))]
	}
	for range random.IntN(4) {
		c.values ^= 1 << random.IntN(len(model.Features))
	}
	const list, xml = 0, 1
	format, isPartial := random.IntN(4), random.IntN(2) == 0
	spellings := [][2]string{
		list: {"# %s\n", "%s\n"},
		xml:  {`<feature automatic="unselected" name="%s"/>`, `<feature manual="selected" automatic="undefined" name="%s"/>`},
		{"%s,False\n", "%s,True\n"},
		{"# CONFIG_%s is not set\n", "CONFIG_%s=y\n"},
	}[format]
	for index, feature := range model.Features {
		if format == list && feature.Abstract || format != list && isPartial && c.mask != 0 && random.IntN(2) == 0 {
			continue
		}
		c.mask |= 1 << index
		c.text += fmt.Sprintf(spellings[c.values>>index&1], feature.Name)
	}
	if format == xml {
		c.text = "<configuration>" + c.text + "</configuration>"
	} else if format == list {
		c.text += "# end\n"
	}
	return c
}

func TestConfigurationsAgreeWithBruteForce(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(7, 7)), map[string]int{}
	sorts := regexp.MustCompile(`^it is a product|nothing more|can be completed|^it breaks|has no product`)
	for range 150 {
		model := randommodel.New(random, randommodel.Options{Features: 2 + random.IntN(7), Constraints: random.IntN(4), Depth: 4})
		formula, products := randommodel.Read(t, "model.uvl", model.UVL()), model.Products()
		var drawn []drawnConfiguration
		var texts []string
		for range 12 {
			c := drawConfiguration(random, model, products)
			drawn, texts = append(drawn, c), append(texts, c.text)
		}
		for index, finding := range auditConfigurations(t, formula, texts...) {
			c, want := drawn[index], audit.Refuted
			if slices.ContainsFunc(products, c.allows) {
				want = audit.Confirmed
			}
			if finding.Outcome != want || finding.Certificate == "" {
				t.Fatalf("got %v, want %s, for\n%s\nof\n%s", finding, want, c.text, model.UVL())
			}
			if fault := faultOfNamedRules(model, formula, c, finding); fault != "" {
				t.Fatalf("%s: %v, for\n%s\nof\n%s", fault, finding, c.text, model.UVL())
			}
			seen[sorts.FindString(finding.Reason)]++
		}
	}
	if len(seen) != 5 || seen[""] > 0 {
		t.Errorf("the sorts of reason are %v", seen)
	}
}

// faultOfNamedRules requires that the rules in a refutation exclude the configuration, and that
// those of a complete one are exactly the rules that it breaks.
func faultOfNamedRules(model *randommodel.Model, formula *cnf.Formula, c drawnConfiguration, finding audit.Finding) string {
	if finding.Outcome != audit.Refuted || strings.Contains(finding.Reason, " more") {
		return ""
	}
	everything := randommodel.Product(1)<<len(model.Features) - 1
	var named []func(randommodel.Product) bool
	for index, holds := range model.Rules() {
		isNamed := strings.Contains(finding.Reason+";", rules.Listed(formula, cnf.ClauseID(index+1))+";")
		if c.mask == everything && isNamed == holds(c.values) {
			return fmt.Sprintf("rule %d is wrongly named or left out", index+1)
		} else if isNamed {
			named = append(named, holds)
		}
	}
	for product := range everything + 1 {
		if c.allows(product) && !slices.ContainsFunc(named, func(holds func(randommodel.Product) bool) bool { return !holds(product) }) {
			return "the named rules allow it"
		}
	}
	return ""
}

const (
	lampModel = "features\n\tLamp {abstract}\n\t\toptional\n\t\t\tTimer\n\t\t\t\"Wall plug\"\n\t\t\t\"2\"\nconstraints\n\tTimer => \"Wall plug\"\n"
	// USB is a tristate, HZ a number with two known values, and PATH a string that is only on or off.
	kernelModel = "c 1 USB\nc 2 USB_MODULE\nc 3 MODULES\nc 4 HZ=n\nc 5 HZ=100\nc 6 HZ=250\nc 7 PATH\nc 8 NET\nc 9 TEST\nc 10 TEST_MODULE\n" +
		"p cnf 11 6\n-1 -2 0\n-2 3 0\n-6 1 0\n-7 8 0\n4 8 0\n-5 -6 0\n"
)

func TestWhatConfigurationsMean(t *testing.T) {
	lamp, kernel := randommodel.Read(t, "m.uvl", lampModel), randommodel.Read(t, "m.cnf", kernelModel)
	prefixed := randommodel.Read(t, "m.cnf", "c 1 CONFIG_A\nc 2 CONFIG_CONFIG_A\np cnf 2 2\n1 0\n-2 0\n")
	for _, example := range []struct {
		formula    *cnf.Formula
		text, want string
	}{
		{lamp, "\n", "error: c0:1: the file is empty"},
		{lamp, "# nothing\n", "confirmed: it is a product"},
		{lamp, "# mine\r\nTimer \"Wall plug\"\r\n", "confirmed: it is a product"},
		{lamp, "Wall plug\n2\n", "confirmed: it is a product"},
		{lamp, "Timer\n", `refuted: it breaks 1 rule of the feature model: line 8: Timer => "Wall plug"; what a list leaves out`},
		{lamp, "\nTimr\n2\n", `refuted: it selects 1 name that the feature model lacks: "Timr" (line 2); the nearest is "Timer"`},
		{lamp, "-Timer\n", "refuted: it selects 1 name"},
		{lamp, "\"Wall\n", "error: c0:1: a quotation mark"},
		{lamp, "Timer,True\n", "confirmed: it leaves 2 features open, and can be completed to a product, for example by selecting Wall plug"},
		{lamp, "sep=;\n\"Timer\";TRUE\n;\nWall plug; 0;\n", "refuted: it breaks 1 rule"},
		{lamp, "Timer,False\nGone,False\n", `nothing more selected; not checked: 1 name that the feature model lacks: "Gone" (line 2)`},
		{lamp, "Gone,False\n", "undecided: it gives a value to no feature"},
		{lamp, "Timer,True\nTimer,False\n", `error: c0:2: "Timer" has the opposite value on line 1`},
		{lamp, "name,value\nTimer,True\n", "error: c0:1: a row holds"},
		{lamp, `<?xml version="1.1" encoding="latin1"?><extendedConfiguration><feature name="Timer" manual="selected"><attribute name="a" value="1"/></feature></extendedConfiguration>`, "confirmed: it leaves 2"},
		{lamp, "<configuration>\n<feature name=\"Gone\"/><feature name=\"2\" manual=\"selected\"/></configuration>", `lacks: "Gone" (line 2)`},
		{lamp, `<configuration><feature name="Timer" manual="yes"/></configuration>`, "error: c0:1: manual is selected, unselected or undefined"},
		{lamp, `<configuration><feature name="Timer" manul="selected"/></configuration>`, "error: c0:1: unknown attribute"},
		{lamp, `<configuration><feature name="Timer" manual="selected" automatic="unselected"/></configuration>`, "error: c0:1: \"Timer\" is both"},
		{lamp, "<configuration>\n<feature name=\"Timer\"/>", "error: c0:2: this is not well-formed"},
		{lamp, "<featureModel/>", "error: c0:1: this XML is no configuration"},
		{kernel, "CONFIG_USB=y\n# CONFIG_MODULES is not set\n", "confirmed"},
		{kernel, "CONFIG_USB=m\n# CONFIG_MODULES is not set\n", "refuted: it breaks 1 rule of the feature model: line 13: USB_MODULE requires MODULES"},
		{kernel, "CONFIG_USB=m\nCONFIG_MODULES=n\nCONFIG_MODULES=y\n", "confirmed"},
		{kernel, "CONFIG_USB=m\n#\u00a0CONFIG_MODULES is\u00a0not set\n", "refuted"},
		{kernel, "CONFIG_USB=m\nCONFIG_HZ=250\n", "refuted: it breaks 1 rule of the feature model: line 14"},
		{kernel, "CONFIG_HZ=300\n# CONFIG_NET is not set\n", `line 16: HZ=n or NET is required; not checked: the exact value of 1 option`},
		{kernel, "CONFIG_PATH=\"/a \\\"b\\\"\"\nCONFIG_NET=n\n", "refuted"},
		{kernel, "CONFIG_PATH=\"\"\nCONFIG_NET=n\n", "confirmed"},
		{kernel, "CONFIG_NET=m\n", `not checked: the exact value of 1 option, for which the feature model has no variable: "CONFIG_NET" (line 1)`},
		{kernel, "# CONFIG_TEST is not set\nCONFIG_TEST_MODULE=y\n", "confirmed"},
		{kernel, "CONFIG_NET=y\nCONFIG_GONE=m\n", `refuted: it selects 1 name that the feature model lacks: "CONFIG_GONE" (line 2)`},
		{kernel, "CONFIG_NET=y\nCONFIG_NAME=\"x\"\n", `not checked: 1 name that the feature model lacks: "CONFIG_NAME"`},
		{kernel, "CONFIG_NET=yes\n", "error: c0:1: a value is y, m, n"},
		{kernel, "CONFIG_NET=y\nCONFIG_USB = y\n", "error: c0:2: a line of a .config"},
		{prefixed, "CONFIG_A=y\n# CONFIG_CONFIG_A is not set\n", "confirmed: it is a product"},
		{prefixed, "A=y\n# CONFIG_A is not set\n", "confirmed: it is a product"},
		{randommodel.Read(t, "m.cnf", "c 1 A\nc 2 A\np cnf 2 0\n"), "A\n", "error: c0:1: several variables"},
		{randommodel.Read(t, "m.cnf", "p cnf 2 0\n"), "1\n", "error: a configuration gives names"},
	} {
		finding := auditConfigurations(t, example.formula, example.text)[0]
		if got := fmt.Sprintf("%s: %s", finding.Outcome, finding.Reason); !strings.Contains(got, example.want) {
			t.Errorf("%q:\ngot  %s\nwant %s", example.text, got, example.want)
		}
	}
}
