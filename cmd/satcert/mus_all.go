package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type jsonCores struct {
	Cores       [][]cnf.ClauseID   `json:"cores"`
	Corrections [][]cnf.ClauseID   `json:"corrections"`
	Complete    bool               `json:"complete"`
	End         certificate.Ending `json:"end"`
	// Deficiencies has that of each core.
	Deficiencies []int `json:"deficiencies"`
}

func (c *musCommand) findAll(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	results := session.Results(output)
	var answer jsonCores
	var cores, corrections uint64
	var stop error
	for subset, err := range certify.Cores(status.context, formula, certify.CoresOptions{Limit: uint64(c.Limit), Certificate: output}) {
		if stop = err; err != nil {
			break
		}
		noun, count, list := "core", &cores, &answer.Cores
		if subset.IsCorrection {
			noun, count, list = "correction", &corrections, &answer.Corrections
		}
		var remarks []string
		if !subset.IsCorrection {
			deficiency := deficiencyOf(formula, subset.Clauses)
			answer.Deficiencies = append(answer.Deficiencies, deficiency)
			remarks = []string{fmt.Sprintf("in MU(%d)", deficiency)}
		}
		if *count++; c.JSON {
			*list = append(*list, subset.Clauses)
			continue
		}
		err = printSubset(results, formula, fmt.Sprint(noun, " ", *count), subset.Clauses, remarks...)
		// The certificate is still wanted when the reader of the words has left.
		if err != nil && (output == nil || !cli.IsClosedPipe(err)) {
			return err
		}
	}
	status.close()
	if answer.End, err = endingOf(stop, cores, c.Limit); err != nil {
		return err
	}
	if err := output.Commit(); err != nil {
		return err
	}
	if answer.Complete = answer.End == certificate.EndComplete; c.JSON {
		err = cli.WriteJSON(results, answer)
	} else {
		_, err = fmt.Fprintln(results, coresInWords(cores, corrections, answer.End))
	}
	return undecidedIf(stop != nil, err)
}

func coresInWords(cores, corrections uint64, end certificate.Ending) string {
	found := words.Count(cores, "minimal unsatisfiable subset") + " and " + words.Count(corrections, "minimal correction set")
	switch {
	case cores == 0 && corrections > 0:
		return "the formula is satisfiable: it has no unsatisfiable subset, and its one minimal correction set is empty"
	case end == certificate.EndComplete:
		return found + ", complete"
	}
	return fmt.Sprintf("%s, and there may be more (%s)", found, end)
}

// endingOf says how a list ended, given its last error and how many items it had.
func endingOf(stop error, count uint64, limit cli.Amount) (certificate.Ending, error) {
	switch {
	case errors.Is(stop, context.DeadlineExceeded), errors.Is(stop, context.Canceled):
		ending, _ := stream.Ending(stop)
		return ending, nil
	case limit > 0 && count == uint64(limit):
		return certificate.EndLimit, stop
	}
	return certificate.EndComplete, stop
}

// undecidedIf gives a printed answer that is only a part its exit code.
func undecidedIf(isPart bool, err error) error {
	if isPart && (err == nil || cli.IsClosedPipe(err)) {
		return cli.ExitUndecided
	}
	return err
}

// printSubset prints a title with clause IDs, and below it any remarks, and the clauses if they have names.
func printSubset(output io.Writer, formula *cnf.Formula, title string, ids []cnf.ClauseID, remarks ...string) error {
	var text bytes.Buffer
	text.WriteString(strings.TrimSpace(title+": "+idsInWords(ids)) + "\n")
	for _, remark := range remarks {
		text.WriteString("  " + remark + "\n")
	}
	if err := printClauses(&text, formula, ids); err != nil {
		return err
	}
	_, err := text.WriteTo(output)
	return err
}

func idsInWords(ids []cnf.ClauseID) string { return strings.Trim(fmt.Sprint(ids), "[]") }
