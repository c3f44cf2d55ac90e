package main

import (
	"fmt"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
)

func (c *enumerateCommand) listMinimal(session *cli.Session) error {
	if err := c.refuseBesideMinimal(); err != nil {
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
	progress := newProgress(session, "models", output.IsStandard())
	var models uint64
	var stop error
	options := certify.MinimalOptions{Projection: projection, Limit: uint64(c.Limit), Certificate: output}
	for _, stop = range certify.MinimalModels(session.Context(), formula, options) {
		if stop == nil {
			models++
			progress.show(models)
		}
	}
	progress.clear()
	ending, err := endingOf(stop, models, c.Limit)
	if err == nil {
		err = output.Commit()
	}
	if err != nil {
		return err
	}
	noteEnd(ending)
	if stop != nil || !output.IsStandard() {
		session.Note(fmt.Sprintf("wrote %s (%s)", words.Count(models, "minimal model"), ending))
	}
	return undecidedIf(stop != nil, nil)
}

func (c *enumerateCommand) refuseBesideMinimal() error {
	const noTree = "minimal models come from one search, and not from a tree of splits"
	for _, other := range []struct {
		isGiven      bool
		flag, reason string
	}{
		{c.Cubes, "--cubes", "a minimal model leaves no variable open"},
		{c.Class != "", "--class", noTree},
		{c.Backdoor != "", "--backdoor", noTree},
		{c.Shard != "", "--shard", noTree},
	} {
		if other.isGiven {
			return fmt.Errorf("--minimal cannot go with %s: %s", other.flag, other.reason)
		}
	}
	return nil
}
