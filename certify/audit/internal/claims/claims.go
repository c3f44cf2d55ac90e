// Package claims reads a claims file, and names each mistake in it by its line.
package claims

import (
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/proofs/cnf"
)

// largestFile is room for about a hundred thousand entries.
const largestFile = 16 << 20

// A File is a claims file that fits the schema.
type File struct {
	Claims []Entry `json:"claims"`
	name   string
	lines  []string
	places map[string]place // by pathKey
}

// A place is a value's line, and how many values come before it.
type place struct{ line, order int }

// An Entry is what is claimed of one formula.
type Entry struct {
	Formula        string            `json:"formula"`
	Classes        map[string]bool   `json:"classes"`
	Witnesses      map[string]string `json:"witnesses"`
	Status         string            `json:"status"`
	Proof          string            `json:"proof"`
	ProofFormat    string            `json:"proof-format"`
	Count          string            `json:"count"`
	SolverOutput   string            `json:"solver-output"`
	AllModels      bool              `json:"all-models"`
	Samples        bool              `json:"samples"`
	NoProjection   bool              `json:"no-projection"`
	Assume         []string          `json:"assume"`
	Configurations []string          `json:"configurations"`
}

// entryKeys lists the keys of an Entry, for a message.
func entryKeys() string {
	var keys []string
	for field := range reflect.TypeFor[Entry]().Fields() {
		keys = append(keys, field.Tag.Get("json"))
	}
	last := len(keys) - 1
	return strings.Join(keys[:last], ", ") + " and " + keys[last]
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
	if json.Unmarshal(c.json, file) != nil {
		return nil, file.defect(1, doesNotFit)
	}
	for index, entry := range file.Claims {
		if entry.AllModels && entry.SolverOutput == "" {
			return nil, file.defect(file.Line(index, "all-models"), "all-models needs a solver-output to hold the models")
		} else if entry.Samples && (entry.SolverOutput == "" || entry.AllModels) {
			return nil, file.defect(file.Line(index, "samples"), "samples needs a solver-output to hold them, and does not go with all-models")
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
