package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type auditCommand struct {
	File         string       `arg:"" predictor:"file" help:"A claims file, or a formula if flags give the claims."`
	JSON         bool         `name:"json" help:"Print the results as JSON."`
	JUnit        string       `name:"junit" placeholder:"OUT.xml" predictor:"file" help:"Also write the results here, as JUnit XML."`
	Certificates string       `placeholder:"DIR" predictor:"file" help:"Write the certificate behind each result into this directory."`
	ClaimTimeout cli.Duration `placeholder:"TIME" help:"Give up on a claim after this long, and go on to the next."`
	Budget       cli.Amount   `placeholder:"STEPS" help:"Give up on a class after this many steps (default: 2G, a few seconds)."`
	NoProjection bool         `help:"Take counts and models over all variables, whatever the 'c p show' and 'c ind' lines say."`

	Claims claimFlags `embed:"" group:"Claims about one formula"`
}

type claimFlags struct {
	Is           []certificate.ClassName `placeholder:"CLASS" predictor:"class" help:"It is in this class. May be repeated."`
	IsNot        []certificate.ClassName `placeholder:"CLASS" predictor:"class" help:"It is not in this class. May be repeated."`
	Witness      []string                `placeholder:"CLASS=FILE" sep:"none" help:"This file is a witness for the class. May be repeated."`
	Status       string                  `placeholder:"sat|unsat" help:"It is satisfiable, or it is not."`
	Proof        string                  `placeholder:"FILE" predictor:"file" help:"This DRAT, LRAT or FRAT proof refutes it."`
	ProofFormat  string                  `enum:",drat,lrat,frat" default:"" placeholder:"drat|lrat|frat" help:"Read the proof in this format alone (default: the content tells)."`
	Count        string                  `placeholder:"N" help:"It has this many models."`
	SolverOutput string                  `placeholder:"FILE" predictor:"file" help:"This output of a solver or a counter is right: its status, models, counts, cores or backbone."`
	AllModels    bool                    `help:"The solver's output lists every model."`
	Samples      bool                    `help:"The solver's output holds samples, which may repeat."`
}

func (*auditCommand) Help() string {
	return `Each claim comes out confirmed, refuted, undecided or error. The exit code is 1 if any is refuted, else 2 if any is an error, else 3 if any is undecided.

Examples:

  satcert audit claims.yaml --junit report.xml --certificates evidence
  clasp 0 formula.cnf | satcert audit formula.cnf --solver-output - --all-models`
}

func (f claimFlags) about(formula string) (audit.Claims, error) {
	claims := audit.Claims{Formula: formula, Proof: f.Proof, ProofFormat: f.ProofFormat, SolverOutput: f.SolverOutput, AllModels: f.AllModels, Samples: f.Samples}
	for index, class := range slices.Concat(f.Is, f.IsNot) {
		if _, err := classes.Find(class); err != nil {
			return claims, err
		}
		if claim := (audit.ClassClaim{Class: class, Member: index < len(f.Is)}); !slices.Contains(claims.Classes, claim) {
			claims.Classes = append(claims.Classes, claim)
		}
	}
	for _, pair := range f.Witness {
		class, path, _ := strings.Cut(pair, "=")
		if path == "" {
			return claims, fmt.Errorf("--witness takes CLASS=FILE, not %q", pair)
		}
		claims.Witnesses = append(claims.Witnesses, audit.WitnessClaim{Class: cli.ClassName(class), Path: path})
	}
	statuses := map[string]certificate.Status{"sat": certificate.StatusSatisfiable, "unsat": certificate.StatusUnsatisfiable}
	claims.Status = statuses[strings.TrimSuffix(strings.ToLower(f.Status), "isfiable")]
	claims.Count, _ = new(big.Int).SetString(f.Count, 10)
	switch {
	case f.Status != "" && claims.Status == "":
		return claims, fmt.Errorf("--status takes sat or unsat, not %q", f.Status)
	case f.Count != "" && (claims.Count == nil || claims.Count.Sign() < 0):
		return claims, fmt.Errorf("--count takes a whole number in decimal digits, not %q", f.Count)
	case f.ProofFormat != "" && f.Proof == "":
		return claims, errors.New("--proof-format needs --proof")
	case f.AllModels && f.SolverOutput == "":
		return claims, errors.New("--all-models needs --solver-output to hold the models")
	case f.Samples && (f.SolverOutput == "" || f.AllModels):
		return claims, errors.New("--samples needs --solver-output to hold them, and does not go with --all-models")
	}
	return claims, nil
}

func claimsNothing(c audit.Claims) bool {
	return len(c.Classes)+len(c.Witnesses) == 0 && c.Status == "" && c.Proof == "" && c.Count == nil && c.SolverOutput == ""
}

// read returns the claims, and the directory that their paths start from, which
// is empty if they come from the command line.
func (c *auditCommand) read(session *cli.Session) (entries []audit.Claims, base string, err error) {
	if claims, err := c.Claims.about(c.File); err != nil || !claimsNothing(claims) {
		return []audit.Claims{claims}, "", err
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
	place.protectInputs(session.Files)
	session.Files.WarnOfBackslash(c.Certificates)
	if err := place.keepIn(c.Certificates); err != nil {
		return err
	}
	junit, err := session.Files.Create(c.JUnit)
	if err != nil {
		return err
	}
	indexes := make([]int, len(entries))
	for index := range indexes {
		indexes[index] = index
	}
	results, findings := session.Results(junit), []audit.Finding{}
	for entry := range inOrder(indexes, func(index int) *audited {
		entry, claims := new(audited), entries[index]
		claims.NoProjection = claims.NoProjection || c.NoProjection
		options := place.options(session.WithStderr(&entry.messages), index)
		options.Budget, options.ClaimTimeout = int64(c.Budget), time.Duration(c.ClaimTimeout)
		entry.findings = audit.Run(session.Context(), claims, options)
		return entry
	}) {
		entry.messages.WriteTo(session.Stderr)
		findings = append(findings, entry.findings...)
		if !c.JSON {
			printFindings(results, entry.findings)
		}
	}
	if err := junit.Fill(func(file io.Writer) error { return writeJUnit(file, files.Name(c.File), findings) }); err != nil {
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
