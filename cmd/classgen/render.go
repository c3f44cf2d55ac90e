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
	"witnesses.tmpl":    witnessesFile,
	"checkers.tmpl":     "proofs/internal/check/checkers_generated.go",
	"registry.tmpl":     "internal/engine/registry_generated.go",
	"kinds.tmpl":        kindsFile,
	"kindcheckers.tmpl": "proofs/internal/check/kinds_generated.go",
	"kindcases.tmpl":    "internal/kinds/kinds_generated.go",
	"classes.tmpl":      "docs/classes.md",
	"rules.tmpl":        "docs/rules.md",
}

func render(classes []*class, rules ruleSet, kinds []kind) (output, error) {
	functions := template.FuncMap{"camel": camel, "join": strings.Join, "lower": strings.ToLower}
	templates, err := template.New("").Funcs(functions).ParseFS(templateFiles, "templates/*")
	if err != nil {
		return nil, err
	}
	data := struct {
		Classes []*class
		Rules   ruleSet
		Kinds   []kind
	}{classes, rules, kinds}
	files := output{}
	for name, path := range targets {
		var text bytes.Buffer
		if err := templates.ExecuteTemplate(&text, name, data); err != nil {
			return nil, err
		}
		if files[path] = text.Bytes(); strings.HasSuffix(path, ".go") {
			if files[path], err = format.Source(text.Bytes()); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
		}
	}
	return files, nil
}
