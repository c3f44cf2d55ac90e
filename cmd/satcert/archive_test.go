package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
)

const espresso = root + "/examples/espresso.uvl"

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func sha256Of(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }

// archiveOf returns a new archive of one run, and the path of its record.
func archiveOf(t *testing.T, arguments ...string) (folder, record string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "proof")
	output, _ := exec.Command("satcert", append(arguments, "--archive", folder)...).CombinedOutput()
	records, _ := filepath.Glob(filepath.Join(folder, "records", "*"))
	if len(records) != 1 {
		t.Fatalf("satcert %v has left the records %v:\n%s", arguments, records, output)
	}
	return folder, records[0]
}

func expectVerdict(t *testing.T, folder string, exit int, phrases ...string) {
	t.Helper()
	command := exec.Command("satcert", "verify", folder)
	output, _ := command.CombinedOutput()
	isMissing := func(phrase string) bool { return !strings.Contains(string(output), phrase) }
	if command.ProcessState.ExitCode() != exit || slices.ContainsFunc(phrases, isMissing) {
		t.Errorf("got the exit code %d, want %d and %q in:\n%s", command.ProcessState.ExitCode(), exit, phrases, output)
	}
}

// A flag that the verifier needs, and that no record kept, would make archives that answer another question.
func TestEveryFlagOfTheVerifierIsRecordedOrKnownNotToShapeTheQuestion(t *testing.T) {
	others := strings.Fields(`help version quiet strict timeout archive against json junit expect print-models names csv
		max-variables max-unpacked max-line max-work max-memory`)
	commands := kong.Must(new(commands), cli.Variables("satcert")).Model.Children
	verify := commands[slices.IndexFunc(commands, func(command *kong.Node) bool { return command.Name == "verify" })]
	shaping := map[string]bool{}
	for _, flag := range slices.Concat(verify.AllFlags(false)...) {
		if shaping[flag.Name] = cli.ShapesQuestion(flag); shaping[flag.Name] == slices.Contains(others, flag.Name) {
			t.Errorf(`--%s must have the tag question:"", or else be listed in this test`, flag.Name)
		}
	}
	for _, command := range commands {
		isArchived := cli.AbilitiesOf(command).WritesCertificates
		for _, flag := range command.Flags {
			if isArchived && shaping[flag.Name] && !cli.ShapesQuestion(flag) {
				t.Errorf(`%s --%s needs the tag question:"", as verify's has`, command.Name, flag.Name)
			}
			if (flag.PlaceHolder == "CERT" || flag.Name == "certificates") && !isArchived {
				t.Errorf("%s writes certificates, and does not take --archive", command.Name)
			}
		}
	}
}

func TestTheFrozenArchiveStillPasses(t *testing.T) {
	folder := filepath.Join(goldenDirectory, "frozen", "archive")
	mustPass(t, "verify", folder, "--strict")
	var records string
	for _, path := range matching(t, folder, "records", "*") {
		records += readText(t, path)
	}
	page := readText(t, filepath.Join(root, "docs/reference/archive.md"))
	for _, command := range kong.Must(new(commands), cli.Variables("satcert")).Model.Children {
		for _, flag := range slices.Concat(command.AllFlags(false)...) {
			if cli.ShapesQuestion(flag) && !(strings.Contains(records, `"--`+flag.Name) && strings.Contains(page, "`"+flag.Name+"`")) {
				t.Fatalf("--%s is part of the format, so docs/reference/archive.md must list it, and a run with it must be added to %s", flag.Name, folder)
			}
		}
	}
}

// Each forgery is given the name that its new digest calls for, so only the check of its content can catch it.
func TestAForgedRecordIsRejected(t *testing.T) {
	formula := sha256Of(readText(t, espresso))
	count := []string{"count", espresso, "--assume", "Milk", "--hide", "Timer"}
	lint := []string{"lint", espresso}
	for name, test := range map[string]struct {
		run               []string
		old, new, message string
	}{
		"another count":         {count, `"models": "15"`, `"models": "17"`, `the record says that "models" is "17", but its certificate proves "15"`},
		"a fact beyond it":      {count, `"models"`, `"weight": "1", "models"`, `"weight" is "1", and its certificate proves nothing of that`},
		"no kind":               {count, `"kind": "count",`, ``, "the recorded answer has no kind"},
		"a fact given twice":    {count, `"models"`, `"models": "17", "models"`, "the record is malformed"},
		"another assumption":    {count, "--assume=Milk", "--assume=Grinder", "assum"},
		"other variables":       {count, "--hide=Timer", "--hide=Plumbed", "not over the variables that --show and --hide choose"},
		"a higher limit":        {count, "--hide=Timer", "--max-variables=1G", `a record cannot have the flag "--max-variables=1G"`},
		"a flag with a file":    {count, "--hide=Timer", "--against=" + espresso, "a record cannot have the flag"},
		"an argument":           {count, "--hide=Timer", espresso, "a record cannot have the flag"},
		"a path for a digest":   {count, formula, "../../formula.uvl", "which is no SHA-256"},
		"another subject":       {count, "\"subject\": [\n    {\n      \"name\": \"", `"subject": [{"name": "other`, "subjects are not the inputs"},
		"an unknown field":      {count, `"flags"`, `"limits": {}, "flags"`, "the record is malformed"},
		"words for a command":   {count, `"command": "count"`, `"command": "count it: no model"`, "not one word"},
		"a later format":        {count, "archive/v1", "archive/v2", "upgrade the verifier"},
		"a shard's other count": {[]string{"count", espresso, "--shard", "0/2"}, `"models": "`, `"models": "1`, `the record says that "models" is`},
		"another finding":       {lint, `"name": "OfficePack"`, `"name": "Timer"`, `the record says that "findings" is`},
		"another relation":      {[]string{"diff", espresso, espresso}, `"same"`, `"wider"`, `"relation" is "wider", but its certificate proves "same"`},
		"a finding called new":  {append(lint, "--against", espresso), `"new": []`, `"new": [{"kind": "dead", "name": "OfficePack"}]`, `the record says that "new" is`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder, record := archiveOf(t, test.run...)
			text := readText(t, record)
			if !strings.Contains(text, test.old) {
				t.Fatalf("there is no %s in:\n%s", test.old, text)
			}
			text = strings.ReplaceAll(text, test.old, test.new)
			writeFile(t, record, text)
			expectVerdict(t, folder, 1, filepath.Base(record)+": the record has been changed")
			if err := os.Rename(record, filepath.Join(folder, "records", "forged-"+sha256Of(text)+".json")); err != nil {
				t.Fatal(err)
			}
			expectVerdict(t, folder, 1, test.message)
		})
	}
}

