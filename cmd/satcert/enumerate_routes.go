package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A route lists the models in one of three ways.
type route func(*modelList) (listed, error)

func (c *enumerateCommand) listByTree(list *modelList) (listed, error) {
	session, formula := list.session, list.formula
	options := certify.EnumerateOptions{
		Projection: list.projection, Limit: uint64(c.Limit), Shard: c.Shard.Shard, Cubes: c.Cubes, Search: c.Search, Class: c.Class, FindBackdoor: c.Backdoor == "auto",
		Warn:       session.Warn,
		OnPlan:     func(plan classes.Plan) { session.Note(planInWords(formula, plan)) },
		OnProgress: showProgress(session, c.leaf()+"s", list.takesStdout()),
	}
	var err error
	if c.Backdoor != "" && !options.FindBackdoor {
		if options.Backdoor, err = parseVariables(formula, c.Backdoor); err != nil {
			return listed{}, fmt.Errorf("--backdoor: %w", err)
		}
	}
	var summary certify.Summary
	prove := func(ctx context.Context, output io.Writer) (err error) {
		summary, err = certify.Enumerate(ctx, formula, output, options)
		return err
	}
	if list.onModel == nil {
		err = prove(session.Context(), list.certificate)
	} else {
		_, err = checked.Tree(session.Context(), formula, list.certificate, options.Shard, list.onModel, prove)
	}
	if _, isOutside := errors.AsType[*classes.NotInClass](err); isOutside {
		err = cli.Fail(cli.ExitRejected, fmt.Errorf("%s: %w", files.Name(c.Input.File), err))
	}
	return listed{end: summary.End, amount: words.Count(summary.Models, "model")}, err
}

func planInWords(formula *cnf.Formula, plan classes.Plan) string {
	switch {
	case plan.Class != "":
		return fmt.Sprintf("enumerating in the class %s, with delay %s", plan.Class, plan.Delay)
	case plan.Backdoor != nil:
		return "enumerating below a backdoor of " + words.Variables(formula, plan.Backdoor)
	}
	return "enumerating by search, so no delay is guaranteed"
}

func (c *enumerateCommand) listFromGraph(list *modelList) (listed, error) {
	list.session.Note("counting first, and then enumerating from the graph, with delay O(n)")
	skip := cmp.Or(c.Skip.Int, new(big.Int))
	options := certify.ListOptions{PickOptions: list.pickOptions("models"), Shard: c.Shard.Shard, Skip: skip, Limit: uint64(c.Limit)}
	picked, err := certify.List(list.session.Context(), list.formula, options)
	outcome := listed{end: picked.End, amount: words.Count(picked.Models, "model")}
	switch {
	case picked.Total == nil:
		outcome.remark = ", as the count did not finish"
	case picked.End != certificate.EndComplete:
		outcome.remark = fmt.Sprintf("; --skip %v lists the rest", new(big.Int).Add(skip, new(big.Int).SetUint64(picked.Models)))
	case picked.Models == 0 && skip.Sign() > 0:
		outcome.remark = fmt.Sprintf(", as none is left after --skip %v", skip)
	}
	return outcome, err
}

func (c *enumerateCommand) listMinimal(list *modelList) (listed, error) {
	onProgress := showProgress(list.session, "models", list.takesStdout())
	options := certify.MinimalOptions{Projection: list.projection, Limit: uint64(c.Limit), Certificate: list.certificate}
	var models uint64
	var stop error
	for model, err := range certify.MinimalModels(list.session.Context(), list.formula, options) {
		if err == nil && list.onModel != nil {
			err = list.onModel(model)
		}
		if err != nil {
			stop = err
			break
		}
		models++
		onProgress(models)
	}
	end, err := endingOf(stop, models, c.Limit)
	return listed{end: end, amount: words.Count(models, "minimal model")}, err
}
