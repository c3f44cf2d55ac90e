package main

import (
	"fmt"
	"os"
)

type enumerationRow struct {
	input
	models int
	// The targets against clasp printing, against clasp silent, and of verify
	// against clasp printing. Each may be noTarget.
	printing, silent, verifying target
	// checked is the target of enumerate and then verify, against clasp silent.
	checked target
}

var enumerations = []enumerationRow{
	{"matched 100", 2_000_000, faster(40), noSlower, faster(10), noTarget},
	{"uniform 100 140 3", 2_000_000, faster(40), noSlower, faster(10), noTarget},
	{"horn 100 600", 2_000_000, faster(40), noSlower, faster(10), noSlower},
	{"satlib/jnh201.cnf", 1_000_000, faster(10), noTarget, noTarget, noTarget},
	{"feature-models/Fiasco-Oh2020-17_10.dimacs", 1_000_000, faster(10), noTarget, noTarget, noTarget},
}

func enumerationRows(b *bench) error {
	b.page.paragraph("`enumerate` writes the models with their proof. `clasp -V0` prints them and proves nothing, and `clasp -q` " +
		"prints nothing. `verify` reads the plain certificate from a file. The verifier and clasp must count the same number of models.")
	return tabulate(b, comparisonHeader, enumerations, b.raceEnumeration)
}

func (b *bench) raceEnumeration(row enumerationRow, path string) ([]line, error) {
	certificate := b.path("models.jsonl")
	defer os.Remove(certificate)
	enumerate, verify := b.enumerate(path, row.models), b.verify(path, certificate)
	if _, err := enumerate.with("-o", certificate).output(b.ctx); err != nil {
		return nil, err
	}
	checked, err := b.expectModels(verify, row.models)
	if err == nil {
		err = b.sameCount(path, row.models, checked.Models)
	}
	if err != nil {
		return nil, err
	}
	figures, err := b.race(enumerate, clasp(path, row.models, "-V0"), verify, clasp(path, row.models, "-q"))
	if err != nil {
		return nil, err
	}
	enumerating, printing, verifying, silent := figures[0], figures[1], figures[2], figures[3]
	work := fmt.Sprintf("%s models of %v", grouped(row.models), row.input)
	return []line{
		b.page.compare("`enumerate` "+work, enumerating, "clasp -V0", printing, row.printing),
		b.page.compare("the same", enumerating, "clasp -q", silent, row.silent),
		b.page.compare("`verify` them", verifying, "clasp -V0", printing, row.verifying),
		b.page.compare("both, one after the other", enumerating.then(verifying), "clasp -q", silent, row.checked),
	}, nil
}

func sizeRows(b *bench) error {
	const models = 1_000_000
	b.page.paragraph("Bytes for each model, over the first %s. The model's own text is part of the certificate.", grouped(models))
	return tabulate(b, line{"Formula", "Plain", "As `.zst`"}, enumerations, func(row enumerationRow, path string) ([]line, error) {
		cells := line{row.input.String()}
		for _, name := range []string{"size.jsonl", "size.jsonl.zst"} {
			bytes, err := b.certificateSize(path, models, b.path(name))
			if err != nil {
				return nil, err
			}
			cells = append(cells, digits(float64(bytes)/models))
		}
		return []line{cells}, nil
	})
}

func (b *bench) certificateSize(formula string, models int, certificate string) (int64, error) {
	defer os.Remove(certificate)
	if _, err := b.enumerate(formula, models).with("-o", certificate).output(b.ctx); err != nil {
		return 0, err
	}
	if _, err := b.expectModels(b.verify(formula, certificate), models); err != nil {
		return 0, err
	}
	return fileSize(certificate)
}

func fileSize(path string) (int64, error) {
	info, err := os.Stat(path)
	if err != nil {
		return 0, err
	}
	return info.Size(), nil
}
