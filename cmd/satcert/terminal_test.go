//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// onTerminal starts a line of the shell on a terminal of 80 by 24.
func onTerminal(t *testing.T, directory, line string) (*exec.Cmd, *os.File) {
	command := exec.CommandContext(t.Context(), "sh", "-c", "exec "+line)
	command.Dir = directory
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Cols: 80, Rows: 24})
	if err != nil {
		t.Skip("there is no terminal:", err)
	}
	t.Cleanup(func() { terminal.Close() })
	// This only keeps a failing test from hanging.
	guard := time.AfterFunc(2*time.Minute, func() { command.Process.Kill() })
	t.Cleanup(func() { guard.Stop() })
	return command, terminal
}

// screenAfter returns the lines that a terminal shows, with each carriage return carried out.
func screenAfter(printed string) string {
	var screen strings.Builder
	for line := range strings.SplitSeq(printed, "\n") {
		var shown []rune
		for drawing := range strings.SplitSeq(line, "\r") {
			over := []rune(drawing)
			shown = append(over, shown[min(len(over), len(shown)):]...)
		}
		screen.WriteString(strings.TrimRight(string(shown), " ") + "\n")
	}
	return strings.TrimRight(screen.String(), "\n") + "\n"
}

func TestEveryLongCommandShowsProgress(t *testing.T) {
	directory := t.TempDir()
	if err := os.Mkdir(filepath.Join(directory, "suite"), 0o777); err != nil {
		t.Fatal(err)
	}
	runIn(t, directory, "generate", "pigeonhole", "14", "-o", "suite/hard.cnf")
	runIn(t, directory, "generate", "uniform", "80", "20", "3", "-o", "endless.cnf")
	if err := os.WriteFile(filepath.Join(directory, "answer.out"), []byte("s UNSATISFIABLE\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	const steps = `[0-9.]+[kMG]? steps`
	for line, progress := range map[string]string{
		"solve suite/hard.cnf":                                    steps,
		"mus suite/hard.cnf":                                      `\w`,
		"backbone suite/hard.cnf":                                 steps,
		"count suite/hard.cnf":                                    steps,
		"reduce suite/hard.cnf --autarky full":                    steps,
		"classify suite/hard.cnf --class satisfiable --budget 1T": steps,
		"audit suite/hard.cnf --solver-output answer.out":         steps,
		"golden suite --update":                                   `\w`,
		"enumerate endless.cnf > /dev/null":                       `[0-9]+ models`,
		"enumerate endless.cnf -q | satcert verify endless.cnf -": `[0-9.]+[kMG]?B of standard input`,
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			command, terminal := onTerminal(t, directory, "satcert "+line)
			var printed strings.Builder
			reader := bufio.NewReader(io.TeeReader(terminal, &printed))
			for drawn := regexp.MustCompile(`\r[a-z]+ \[\w+\]: ` + progress); !drawn.MatchString(printed.String()); {
				if _, err := reader.ReadString('\r'); err != nil {
					t.Fatalf("no progress in %q", printed.String())
				}
			}
			const controlC = "\x03"
			terminal.WriteString(controlC)
			io.Copy(io.Discard, reader) // it fails once the command has gone
			if command.Wait(); command.ProcessState.ExitCode() != 3 && !strings.Contains(line, "|") {
				t.Errorf("after Ctrl-C: %v", command.ProcessState)
			}
			if screen := screenAfter(printed.String()); strings.Contains(screen, "s]: ") {
				t.Errorf("the line is left on the screen:\n%s", screen)
			}
		})
	}
}

func TestQuietShowsNoProgress(t *testing.T) {
	directory := t.TempDir()
	runIn(t, directory, "generate", "pigeonhole", "14", "-o", "hard.cnf")
	command, terminal := onTerminal(t, directory, "satcert solve hard.cnf --quiet --timeout 0.5")
	printed, _ := io.ReadAll(terminal)
	if command.Wait(); !strings.HasPrefix(string(printed), "s UNKNOWN") {
		t.Errorf("%q", printed)
	}
}

