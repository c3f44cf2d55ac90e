package main

import (
	"path/filepath"
	"time"
)

// kernelRows lints and compares two versions of the whole Linux kernel, and lints a model with
// 59,000 constraints. Reading, proving, checking and printing all count.
func kernelRows(b *bench) error {
	const mostGateMemory = 2e9
	if !b.has("../models/linux/linux-2018-01-08.dimacs.xz") {
		return nil
	}
	folder := filepath.Join(b.corpus, "..", "models")
	older := filepath.Join(folder, "linux", "linux-2017-12-17.dimacs.xz")
	newer := filepath.Join(folder, "linux", "linux-2018-01-08.dimacs.xz")
	dead := b.satcert("lint", newer, "--only", "void,dead").exiting(1)
	// CadiBack finds as many variables that are never true.
	if err := b.prints(dead, "failed: 6743 dead features"); err != nil {
		return err
	}
	rows := []struct {
		work       string
		run        command
		longest    time.Duration
		mostMemory int64
	}{
		{"`lint --against --only void,dead` of two versions of Linux", dead.with("--against", older), time.Minute, mostGateMemory},
		{"`lint --only void,dead` of the later one", dead, 2 * time.Minute, 0},
		{"`diff` of the two", b.satcert("diff", older, newer).exiting(0, 1, 3), time.Minute, 0},
		{"`lint` of `erp_system`", b.satcert("lint", filepath.Join(folder, "erp_system-Pereira2016.uvl.xz")), 5 * time.Second, 0},
	}
	var lines []line
	for _, row := range rows {
		figures, err := b.race(row.run)
		if err != nil {
			return err
		}
		used, goal := figures[0], duration(row.longest)
		isMet := used.time <= row.longest
		if row.mostMemory > 0 {
			goal, isMet = goal+" and "+memory(row.mostMemory), isMet && used.peak <= row.mostMemory
		}
		lines = append(lines, line{row.work, duration(used.time), memory(used.peak), goal, b.page.judge(isMet)})
	}
	b.page.table(line{"Work", "Time", "Memory", "Target", "Result"}, lines)
	return nil
}
