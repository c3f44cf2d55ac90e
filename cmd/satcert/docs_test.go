package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const root = "../.."

var (
	consoleBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")
	prompt       = regexp.MustCompile(`(?m)^\$ `)
	link         = regexp.MustCompile(`\]\(([^):]*?)(?:#([^)]*))?\)`)
	peer         = regexp.MustCompile(`\b(clasp|cadical|picosat|cryptominisat5|git|jq|parallel|dot|zstd|python3|cake_lpr|cake_scpog|cpog-generate|satcert-proved)(?: |$)`)
)

func pages(t *testing.T) map[string]string {
	texts := map[string]string{}
	for _, pattern := range []string{"README.md", "docs/*.md", "docs/*/*.md", "golden/*.md"} {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		for _, path := range paths {
			texts[path] = readText(t, path)
		}
	}
	return texts
}

// Each page's console blocks run as written, in order, beside a copy of examples/.
// Their output must match, where a line "..." stands for any lines, and "(…)" for a commit.
func TestTheDocsCommandsWorkAsShown(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip(err)
	}
	programs := t.TempDir()
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", programs, "../satcert-verify").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	for path, page := range pages(t) {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), root+"/"), func(t *testing.T) {
			t.Parallel()
			directory := t.TempDir()
			if err := os.CopyFS(filepath.Join(directory, "examples"), os.DirFS(filepath.Join(root, "examples"))); err != nil {
				t.Fatal(err)
			}
			for _, block := range consoleBlock.FindAllStringSubmatch(page, -1) {
				for _, exchange := range prompt.Split(block[1], -1)[1:] {
					line, expected, _ := strings.Cut(strings.ReplaceAll(exchange, "\\\n", " "), "\n")
					runAsShown(t, directory, programs, line, expected)
				}
			}
		})
	}
}

func runAsShown(t *testing.T, directory, programs, line, expected string) {
	for _, match := range peer.FindAllStringSubmatch(line, -1) {
		if _, err := exec.LookPath(match[1]); err != nil {
			t.Skip(err)
		}
	}
	command := exec.CommandContext(t.Context(), "bash", "-c", line)
	command.Dir, command.Env = directory, append(os.Environ(), "PATH="+programs+string(os.PathListSeparator)+os.Getenv("PATH"))
	output, err := command.CombinedOutput()
	pattern := regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`).ReplaceAllLiteralString(regexp.QuoteMeta(expected), `(?:.*\n)*`)
	pattern = strings.ReplaceAll(pattern, `\(…\)`, `\([0-9a-f]+\)`)
	if err != nil || !regexp.MustCompile(`\A`+pattern+`\z`).Match(output) {
		t.Errorf("$ %s\n%s(%v)\nThe page shows:\n%s", line, output, err, expected)
	}
}

func TestTheDocsLinksLeadSomewhere(t *testing.T) {
	notInAnchor := regexp.MustCompile(`[^\pL\pN \n#-]`)
	for path, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(page, -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", path, err)
			} else if match[2] != "" {
				text, _ := os.ReadFile(target)
				headings := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(string(text)), ""), " ", "-")
				if !strings.Contains(headings, "#-"+match[2]+"\n") {
					t.Errorf("%s: %s has no heading %s", path, target, match[2])
				}
			}
		}
	}
}
