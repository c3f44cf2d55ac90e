// Package schemas holds satcert's JSON Schemas (draft-07) and validates against
// them. A schema checks shape, not truth: package proofs does that.
package schemas

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
	"sync"

	"github.com/xeipuuv/gojsonschema"
)

//go:embed *.json
var files embed.FS

// Names lists the schemas: "certificate" for any line of any certificate, one for
// each kind of certificate, "tree-line", one for each class's witnesses, and "claims".
func Names() []string {
	paths, _ := fs.Glob(files, "*.json")
	for index, path := range paths {
		paths[index], _, _ = strings.Cut(path, ".")
	}
	return paths
}

// Text returns the schema with this name.
func Text(name string) ([]byte, error) {
	for _, suffix := range []string{".schema.json", ".json"} {
		if text, err := files.ReadFile(name + suffix); err == nil {
			return text, nil
		}
	}
	return nil, fmt.Errorf("there is no schema %q; the schemas are %s", name, strings.Join(Names(), ", "))
}

// A Violation is one way in which a document departs from a schema.
type Violation struct {
	// Path holds the keys and indexes that lead to the value at fault.
	Path  []string
	Cause string
}

// Validate returns the document's violations of the named schema. The error is
// for an unknown name or for text that is not JSON.
func Validate(name string, document []byte) ([]Violation, error) {
	schema, err := compile(name)
	if err != nil {
		return nil, err
	}
	result, err := schema.Validate(gojsonschema.NewBytesLoader(document))
	if err != nil {
		return nil, err
	}
	var violations []Violation
	for _, fault := range result.Errors() {
		path := strings.Split(fault.Context().String("\x00"), "\x00")[1:]
		if property, named := fault.Details()["property"].(string); named && fault.Type() == "additional_property_not_allowed" {
			path = append(path, property)
		}
		violations = append(violations, Violation{path, fault.Description()})
	}
	return violations, nil
}

var compiled sync.Map

// compile loads only embedded text, in which every reference is local, and names
// the draft itself, so nothing is ever fetched.
func compile(name string) (*gojsonschema.Schema, error) {
	if schema, cached := compiled.Load(name); cached {
		return schema.(*gojsonschema.Schema), nil
	}
	text, err := Text(name)
	if err != nil {
		return nil, err
	}
	loader := gojsonschema.NewSchemaLoader()
	loader.Draft, loader.AutoDetect = gojsonschema.Draft7, false
	schema, err := loader.Compile(gojsonschema.NewBytesLoader(text))
	if err == nil {
		compiled.Store(name, schema)
	}
	return schema, err
}
