package main

import (
	"fmt"
	"os"
	"slices"

	"gopkg.in/yaml.v3"
)

// A theme is a heading in lists of classes.
type theme struct {
	Name    string   `yaml:"name"`
	Title   string   `yaml:"title"`
	Classes []*class `yaml:"-"`
}

// readThemes sorts the classes into the file's themes, and returns those that have any.
func readThemes(path string, classes []*class) ([]theme, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var themes []theme
	if err := yaml.Unmarshal(text, &themes); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	for _, c := range classes {
		at := slices.IndexFunc(themes, func(t theme) bool { return t.Name == c.Theme.Text })
		if c.Theme.Text == "" {
			at = len(themes) - 1
		}
		if at < 0 {
			return nil, c.errorAt(c.Theme.Line, "unknown theme %q; %s lists the themes", c.Theme, path)
		}
		themes[at].Classes = append(themes[at].Classes, c)
	}
	return slices.DeleteFunc(themes, func(t theme) bool { return t.Classes == nil }), nil
}
