package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
)

// The densities run over this range, in thousandths of a clause for each variable.
const (
	lowestDensity, highestDensity, densityStep = 1500, 2100, 25

	thresholdSamples = 30
	// pureThreshold is the density where pure literals stop sufficing, as n grows.
	pureThreshold = 1.636
)

// A curve is the share of random 3-CNF formulas in a class, by density.
type curve struct {
	name, class string
	variables   int
	points      []point
}

type point struct{ density, share float64 }

var thresholdCurves = []curve{
	{name: "pure literals", class: "pure-literal-satisfiable", variables: 1000},
	{name: "pure literals", class: "pure-literal-satisfiable", variables: 20_000},
	{name: "linear autarkies", class: linearClass, variables: 1000},
}

func (c curve) label() string { return c.name + ", n = " + grouped(c.variables) }

func thresholdRows(b *bench) error {
	b.page.paragraph("How many of `uniform n m 3`, seeds 1 to %d, are satisfied by pure literals alone, and by linear autarkies alone. "+
		"As n grows, the threshold for pure literals is %v clauses a variable.", thresholdSamples, pureThreshold)
	curves := slices.Clone(thresholdCurves)
	var lines []line
	for density := lowestDensity; density <= highestDensity; density += densityStep {
		cells := line{fmt.Sprintf("%.3f", float64(density)/1000)}
		for index := range curves {
			cell, err := b.extend(&curves[index], density)
			if err != nil {
				return err
			}
			cells = append(cells, cell)
		}
		lines = append(lines, cells)
	}
	header, halves := line{"m/n"}, line{"**Half are in the class at**"}
	for _, each := range curves {
		half := unknown
		if density, crosses := crossing(each.points); crosses {
			half = fmt.Sprintf("**%.3f**", density)
		}
		header, halves = append(header, each.label()), append(halves, half)
	}
	b.page.table(header, append(lines, halves))
	if b.plot == "" {
		return nil
	}
	return os.WriteFile(b.plot, plot(curves), 0o666)
}

// extend adds the point at a density, and returns its cell.
func (b *bench) extend(c *curve, density int) (string, error) {
	answers, err := sample(b, generated("uniform", c.variables, c.variables*density/1000, 3), thresholdSamples,
		func(path string) (certificate.Answer, error) { return b.verdict(path, c.class) })
	members := occurrences(answers, certificate.Yes)
	c.points = append(c.points, point{float64(density) / 1000, float64(members) / thresholdSamples})
	cell := grouped(members)
	if open := occurrences(answers, certificate.Unknown); open > 0 {
		cell += fmt.Sprintf(" (and %d unknown)", open)
	}
	return cell, err
}

// crossing interpolates the density at which the share first falls below a half.
func crossing(points []point) (density float64, crosses bool) {
	for index := 1; index < len(points); index++ {
		if before, after := points[index-1], points[index]; before.share >= 0.5 && after.share < 0.5 {
			return before.density + (after.density-before.density)*(before.share-0.5)/(before.share-after.share), true
		}
	}
	return 0, false
}
