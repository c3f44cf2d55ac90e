package randommodel

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/proofs/cnf"
)

// UVL writes the model.
func (m *Model) UVL() string {
	text := "features\n" + m.uvlTree(0, "\t") + "constraints\n"
	for _, constraint := range m.Constraints {
		text += "\t" + m.infix(constraint) + "\n"
	}
	return text
}

func (m *Model) uvlTree(index int, indent string) string {
	feature := m.Features[index]
	text := fmt.Sprintf("%s%s {abstract %t}\n", indent, feature.Name, feature.Abstract)
	for _, group := range feature.Groups {
		if group.Kind == "cardinality" {
			group.Kind = fmt.Sprintf("[%d..%d]", group.Least, group.Most)
		}
		text += indent + "\t" + group.Kind + "\n"
		for _, member := range group.Members {
			text += m.uvlTree(member, indent+"\t\t")
		}
	}
	return text
}

func (m *Model) infix(e *Expression) string {
	var operands []string
	for _, operand := range e.Operands {
		operands = append(operands, m.infix(operand))
	}
	switch e.Operator {
	case "":
		return m.Features[e.Feature].Name
	case "!":
		return "!" + operands[0]
	}
	return "(" + strings.Join(operands, " "+e.Operator+" ") + ")"
}

// Boole writes the constraints alone in limboole's syntax, one a line. Its variables are
// those that occur, numbered as they come, so match them by name.
func (m *Model) Boole() string {
	var lines []string
	for _, constraint := range m.Constraints {
		lines = append(lines, strings.ReplaceAll(m.infix(constraint), "=", "-"))
	}
	return strings.Join(lines, " &\n") + "\n"
}

// XML writes a model that was made with Options.ForXML.
func (m *Model) XML() string {
	text := "<featureModel>\n<struct>\n" + m.xmlTree(0, false) + "</struct>\n<constraints>\n"
	for _, constraint := range m.Constraints {
		text += "<rule>" + m.xmlFormula(constraint) + "</rule>\n"
	}
	return text + "</constraints>\n</featureModel>\n"
}

func (m *Model) xmlTree(index int, isMandatory bool) string {
	feature, tag, children := m.Features[index], "feature", ""
	for _, group := range feature.Groups {
		tag = map[string]string{"mandatory": "and", "optional": "and", "or": "or", "alternative": "alt"}[group.Kind]
		for _, member := range group.Members {
			children += m.xmlTree(member, group.Kind != "optional")
		}
	}
	return fmt.Sprintf("<%s abstract=\"%t\" mandatory=\"%t\" name=%q>\n%s</%[1]s>\n", tag, feature.Abstract, isMandatory, feature.Name, children)
}

func (m *Model) xmlFormula(e *Expression) string {
	tag, inside := map[string]string{"": "var", "!": "not", "&": "conj", "|": "disj", "=>": "imp", "<=>": "eq"}[e.Operator], ""
	if tag == "var" {
		inside = m.Features[e.Feature].Name
	}
	for _, operand := range e.Operands {
		inside += m.xmlFormula(operand)
	}
	return fmt.Sprintf("<%s>%s</%[1]s>", tag, inside)
}

// Read reads a text in any format as the commands do, from a file of this name.
func Read(t testing.TB, name, text string) *cnf.Formula {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	formula, err := formulas.Read(new(files.Set), path, formulas.Options{})
	if err != nil {
		t.Fatalf("%v, in\n%s", err, text)
	}
	return formula
}
