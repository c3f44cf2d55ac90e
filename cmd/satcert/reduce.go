package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type reduceCommand struct {
	File    string                    `arg:"" predictor:"file" help:"The formula."`
	Autarky certificate.AutarkySystem `required:"" enum:"${systems}" placeholder:"SYSTEM" help:"The kind of autarky to look for: ${systemsInWords}."`
	Kernel  string                    `placeholder:"OUT.cnf" predictor:"file" help:"Write the remaining clauses to this file, as DIMACS."`
	Budget  cli.Amount                `placeholder:"STEPS" help:"Give up after this many steps (default: 2G, or no limit for full and balanced)."`
	JSON    bool                      `name:"json" help:"Print the result as JSON."`
	Output  string                    `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the answer and its proof, to this file."`
}

func (*reduceCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true}
}

func (*reduceCommand) Help() string {
	return `It removes the clauses that autarkies satisfy. An autarky is an assignment to some variables that satisfies every clause in which any of them occurs. What remains is the lean kernel, which is satisfiable if and only if the formula is. The certificate proves that the removed clauses could go, and that no more can.

Example:

  satcert reduce formula.cnf --autarky linear --kernel kernel.cnf`
}

func (c *reduceCommand) Run(session *cli.Session) error {
	formula, err := session.ReadPlainFormula(c.File)
	if err != nil {
		return err
	}
	output, kernel, err := createWithCertificate(session, c.File, c.Output, c.Kernel)
	if err != nil {
		return err
	}
	reduction, err := certify.Reduce(session.Context(), formula, c.Autarky, certify.ReduceOptions{Budget: int64(c.Budget)})
	if err == classes.ErrBudget {
		err = fmt.Errorf("%w; raise it with --budget", err)
	}
	if errors.Is(err, classes.ErrBudget) {
		return cli.Fail(cli.ExitUndecided, err)
	} else if err != nil {
		return err
	}
	if err := saveCertificate(output, reduction); err != nil {
		return err
	}
	if err := kernel.Fill(func(file io.Writer) error { return certify.WriteClauses(file, formula, reduction.Kernel) }); err != nil {
		return err
	}
	if words.IsTranslated(formula) {
		session.Note(files.Name(c.File) + ": the kernel is " + words.OfTranslation)
	}
	before, after := sizeOf(formula, subformula.IDs(formula)), sizeOf(formula, reduction.Kernel)
	results := session.Results(output, kernel)
	if c.JSON {
		return cli.WriteJSON(results, struct {
			System certificate.AutarkySystem `json:"system"`
			Kernel []cnf.ClauseID            `json:"kernel"`
			Before clauseSetSize             `json:"before"`
			After  clauseSetSize             `json:"after"`
		}{reduction.System, slices.Sorted(slices.Values(reduction.Kernel)), before, after})
	}
	table := tabwriter.NewWriter(results, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\tclauses\tvariables\tdeficiency")
	fmt.Fprintf(table, "formula\t%d\t%d\t%d\n", before.Clauses, before.Variables, before.Deficiency)
	fmt.Fprintf(table, "removed\t%d\t%d\t-\n", before.Clauses-after.Clauses, before.Variables-after.Variables)
	fmt.Fprintf(table, "kernel\t%d\t%d\t%d\n", after.Clauses, after.Variables, after.Deficiency)
	return table.Flush()
}

// A clauseSetSize counts only the variables that occur in the clauses.
type clauseSetSize struct {
	Clauses    int `json:"clauses"`
	Variables  int `json:"variables"`
	Deficiency int `json:"deficiency"`
}

func sizeOf(formula *cnf.Formula, ids []cnf.ClauseID) clauseSetSize {
	deficiency := deficiencyOf(formula, ids)
	return clauseSetSize{len(ids), len(ids) - deficiency, deficiency}
}