// screenOf returns what a terminal shows once the command has ended with exit code 0.
func screenOf(t *testing.T, directory, line string) string {
	command, terminal := onTerminal(t, directory, line)
	printed, _ := io.ReadAll(io.LimitReader(terminal, 1<<20)) // it fails once the command has gone
	terminal.Close()
	if err := command.Wait(); err != nil {
		t.Fatalf("%s: %v\n%.2000s", line, err, printed)
	}
	return screenAfter(string(printed))
}

func TestSeveralFilesMakeATableThatFitsTheScreen(t *testing.T) {
	const files = "satcert classify examples/features.cnf examples/triangle.cnf"
	screen := screenOf(t, root, files)
	if !regexp.MustCompile(`\| +variables +clauses +file in examples/\n([y-] )+ +8 +8  features.cnf\ny - ([y-] )+ +3 +3  triangle.cnf\n$`).MatchString(screen) ||
		regexp.MustCompile(`.{81}`).MatchString(screen) {
		t.Error(screen)
	}
	if screen := screenOf(t, root, files+" --class horn"); !regexp.MustCompile(`^file +variables +clauses +horn\n.* no\n.* no\n$`).MatchString(screen) {
		t.Error(screen)
	}
}

func TestATerminalGetsTheProductsOfAFeatureModelByName(t *testing.T) {
	for _, command := range []string{"enumerate", "enumerate --minimal", "enumerate --method graph", "sample --samples 2"} {
		screen := screenOf(t, root, "satcert "+command+" examples/espresso.uvl")
		if strings.Contains(screen, "{") || !strings.Contains(screen, "\nMachine") {
			t.Errorf("%s:\n%s", command, screen)
		}
	}
	for _, rest := range []string{"-o -", "| cat", "--cubes"} {
		if screen := screenOf(t, root, "satcert enumerate examples/espresso.uvl --limit 1 "+rest); !strings.Contains(screen, `"kind":"enumeration"`) {
			t.Errorf("%s:\n%s", rest, screen)
		}
	}
}

func TestABareEnumerateStopsAfterAScreenful(t *testing.T) {
	directory := t.TempDir()
	for name, text := range map[string]string{"many.cnf": "p cnf 7 1\n1 2 0\n", "few.cnf": "p cnf 2 1\n1 2 0\n"} {
		if err := os.WriteFile(filepath.Join(directory, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	runIn(t, directory, "generate", "uniform", "60", "60", "3", "-o", "wide.cnf")
	const advice = "for all of them add --limit 0"
	for _, arguments := range []string{"many.cnf", "many.cnf --quiet", "many.cnf --method graph", "wide.cnf --cubes", "wide.cnf --minimal"} {
		screen := screenOf(t, directory, "satcert enumerate "+arguments)
		if !strings.Contains(screen, `"end":"limit"`) || !strings.Contains(screen, advice) || strings.Count(screen, "\n") > 24 {
			t.Errorf("%s:\n%s", arguments, screen)
		}
	}
	for _, arguments := range []string{"few.cnf", "many.cnf --limit 0", "many.cnf -o -", "many.cnf | cat"} {
		if screen := screenOf(t, directory, "satcert enumerate "+arguments); !strings.Contains(screen, `"end":"complete"`) || strings.Contains(screen, advice) {
			t.Errorf("%s:\n%s", arguments, screen)
		}
	}
}

func TestLintFitsATerminalAndHeedsNoColor(t *testing.T) {
	directory, model := t.TempDir(), "p cnf 40 40\n"
	for variable := range 40 {
		model += fmt.Sprintf("c %d AFeatureWithQuiteALongName%[1]d\n-%[1]d 0\n", variable+1)
	}
	if err := os.WriteFile(filepath.Join(directory, "m.cnf"), []byte(model), 0o666); err != nil {
		t.Fatal(err)
	}
	const lint = "satcert lint m.cnf --fail-on void"
	screen := screenOf(t, directory, "env NO_COLOR=1 "+lint)
	if strings.Count(screen, "\n") > 24 || regexp.MustCompile(`.{81}|\x1b`).MatchString(screen) || !strings.Contains(screen, "and 37 more causes") {
		t.Error(screen)
	}
	if screen := screenOf(t, directory, "env NO_COLOR= TERM=xterm "+lint+" --brief"); strings.Count(screen, "\x1b[1;33m dead\x1b[0m") != 40 {
		t.Error(screen)
	}
}
