// Package claims reads a claims file, and names each mistake in it by its line.
package claims

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"gopkg.in/yaml.v3"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/schemas"
)

// largestFile is room for about a hundred thousand entries.
const largestFile = 16 << 20

// A File is a claims file that fits the schema.
type File struct {
	Claims []Entry `json:"claims"`
	name   string
	places map[string]place // by pathKey
}

// A place is a value's line, and how many values come before it.
type place struct{ line, order int }

// An Entry is what is claimed of one formula.
type Entry struct {
	Formula      string            `json:"formula"`
	Classes      map[string]bool   `json:"classes"`
	Witnesses    map[string]string `json:"witnesses"`
	Status       string            `json:"status"`
	Proof        string            `json:"proof"`
	ProofFormat  string            `json:"proof-format"`
	Count        string            `json:"count"`
	SolverOutput string            `json:"solver-output"`
	AllModels    bool              `json:"all-models"`
	NoProjection bool              `json:"no-projection"`
}

// Read reads YAML, which JSON is too. The error joins a *cnf.Defect for each mistake.
func Read(input io.Reader, name string) (*File, error) {
	text, err := io.ReadAll(io.LimitReader(input, largestFile+1))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	} else if len(text) > largestFile {
		return nil, fmt.Errorf("%s: the claims file is larger than the limit of %d bytes; split it", name, largestFile)
	}
	file := &File{name: name, places: map[string]place{}}
	root, err := file.parse(text)
	if err != nil {
		return nil, err
	}
	c := converter{File: file, nodesLeft: 1<<16 + len(text)}
	if err := c.convert(root, nil, root.Line); err != nil {
		return nil, err
	}
	if err := file.validate(c.json); err != nil {
		return nil, err
	}
	if err := json.Unmarshal(c.json, file); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	for index, entry := range file.Claims {
		if entry.AllModels && entry.SolverOutput == "" {
			return nil, file.defect(file.Line(index, "all-models"), "all-models needs a solver-output to hold the models")
		}
	}
	return file, nil
}

// Line returns the line of an entry, or of what these keys lead to inside it.
func (f *File) Line(entry int, keys ...string) int { return f.place(entry, keys).line }

// Order returns a number by which keys sort as the file has them.
func (f *File) Order(entry int, keys ...string) int { return f.place(entry, keys).order }

func (f *File) place(entry int, keys []string) place {
	return f.places[pathKey(append([]string{"claims", strconv.Itoa(entry)}, keys...))]
}

func pathKey(path []string) string { return strings.Join(path, "\x00") }

func (f *File) defect(line int, format string, arguments ...any) error {
	return &cnf.Defect{File: f.name, Line: max(line, 1), Cause: fmt.Sprintf(format, arguments...)}
}

var syntaxError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

func (f *File) parse(text []byte) (*yaml.Node, error) {
	text, err := f.withoutStrayBytes(text)
	if err != nil {
		return nil, err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	var first, second yaml.Node
	if err = decoder.Decode(&first); err == io.EOF {
		return nil, f.defect(1, `the claims file is empty; it starts with "claims:"`)
	} else if err == nil {
		if err = decoder.Decode(&second); err == io.EOF || err == nil && second.Content[0].Tag == "!!null" && decoder.Decode(&second) == io.EOF {
			return first.Content[0], nil
		} else if err == nil {
			return nil, f.defect(second.Line, "a second YAML document starts here; put all the claims in one list")
		}
	}
	parts := syntaxError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(parts[1])
	if tab := bytes.Index(text, []byte("\n\t")); tab >= 0 && strings.Contains(parts[2], "character") {
		return nil, f.defect(2+bytes.Count(text[:tab], []byte("\n")), "this is not YAML, which is indented with spaces and not with tabs")
	}
	return nil, f.defect(line, "this is not YAML: %.200s", parts[2])
}

// withoutStrayBytes lets a comment line be in any encoding. Elsewhere it names
// the line of a byte that YAML forbids, which the parser does not.
func (f *File) withoutStrayBytes(text []byte) ([]byte, error) {
	lines := bytes.Split([]byte(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text))), []byte("\n"))
	for index, line := range lines {
		if bytes.HasPrefix(bytes.TrimLeft(line, " \t"), []byte("#")) {
			lines[index] = nil
		} else if !utf8.Valid(line) || bytes.ContainsFunc(line, func(r rune) bool { return r < ' ' && r != '\t' }) {
			return nil, f.defect(index+1, "the line has a control character, or is not UTF-8; save the file as UTF-8")
		}
	}
	return bytes.Join(lines, []byte("\n")), nil
}

func (f *File) validate(document []byte) error {
	const mostListed = 20
	violations, err := schemas.Validate("claims", document)
	if err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	var defects []*cnf.Defect
	for _, violation := range violations {
		defects = append(defects, &cnf.Defect{File: f.name, Line: max(f.places[pathKey(violation.Path)].line, 1), Cause: inWords(violation)})
	}
	slices.SortFunc(defects, func(a, b *cnf.Defect) int {
		if a.Line != b.Line {
			return a.Line - b.Line
		}
		return strings.Compare(a.Cause, b.Cause)
	})
	var mistakes []error
	for _, defect := range defects[:min(len(defects), mostListed)] {
		mistakes = append(mistakes, defect)
	}
	return errors.Join(mistakes...)
}

// inWords puts the validator's terms, which are JSON's, into those of a claims file.
func inWords(violation schemas.Violation) string {
	path, cause := violation.Path, violation.Cause
	subject := "the file"
	if len(path) == 2 {
		subject = "an entry"
	} else if len(path) > 0 {
		subject = fmt.Sprintf("%.60q", path[len(path)-1])
	}
	switch expected, _, _ := strings.Cut(strings.TrimPrefix(cause, "Invalid type. Expected: "), ","); {
	case strings.HasPrefix(cause, "Additional property") && len(path) == 1:
		return fmt.Sprintf(`unknown key %s; the only key at the top is "claims"`, subject)
	case strings.HasPrefix(cause, "Additional property"):
		return fmt.Sprintf("unknown key %s; the keys are formula, classes, witnesses, status, proof, proof-format, count, solver-output, all-models and no-projection", subject)
	case strings.HasSuffix(cause, " is required"):
		return fmt.Sprintf("%s needs the key %q", subject, strings.TrimSuffix(cause, " is required"))
	case len(path) == 3 && path[2] == "count":
		return subject + " must be a whole number, in at most a million decimal digits"
	case len(path) == 3 && path[2] == "status":
		return subject + " must be sat or unsat"
	case expected == "boolean":
		return subject + " must be true or false"
	case expected == "array":
		return subject + " must be a list"
	case expected == "object":
		return subject + " must hold keys with values"
	case expected == "string" || strings.HasPrefix(cause, "String length"):
		return subject + " must be a file's path"
	}
	return subject + ": " + cause
}
