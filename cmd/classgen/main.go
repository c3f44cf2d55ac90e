// Command classgen turns each classes/*/class.yaml into the witness types, the
// checkers, the JSON Schemas, the registry and the table of classes in the docs. It
// does the like for each kind of certificate, split rule and autarky system that
// proofs/certificate declares.
//
// It reads the rules and the certificate types as source text, so it still runs
// when its own earlier output no longer compiles.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/alecthomas/kong"
)

// An output maps paths under the module's root to their contents.
type output map[string][]byte

func main() {
	var arguments struct {
		Root  string `arg:"" optional:"" default:"." help:"The root of the module."`
		Check bool   `help:"Write nothing, and fail if a generated file is not current."`
	}
	kong.Parse(&arguments, kong.Description("Generate code, schemas and docs from the class declarations."))
	if err := run(arguments.Root, arguments.Check); err != nil {
		fmt.Fprintln(os.Stderr, "classgen:", err)
		os.Exit(1)
	}
}

func run(root string, checkOnly bool) error {
	files, err := generate(root)
	if err != nil {
		return err
	}
	// The schema of a class that is gone must go too.
	schemas, _ := filepath.Glob(filepath.Join(root, "schemas", "*.schema.json"))
	for _, path := range schemas {
		if name := "schemas/" + filepath.Base(path); files[name] == nil {
			files[name] = nil
		}
	}
	var failures []error
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(root, name)
		switch old, _ := os.ReadFile(path); {
		case bytes.Equal(old, files[name]):
		case checkOnly:
			failures = append(failures, fmt.Errorf("%s is not current; run go generate ./... from the root", name))
		case files[name] == nil:
			failures = append(failures, os.Remove(path))
		default:
			failures = append(failures, os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, files[name], 0o666))
		}
	}
	return errors.Join(failures...)
}

func generate(root string) (output, error) {
	rules, err := readRules(filepath.Join(root, "proofs", "internal"))
	if err != nil {
		return nil, err
	}
	classes, err := readClasses(filepath.Join(root, "classes"), rules)
	if err != nil {
		return nil, err
	}
	all := declarations{Classes: classes, Rules: rules}
	if all.Themes, err = readThemes(filepath.Join(root, "classes", "themes.yaml"), classes); err != nil {
		return nil, err
	}
	if err := all.readFormat(filepath.Join(root, "proofs")); err != nil {
		return nil, err
	}
	files, err := render(all)
	if err != nil {
		return nil, err
	}
	schemas, err := buildSchemas(filepath.Join(root, "proofs"), files[witnessesFile], all)
	maps.Copy(files, schemas)
	return files, err
}

// declarations is everything that the templates are given.
type declarations struct {
	Classes []*class
	Themes  []theme
	Rules   ruleSet
	Kinds   []kind
	Splits  []splitRule
	Systems []system
}

// readFormat adds what proofs/certificate declares, and holds the classes to it.
func (d *declarations) readFormat(proofs string) error {
	source, err := readVerifier(proofs)
	if err != nil {
		return err
	}
	if d.Kinds, err = readKinds(source); err != nil {
		return err
	}
	if d.Splits, err = readSplitRules(source); err != nil {
		return err
	}
	if d.Systems, err = readSystems(source); err != nil {
		return err
	}
	return checkSplits(d.Classes, d.Splits)
}
