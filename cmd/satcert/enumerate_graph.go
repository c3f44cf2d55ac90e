package main

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (c *enumerateCommand) listFromGraph(session *cli.Session) error {
	options, err := c.listOptions()
	if err != nil {
		return err
	}
	formula, projection, err := c.Input.read(session)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	noteEnd := c.limitToScreen(session, formula)
	options.Limit = uint64(c.Limit)
	session.Note("counting first, and then enumerating from the graph, with delay O(n)")
	progress := newProgress(session, "models", output.IsStandard())
	options.PickOptions = certify.PickOptions{Projection: projection, Certificate: output, OnProgress: progress.show}
	picked, err := certify.List(session.Context(), formula, options)
	if progress.clear(); err != nil {
		return err
	}
	if err := output.Commit(); err != nil {
		return err
	}
	noteEnd(picked.End)
	wrote := fmt.Sprintf("wrote %s (%s)", words.Count(picked.Models, "model"), picked.End)
	switch {
	case picked.Total == nil:
		session.Note(wrote + ", as the count did not finish")
	case picked.End != certificate.EndComplete:
		session.Note(fmt.Sprintf("%s; --skip %v lists the rest", wrote, new(big.Int).Add(options.Skip, new(big.Int).SetUint64(picked.Models))))
	case picked.Models == 0 && options.Skip.Sign() > 0:
		session.Note(fmt.Sprintf("%s, as none is left after --skip %v", wrote, options.Skip))
	case !output.IsStandard():
		session.Note(wrote)
	}
	return undecidedIf(picked.End == certificate.EndTimeout || picked.End == certificate.EndInterrupted, nil)
}

func (c *enumerateCommand) listOptions() (options certify.ListOptions, err error) {
	if c.Method != "graph" {
		return options, errors.New("--skip needs --method graph, which alone gives each model an index")
	}
	flags := []string{"--cubes", "--minimal", "--class", "--backdoor"}
	if given := slices.Index([]bool{c.Cubes, c.Minimal, c.Class != "", c.Backdoor != ""}, true); given >= 0 {
		return options, fmt.Errorf("--method graph cannot go with %s: it lists every model whole, from a count", flags[given])
	}
	if options.Skip, err = parseIndex(cmp.Or(c.Skip, "0")); err != nil {
		return options, err
	}
	options.Shard, err = parseShard(c.Shard)
	return options, err
}

// parseIndex takes a suffix as other amounts do, and any number of digits.
func parseIndex(text string) (*big.Int, error) {
	var amount cli.Amount
	if amount.UnmarshalText([]byte(text)) == nil {
		return big.NewInt(int64(amount)), nil
	}
	if index, isNumber := new(big.Int).SetString(text, 10); isNumber && index.Sign() >= 0 {
		return index, nil
	}
	return nil, fmt.Errorf("--skip: %q is not a whole number, such as 5000 or 5k", text)
}