// replaceStored changes a stored file as a forger would, with every digest made to fit.
func replaceStored(t *testing.T, folder, record, old, new string) {
	text := readText(t, record)
	for _, path := range matching(t, folder, "files", "*") {
		if content := readText(t, path); strings.Contains(content, old) {
			content = strings.ReplaceAll(content, old, new)
			text = strings.ReplaceAll(text, filepath.Base(path), sha256Of(content))
			os.Remove(path)
			writeFile(t, filepath.Join(folder, "files", sha256Of(content)), content)
		}
	}
	os.Remove(record)
	writeFile(t, filepath.Join(folder, "records", "forged-"+sha256Of(text)+".json"), text)
}

func TestAFileSwappedUnderItsRecordIsRejected(t *testing.T) {
	for name, test := range map[string]struct {
		exit              int
		old, new, message string
	}{
		"another rule":                 {1, "Plumbed => DualBoiler", "Plumbed => Grinder", "formula"},
		"other names":                  {1, "Grinder", "Mill", "names"},
		"an import from outside":       {1, "\nfeatures\n", "\nimports\n    espresso\nfeatures\n", "the record has no import espresso.uvl"},
		"a false certificate":          {1, `"models":"44"`, `"models":"45"`, "45"},
		"a certificate without an end": {3, `{"end":"complete","models":"44"}`, "", "no end line"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder, record := archiveOf(t, "count", espresso)
			replaceStored(t, folder, record, test.old, test.new)
			expectVerdict(t, folder, test.exit, test.message)
		})
	}
}

func TestEachStoredFileIsMissedByName(t *testing.T) {
	folder, _ := archiveOf(t, "count", espresso)
	for _, path := range matching(t, folder, "files", "*") {
		name, content := "files/"+filepath.Base(path), readText(t, path)
		writeFile(t, path, content+"\n")
		expectVerdict(t, folder, 1, name, "has been changed")
		os.Remove(path)
		expectVerdict(t, folder, 1, name, "is missing")

		// A link is not followed, even to the right bytes.
		outside := filepath.Join(t.TempDir(), "outside")
		writeFile(t, outside, content)
		if os.Symlink(outside, path) == nil {
			expectVerdict(t, folder, 1, name+": this is a link")
		}

		// The next run that has the file mends it.
		mustPass(t, "count", espresso, "--archive", folder)
		expectVerdict(t, folder, 0, "has 1 record")
	}
}

func TestRunsShareAFolderWhileItIsChecked(t *testing.T) {
	folder, _ := archiveOf(t, "count", espresso)
	var runs []*exec.Cmd
	for index := range 12 {
		run := exec.Command("satcert", "count", espresso, "--assume", fmt.Sprint(1+index%6), "--archive", folder)
		if err := run.Start(); err != nil {
			t.Fatal(err)
		}
		runs = append(runs, run)
	}
	for _, run := range runs {
		expectVerdict(t, folder, 0)
		if err := run.Wait(); err != nil {
			t.Error(err)
		}
	}
	mustPass(t, "verify", folder, "--strict")
	expectVerdict(t, folder, 0, "has 7 records")
}

func TestAKilledRunDamagesNoRecord(t *testing.T) {
	folder, _ := archiveOf(t, "count", espresso)
	run := exec.Command("satcert", "count", "-", "--archive", folder)
	if _, err := run.StdinPipe(); err != nil || run.Start() != nil {
		t.Fatal("the run does not start")
	}
	for drafts := []string(nil); drafts == nil; time.Sleep(time.Millisecond) {
		drafts, _ = filepath.Glob(filepath.Join(folder, "unfinished-*", "files"))
	}
	run.Process.Kill()
	run.Wait()
	expectVerdict(t, folder, 0, "left over: unfinished-", "has 1 record")
	if exec.Command("satcert", "verify", folder, "--strict").Run() == nil {
		t.Error("--strict passes what is left over")
	}
}

// The last step of a run is to move its record out of its draft, so this is how a run killed just before would leave things.
func TestFilesThatWentAheadOfTheirRecordAreLeftOver(t *testing.T) {
	folder, record := archiveOf(t, "count", espresso)
	mustPass(t, "backbone", espresso, "--archive", folder)
	draft := filepath.Join(folder, "unfinished-KILLED")
	writeFile(t, filepath.Join(draft, "record.json"), readText(t, record))
	os.Remove(record)
	expectVerdict(t, folder, 0, "left over: files/", "has 1 record")
	os.RemoveAll(draft)
	expectVerdict(t, folder, 1, "rejected: files/", "this file is in no record")
}
