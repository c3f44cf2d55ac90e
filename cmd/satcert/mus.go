package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Each mode of musCommand has a flag in the group "mode", a case in prove, and one in report.
type musCommand struct {
	File     string     `arg:"" predictor:"file" help:"The formula, in any input format. The clauses of a QDIMACS file must be 2-CNF or Horn."`
	All      bool       `xor:"mode" help:"List every minimal unsatisfiable subset, and every minimal correction set: rules whose removal ends the contradiction."`
	Limit    cli.Amount `placeholder:"K" help:"With --all, stop after K unsatisfiable subsets. 0 means no limit."`
	Smallest bool       `xor:"mode" help:"Find an unsatisfiable subset with the fewest clauses or rules."`
	Roles    bool       `xor:"mode" help:"Say which clauses or rules are in every minimal unsatisfiable subset, which are in some, and which are in none."`
	Budget   cli.Amount `placeholder:"STEPS" help:"With --roles, stop after this many steps, and call the remaining clauses undecided (default: 2G)."`
	Saturate string     `xor:"mode" placeholder:"OUT.cnf" predictor:"file" help:"Add literals to the subset's clauses until one more would make it satisfiable, and write the result to this file."`
	Split    *string    `xor:"mode" placeholder:"VARIABLE" help:"Find one subset with this variable true, and one with it false. Give its number or name."`
	Core     string     `placeholder:"OUT.cnf" predictor:"file" help:"Write the subset to this file, as DIMACS or QDIMACS."`
	JSON     bool       `name:"json" help:"Print the result as JSON."`
	Output   string     `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the answer and its proof, to this file."`
}

func (*musCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, TakesSoftClauses: true, TakesSubformulas: true}
}

func (*musCommand) Help() string {
	return `It finds a minimal unsatisfiable subset (MUS, or core): rules of the file that cannot all hold together, but can once any one is removed. To ask why a choice of features is impossible, give that choice with --assume. The reason is told step by step, followed by the subset.

In plain DIMACS, the subset lists clauses by their positions in the file. The reason is then told only if there are assumptions, or if the variables have names and the output is a terminal. If the formula is satisfiable, mus prints a model. For a quantified formula, it finds a minimal false subset, or prints a winning strategy.

If --all, --smallest or --roles is stopped by Ctrl-C, SIGTERM or --timeout, it prints what it has proved so far, and exits with 3.

Examples:

  satcert mus model.uvl --assume=Plumbed,Compact
  satcert mus formula.cnf --core core.cnf
  satcert mus formula.cnf --all --limit 100 -o cores.jsonl.zst`
}

// A musRun is what the modes share.
type musRun struct {
	*musCommand
	session *cli.Session
	formula *cnf.Formula
	teller  *reasons.Teller // nil until it is needed

	output, saturated, subset *files.Output
	results                   io.Writer
	text                      bytes.Buffer
	// isPart says that what is printed is not the whole answer.
	isPart bool
}

func (c *musCommand) Run(session *cli.Session) error {
	r, err := c.open(session)
	if err != nil {
		return err
	}
	if c.All {
		return r.listAll()
	}
	document, err := r.prove()
	session.Status.Say("")
	if c.JSON && cli.ExitFor(err) == cli.ExitUndecided {
		_ = cli.WriteJSON(r.results, jsonCore{Status: statusUnknown}) // the session reports a failed write
	}
	if err != nil {
		return err
	}
	if roles, isRoles := document.(*certificate.Roles); isRoles && len(roles.Undecided) > 0 {
		r.output.MarkPartial()
	}
	if err := saveCertificate(r.output, document); err != nil {
		return err
	}
	if err := r.report(document); err != nil {
		return err
	}
	return undecidedIf(r.isPart, r.flush())
}

func (c *musCommand) open(session *cli.Session) (r *musRun, err error) {
	hasMode := c.All || c.Smallest || c.Roles || c.Saturate != "" || c.Split != nil
	switch {
	case c.Limit != 0 && !c.All:
		return nil, errors.New("--limit goes only with --all")
	case c.Budget != 0 && !c.Roles:
		return nil, errors.New("--budget goes only with --roles")
	case c.Core != "" && (c.All || c.Roles || c.Split != nil):
		return nil, errors.New("--core writes one subset, so it cannot go with --all, --roles or --split")
	case session.Subformulas && hasMode:
		return nil, errors.New("--subformulas goes with no other mode; those take the DIMACS that convert --subformulas writes")
	}
	r = &musRun{musCommand: c, session: session}
	if r.formula, err = session.ReadFormula(c.File); err != nil {
		return nil, err
	}
	if r.formula.Prefix() != nil && hasMode {
		return nil, fmt.Errorf("%s: the formula is quantified (QDIMACS), and --all, --smallest, --roles, --saturate and --split are for plain formulas", files.Name(c.File))
	}
	if r.output, r.saturated, err = createWithCertificate(session, c.File, c.Output, c.Saturate); err != nil {
		return nil, err
	}
	r.subset, err = session.Files.Create(c.Core)
	r.results = session.Results(r.output, r.saturated, r.subset)
	return r, err
}

func (r *musRun) prove() (certificate.Document, error) {
	switch ctx := r.session.Context(); {
	case r.formula.Prefix() != nil:
		return certify.QuantifiedCore(ctx, r.formula)
	case r.Smallest:
		return certify.SmallestCore(ctx, r.formula)
	case r.Roles:
		return certify.Roles(ctx, r.formula, certify.RolesOptions{Budget: int64(r.Budget)})
	case r.Saturate != "":
		return certify.Saturate(ctx, r.formula)
	case r.Split != nil:
		return r.split()
	default:
		return certify.MinimalCore(ctx, r.formula)
	}
}

// report writes the files that were asked for, and words the answer.
func (r *musRun) report(document certificate.Document) error {
	switch found := document.(type) {
	case *certificate.Solution:
		return r.reportModel(found.Model)
	case *certificate.Core:
		return r.reportCore(found.Core)
	case *certificate.SmallestCore:
		return r.reportSmallest(found)
	case *certificate.Saturation:
		return r.reportSaturation(found)
	case *certificate.Quantified:
		return r.reportTrue(found)
	case *certificate.QuantifiedCore:
		return r.reportFalse(found.Core)
	case *certificate.Roles:
		r.reportRoles(found)
	case *certificate.Splitting:
		r.reportSplitting(found)
	}
	return nil
}
