package main

import (
	"fmt"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

var peers = []struct{ program, debianPackage string }{{"clasp", "clasp"}, {"cadical", "cadical"}, {"glpsol", "glpk-utils"}}

// describeSetting prints what a reader needs to repeat the run.
func describeSetting(b *bench) error {
	version := b.satcert("--version")
	text, err := version.output(b.ctx)
	if err != nil {
		return err
	}
	lines := []line{{"Machine", hardware(b)}, {"satcert", firstLine(text) + ", " + runtime.Version()}}
	for _, each := range peers {
		text := fmt.Sprintf("**not installed** (Debian's package is %s), so its times and its checks of answers are left out", each.debianPackage)
		if ask := peer(each.program, "--version"); ask.installed() {
			if text, err = ask.output(b.ctx); err != nil {
				return err
			}
		}
		lines = append(lines, line{each.program, firstLine(text)})
	}
	b.page.table(line{"Setting", "Value"}, lines)
	b.page.paragraph("Times are wall-clock times of the whole process, with output to the null device: the median of %d, with the "+
		"programs of a row run in turn. Memory is the peak resident set. On Linux it never reads less than the few MB of the "+
		"process that starts the program. Generated formulas have seed 1 unless a table says otherwise.", b.runs)
	return nil
}

func firstLine(text string) string {
	first, _, _ := strings.Cut(text, "\n")
	return strings.TrimSpace(first)
}

// hardware says as much as the system readily tells.
func hardware(b *bench) string {
	processor, bytes := os.Getenv("PROCESSOR_IDENTIFIER"), 0.0
	switch runtime.GOOS {
	case "linux":
		processor = procField("cpuinfo", `model name\s*: (.*)`)
		kibibytes, _ := strconv.ParseFloat(procField("meminfo", `MemTotal:\s*(\d+)`), 64)
		bytes = kibibytes * 1024
	case "darwin":
		processor, _ = peer("sysctl", "-n", "machdep.cpu.brand_string").output(b.ctx)
		size, _ := peer("sysctl", "-n", "hw.memsize").output(b.ctx)
		bytes, _ = strconv.ParseFloat(firstLine(size), 64)
	}
	text := fmt.Sprintf("%d cores, %s/%s", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
	if processor != "" {
		text = firstLine(processor) + ", " + text
	}
	if bytes > 0 {
		text += fmt.Sprintf(", %.0f GiB of memory", bytes/(1<<30))
	}
	return text
}

func procField(file, pattern string) string {
	text, _ := os.ReadFile("/proc/" + file)
	if match := regexp.MustCompile(pattern).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return ""
}
