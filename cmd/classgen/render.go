package main

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"strings"
	"text/template"
)

//go:embed templates
var templateFiles embed.FS

const (
	witnessesFile = "proofs/certificate/witnesses_generated.go"
	kindsFile     = "proofs/certificate/kinds_generated.go"
)

// targets says which file each template makes.
var targets = map[string]string{
	"witnesses.tmpl":      witnessesFile,
	"checkers.tmpl":       "proofs/internal/witnesses/checkers_generated.go",
	"registry.tmpl":       "internal/classifying/engine/registry_generated.go",
	"kinds.tmpl":          kindsFile,
	"kindcheckers.tmpl":   "proofs/kinds_generated.go",
	"kindcases.tmpl":      "internal/running/declared/kinds_generated.go",
	"names.tmpl":          "proofs/certificate/names_generated.go",
	"splitcheckers.tmpl":  "proofs/internal/trees/splits_generated.go",
	"systemcheckers.tmpl": "proofs/internal/witnesses/systems_generated.go",
	"declared.tmpl":       "internal/running/declared/declared_generated.go",
	"definitions.tmpl":    "internal/testkit/definitions_generated.go",
	"classes.tmpl":        "docs/classes.md",
	"rules.tmpl":          "docs/rules.md",
}

func render(data declarations) (output, error) {
	functions := template.FuncMap{"camel": camel, "join": strings.Join, "lower": strings.ToLower}
	templates, err := template.New("").Funcs(functions).ParseFS(templateFiles, "templates/*")
	if err != nil {
		return nil, err
	}
	files := output{}
	for name, path := range targets {
		var text bytes.Buffer
		if err := templates.ExecuteTemplate(&text, name, data); err != nil {
			return nil, err
		}
		files[path] = text.Bytes()
		if strings.HasSuffix(path, ".go") {
			if files[path], err = format.Source(text.Bytes()); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
		}
	}
	return files, nil
}
