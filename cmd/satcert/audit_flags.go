package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/certificate"
)

// claimFlags are lists, so that no claim takes the place of an earlier one. The parser does not
// split them at commas, since it would then drop an empty value, such as an unset variable gives.
type claimFlags struct {
	Is           []string `placeholder:"CLASS" sep:"none" predictor:"class" help:"The formula is in this class."`
	IsNot        []string `placeholder:"CLASS" sep:"none" predictor:"class" help:"The formula is not in this class."`
	Witness      []string `placeholder:"CLASS=FILE" sep:"none" help:"This file is a valid witness that the formula is in the class, or that it is not."`
	Status       []string `placeholder:"sat|unsat" sep:"none" help:"The formula is satisfiable, or is unsatisfiable."`
	Proof        []string `placeholder:"FILE" sep:"none" predictor:"file" help:"This DRAT, LRAT or FRAT proof shows that the formula is unsatisfiable."`
	ProofFormat  []string `enum:",drat,lrat,frat" placeholder:"drat|lrat|frat" sep:"none" help:"Read the proof in this format (default: detect it). Give it once, or once for each proof."`
	Count        []string `placeholder:"N" sep:"none" help:"The formula has exactly this many models (satisfying assignments)."`
	SolverOutput []string `placeholder:"FILE" sep:"none" predictor:"file" help:"What a solver or a counter printed is correct: its status, models, counts, unsatisfiable cores or backbone."`
	AllModels    bool     `help:"Each solver output lists every model."`
	Samples      bool     `help:"Each solver output holds random samples, so a model may appear twice."`

	Configuration []string `placeholder:"FILE" sep:"none" predictor:"file" help:"This saved configuration is a valid product, or can be completed to one. A folder stands for the configurations in it."`
}

// about returns at least one entry. An entry has room for one status, proof, count and solver
// output, so the second of each goes into the second entry, and so on.
func (f claimFlags) about(formula string) (entries []audit.Claims, err error) {
	if err := f.validate(); err != nil {
		return nil, err
	}
	entries = make([]audit.Claims, max(1, len(f.Status), len(f.Proof), len(f.Count), len(f.SolverOutput)))
	for index := range entries {
		entries[index].Formula = formula
	}
	entries[0].Configurations = f.Configuration
	if entries[0].Classes, err = f.classClaims(); err != nil {
		return nil, err
	}
	for _, pair := range f.Witness {
		class, path, _ := strings.Cut(pair, "=")
		if path == "" {
			return nil, fmt.Errorf("--witness takes CLASS=FILE, not %q", pair)
		}
		entries[0].Witnesses = append(entries[0].Witnesses, audit.WitnessClaim{Class: cli.ClassName(class), Path: path})
	}
	statuses := map[string]certificate.Status{"sat": certificate.StatusSatisfiable, "unsat": certificate.StatusUnsatisfiable}
	for index, text := range f.Status {
		entries[index].Status = statuses[strings.TrimSuffix(strings.ToLower(text), "isfiable")]
		if entries[index].Status == "" {
			return nil, fmt.Errorf("--status takes sat or unsat, not %q", text)
		}
	}
	for index, text := range f.Count {
		count, isNumber := new(big.Int).SetString(text, 10)
		if !isNumber || count.Sign() < 0 {
			return nil, fmt.Errorf("--count takes a whole number in decimal digits, not %q", text)
		}
		entries[index].Count = count
	}
	for index, path := range f.Proof {
		entries[index].Proof = path
		if f.ProofFormat != nil {
			entries[index].ProofFormat = f.ProofFormat[min(index, len(f.ProofFormat)-1)]
		}
	}
	for index, path := range f.SolverOutput {
		entries[index].SolverOutput, entries[index].AllModels, entries[index].Samples = path, f.AllModels, f.Samples
	}
	return entries, nil
}

func (f claimFlags) validate() error {
	switch {
	case slices.Contains(f.Proof, ""):
		return errors.New("--proof takes a file, and its value is empty")
	case slices.Contains(f.SolverOutput, ""):
		return errors.New("--solver-output takes a file, and its value is empty")
	case slices.Contains(f.Configuration, ""):
		return errors.New("--configuration takes a file or a folder, and its value is empty")
	case strings.Join(f.ProofFormat, "") != "" && f.Proof == nil:
		return errors.New("--proof-format needs --proof")
	case len(f.ProofFormat) > 1 && len(f.ProofFormat) != len(f.Proof):
		return errors.New("give --proof-format once for all the proofs, or once for each")
	case f.AllModels && f.SolverOutput == nil:
		return errors.New("--all-models needs --solver-output to hold the models")
	case f.Samples && (f.SolverOutput == nil || f.AllModels):
		return errors.New("--samples needs --solver-output to hold them, and does not go with --all-models")
	}
	return nil
}

func (f claimFlags) classClaims() (claims []audit.ClassClaim, err error) {
	for index, list := range slices.Concat(f.Is, f.IsNot) {
		for name := range strings.SplitSeq(strings.TrimSuffix(list, ","), ",") {
			claim := audit.ClassClaim{Class: cli.ClassName(name), Member: index < len(f.Is)}
			if _, err := classes.Find(claim.Class); err != nil {
				return nil, err
			}
			if !slices.Contains(claims, claim) {
				claims = append(claims, claim)
			}
		}
	}
	return claims, nil
}

// nameFiles adds the file to a claim's name where several claims would otherwise share that name.
func (f claimFlags) nameFiles(findings []audit.Finding, entry audit.Claims) {
	for index, finding := range findings {
		switch {
		case finding.Claim == "proof" && len(f.Proof) > 1:
			findings[index].Claim += " " + entry.Proof
		case slices.Contains([]string{"solver-output", "all-models", "samples"}, finding.Claim) && len(f.SolverOutput) > 1:
			findings[index].Claim += " " + entry.SolverOutput
		}
	}
}

func claimsNothing(c audit.Claims) bool {
	return len(c.Classes)+len(c.Witnesses)+len(c.Configurations) == 0 && c.Status == "" && c.Proof == "" && c.Count == nil && c.SolverOutput == ""
}
