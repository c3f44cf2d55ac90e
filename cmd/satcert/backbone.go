package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type backboneCommand struct {
	File   string `arg:"" predictor:"file" help:"The formula."`
	JSON   bool   `name:"json" help:"Print the result as JSON."`
	Output string `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the answer and its proof, to this file."`
}

func (*backboneCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Reported, AnswersWithHelpers: true}
}

func (*backboneCommand) Help() string {
	return `A variable is mandatory (a core feature) if it is true in every model, and dead if it is false in every model. If backbone is stopped early, it prints those that it has proved, and exits with 3. To see why a variable is dead, run satcert lint, or satcert mus with --assume=NAME.

Example:

  satcert backbone formula.cnf --assume=Lamp`
}

// statusUnknown is for a run that is stopped before it has a model or a refutation.
const statusUnknown certificate.Status = "unknown"

// A backboneAnswer is what the command prints, in either form.
type backboneAnswer struct {
	Status      certificate.Status `json:"status"`
	Complete    bool               `json:"complete"`
	Backbone    []cnf.Literal      `json:"backbone,omitzero"`
	Mandatory   []namedVariable    `json:"mandatory,omitzero"`
	Dead        []namedVariable    `json:"dead,omitzero"`
	Undecided   []cnf.Variable     `json:"undecided,omitzero"`
	Assumptions []cnf.Literal      `json:"assumptions,omitzero"`
}

type namedVariable struct {
	Variable cnf.Variable `json:"variable"`
	Name     string       `json:"name,omitzero"`
}

func (c *backboneCommand) Run(session *cli.Session) error {
	formula, err := session.ReadPlainFormula(c.File)
	if err != nil {
		return err
	}
	output, err := session.CreateCertificate(c.Output, c.File)
	if err != nil {
		return err
	}
	document, err := certify.Backbone(session.Context(), formula)
	session.Status.Say("")
	if cli.ExitFor(err) == cli.ExitUndecided {
		if c.JSON {
			_ = cli.WriteJSON(session.Results(output), newBackboneAnswer(formula, nil)) // the session reports a failed write
		}
		return fmt.Errorf("nothing is proved, as neither a model nor a refutation was found: %w", err)
	}
	if err == nil {
		err = saveCertificate(output, document)
	}
	if err != nil {
		return err
	}
	answer := newBackboneAnswer(formula, document)
	if c.JSON {
		err = cli.WriteJSON(session.Results(output), answer)
	} else {
		err = answer.print(session.Results(output), formula)
	}
	if !answer.Complete {
		return fmt.Errorf("the backbone may be larger: %w", session.Context().Err())
	}
	return err
}

func newBackboneAnswer(formula *cnf.Formula, document certificate.Document) backboneAnswer {
	answer := backboneAnswer{Status: statusUnknown, Assumptions: formula.Assumptions()}
	switch proved := document.(type) {
	case *certificate.Solution:
		answer.Status, answer.Complete = proved.Status, true
	case *certificate.Backbone:
		answer.Status, answer.Complete, answer.Undecided = certificate.StatusSatisfiable, proved.Undecided == nil, names.Shown(formula, proved.Undecided)
		answer.Backbone, answer.Mandatory, answer.Dead = append([]cnf.Literal{}, names.Shown(formula, proved.Backbone)...), []namedVariable{}, []namedVariable{}
		for _, l := range answer.Backbone {
			if named := (namedVariable{l.Variable(), formula.Name(l.Variable())}); l > 0 {
				answer.Mandatory = append(answer.Mandatory, named)
			} else {
				answer.Dead = append(answer.Dead, named)
			}
		}
	}
	return answer
}

func (a backboneAnswer) print(output io.Writer, formula *cnf.Formula) error {
	if a.Status == certificate.StatusUnsatisfiable {
		subject := "the formula is unsatisfiable"
		if a.Assumptions != nil {
			subject += " under these assumptions"
		}
		_, err := fmt.Fprintln(output, subject+", so it has no backbone; satcert mus shows why")
		return err
	}
	isAssumed := map[cnf.Variable]bool{}
	for _, l := range a.Assumptions {
		isAssumed[l.Variable()] = true
	}
	buffered := bufio.NewWriter(output)
	printList := func(title string, variables []namedVariable) {
		if len(variables) > 0 {
			fmt.Fprintln(buffered, title)
		}
		for _, each := range variables {
			line := words.Literal(formula, each.Variable.Literal(true))
			if isAssumed[each.Variable] {
				line += " (assumed)"
			}
			fmt.Fprintln(buffered, " ", line)
		}
	}
	fmt.Fprintln(buffered, words.Backbone(formula, a.Backbone, a.Undecided))
	printList("mandatory, true in every model:", a.Mandatory)
	printList("dead, false in every model:", a.Dead)
	return buffered.Flush()
}
