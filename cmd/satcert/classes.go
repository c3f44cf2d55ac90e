package main

import (
	"cmp"
	"fmt"
	"text/tabwriter"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/certificate"
)

type classesCommand struct {
	JSON bool `name:"json" help:"Print the list as JSON."`
}

func (*classesCommand) Help() string {
	return `Example:

  satcert classes --json`
}

type jsonClass struct {
	Name        certificate.ClassName   `json:"name"`
	Summary     string                  `json:"summary"`
	Implies     []certificate.ClassName `json:"implies"`
	Delay       string                  `json:"delay,omitzero"`
	NeedsSearch bool                    `json:"needs_search"`
}

func (c *classesCommand) Run(session *cli.Session) error {
	if c.JSON {
		var list []jsonClass
		for _, class := range classes.All() {
			list = append(list, jsonClass{class.Name, class.Summary, class.Implies, class.Delay, class.NeedsSearch})
		}
		return cli.WriteJSON(session.Stdout, list)
	}
	table := tabwriter.NewWriter(session.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "class\ttest\tdelay\tdefinition")
	for _, class := range classes.All() {
		test := "polynomial"
		if class.NeedsSearch {
			test = "search"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", class.Name, test, cmp.Or(class.Delay, "-"), class.Summary)
	}
	return table.Flush()
}
