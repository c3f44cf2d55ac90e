package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/proofs/certificate"
)

type classesCommand struct {
	JSON bool `name:"json" help:"Print the list as JSON."`
}

func (*classesCommand) Help() string {
	return `A class is a family of formulas with a common structure. The list gives the definition of each, and the name to use with --class.

Example:

  satcert classes --json`
}

type jsonClass struct {
	Name        certificate.ClassName   `json:"name"`
	Summary     string                  `json:"summary"`
	Implies     []certificate.ClassName `json:"implies"`
	Delay       string                  `json:"delay,omitzero"`
	NeedsSearch bool                    `json:"needs_search"`
	Default     bool                    `json:"default"`
	Theme       string                  `json:"theme"`
}

func (c *classesCommand) Run(session *cli.Session) error {
	if c.JSON {
		var list []jsonClass
		for _, class := range classes.All() {
			list = append(list, jsonClass{class.Name, class.Summary, class.Implies, class.Delay, class.NeedsSearch, engine.IsPlain(class), engine.ThemeOf(class.Name)})
		}
		return cli.WriteJSON(session.Stdout, list)
	}
	return printByTheme(session.Stdout, "class\ttest\tdelay\tdefinition", func(name certificate.ClassName) string {
		class, _ := classes.Find(name) // a theme lists only known classes
		test := "polynomial"
		if class.NeedsSearch {
			test = "search"
		}
		return fmt.Sprintf("%s\t%s\t%s\t%s", class.Name, test, cmp.Or(class.Delay, "-"), class.Summary)
	})
}

// printByTheme prints one table with a row for each class, and each theme's title above
// its rows. The header may be empty.
func printByTheme(output io.Writer, header string, row func(certificate.ClassName) string) error {
	var aligned strings.Builder
	table := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, header)
	for _, theme := range engine.Themes() {
		for _, name := range theme.Classes {
			fmt.Fprintln(table, row(name))
		}
	}
	table.Flush()
	lines := slices.Collect(strings.Lines(aligned.String()))
	text, rows := strings.TrimLeft(lines[0], "\n"), lines[1:]
	for _, theme := range engine.Themes() {
		text += "\n" + theme.Title + "\n" + strings.Join(rows[:len(theme.Classes)], "")
		rows = rows[len(theme.Classes):]
	}
	_, err := io.WriteString(output, text)
	return err
}
