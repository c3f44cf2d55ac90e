// Command benchmark measures satcert beside other solvers, counters and checkers, and prints
// Markdown tables. Run it inside the checkout:
//
//	go run ./cmd/benchmark [--only GROUP,...] [--runs N] [--no-targets] [--plot FILE.svg]
//
// It fails if a program fails or two programs disagree. A missed target is
// reported and is no failure, since timings depend on the machine.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
)

// A group is the rows that --only chooses together.
type group struct {
	name, title string
	run         func(*bench) error
}

var groups = []group{
	{"count", "Counting", countingRows},
	{"hard", "Projected, weighted and other hard counts", hardRows},
	{"tables", "Counting Linux by tables, whole and in shards", tablesRows},
	{"models", "Feature models", modelRows},
	{"kernel", "Linting and comparing the whole Linux kernel", kernelRows},
	{"graph", "Samples, and each variable's models", graphRows},
	{"enumerate", "Enumeration and its verification", enumerationRows},
	{"complete", "Complete enumerations", completeRows},
	{"cubes", "Cubes", cubeRows},
	{"start", "Starting up", startRows},
	{"classify", "Classifying large formulas", classificationRows},
	{"linear", "Linear autarkies", linearRows},
	{"solve", "Solving", solvingRows},
	{"applications", "Hard application formulas", applicationRows},
	{"memory", "Memory of a long search", memoryRows},
	{"proofs", "Checking other solvers' proofs", auditRows},
	{"cores", "Cores and minimal models", minimalSetRows},
	{"scale", "Growth with the formula and with the models", scaleRows},
	{"proved", "The proved checker", provedRows},
	{"delay", "Delay", delayRows},
	{"parity", "Parity constraints", parityRows},
	{"size", "Size of certificates", sizeRows},
	{"shards", "Balance of shards", shardRows},
	{"archive", "Checking an archive", archiveRows},
	{"limits", "Jobs with no peer", limitRows},
	{"choices", "Choices of the Davis-Putnam procedure", choiceRows},
	{"thresholds", "Thresholds of random 3-CNF", thresholdRows},
}

type options struct {
	groups    []group
	runs      int
	plot      string
	corpus    string
	noTargets bool
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	serveIfLauncher(ctx)
	chosen, err := parseOptions(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(2)
	}
	if err := run(ctx, chosen); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func parseOptions(arguments []string, usage io.Writer) (options, error) {
	var names []string
	for _, each := range groups {
		names = append(names, each.name)
	}
	chosen := options{corpus: os.Getenv("SATCERT_CORPUS")}
	flags := flag.NewFlagSet("benchmark", flag.ContinueOnError)
	flags.SetOutput(usage)
	only := flags.String("only", strings.Join(names, ","), "run these `groups`")
	flags.IntVar(&chosen.runs, "runs", 5, "take the median of this `number` of runs")
	flags.StringVar(&chosen.plot, "plot", "", "draw the thresholds in this SVG `file`")
	flags.BoolVar(&chosen.noTargets, "no-targets", false, "leave the targets out of the tables")
	if err := flags.Parse(arguments); err != nil {
		return options{}, err
	}
	wanted := strings.Split(*only, ",")
	for _, name := range wanted {
		index := slices.Index(names, name)
		if index < 0 {
			return options{}, fmt.Errorf("--only: there is no group %q; the groups are %s", name, strings.Join(names, ", "))
		}
		chosen.groups = append(chosen.groups, groups[index])
	}
	switch {
	case flags.NArg() > 0:
		return options{}, fmt.Errorf("unexpected argument %q; choose groups with --only", flags.Arg(0))
	case chosen.runs < 1:
		return options{}, errors.New("--runs must be at least 1")
	case chosen.plot != "" && !slices.Contains(wanted, "thresholds"):
		return options{}, errors.New("--plot needs the group thresholds")
	}
	return chosen, nil
}

func run(ctx context.Context, chosen options) error {
	directory, err := os.MkdirTemp("", "satcert-benchmark-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(directory)
	b := &bench{options: chosen, ctx: ctx, directory: directory, page: page{output: os.Stdout, noTargets: chosen.noTargets}}
	if err := b.build(); err != nil {
		return err
	}
	if err := describeSetting(b); err != nil {
		return err
	}
	var failures []error
	for _, each := range chosen.groups {
		b.page.paragraph("## %s", each.title)
		if err := each.run(b); ctx.Err() != nil {
			return errors.New("interrupted")
		} else if err != nil {
			b.page.paragraph("**Failed:** %v", err)
			failures = append(failures, fmt.Errorf("%s: %w", each.name, err))
		}
	}
	b.page.paragraph("Targets met: %d. Missed: %d.", b.page.met, b.page.missed)
	return errors.Join(failures...)
}
