package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// modelRows counts, lints and compares real feature models, and reads generated ones.
func modelRows(b *bench) error {
	if err := readingRows(b); err != nil || !b.has("../models/expected.tsv") {
		return err
	}
	folder := filepath.Join(b.corpus, "..", "models")
	if err := countAndLintRows(b, folder); err != nil {
		return err
	}
	return diffRows(b, filepath.Join(folder, "history"))
}

func countAndLintRows(b *bench, folder string) error {
	const longestCount, longestLint = 2 * time.Second, 3 * time.Second
	records, err := readTable(folder, "file", "products")
	var lines []line
	for _, record := range records {
		path := filepath.Join(folder, record["file"])
		count, lint := b.satcert("count", path), b.satcert("lint", path).exiting(0, 1)
		if err := b.prints(count, record["products"]+"\n"); err != nil {
			return err
		}
		figures, err := b.race(count, lint)
		if err != nil {
			return err
		}
		lines = append(lines, line{
			"`" + record["file"] + "`", duration(figures[0].time), duration(figures[1].time), duration(longestCount) + " and " + duration(longestLint),
			b.page.judge(figures[0].time <= longestCount && figures[1].time <= longestLint),
		})
	}
	b.page.table(line{"Model", "`count`", "`lint`", "Target", "Result"}, lines)
	return err
}

func diffRows(b *bench, folder string) error {
	const longest = 2 * time.Second
	records, err := readTable(folder, "old", "new", "lost", "kept", "gained")
	var lines []line
	for _, record := range records {
		// Only JSON has every digit.
		diff := b.satcert("diff", filepath.Join(folder, record["old"]), filepath.Join(folder, record["new"]), "--json").exiting(0, 1)
		known := fmt.Sprintf(`"lost":%q,"kept":%q,"gained":%q`, record["lost"], record["kept"], record["gained"])
		if text, err := diff.output(b.ctx); err != nil || !strings.Contains(text, known) {
			return cmp.Or(err, fmt.Errorf("the diff of %s does not have the known answer, %s", record["new"], known))
		}
		figures, err := b.race(diff)
		if err != nil {
			return err
		}
		lines = append(lines, line{"`" + record["new"] + "`", duration(figures[0].time), duration(longest), b.page.judge(figures[0].time <= longest)})
	}
	b.page.table(line{"Beside the version before it", "`diff`", "Target", "Result"}, lines)
	return err
}

// prints fails unless the command's output has the known answer.
func (b *bench) prints(run command, answer string) error {
	text, err := run.output(b.ctx)
	if err == nil && !strings.Contains("\n"+text, "\n"+answer) {
		return fmt.Errorf("%s does not print the known answer, %s", strings.Join(run.Words, " "), answer)
	}
	return err
}

// A modelShape writes a model that grows in one way.
type modelShape struct {
	name, extension string
	text            func(size int) string
}

var modelShapes = []modelShape{
	{"an alternative group", ".uvl", func(size int) string {
		return "features\n\tRoot\n\t\talternative\n" + numbered("\t\t\tF%d\n", size)
	}},
	{"a deep tree", ".xml", func(size int) string {
		return "<featureModel><struct>" + numbered(`<and name="F%d">`, size) + `<feature name="Leaf"/>` + strings.Repeat("</and>", size) + "</struct></featureModel>"
	}},
	{"a long rule", ".boole", func(size int) string { return numbered("(a%[1]d & b%[1]d) | ", size) + "last\n" }},
}

func numbered(format string, count int) string {
	var text strings.Builder
	for number := range count {
		fmt.Fprintf(&text, format, number)
	}
	return text.String()
}

func readingRows(b *bench) error {
	const small, large, mostGrowth = 9_000, 90_000, 15
	var lines []line
	for _, shape := range modelShapes {
		var converts []command
		for _, size := range []int{small, large} {
			path := b.path(fmt.Sprint("model-", size, shape.extension))
			if err := os.WriteFile(path, []byte(shape.text(size)), 0o666); err != nil {
				return err
			}
			converts = append(converts, b.satcert("convert", path))
		}
		figures, err := b.race(converts...)
		if err != nil {
			return err
		}
		before, after := figures[0], figures[1]
		growth := max(float64(after.time)/float64(before.time), float64(after.peak)/float64(max(before.peak, 1)))
		cells := line{shape.name, duration(before.time) + " to " + duration(after.time), memory(before.peak) + " to " + memory(after.peak)}
		lines = append(lines, append(cells, b.page.bound(growth, 1, mostGrowth)...))
	}
	b.page.table(line{fmt.Sprintf("`convert`, from %s to %s", grouped(small), grouped(large)), "Time", "Memory", "Larger ratio", "Target", "Result"}, lines)
	return nil
}
