package main

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"time"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/proofs/cnf"
)

type auditCommand struct {
	File string `arg:"" predictor:"file" help:"The formula that the flags make claims about, or else a file that lists claims."`
	JSON bool   `name:"json" help:"Print the result as JSON."`
	junitFlag
	markdownFlag
	Certificates string       `placeholder:"DIR" predictor:"file" help:"Write the certificate behind each result into this directory."`
	ClaimTimeout cli.Duration `placeholder:"TIME" help:"Give up on a claim after this long, and go on to the next."`
	Budget       cli.Amount   `placeholder:"STEPS" help:"Give up on a class after this many steps (default: 2G, a few seconds)."`
	NoProjection bool         `question:"" help:"Count and compare models over all variables, ignoring the formula's 'c p show' and 'c ind' lines."`

	Claims claimFlags `embed:"" group:"Claims about one formula"`
}

func (*auditCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Projected}
}

func (*auditCommand) Help() string {
	return `Checks claims about a formula, such as what another solver printed, or that a saved configuration is a valid product of a feature model. Give the claims by flags, or list them in a YAML file. Repeating a flag adds another claim.

Each claim is reported as confirmed, refuted, undecided or error. The exit code is 0 if every claim is confirmed. Otherwise it is 1 if any claim is refuted, 2 if any has an error, and 3 if the rest are undecided.

Examples:

  satcert audit model.uvl --configuration products/
  clasp 0 formula.cnf | satcert audit formula.cnf --solver-output - --all-models
  satcert audit claims.yaml --junit report.xml --certificates evidence`
}

// read returns the claims, and the directory that their paths start from, which
// is empty if they come from the command line.
func (c *auditCommand) read(session *cli.Session) (entries []audit.Claims, base string, err error) {
	if entries, err = c.Claims.about(c.File); err != nil || !claimsNothing(entries[0]) {
		return entries, "", err
	}
	input, err := session.Files.Open(c.File)
	if err != nil {
		return nil, "", err
	}
	defer input.Close()
	if entries, err = audit.ReadClaims(input, input.Name); err != nil {
		return nil, "", c.complain(session, err)
	}
	if len(entries) == 0 {
		err = session.WarnOfInput(input.Name + ": there are no claims")
	}
	for _, entry := range entries {
		if err == nil && claimsNothing(entry) {
			err = session.WarnOfInput(fmt.Sprintf("%s: nothing is claimed of %s", input.Name, entry.Formula))
		}
	}
	return entries, filepath.Dir(c.File), err
}

// complain gives each mistake in a claims file a line of its own.
func (c *auditCommand) complain(session *cli.Session, err error) error {
	mistakes := []error{err}
	if joined, areSeveral := err.(interface{ Unwrap() []error }); areSeveral {
		mistakes = joined.Unwrap()
	}
	for _, mistake := range mistakes {
		session.Complain(mistake)
	}
	if _, isDefect := errors.AsType[*cnf.Defect](err); isDefect && formulas.HasFormulaName(c.File) {
		session.Note("that looks like a formula; give its claims by flags, such as --status sat")
	}
	return cli.ExitBadInput
}

// An audited entry is what there is to print about it.
type audited struct {
	findings []audit.Finding
	messages bytes.Buffer
}

func (c *auditCommand) Run(session *cli.Session) error {
	entries, base, err := c.read(session)
	if err != nil {
		return err
	}
	place := &auditFiles{base: base, entries: entries}
	if err := place.expandFolders(session); err != nil {
		return err
	}
	place.protectInputs(session.Files)
	session.Files.WarnOfBackslash(c.Certificates)
	if err := place.keepIn(c.Certificates); err != nil {
		return err
	}
	reports, err := createReports(session, c.junitFlag, c.markdownFlag)
	if err != nil {
		return err
	}
	indexes := make([]int, len(entries))
	for index := range indexes {
		indexes[index] = index
	}
	results, findings := session.Results(reports.outputs...), []audit.Finding{}
	for entry := range inOrder(indexes, func(index int) *audited {
		entry, claims := new(audited), entries[index]
		claims.NoProjection = claims.NoProjection || c.NoProjection
		options := place.options(session.WithStderr(&entry.messages), index)
		options.Budget, options.ClaimTimeout = int64(c.Budget), time.Duration(c.ClaimTimeout)
		entry.findings = audit.Run(session.Context(), claims, options)
		c.Claims.nameFiles(entry.findings, claims)
		return entry
	}) {
		entry.messages.WriteTo(session.Stderr)
		findings = append(findings, entry.findings...)
		if !c.JSON && !place.isOneFormula() {
			printFindings(results, entry.findings)
		}
	}
	if !c.JSON && place.isOneFormula() {
		printFindings(results, findings)
	}
	if err := reports.fill(auditReport(files.Name(c.File), findings)); err != nil {
		return err
	}
	// The session reports a failed write, and a closed pipe must not hide a refutation.
	if c.JSON {
		cli.WriteJSON(results, struct {
			Results []audit.Finding `json:"results"`
		}{findings})
	} else {
		fmt.Fprintln(results, tallyInWords(findings))
	}
	return exitForFindings(findings)
}

func exitForFindings(findings []audit.Finding) cli.Exit {
	switch counts := tally(findings); {
	case counts[audit.Refuted] > 0:
		return cli.ExitRejected
	case counts[audit.Error] > 0:
		return cli.ExitBadInput
	case counts[audit.Undecided] > 0:
		return cli.ExitUndecided
	}
	return cli.ExitAnswered
}
