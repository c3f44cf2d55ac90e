package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// runIn runs satcert in a directory, and returns all that it prints.
func runIn(t *testing.T, directory string, arguments ...string) (output string, exit int) {
	command := exec.CommandContext(t.Context(), "satcert", arguments...)
	command.Dir = directory
	text, err := command.CombinedOutput()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return string(text), command.ProcessState.ExitCode()
}

func contentsOf(t *testing.T, path ...string) []byte {
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestEveryCutIsUnfinishedAndEveryLostMarkIsRejected(t *testing.T) {
	formula, err := cnf.Read(bytes.NewReader(contentsOf(t, root, "examples/features.cnf")), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	check := func(text []byte) error {
		_, err := proofs.Verify(t.Context(), formula, bytes.NewReader(text), proofs.Options{})
		return err
	}
	for _, command := range []string{"enumerate --limit 6", "count --method graph", "enumerate --minimal"} {
		directory := t.TempDir()
		runIn(t, root, append(strings.Fields(command), "examples/features.cnf", "-o", filepath.Join(directory, "whole"))...)
		text := bytes.TrimSpace(contentsOf(t, directory, "whole"))
		lastLine := bytes.LastIndexByte(text, '\n')
		for at := bytes.IndexByte(text, '\n'); at < len(text); at++ {
			for _, added := range []string{"", "\n"} {
				if err := check(append(text[:at:at], added...)); !errors.Is(err, proofs.ErrUnfinished) {
					t.Errorf("%s, cut after %s: %v", command, text[at-20:at], err)
				}
			}
			if at > lastLine || !strings.Contains(`{}[]"`, string(text[at])) {
				continue
			}
			err := check(slices.Concat(text[:at], text[at+1:]))
			if _, isRejected := errors.AsType[*proofs.Rejection](err); !isRejected {
				t.Errorf("%s, without the last of %s: %v", command, text[at-20:at+1], err)
			}
		}
	}
}

func TestTheCommandsTellDamageFromACut(t *testing.T) {
	directory := t.TempDir()
	runIn(t, directory, "generate", "uniform", "30", "40", "3", "-o", "f.cnf")
	for _, name := range []string{"list.jsonl", "list.gz", "list.zst"} {
		runIn(t, directory, "enumerate", "f.cnf", "--limit", "4000", "-o", name)
	}
	plain, gzipped, zstd := contentsOf(t, directory, "list.jsonl"), contentsOf(t, directory, "list.gz"), contentsOf(t, directory, "list.zst")
	brace := len(plain)/2 + bytes.IndexByte(plain[len(plain)/2:], '\n') - 1
	for _, each := range []struct {
		text []byte
		exit int
		says string
	}{
		{slices.Concat(plain[:brace], plain[brace+1:]), 1, "is not closed"},
		{plain[:brace], 3, "no end line"},
		{gzipped[:len(gzipped)*3/4], 2, "the gzip archive is cut short"},
		{gzipped[:len(gzipped)-2], 2, "the gzip archive is cut short"},
		{zstd[:len(zstd)*3/4], 2, "the zstd archive is cut short"},
		{gzipped[:30], 2, "the gzip archive is cut short"},
	} {
		if err := os.WriteFile(filepath.Join(directory, "spoilt"), each.text, 0o666); err != nil {
			t.Fatal(err)
		}
		for _, command := range []string{"verify", "explain"} {
			if output, exit := runIn(t, directory, command, "f.cnf", "spoilt"); exit != each.exit || !strings.Contains(output, each.says) {
				t.Errorf("%s: want exit code %d and %q, got %d and %s", command, each.exit, each.says, exit, output)
			}
		}
	}
}
