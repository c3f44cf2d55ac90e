package main

import (
	"context"
	"errors"
	"fmt"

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
	// Deficiencies has that of each core of clauses.
	Deficiencies []int          `json:"deficiencies,omitzero"`
	Rules        []numberedRule `json:"rules,omitzero"`
}

func (r *musRun) listAll() (err error) {
	var cores, corrections uint64
	var kept []certify.Subset
	var stop error
	for subset, err := range certify.Cores(r.session.Context(), r.formula, certify.CoresOptions{Limit: uint64(r.Limit), Certificate: r.output}) {
		if stop = err; err != nil {
			break
		}
		count := &cores
		if subset.IsCorrection {
			count = &corrections
		}
		*count++
		if r.JSON {
			kept = append(kept, subset)
			continue
		}
		r.saySubset(subset, *count)
		// The certificate is still wanted when the reader of the words has left.
		if err := r.flush(); err != nil && (r.output == nil || !cli.IsClosedPipe(err)) {
			return err
		}
	}
	r.session.Status.Say("")
	end, err := endingOf(stop, cores, r.Limit)
	if err != nil {
		return err
	}
	if err := r.output.Commit(); err != nil {
		return err
	}
	if r.JSON {
		sayJSON(r, r.listAsJSON(kept, end))
	} else {
		r.say("%s", coresInWords(cores, corrections, end))
	}
	return undecidedIf(stop != nil, r.flush())
}

func (r *musRun) saySubset(subset certify.Subset, number uint64) {
	members := subset.Clauses
	if subset.IsCorrection {
		r.saySet(fmt.Sprint("correction ", number), members)
		r.sayMembers(members)
		return
	}
	r.saySet(fmt.Sprint("core ", number), members)
	if !r.hasRules() {
		r.say("  in MU(%d)", deficiencyOf(r.formula, members))
		r.sayMembers(members)
		return
	}
	reason := r.reasonFor(members)
	for _, line := range reason {
		r.say("  %s", line)
	}
	if reason == nil {
		r.sayMembers(members)
	}
}

func (r *musRun) listAsJSON(subsets []certify.Subset, end certificate.Ending) jsonCores {
	answer := jsonCores{Complete: end == certificate.EndComplete, End: end, Deficiencies: []int{}}
	var sets [][]cnf.ClauseID
	for _, subset := range subsets {
		sets = append(sets, subset.Clauses)
		if subset.IsCorrection {
			answer.Corrections = append(answer.Corrections, r.numbers(subset.Clauses))
			continue
		}
		answer.Cores = append(answer.Cores, r.numbers(subset.Clauses))
		if !r.hasRules() {
			answer.Deficiencies = append(answer.Deficiencies, deficiencyOf(r.formula, subset.Clauses))
		}
	}
	if r.hasRules() {
		answer.Deficiencies, answer.Rules = nil, r.legend(sets...)
	}
	return answer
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
