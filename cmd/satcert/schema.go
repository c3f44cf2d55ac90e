package main

import (
	"fmt"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/schemas"
)

type schemaCommand struct {
	Name string `arg:"" optional:"" default:"certificate" predictor:"schema" help:"A kind of certificate, the name of a class (for its witnesses), tree-line (for a line of an enumeration) or claims (for audit). The default schema fits any line of any certificate."`
	List bool   `help:"List the names."`
}

func (*schemaCommand) Help() string {
	return `Example:

  satcert schema horn`
}

func (c *schemaCommand) Run(session *cli.Session) error {
	if c.List {
		_, err := fmt.Fprintln(session.Stdout, strings.Join(schemas.Names(), "\n"))
		return err
	}
	text, err := schemas.Text(strings.ToLower(c.Name))
	if err == nil {
		_, err = session.Stdout.Write(text)
	}
	return err
}
