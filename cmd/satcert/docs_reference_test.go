package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
)

const flagsMarker = "<!-- The rest is generated from the help texts: SATCERT_FILL=1 go test ./cmd/satcert -run TestTheDocsListEveryFlag -->\n"

var flagInText = regexp.MustCompile(`--[a-z][a-z-]*[a-z]`)

func readText(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestTheDocsListEveryFlag(t *testing.T) {
	path := filepath.Join(root, "docs/reference/commands.md")
	written, stored, _ := strings.Cut(readText(t, path), flagsMarker)
	model := kong.Must(new(commands), cli.Variables("satcert")).Model
	fresh := "\n### Common flags\n" + commonFlagTable(model.Node)
	for _, command := range model.Children {
		fresh += fmt.Sprintf("\n### `%s`\n", command.Name) + flagTable(command)
		if !strings.Contains(written, fmt.Sprintf("| [`%s`](#%[1]s) |", command.Name)) {
			t.Errorf("the table of commands has no row for %s", command.Name)
		}
	}
	if os.Getenv("SATCERT_FILL") != "" {
		if err := os.WriteFile(path, []byte(written+flagsMarker+fresh), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if stored != fresh {
		t.Errorf("%s is out of date; run this test with SATCERT_FILL=1", path)
	}
}

func flagTable(command *kong.Node) string {
	var rows string
	for _, argument := range command.Positional {
		rows += flagRow(argument.Summary(), argument.Help) + "\n"
	}
	for _, flag := range command.Flags {
		rows += flagRow(flag.String(), flag.Help) + "\n"
	}
	return "\n| Takes | Meaning |\n|---|---|\n" + rows
}

func flagRow(name, help string) string {
	return fmt.Sprintf("| `%s` | %s |", strings.ReplaceAll(name, "|", `\|`), flagInText.ReplaceAllString(help, "`$0`"))
}

// commonFlagTable asks the function by which the commands refuse a flag.
func commonFlagTable(program *kong.Node) string {
	table := "\n| Flag | Meaning | Taken by |\n|---|---|---|\n"
	for _, flag := range program.Flags {
		var taking, refusing []string
		for _, command := range program.Children {
			if cli.Refusal(command, flag.Name) == nil {
				taking = append(taking, "`"+command.Name+"`")
			} else {
				refusing = append(refusing, "`"+command.Name+"`")
			}
		}
		takers := strings.Join(taking, ", ")
		if refusing == nil {
			takers = "All"
		} else if len(refusing) < len(taking)/2 {
			takers = "All but " + strings.Join(refusing, ", ")
		}
		table += flagRow(flag.String(), flag.Help) + " " + takers + " |\n"
	}
	return table + "\n`generate` takes `--assume` and `--input-format` only for a family that is made from a formula.\n"
}

// The structs that --json prints are local to their commands, so their tags are read from the source.
func TestTheDocsListEveryJSONField(t *testing.T) {
	page := readText(t, filepath.Join(root, "docs/reference/json.md"))
	tag := regexp.MustCompile(`json:"(\w+)`)
	for _, pattern := range []string{"cmd/satcert/*.go", "cmd/internal/verification/*.go", "certify/audit/audit.go"} {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		fields := 0
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			for _, match := range tag.FindAllStringSubmatch(readText(t, path), -1) {
				if fields++; !strings.Contains(page, "`"+match[1]+"`") {
					t.Errorf("docs/reference/json.md lacks the field %s of %s", match[1], path)
				}
			}
		}
		if fields == 0 {
			t.Errorf("%s has no JSON field", pattern)
		}
	}
}

func TestTheDocsIndexListsEveryPage(t *testing.T) {
	index := readText(t, filepath.Join(root, "docs/README.md"))
	for path := range pages(t) {
		name, _ := filepath.Rel(filepath.Join(root, "docs"), path)
		folder := filepath.Dir(name)
		if (folder == "." && name != "README.md" || folder == "reference" || folder == "algorithms") && !strings.Contains(index, "]("+filepath.ToSlash(name)+")") {
			t.Errorf("docs/README.md has no link to %s", name)
		}
	}
}
